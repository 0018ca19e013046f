"""What goes into an export of grades. Importing this module loads pandas."""

from collections.abc import Iterator

from courses.exports import gradebook, results
from courses.exports.control import control_sheets
from courses.exports.statement import statement_sheets
from courses.exports.talons import talon_sheet
from courses.gradebook.selection import Selection
from courses.models import Group
from courses.spreadsheets.export_sheet import ExportSheet

_TABLES = {
    "gradebook": gradebook.whole_gradebook,
    "points": gradebook.points_sheet,
    "talons": talon_sheet,
    "quizzes": results.quiz_sheet,
}


def workbook_sheets(selection: Selection) -> Iterator[ExportSheet]:
    course, groups = selection.course, _groups(selection)
    yield from statement_sheets(course, groups)
    yield gradebook.points_sheet(course, groups)
    yield gradebook.grade_sheet(course, groups)
    yield gradebook.attempt_sheet(course, groups)
    yield from control_sheets(course, groups)
    yield talon_sheet(course, groups)
    yield results.quiz_sheet(course, groups)
    yield results.manual_grade_sheet(course, groups)
    yield results.mistake_sheet(selection)
    yield results.question_sheet(selection)


def one_table(selection: Selection, name: str) -> ExportSheet:
    return _TABLES[name](selection.course, _groups(selection))


def _groups(selection: Selection) -> list[Group]:
    return [selection.group] if selection.group else list(selection.course.groups.all())
