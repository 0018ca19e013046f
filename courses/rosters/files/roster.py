"""A dean's list, as people save it, to students with a group, a number and a record book."""

from collections.abc import Sequence
from dataclasses import dataclass

from courses.rosters.files.columns import Columns
from courses.rosters.files.groups import group_on_tab
from courses.rosters.files.journal import fold_sheets
from courses.rosters.files.layout import (
    Layout,
    first_student_row,
    layout_by_content,
    layout_by_headings,
    layout_of_numbered_lines,
)
from courses.rosters.files.merge import settle_students
from courses.rosters.files.rows import Roster, RosterError, Selection, UnknownColumnsError
from courses.rosters.files.sheet import SheetReader
from courses.spreadsheets.source_sheet import SourceSheet


@dataclass(frozen=True)
class ColumnChoice:
    """The user's own word on the columns, and on the row (from 0) where students begin."""

    columns: Columns
    first_row: int


def read_roster(
    sheets: Sequence[SourceSheet],
    choice: ColumnChoice | None = None,
    default_group: str = "",
    selection: Selection | None = None,
) -> Roster:
    """Raises UnknownColumnsError when the user must be asked, and RosterError for faulty rows."""
    roster, selection = Roster(), selection or Selection()
    roster.skipped += [f"Лист «{sheet.name}»: скрыт" for sheet in sheets if sheet.hidden]
    shown = {
        index: sheet
        for index, sheet in enumerate(sheets)
        if not sheet.hidden and index not in selection.left_sheets
    }
    if selection.left_sheets and not shown:
        raise RosterError(["Исключены все листы. Оставьте хотя бы один."])
    layouts = [_layout(sheet, choice) for sheet in shown.values()]
    if not any(layouts):
        raise UnknownColumnsError(_no_headings(list(shown.values())))
    only_sheet = sum(map(bool, layouts)) == 1
    for (index, sheet), layout in zip(shown.items(), layouts, strict=True):
        if layout is None:
            roster.skipped.append(f"Лист «{sheet.name}»: не найден столбец с фамилиями")
            continue
        _note_columns(sheet, layout, roster)
        tab_group = group_on_tab(sheet.name, only_sheet=only_sheet)
        roster.students += SheetReader(sheet, index, layout, roster, tab_group).read()
    fold_sheets(roster, [sheet.name for sheet in sheets])
    for row in roster.students:
        row.group = row.group or default_group
    settle_students(roster, selection)
    if roster.problems:
        raise RosterError(roster.problems)
    if not (roster.students or roster.doubtful or roster.left_by_hand):
        raise RosterError(["Под заголовками нет ни одного студента."])
    if ungrouped := [row for row in roster.students if not row.group]:
        roster.warnings.append(
            f"Группа не указана у студентов: {len(ungrouped)}. Первый из них — {ungrouped[0].name}."
        )
    return roster


def _layout(sheet: SourceSheet, choice: ColumnChoice | None) -> Layout | None:
    if choice is None:
        return (
            layout_by_headings(sheet) or layout_of_numbered_lines(sheet) or layout_by_content(sheet)
        )
    if max(choice.columns.values()) >= len(sheet.rows[0]) or choice.first_row >= len(sheet.rows):
        return None
    headings = sheet.rows[choice.first_row - 1] if choice.first_row else None
    repeats = {index for index, row in enumerate(sheet.rows) if row == headings and any(row)}
    return Layout({choice.first_row: choice.columns}, repeats - {choice.first_row - 1})


def _note_columns(sheet: SourceSheet, layout: Layout, roster: Roster) -> None:
    start, columns = next(iter(layout.starts.items()))
    if start not in layout.heading_rows:
        return
    unused = [
        f"«{heading[:40]}»"
        for column, heading in enumerate(sheet.rows[start])
        if heading and column not in columns.values()
    ]
    if unused:
        roster.skipped.append(f"{sheet.place(start)}: не нужны столбцы {', '.join(unused)}")


def _no_headings(sheets: Sequence[SourceSheet]) -> str:
    seen = ""
    if sheets and (first := first_student_row(sheets[0])) != 0:
        above = sheets[0].rows[: first or 10]
        widest = max(above, key=lambda row: sum(map(bool, row)))
        seen = ", ".join(f"«{cell[:40]}»" for cell in widest[:10] if cell)
    return (
        "Не удалось распознать заголовки столбцов"
        + (f": {seen}. " if seen else ". ")
        + "Нужен столбец «ФИО» (или «Фамилия», «Имя», «Отчество»); "
        "можно добавить «№», «Группа» и «Зачётка»."
    )
