"""What goes into an export of grades. Importing this module loads pandas."""

from collections.abc import Iterator
from dataclasses import replace

from courses.exports import gradebook, results
from courses.exports.control import control_sheets
from courses.exports.statement import statement_sheets
from courses.exports.talons import talon_sheet
from courses.gradebook.selection import Selection
from courses.models import Course, Group
from courses.spreadsheets.export_sheet import MOMENT_FORMAT, ExportSheet
from courses.text import formats

_TABLES = {
    "gradebook": gradebook.whole_gradebook,
    "points": gradebook.points_sheet,
    "talons": talon_sheet,
    "quizzes": results.quiz_sheet,
}
_TIMES = ("Получен", "Срок", "Начало", "Конец", "Когда")


def workbook_sheets(selection: Selection) -> Iterator[ExportSheet]:
    course, groups = selection.course, _groups(selection)
    yield from statement_sheets(course, groups)
    yield gradebook.points_sheet(course, groups)
    yield gradebook.grade_sheet(course, groups)
    yield gradebook.attempt_sheet(course, groups)
    for sheet in (
        *control_sheets(course, groups),
        talon_sheet(course, groups, for_people=True),
        results.quiz_sheet(course, groups),
        results.manual_grade_sheet(course, groups),
    ):
        yield _with_zone(sheet, course)
    yield results.mistake_sheet(selection)
    yield results.question_sheet(selection)


def one_table(selection: Selection, name: str) -> ExportSheet:
    return _TABLES[name](selection.course, _groups(selection))


def _with_zone(sheet: ExportSheet, course: Course) -> ExportSheet:
    """The cells' format names the zone, since programs find a column by its heading."""
    zoned = f'{MOMENT_FORMAT} "{formats.zone_name(course.zone)}"'
    columns = [
        replace(each, width=24, number_format=zoned) if each.title in _TIMES else each
        for each in sheet.columns
    ]
    return replace(sheet, columns=columns)


def _groups(selection: Selection) -> list[Group]:
    return [selection.group] if selection.group else list(selection.course.groups.all())
