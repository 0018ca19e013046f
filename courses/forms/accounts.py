"""Signing in."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.core.exceptions import ValidationError

from courses.models import User
from courses.models.people import normalize_login
from courses.services import throttle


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
        if not user.can_sign_in:
            raise ValidationError("Демонстрационные учётные записи здесь отключены.", code="demo")
