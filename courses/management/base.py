"""What the commands share."""

from typing import Any

from django.core.management import BaseCommand, CommandError

from courses.accounts import instructors
from courses.common.refusals import RefusedError
from courses.models import Course
from courses.progress.lowering import UnconfirmedError
from courses.spreadsheets.limits import FileError


class TalonCommand(BaseCommand):
    """A refusal, or a file that cannot be used, becomes the command's error."""

    # They would import every page, which takes longer than most commands do.
    requires_system_checks: list[str] = []

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except (RefusedError, FileError) as error:
            raise CommandError(str(error)) from None
        except UnconfirmedError as error:
            raise CommandError(
                f"Ничего не сохранено: это снизит оценки.\n{error}\n"
                f"Если так и нужно, повторите команду с --confirm {error.preview.stamp}"
            ) from None

    def remark(self, *lines: str) -> None:
        for line in lines:
            self.stderr.write(line, style_func=str)

    def warn_if_no_administrator(self) -> None:
        if not instructors.administrators().exists():
            self.remark("Действующих администраторов нет. Назначьте: set_administrator LOGIN")


def course_named(slug: str) -> Course:
    course = Course.objects.filter(slug=slug).first()
    if course is None:
        known = ", ".join(Course.objects.values_list("slug", flat=True)[:20]) or "курсов пока нет"
        raise RefusedError(f"Нет курса с адресом «{slug}». Есть: {known}.")
    return course
