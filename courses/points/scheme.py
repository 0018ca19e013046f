"""Changing a course's scheme of points, its columns and its checkpoints."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from django.db import transaction

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Course, PointScheme, User
from courses.progress.loading import blank_standing
from courses.progress.point_parts import (
    WorkPart,
    check_total,
    fixed_parts,
    left_for_topics,
    scheme_of,
    work_parts,
)
from courses.text import formats

# A column's or a checkpoint's fields. A new one has no `id`.
Row = Mapping[str, Any]


def planned_parts(course: Course) -> list[WorkPart]:
    """Every topic or exercise that can be given points, with what it gets now."""
    points = left_for_topics(fixed_parts(course))
    return work_parts(scheme_of(course), blank_standing(course), points)


@transaction.atomic
def change_scheme(
    course: Course,
    values: Mapping[str, Any],
    columns: Sequence[Row],
    checkpoints: Sequence[Row],
    actor: User,
) -> None:
    """Columns and checkpoints that are not listed are deleted."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    before = dict(_described(course))
    PointScheme.objects.update_or_create(course=course, defaults=values)
    for stored, rows in ((course.point_columns, columns), (course.checkpoints, checkpoints)):
        stored.exclude(pk__in=[row["id"] for row in rows if row["id"]]).delete()
        for row in rows:
            fields = {name: value for name, value in row.items() if name != "id"}
            if not stored.filter(pk=row["id"]).update(**fields):
                stored.create(**fields)
    _check_columns(course)
    after = dict(_described(course))
    lines = [
        f"{name}: {before.get(name) or '—'} → {after.get(name) or '—'}"
        for name in before | after
        if before.get(name) != after.get(name)
    ]
    if lines:
        audit.record(course, actor, "points.scheme", f"Настройки баллов — {'; '.join(lines)}")


def _check_columns(course: Course) -> None:
    check_total(course)
    for column in course.point_columns.all():
        if entry := column.entries.filter(points__gt=column.maximum).order_by("-points").first():
            raise RefusedError(
                f"В столбце «{column.title}» уже стоит {formats.points(entry.points)} "
                f"({entry.student}): это больше нового максимума. Сначала исправьте баллы."
            )


def _described(course: Course) -> Iterator[tuple[str, str]]:
    """The whole scheme in words, for the log."""
    scheme = scheme_of(course)
    for field in PointScheme._meta.concrete_fields:
        if field.name not in ("id", "course", "named_points"):
            value = getattr(scheme, field.name)
            words = {True: "да", False: "нет"} if isinstance(value, bool) else field.flatchoices
            yield str(field.verbose_name), str(dict(words).get(value, value))
    for part in planned_parts(course):
        yield part.title, formats.points(part.maximum)
    for column in course.point_columns.all():
        yield f"столбец «{column.title}»", _dated(formats.points(column.maximum), column.day)
    for point in course.checkpoints.all():
        least = (
            point.minimum and f"не меньше {formats.amount(point.minimum, 'балла,баллов,баллов')}"
        )
        yield f"точка «{point.title}»", _dated(least or "без минимума", point.day)


def _dated(text: str, day: date | None) -> str:
    return f"{text} на {formats.calendar_day(day)}" if day else text
