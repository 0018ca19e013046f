from typing import Any

from django.core.management import CommandError

from courses.management.base import TalonCommand
from courses.operations.sweep import sweep


class Command(TalonCommand):
    help = "Один раз подбирает талоны, которые слишком долго ждут проверки."

    def handle(self, *args: Any, **options: Any) -> None:
        if not sweep():
            raise CommandError("Обход завершился с ошибками, они описаны выше.")
