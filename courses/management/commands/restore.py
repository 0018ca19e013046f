from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from courses.backups.files import file_refusal
from courses.backups.restore import restore_backup
from courses.backups.write import backup_folder
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Восстанавливает данные из резервной копии, в SQLite или в PostgreSQL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="путь к копии или её имя в папке backups")
        parser.add_argument(
            "--replace", action="store_true", help="заменить данные, которые уже есть в базе"
        )

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        try:
            stored = backup_folder() / file
            path = stored if stored.exists() and not file.exists() else file
            replaced = restore_backup(path, replace=replace)
        except OSError as error:
            raise file_refusal(error, file) from error
        if replaced:
            self.stdout.write(f"Прежние данные сохранены в {replaced.path}")
            if replaced.later_talons:
                self.stdout.write(f"Талонов, которые остались только там: {replaced.later_talons}")
        self.stdout.write("Данные восстановлены.")
