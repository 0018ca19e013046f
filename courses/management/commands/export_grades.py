"""Write a course's grades to a workbook, or one of its tables to CSV."""

from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from courses.exports.grades import one_table, workbook_sheets
from courses.gradebook.selection import Selection
from courses.management.base import TalonCommand, course_named
from courses.spreadsheets.csv_file import csv_chunks
from courses.spreadsheets.saving import replacing
from courses.spreadsheets.workbook import save_workbook


class Command(TalonCommand):
    help = "Выгружает ведомости, талоны и результаты тестов в Excel или CSV."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("slug", metavar="COURSE", help="адрес курса, например demo")
        parser.add_argument("target", metavar="OUT.xlsx", type=Path, help=".xlsx или .csv")
        parser.add_argument("--group", help="только эта группа")
        parser.add_argument(
            "--table",
            choices=("gradebook", "points", "talons", "quizzes"),
            help="только эта таблица (для CSV по умолчанию gradebook)",
        )

    def handle(self, *args: str, slug: str, target: Path, **options: Any) -> None:
        selection, table = _selection(slug, options["group"]), options["table"]
        if target.suffix.lower() == ".xlsx":
            sheets = [one_table(selection, table)] if table else workbook_sheets(selection)
            save_workbook(sheets, target)
        elif target.suffix.lower() == ".csv":
            with replacing(target) as file:
                file.writelines(csv_chunks(one_table(selection, table or "gradebook")))
        else:
            raise CommandError(f"«{target}»: имя файла должно кончаться на .xlsx или .csv.")
        self.stdout.write(f"Записан файл {target}")


def _selection(slug: str, group_name: str | None) -> Selection:
    course = course_named(slug)
    if group_name is None:
        return Selection(course)
    group = course.groups.filter(name=group_name).first()
    if group is None:
        known = ", ".join(course.groups.values_list("name", flat=True)[:20]) or "групп пока нет"
        raise CommandError(f"В курсе нет группы «{group_name}». Есть: {known}.")
    return Selection(course, group)
