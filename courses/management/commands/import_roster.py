"""Read a group list, and print it or enrol its students."""

from argparse import ArgumentParser
from functools import partial
from typing import Any

from django.core.management.base import CommandError

from courses.accounts import handouts
from courses.common.archive import require_live
from courses.management.base import TalonCommand, course_named
from courses.rosters.files.columns import ROLE_TITLES
from courses.rosters.files.roster import ColumnChoice, read_roster
from courses.rosters.files.rows import Roster, RosterRow, Selection, UnknownColumnsError
from courses.rosters.plan import NoGroupError, doubt_of_rename, plan_import
from courses.rosters.saving import save_roster
from courses.spreadsheets.source_sheet import SourceSheet, clean
from courses.spreadsheets.tables import read_bytes, read_table


class Command(TalonCommand):
    help = "Загружает список студентов в курс или, с --dry-run, только печатает его."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="xlsx, xls, ods, docx, csv или текст")
        parser.add_argument(
            "--dry-run",
            action="store_true",
            help="напечатать группу, номер, имя и зачётку через табуляцию и ничего не записывать",
        )
        parser.add_argument("--course", metavar="SLUG", help="адрес курса")
        parser.add_argument("--group", default="", help="группа для тех, у кого она не указана")
        parser.add_argument(
            "--drop-missing",
            action="store_true",
            help="отметить выбывшими студентов этих групп, которых нет в файле",
        )
        parser.add_argument(
            "--take-crossed-out",
            action="store_true",
            help="взять и скрытые, зачёркнутые строки, и строки с пометкой «отчислен»",
        )
        parser.add_argument(
            "--return-dropped",
            action="store_true",
            help="вернуть в список выбывших студентов, которые есть в файле",
        )
        parser.add_argument(
            "--rename",
            action="append",
            default=[],
            metavar="BOOK",
            help="у студента с этой зачёткой и правда новое имя; можно повторять",
        )
        parser.add_argument(
            "--skip-sheet",
            action="append",
            default=[],
            metavar="NAME",
            help="не читать этот лист; можно повторять",
        )
        parser.add_argument(
            "--confirm", metavar="CODE", help="согласиться со снижением оценок, названным командой"
        )
        parser.add_argument(
            "--columns",
            help=f"столбцы по порядку через запятую, «-» для ненужного: {', '.join(ROLE_TITLES)}",
        )
        parser.add_argument(
            "--first-row", type=int, default=2, help="с --columns: первая строка со студентом (2)"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not (options["dry_run"] or options["course"]):
            raise CommandError("Укажите курс (--course SLUG) или запустите с --dry-run.")
        choice = _column_choice(options["columns"], options["first_row"])
        try:
            sheets = read_table(read_bytes(options["file"]))
            read = partial(read_roster, sheets, choice, clean(options["group"])[:100])
            left_sheets = _sheet_indexes(sheets, options["skip_sheet"])
            roster = read(Selection(left_sheets=left_sheets))
            if options["take_crossed_out"]:
                ticked = {row.key for row in roster.doubtful}
                roster = read(Selection(ticked, left_sheets=left_sheets))
            self.remark(*(f"Пропущено. {line}" for line in roster.skipped), *roster.warnings)
            self._name_left_out(roster.doubtful, "--take-crossed-out")
            if options["dry_run"]:
                for row in roster.students:
                    self.stdout.write(f"{row.group}\t{row.number}\t{row.name}\t{row.record_book}")
            else:
                for row in roster.students:
                    row.is_ticked = options["return_dropped"]
                    row.is_rename = row.record_book in options["rename"]
                self._import(options["course"], roster, options["drop_missing"], options["confirm"])
        except UnknownColumnsError as error:
            raise CommandError(f"{error} Либо назовите столбцы ключом --columns.") from None
        except NoGroupError as error:
            raise CommandError(f"{error} Назовите её ключом --group.") from None

    def _name_left_out(self, rows: list[RosterRow], flag: str) -> None:
        for row in rows:
            if not row.is_ticked:
                self.remark(f"Пропущено. {row.place}: {row.name} — {row.doubt}. Взять: {flag}.")

    def _import(self, slug: str, roster: Roster, drop_missing: bool, confirmed: str | None) -> None:
        course = course_named(slug)
        require_live(course)
        before = set(course.students.values_list("pk", flat=True))
        missing = plan_import(course, roster).missing
        drop = {student.pk for student in missing if drop_missing}
        plan = save_roster(course, roster, None, drop, confirmed)
        self._name_left_out(plan.dropped, "--return-dropped")
        for row, holder in plan.unconfirmed:
            self.remark(f"{doubt_of_rename(row, holder)} Если тот же: --rename {row.record_book}")
        self.remark(*plan.afterwords)
        fate = "отмечен выбывшим" if drop_missing else "оставлен в курсе"
        self.remark(*plan.warnings, *(f"Нет в файле, {fate}: {student}" for student in missing))
        for student in course.students.select_related("user", "group").order_by("pk"):
            if student.pk not in before:
                cells = [student.group, student.list_number, student, student.record_book]
                cells += [student.user.username, handouts.handout_password(student.user)]
                self.stdout.write("\t".join(map(str, cells)))
        self.remark(f"Добавлено: {len(plan.added)}. Изменено: {len(plan.changed)}.")


def _sheet_indexes(sheets: list[SourceSheet], names: list[str]) -> set[int]:
    if unknown := set(names) - {sheet.name for sheet in sheets}:
        raise CommandError(f"В файле нет листа «{min(unknown)}».")
    return {index for index, sheet in enumerate(sheets) if sheet.name in names}


def _column_choice(columns: str | None, first_row: int) -> ColumnChoice | None:
    if not columns:
        return None
    roles = [role.strip() for role in columns.split(",")]
    named = [role for role in roles if role != "-"]
    if not set(named) <= set(ROLE_TITLES) or len(set(named)) < len(named):
        raise CommandError(f"В --columns допустимы по одному разу: {', '.join(ROLE_TITLES)} и «-».")
    if ("name" in named) == ("surname" in named) or first_row < 1:
        raise CommandError("В --columns нужен name или surname, а --first-row считается от 1.")
    return ColumnChoice({role: roles.index(role) for role in named}, first_row - 1)
