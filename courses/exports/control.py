"""Control works: a row for each student and work."""

from collections.abc import Iterator, Sequence

from courses.gradebook.selection import Selection
from courses.models import ControlWork, Course, Group
from courses.progress.control_results import counted_works, results
from courses.spreadsheets.export_sheet import Column, ExportSheet, Row

_COLUMNS = (
    Column("Группа", 12, "@"),
    Column("Кто писал", 34),
    Column("Работа", 28),
    Column("Начало", 17),
    Column("Конец", 17),
    Column("Явка", 8, centred=True),
    Column("Решено задач", 10, centred=True),
    Column("Всего задач", 10, centred=True),
    Column("Попыток", 10, centred=True),
    Column("Баллы за работу", 10, centred=True),
)


def control_sheets(course: Course, groups: Sequence[Group]) -> Iterator[ExportSheet]:
    """None for a course with no control work."""
    if works := counted_works(course):
        rows = (row for group in groups for row in _rows(course, group, works))
        yield ExportSheet("Контрольные работы", _COLUMNS, rows, frozen_columns=2)


def _rows(course: Course, group: Group, works: list[ControlWork]) -> Iterator[Row]:
    for work, by_student in results(works, list(Selection(course, group).students())).items():
        for result in by_student.values():
            if window := result.window:
                yield [
                    group.name,
                    result.student.full_name,
                    work.title,
                    window.starts_at.astimezone(course.zone),
                    window.ends_at.astimezone(course.zone),
                    (result.has_opened or result.has_sent) or (False if result.is_absent else None),
                    result.passed_count,
                    len(result.tasks),
                    sum(task.attempts for task in result.tasks),
                    None if result.points is None else float(result.points),
                ]
