"""What goes into an export of grades. Importing this module loads pandas."""

from collections.abc import Iterator

from courses.exports import results
from courses.exports.gradebook import gradebook_sheets, whole_gradebook
from courses.exports.talons import talon_sheet
from courses.gradebook.selection import Selection
from courses.models import Group
from courses.spreadsheets.export_sheet import ExportSheet

_TABLES = {"gradebook": whole_gradebook, "talons": talon_sheet, "quizzes": results.quiz_sheet}


def workbook_sheets(selection: Selection) -> Iterator[ExportSheet]:
    course, groups = selection.course, _groups(selection)
    yield from gradebook_sheets(course, groups)
    yield talon_sheet(course, groups)
    yield results.quiz_sheet(course, groups)
    yield results.manual_grade_sheet(course, groups)
    yield results.mistake_sheet(selection)
    yield results.question_sheet(selection)


def one_table(selection: Selection, name: str) -> ExportSheet:
    return _TABLES[name](selection.course, _groups(selection))


def _groups(selection: Selection) -> list[Group]:
    return [selection.group] if selection.group else list(selection.course.groups.all())
