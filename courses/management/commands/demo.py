"""Make the demo course, once, and print how to sign in."""

from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from courses.accounts import credentials
from courses.demo.course import SLUG, build_demo
from courses.management.base import TalonCommand
from courses.models import Course, User


class Command(TalonCommand):
    help = "Создаёт демонстрационный курс с двумя группами и печатает пароли для входа."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--reset-passwords", action="store_true", help="выдать новые пароли, не трогая курс"
        )

    def handle(self, *args: str, reset_passwords: bool, **options: Any) -> None:
        if settings.TALON_PRODUCTION:
            raise CommandError("На рабочем сервере демонстрационные учётные записи не создаются.")
        course = Course.objects.filter(slug=SLUG).first() or build_demo()
        if not course.is_demo:
            raise CommandError(f"Адрес «{SLUG}» уже занят настоящим курсом «{course.title}».")
        demo = User.objects.filter(is_demo=True).order_by("pk")
        people = {
            "Преподаватель": demo.filter(taught_courses=course).first(),
            "Студент": demo.filter(enrolments__course=course).first(),
        }
        self.stdout.write(f"Демонстрационный курс: «{course.title}»")
        kept = False
        for role, user in people.items():
            if user is None:
                continue
            if reset_passwords or not user.has_usable_password():
                password = credentials.reset_password(user, one_time=False)
                self.stdout.write(f"  {role}: логин {user.username}  пароль {password}")
            else:
                kept = True
                self.stdout.write(f"  {role}: логин {user.username}")
        if kept:
            self.stdout.write("Пароли прежние. Новые выдаст эта же команда с --reset-passwords.")
