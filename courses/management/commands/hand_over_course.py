from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from courses.accounts import credentials
from courses.management.accounts import AccountCommand
from courses.models import Course
from courses.setup import ownership


class Command(AccountCommand):
    help = "Делает преподавателя владельцем курса."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", help="адрес курса, как его печатает list_courses")
        parser.add_argument("login", help="логин нового владельца")
        parser.add_argument(
            "--remove-previous", action="store_true", help="убрать прежнего владельца из курса"
        )

    def handle(self, *args: Any, slug: str, login: str, **options: Any) -> None:
        course = Course.objects.filter(slug=slug).first()
        if course is None:
            raise CommandError(f"Курса «{slug}» нет. Адреса курсов печатает list_courses.")
        heir = credentials.by_login(login)
        ownership.hand_over(course, heir, None, remove_previous=options["remove_previous"])
        self.stdout.write(f"Курс «{course.title}» передан. Владелец: {heir}")
