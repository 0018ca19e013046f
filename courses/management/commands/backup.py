from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import is_zipfile

from django.core.management import CommandError

from courses.backups.files import file_refusal
from courses.backups.write import default_name, default_path, write_backup
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Сохраняет все данные в один файл. Сервис можно не останавливать."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", nargs="?", type=Path, help="файл или папка; по умолчанию TALON_DATA/backups"
        )

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        try:
            path = _target(file)
            write_backup(path)
        except OSError as error:
            raise file_refusal(error, file or "Папка копий") from error
        self.stdout.write(str(path))


def _target(file: Path | None) -> Path:
    path = file or default_path()
    if path.is_dir():
        return path / default_name()
    if path.exists() and path.stat().st_size and not is_zipfile(path):
        raise CommandError(f"Файл {path} уже есть, и это не резервная копия. Укажите другой.")
    return path
