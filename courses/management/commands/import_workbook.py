"""Print the exercise file that a workbook's formulas make."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from courses.authoring.workbook.importing import Choices, Import
from courses.authoring.workbook.reading import read_book
from courses.management.base import TalonCommand
from courses.spreadsheets.tables import read_bytes
from tasks import write_exercise_file


class Command(TalonCommand):
    help = "Печатает файл задачи (TOML), составленный по формулам книги Excel."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="BOOK", help="книга .xlsx или .xlsm")
        parser.add_argument(
            "--inputs",
            default="",
            metavar="CELLS",
            help="ячейки, которые меняются по вариантам: B3,Лист2!B4. Без листа — на первом",
        )
        parser.add_argument(
            "--results", required=True, metavar="CELLS", help="ячейки, которые входят в талон"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        book = read_book(read_bytes(options["file"]))
        results, inputs = (book.named_cells(options[key]) for key in ("results", "inputs"))
        imported = Import(book, Choices(results, varied=inputs))
        file = imported.file(Path(options["file"]).stem)
        self.remark(*imported.warnings)
        self.stdout.write(write_exercise_file(file))
