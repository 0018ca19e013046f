from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import is_zipfile

from django.core.management import CommandError

from courses.backups.write import default_name, default_path, write_backup
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Сохраняет все данные в один файл. Сервис можно не останавливать."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", nargs="?", type=Path, help="файл или папка; по умолчанию TALON_DATA/backups"
        )

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        path = file or default_path()
        if path.is_dir():
            path /= default_name()
        elif path.exists() and path.stat().st_size and not is_zipfile(path):
            raise CommandError(f"Файл {path} уже есть, и это не резервная копия. Укажите другой.")
        try:
            write_backup(path)
        except OSError as error:
            raise CommandError(f"Не удалось записать {path}: {error.strerror}") from error
        self.stdout.write(str(path))
