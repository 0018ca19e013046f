from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from courses.backups.restore import restore_backup
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Восстанавливает данные из резервной копии, в SQLite или в PostgreSQL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="файл, созданный командой backup")
        parser.add_argument(
            "--replace", action="store_true", help="заменить данные, которые уже есть в базе"
        )

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        try:
            replaced = restore_backup(file, replace=replace)
        except OSError as error:
            place = error.filename or "Запись на диск"
            raise CommandError(f"{place}: {error.strerror}. Данные не изменены.") from error
        if replaced:
            self.stdout.write(f"Прежние данные сохранены в {replaced.path}")
            if replaced.later_talons:
                self.stdout.write(f"Талонов, которые остались только там: {replaced.later_talons}")
        self.stdout.write("Данные восстановлены.")
