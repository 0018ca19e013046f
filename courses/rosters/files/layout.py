"""Where the tables of a roster's sheet begin, and which columns each one has."""

import re
from dataclasses import dataclass, field

from courses.rosters.files.columns import (
    Columns,
    TwoListsError,
    columns_by_content,
    columns_by_headings,
    counts_up,
    is_second_tier,
    name_span,
)
from courses.rosters.files.groups import group_in_title
from courses.rosters.files.names import looks_like_name, surely_a_name
from courses.rosters.files.remarks import without_remarks
from courses.rosters.files.rows import RosterError
from courses.spreadsheets.source_sheet import SourceSheet

_TITLE_ROWS = 15
_SEARCHED_ROWS = 200
_NUMBERED_NAME = re.compile(r"(\d{1,4})(?:[.)] ?| )([^\W\d_].*)")


@dataclass
class Layout:
    """`starts` maps a row to the columns that hold from it on."""

    starts: dict[int, Columns] = field(default_factory=dict)
    heading_rows: set[int] = field(default_factory=set)

    @property
    def first(self) -> Columns:
        return next(iter(self.starts.values()), {})


def layout_by_headings(sheet: SourceSheet) -> Layout | None:
    layout = Layout()
    filled = (index for index, row in enumerate(sheet.rows) if any(row))
    for position, index in enumerate(filled):
        if position > _SEARCHED_ROWS and not layout.starts:
            break
        if index in layout.heading_rows or not (found := _headings_at(sheet, index)):
            continue
        columns, tiers = found
        if len(columns) == 1 and len(layout.first) > 1:
            continue  # «Ф.И.О.» under a signature line
        if len(columns) > 1 and len(layout.first) == 1 and _only_titles(sheet, layout, index):
            layout = Layout()  # «Студенты» was a title, and these are the headings
        layout.starts[index] = _with_unheaded_numbers(sheet, index, tiers, columns)
        layout.heading_rows.update(range(index, index + tiers))
    return layout if layout.starts else None


def layout_of_numbered_lines(sheet: SourceSheet) -> Layout | None:
    """«1. Ёлкин Пётр», as lists are typed in Word. The numbers tell students from titles."""
    lines = {
        index: name
        for index, cells in enumerate(sheet.rows[:_SEARCHED_ROWS])
        if (name := numbered_name(cells[0]))
    }
    if not any(surely_a_name(name) for _, name in lines.values()):
        return None
    first = min(lines)
    # Only remarks may stand beside the names: anything with a digit needs explaining.
    beside = (cell for index in lines for cell in sheet.rows[index][1:] if cell)
    if not all(cell.islower() and not re.search(r"\d", cell) for cell in beside):
        return None
    return Layout({first: {"name": 0}})


def numbered_name(text: str) -> tuple[str, str] | None:
    """The number and the name of «1. Ёлкин Пётр (староста)»."""
    match = _NUMBERED_NAME.fullmatch(text)
    if match is None:
        return None
    name = without_remarks(match[2])
    # With an odd remark after it, a name is still a student, and gets a warning.
    is_name = looks_like_name(name[:200]) or surely_a_name(" ".join(name.split()[:2]))
    return (match[1], name) if is_name else None


def layout_by_content(sheet: SourceSheet) -> Layout | None:
    """For a list with no headings at all, and only when nothing in it is left to guess."""
    first = first_student_row(sheet)
    if first is None:
        return None
    titles = [[cell for cell in row if cell] for row in sheet.rows[:first] if any(row)]
    if titles and not (group_in_title(titles[-1]) or re.match(r"(?i)список\b", titles[-1][0])):
        return None
    if titles and len(titles[-1]) > 2:
        return None
    columns, complete = guess_columns(sheet)
    return Layout({first: columns}) if complete else None


def first_student_row(sheet: SourceSheet) -> int | None:
    return next(
        (index for index, row in enumerate(sheet.rows[:_SEARCHED_ROWS]) if name_span(row)), None
    )


def guess_columns(sheet: SourceSheet) -> tuple[Columns, bool]:
    return columns_by_content([row for row in sheet.rows[:500] if name_span(row)])


def _headings_at(sheet: SourceSheet, index: int) -> tuple[Columns, int] | None:
    cells = sheet.rows[index]
    try:
        columns = columns_by_headings(cells) if any(cells) else None
        # «Студент» is also what a column «Статус» says of everybody.
        if not columns or name_span(cells) or (len(columns) == 1 and cells[0].isdigit()):
            return None
        below = sheet.rows[index + 1] if index + 1 < len(sheet.rows) else ()
        if sum(map(bool, cells)) > 1 and is_second_tier(below):
            return columns_by_headings(cells, below) or columns, 2
        above = sheet.rows[index - 1] if index else ()
        if "surname" in columns and is_second_tier(above):
            return columns_by_headings(above, cells) or columns, 1
    except TwoListsError:
        raise RosterError(
            [f"{sheet.place(index)}: два списка стоят рядом. Поставьте их один под другим."]
        ) from None
    return columns, 1


def _only_titles(sheet: SourceSheet, layout: Layout, index: int) -> bool:
    start = min(layout.starts)
    between = sheet.rows[start:index]
    return index - start < _TITLE_ROWS and not any(
        surely_a_name(cell) for row in between for cell in row
    )


def _with_unheaded_numbers(sheet: SourceSheet, index: int, tiers: int, columns: Columns) -> Columns:
    """The column of list numbers often has no heading, or a «?»: KOI8-R lacks the sign «№»."""
    left = min(columns.values()) - 1
    if "number" in columns or left < 0 or any(map(str.isalpha, sheet.rows[index][left])):
        return columns
    rows = sheet.rows[index + tiers : index + tiers + 30]
    if counts_up([row[left] for row in rows if row[left] and name_span(row)]):
        return {**columns, "number": left}
    return columns
