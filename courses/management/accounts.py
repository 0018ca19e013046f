"""What the commands for accounts and their rights share."""

from typing import Any

from django.core.management import BaseCommand, CommandError

from courses.accounts import instructors
from courses.common.refusals import RefusedError


class AccountCommand(BaseCommand):
    """A refusal becomes the command's error."""

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except RefusedError as error:
            raise CommandError(str(error)) from None

    def remark(self, text: str) -> None:
        self.stderr.write(text, style_func=str)

    def warn_if_no_administrator(self) -> None:
        if not instructors.administrators().exists():
            self.remark("Действующих администраторов нет. Назначьте: set_administrator LOGIN")
