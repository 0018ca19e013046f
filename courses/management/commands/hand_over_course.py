from argparse import ArgumentParser
from typing import Any

from courses.accounts import credentials
from courses.management.base import TalonCommand, course_named
from courses.setup import ownership


class Command(TalonCommand):
    help = "Делает преподавателя владельцем курса."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", help="адрес курса, как его печатает list_courses")
        parser.add_argument("login", help="логин нового владельца")
        parser.add_argument(
            "--remove-previous", action="store_true", help="убрать прежнего владельца из курса"
        )

    def handle(self, *args: Any, slug: str, login: str, **options: Any) -> None:
        course = course_named(slug)
        heir = credentials.by_login(login)
        ownership.hand_over(course, heir, None, remove_previous=options["remove_previous"])
        self.stdout.write(f"Курс «{course.title}» передан. Владелец: {heir}")
        if options["remove_previous"] and (warning := ownership.handouts_warning(course)):
            self.remark(warning)
