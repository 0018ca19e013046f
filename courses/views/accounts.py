"""Signing in, the way home, and one's own password."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, SetPasswordForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters

from courses.access import current_user
from courses.forms.accounts import SignInForm
from courses.services import accounts

REMEMBERED_SECONDS = 14 * 24 * 3600


class SignInView(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        # 0 ends the session with the browser, and on the server after SESSION_COOKIE_AGE.
        self.request.session.set_expiry(REMEMBERED_SECONDS if form.cleaned_data["remember"] else 0)
        return response


def home(request: HttpRequest) -> HttpResponse:
    return redirect("instructor-home" if current_user(request).is_instructor else "student-home")


@sensitive_post_parameters()
def change_password(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    form_class = SetPasswordForm if user.must_change_password else PasswordChangeForm
    form = form_class(user, request.POST if request.method == "POST" else None)
    form.fields["new_password1"].help_text = "Не короче 8 знаков и не только из цифр."
    form.fields["new_password2"].help_text = ""
    if form.is_valid():
        password = form.cleaned_data["new_password1"]
        if user.must_change_password and user.check_password(password):
            form.add_error("new_password1", "Новый пароль должен отличаться от одноразового.")
        else:
            accounts.set_password(user, password)
            update_session_auth_hash(request, user)
            messages.success(request, "Пароль сохранён.")
            return redirect("home")
    return render(request, "accounts/password.html", {"form": form})
