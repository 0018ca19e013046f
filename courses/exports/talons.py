"""Every talon, a row each. Read one group at a time, so memory does not grow with the course."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.db.models import FilteredRelation, Q

import tasks
from courses.models import Course, Group, Talon, Variant, Verdict
from courses.progress.deadlines import DueDates
from courses.progress.standing import is_late
from courses.spreadsheets.export_sheet import Column, ExportSheet, Marked, Row, Value
from courses.talons.reports import talon_field
from courses.text import formats

_COLUMNS = (
    Column("Группа", 12, "@"),
    Column("Автор талона", 34),
    Column("Зачётка автора", 12, "@"),
    Column("Тема", 7, centred=True),
    Column("Задача", 44),
    Column("Код задачи", 16, hidden=True),
    Column("Вариант", 10, centred=True),
    Column("Попытка", 10, centred=True),
    Column("Получен", 17),
    Column("Срок", 17),
    Column("После срока", 9, centred=True),
    Column("Результат", 15),
    Column("Первая ошибка", 12),
    Column("Ключ величины", 12, hidden=True),
    Column("Введённое значение", 12),
    Column("Причина ошибки", 44),
    Column("Примечание", 36),
    Column("Ответы", 70),
)


def talon_sheet(course: Course, groups: Sequence[Group], for_people: bool = False) -> ExportSheet:
    """People get symbols as they are written by hand. The hidden columns are for programs."""
    rows = (row for group in groups for row in _rows(course, group, for_people))
    return ExportSheet("Талоны", _COLUMNS, rows, frozen_columns=2)


def _rows(course: Course, group: Group, for_people: bool) -> Iterator[Row]:
    zone = course.zone
    variants = {
        variant.pk: variant
        for variant in Variant.objects.filter(student__group=group)
        .select_related("student__user", "assignment__topic", "sitting__work")
        .defer("given")
    }
    due = DueDates(course, student__group=group)
    talons = (
        Talon.objects.filter(variant__student__group=group)
        .annotate(mark=FilteredRelation("protocols", condition=Q(protocols__is_current=True)))
        .order_by("variant__student__list_number", "variant__student", "received_at", "pk")
        .values(
            *("variant", "attempt", "received_at", "state", "verdict", "answers", "entered_by"),
            *("mark__first_wrong", "mark__slip", "mark__copied_from"),
        )
    )
    for talon in talons.iterator():
        variant = variants[talon["variant"]]
        due_at = None if variant.sitting else due.of(variant.student, variant.assignment.topic_id)
        student, exercise = variant.student, variant.exercise
        key, answers = talon["mark__first_wrong"], talon["answers"]
        yield [
            group.name,
            student.full_name,
            student.record_book or None,
            variant.assignment.topic.number,
            exercise.title,
            exercise.id,
            variant.number or variant.label,
            talon["attempt"],
            talon["received_at"].astimezone(zone),
            due_at.astimezone(zone) if due_at else None,
            is_late(talon["received_at"], due_at),
            _result(talon),
            _name(talon_field(exercise, key), for_people) if key else None,
            key or None,
            _number_or_text(answers.get(key)),
            _slip(talon["mark__slip"], for_people),
            "; ".join(_notes(talon, variant, variants)) or None,
            "; ".join(
                _answer(q, answers[q.key], for_people) for q in exercise.talon if q.key in answers
            ),
        ]


def _name(field: tasks.Quantity, for_people: bool) -> str:
    return formats.readable(field.plain) if for_people else field.plain


def _answer(field: tasks.Quantity, typed: str, for_people: bool) -> str:
    sign = "—" if for_people and not field.symbol else "="
    return f"{_name(field, for_people)} {sign} {typed}"


def _slip(name: str | None, for_people: bool) -> str | None:
    title = tasks.slip_title(name) if name else None
    return formats.readable(title) if title and for_people else title


def _result(talon: Mapping[str, Any]) -> Marked:
    if talon["verdict"]:
        verdict = Verdict(talon["verdict"])
        return Marked(verdict.label, "good" if verdict == Verdict.PASSED else "")
    return Marked(Talon.State(talon["state"]).label, "warn")


def _number_or_text(typed: str | None) -> Value:
    if not typed:
        return None
    try:
        return tasks.read_number(typed)
    except tasks.UnreadableError:
        return typed


def _notes(
    talon: Mapping[str, Any], variant: Variant, variants: Mapping[int, Variant]
) -> Iterator[str]:
    if source := talon["mark__copied_from"]:
        owner = variants[source].student.full_name if source in variants else "другая группа"
        yield f"подходит к чужому варианту: {owner}"
    if talon["entered_by"]:
        yield "бумажный талон"
    if variant.sitting:
        yield f"контрольная «{variant.sitting.work}»"
    if variant.is_replaced:
        yield "вариант заменён"
    if variant.student.dropped:
        yield "автора нет в списке группы"
