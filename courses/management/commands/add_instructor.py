from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from courses.accounts.forms import InstructorForm
from courses.accounts.instructors import add_instructor
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Создаёт учётную запись преподавателя и печатает одноразовый пароль."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", nargs="+", help="фамилия, имя, отчество")
        parser.add_argument("--login", default="", help="по умолчанию составляется из фамилии")
        parser.add_argument(
            "--administrator",
            action="store_true",
            help="дать права администратора; первый преподаватель получает их и без ключа",
        )

    def handle(self, *args: Any, name: list[str], login: str, **options: Any) -> None:
        form = InstructorForm({"full_name": " ".join(name), "login": login})
        if not form.is_valid():
            raise CommandError(" ".join(str(errors[0]) for errors in form.errors.values()))
        user, password = add_instructor(**form.cleaned_data, administrator=options["administrator"])
        if user.is_administrator:
            self.remark("Этой учётной записи выданы права администратора.")
        self.stdout.write(f"Логин: {user.username}\nОдноразовый пароль: {password}")
