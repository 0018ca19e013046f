from argparse import ArgumentParser
from typing import Any

from courses.accounts import credentials, staff
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Снова включает учётную запись преподавателя."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("login")

    def handle(self, *args: Any, login: str, **options: Any) -> None:
        user = credentials.by_login(login)
        staff.set_active(user, True, None)
        self.stdout.write(f"Учётная запись включена: {user}")
