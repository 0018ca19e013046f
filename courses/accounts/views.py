"""Signing in, one's own password, and making instructors' accounts."""

from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, SetPasswordForm
from django.contrib.auth.views import LoginView
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters

from courses.accounts import credentials, instructors
from courses.accounts.forms import FirstInstructorForm, InstructorForm, SignInForm
from courses.common import confinement
from courses.common.access import current_instructor, current_user
from courses.common.refusals import RefusedError

REMEMBERED_SECONDS = 14 * 24 * 3600


class SignInView(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        confinement.lift(self.request)
        # 0 ends the session with the browser, and on the server after SESSION_COOKIE_AGE.
        self.request.session.set_expiry(REMEMBERED_SECONDS if form.cleaned_data["remember"] else 0)
        return response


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
            credentials.set_password(user, password)
            update_session_auth_hash(request, user)
            messages.success(request, "Пароль сохранён.")
            return redirect("home")
    return render(request, "accounts/password.html", {"form": form})


@login_not_required
@sensitive_post_parameters()
def welcome(request: HttpRequest, key: str) -> HttpResponse:
    if not instructors.is_welcome_key(key):
        raise Http404
    form = FirstInstructorForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/welcome.html", {"form": form})
    data = form.cleaned_data
    user, _ = instructors.add_instructor(data["full_name"], data["login"], data["password"])
    login(request, user)
    messages.success(request, f"Учётная запись создана. Ваш логин: {user.username}")
    return redirect("home")


def colleagues(request: HttpRequest) -> HttpResponse:
    if current_instructor(request).is_demo:
        raise RefusedError(
            "Из демонстрационной учётной записи нельзя создавать другие. Чтобы завести свою, "
            "откройте ссылку, которую программа печатает при запуске."
        )
    form = InstructorForm(request.POST if request.method == "POST" else None)
    added, password = None, ""
    if form.is_valid():
        added, password = instructors.add_instructor(**form.cleaned_data)
        form = InstructorForm()
    context = {
        "form": form,
        "added": added,
        "password": password,
        "instructors": instructors.real_instructors().order_by("full_name"),
    }
    return render(request, "accounts/instructors.html", context)
