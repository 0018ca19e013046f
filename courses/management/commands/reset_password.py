from argparse import ArgumentParser
from typing import Any

from courses.accounts import credentials
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Выдаёт новый одноразовый пароль и снимает блокировку входа."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("login")

    def handle(self, *args: Any, login: str, **options: Any) -> None:
        user = credentials.by_login(login)
        if not user.is_active:
            self.remark(f"Учётная запись отключена. Включите её: enable_staff {user.username}")
        self.stdout.write(f"Одноразовый пароль: {credentials.reset_password(user)}")
