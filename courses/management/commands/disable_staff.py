from argparse import ArgumentParser
from typing import Any

from courses.accounts import credentials, staff
from courses.management.base import TalonCommand
from courses.setup import ownership


class Command(TalonCommand):
    help = "Отключает учётную запись преподавателя и завершает его сеансы. Курсы сохраняются."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("login")

    def handle(self, *args: Any, login: str, **options: Any) -> None:
        user = credentials.by_login(login)
        staff.set_active(user, False, None)
        self.stdout.write(f"Учётная запись отключена: {user}")
        for course, trouble in ownership.stranded_courses(user):
            self.remark(
                f"Курс «{course.title}»: {trouble}. "
                f"Передайте его: hand_over_course {course.slug} LOGIN"
            )
        self.warn_if_no_administrator()
