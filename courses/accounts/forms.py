"""Signing in, and a new instructor's account."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from courses.accounts import throttle
from courses.models import User
from courses.models.people import normalize_login
from courses.room.address import is_from_room


class SignInForm(AuthenticationForm):
    remember = forms.BooleanField(
        label="Запомнить меня",
        required=False,
        help_text="На 14 дней. Не отмечайте на общем компьютере.",
    )

    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "Неверный логин или пароль. Проверьте раскладку клавиатуры.",
        "inactive": "Эта учётная запись отключена. Включить её может администратор.",
    }

    def clean(self) -> dict[str, Any]:
        login = self.cleaned_data.get("username")
        if not (login and self.cleaned_data.get("password")):
            return self.cleaned_data
        if not throttle.take_try(login):
            raise ValidationError(
                "Слишком много неудачных попыток входа. Подождите 10 минут "
                "или попросите преподавателя выдать новый пароль.",
                code="throttled",
            )
        cleaned = super().clean()
        throttle.forget(login)
        return cleaned

    def get_invalid_login_error(self) -> ValidationError:
        """Django answers a disabled account as it does a wrong password."""
        login = normalize_login(self.cleaned_data["username"])
        disabled = User.objects.filter(username=login, is_active=False).first()
        if disabled and disabled.check_password(self.cleaned_data["password"]):
            return ValidationError(self.error_messages["inactive"], code="inactive")
        return super().get_invalid_login_error()

    def confirm_login_allowed(self, user: Any) -> None:
        super().confirm_login_allowed(user)
        # The demo's passwords are printed where the whole room may see them.
        if not user.can_sign_in or (user.is_demo and self.request and is_from_room(self.request)):
            raise ValidationError("Демонстрационные учётные записи здесь отключены.", code="demo")


class InstructorForm(forms.Form):
    full_name = forms.CharField(label="Фамилия, имя, отчество", max_length=200)
    login = forms.RegexField(
        r"^[A-Za-z0-9._@-]+$",
        label="Логин",
        max_length=150,
        required=False,
        strip=True,
        help_text="Если оставить пустым, он будет составлен из фамилии.",
        error_messages={"invalid": "В логине допустимы латинские буквы, цифры и знаки . _ @ -"},
    )

    def clean_login(self) -> str:
        login = normalize_login(self.cleaned_data["login"])
        if User.objects.filter(username=login).exists():
            raise forms.ValidationError(f"Логин {login} уже занят.")
        return login


class FirstInstructorForm(InstructorForm):
    password = forms.CharField(
        label="Пароль",
        strip=False,
        validators=[validate_password],
        help_text="Не короче 8 знаков и не только из цифр.",
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    password_again = forms.CharField(
        label="Пароль ещё раз",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "password" in data and data["password"] != data.get("password_again"):
            self.add_error("password_again", "Пароли не совпадают.")
        return data
