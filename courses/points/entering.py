"""Filling the columns in for a whole group at once."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction

from courses.common import audit
from courses.models import Course, PointColumn, PointEntry, Student, User
from courses.points.forms import PointsField
from courses.progress.points import ABSENT_MARK
from courses.text import formats

_PREFIX = "points-"
_ABSENCE = re.compile(r"н[/\\.]?я\.?|неяв(?:ка|ился|илась)")


@dataclass
class Cell:
    student: Student
    column: PointColumn
    stored: PointEntry | None
    # Set when the instructor has changed the cell.
    typed: str | None = None
    points: Decimal | None = None
    absent: bool = False
    error: str = ""

    @property
    def name(self) -> str:
        return f"{_PREFIX}{self.student.pk}-{self.column.pk}"

    @property
    def was(self) -> str:
        return _shown(self.stored.points, self.stored.absent) if self.stored else ""

    @property
    def becomes(self) -> str:
        return _shown(self.points, self.absent)

    @property
    def text(self) -> str:
        return self.was if self.typed is None else self.typed

    def take(self, typed: str, shown: str) -> None:
        """`shown` is what the page held in this cell when it was drawn."""
        self.typed = typed
        self.absent = bool(_ABSENCE.fullmatch("".join(typed.casefold().split())))
        field = PointsField(self.column.maximum, required=False)
        try:
            self.points = Decimal(0) if self.absent else field.clean(typed)
        except ValidationError as error:
            self.error = error.messages[0]
            if typed[:1].isalpha():
                self.error = f"Нужно число или «{ABSENT_MARK}», если студент не явился."
        if shown != self.was and (self.error or self.becomes != self.was):
            self.error = (
                f"Пока страница была открыта, здесь стало {self.was or 'пусто'}. "
                "Чтобы заменить это своим числом, сохраните ещё раз."
            )


def _shown(points: Decimal | None, absent: bool) -> str:
    return ABSENT_MARK if absent else formats.points(points)


class Grid:
    """Students by columns. A page may be stale, so what it merely shows is no change."""

    def __init__(self, course: Course, students: Sequence[Student]) -> None:
        self.columns = list(course.point_columns.all())
        entries = PointEntry.objects.filter(student__in=students)
        stored = {(entry.student_id, entry.column_id): entry for entry in entries}
        self.rows = {
            who.pk: [Cell(who, column, stored.get((who.pk, column.pk))) for column in self.columns]
            for who in students
        }
        self.changed: list[Cell] = []
        # Something was typed for a student or a column that is no longer here.
        self.has_strays = False

    def take(self, posted: Mapping[str, str]) -> None:
        cells = {cell.name: cell for row in self.rows.values() for cell in row}
        for name, typed in posted.items():
            shown = posted.get(f"was-{name}", "")
            if not name.startswith(_PREFIX) or typed.strip() == shown:
                continue
            if name in cells:
                cells[name].take(typed.strip(), shown)
                self.changed.append(cells[name])
            else:
                self.has_strays = True

    @property
    def has_errors(self) -> bool:
        return self.has_strays or any(cell.error for cell in self.changed)


@transaction.atomic
def enter_points(
    course: Course, students: Sequence[Student], posted: Mapping[str, str], actor: User
) -> Grid:
    """Saves every changed cell or, if the grid `has_errors`, none."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    grid = Grid(course, students)
    grid.take(posted)
    for cell in () if grid.has_errors else grid.changed:
        if cell.becomes != cell.was:
            _save(course, cell, actor)
    return grid


def _save(course: Course, cell: Cell, actor: User) -> None:
    entries = cell.column.entries
    if cell.points is None:
        entries.filter(student=cell.student).delete()
    else:
        values = {"points": cell.points, "absent": cell.absent}
        entries.update_or_create(student=cell.student, defaults=values)
    text = f"{cell.column.title}: {cell.was or '—'} → {cell.becomes or '—'}"
    audit.record(course, actor, "points.enter", text, student=cell.student)
