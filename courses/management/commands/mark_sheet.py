"""Mark a sheet of paper talons with no course and no database."""

from collections import Counter
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

import tasks
from courses.management.base import TalonCommand
from courses.paper.marked import marked_sheets
from courses.paper.marking import STATUS_TITLES, Outcome, mark_alone
from courses.paper.reader import read_pages
from courses.spreadsheets.tables import read_bytes, read_table
from courses.spreadsheets.workbook import save_workbook


class Command(TalonCommand):
    help = "Проверяет таблицу талонов и отмечает в каждой строке первую неверную ячейку."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("source", metavar="IN", type=Path, help=".xlsx, .xls, .ods или .csv")
        parser.add_argument("target", metavar="OUT.xlsx", type=Path, help="куда записать итог")
        parser.add_argument(
            "--exercise", help="код задачи, если его нет в таблице, или её файл .toml"
        )
        parser.add_argument("--tolerance", default="1", help="погрешность в процентах (1)")

    def handle(self, *args: str, source: Path, target: Path, **options: Any) -> None:
        if target.suffix.lower() != ".xlsx":
            raise CommandError("Итог записывается в книгу Excel: укажите имя с .xlsx на конце.")
        if target.resolve() == source.resolve():
            raise CommandError("Итог затёр бы исходный файл: укажите для него другое имя.")
        rules = tasks.Rules(tolerance=_fraction(options["tolerance"]))
        try:
            exercise = _exercise(options["exercise"]) if options["exercise"] else None
            pages = read_pages(read_table(read_bytes(source)), exercise)
            outcomes = [mark_alone(talon, rules) for page in pages for talon in page.talons]
            if all(outcome.status == "refused" for outcome in outcomes):
                first = outcomes[0]
                option = "" if first.talon.exercise else " Можно также указать --exercise."
                raise CommandError(f"{first.talon.place}: {first.explanation}{option}")
            save_workbook(marked_sheets(pages, outcomes), target)
        except tasks.InputError as error:
            raise CommandError(str(error)) from None
        for page in pages:
            if not page.talons:
                self.stderr.write(f"Лист «{page.sheet.name}» пропущен: он скрыт или без талонов.")
        for outcome in outcomes:
            self.stdout.write(_line(outcome))
        counts = Counter(outcome.status for outcome in outcomes)
        totals = (f"{title}: {counts[key]}" for key, title in STATUS_TITLES.items() if counts[key])
        self.stdout.write(f"Талонов: {len(outcomes)}; {'; '.join(totals)}.")


def _exercise(name: str) -> tasks.Exercise:
    if not name.lower().endswith(".toml"):
        return tasks.exercise(name)
    return tasks.build_exercise(tasks.read_exercise_file(read_bytes(Path(name))), Path(name).stem)


def _fraction(percent: str) -> float:
    try:
        value = tasks.read_number(percent.rstrip("% "))
    except tasks.UnreadableError:
        value = 0
    if not 0 < value < 100:
        raise CommandError(f"Погрешность «{percent}»: нужно число процентов больше 0 и меньше 100.")
    return value / 100


def _line(outcome: Outcome) -> str:
    talon = outcome.talon
    reason = "" if outcome.status in ("passed", "wrong") else outcome.explanation
    cells = (talon.name or talon.place, outcome.status_title, outcome.first_wrong, reason)
    return "\t".join(cells).rstrip()
