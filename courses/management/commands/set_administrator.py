from argparse import ArgumentParser
from typing import Any

from courses.accounts import credentials, staff
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Даёт преподавателю права администратора или, с --withdraw, снимает их."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("login")
        parser.add_argument("--withdraw", action="store_true", help="снять права")

    def handle(self, *args: Any, login: str, withdraw: bool, **options: Any) -> None:
        user = credentials.by_login(login)
        staff.set_administrator(user, not withdraw, None)
        self.stdout.write(f"Права администратора {'сняты' if withdraw else 'выданы'}: {user}")
        self.warn_if_no_administrator()
