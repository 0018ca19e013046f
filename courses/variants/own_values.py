"""The instructor's own given values, and the variant that a number stands for."""

from collections.abc import Mapping

from django.db import transaction

import tasks
from courses.common import audit
from courses.models import Assignment, OwnValues, User, Variant
from courses.text import formats
from courses.variants.variant_table import cell_value

# The length of each of the textbook's tables.
BOOK_ROWS = 25


def own_values(assignment: Assignment) -> OwnValues:
    """Unsaved and empty when the instructor has set nothing."""
    return getattr(assignment, "own_values", None) or OwnValues(assignment_id=assignment.pk)


def numbered_given(assignment: Assignment, number: int) -> tuple[Variant.Source, tasks.Given]:
    own, exercise = own_values(assignment), assignment.exercise_to_deal
    if str(number) in own.table:
        return Variant.Source.TABLE, tasks.given_with_materials(exercise, own.table[str(number)])
    return Variant.Source.NUMBER, tasks.variant(exercise, number) | own.fixed


def linked(assignment: Assignment) -> list[Assignment]:
    """The exercises that go on with the same member once this one is passed."""
    others = Assignment.objects.filter(topic__course=assignment.topic.course_id)
    return [other for other in others if other.exercise.after == assignment.exercise_id]


@transaction.atomic
def set_fixed(assignment: Assignment, fixed: tasks.Given, actor: User, *, spread: bool) -> None:
    """With `spread`, the linked exercises take the same changes."""
    before = own_values(assignment).fixed
    for item in [assignment, *(linked(assignment) if spread else ())]:
        keys = {spec.key for spec in item.exercise.inputs}
        own, _ = OwnValues.objects.get_or_create(assignment=item)
        values = {key: value for key, value in own.fixed.items() if key not in before}
        values |= {key: value for key, value in fixed.items() if key in keys}
        if values != own.fixed:
            own.fixed = values
            own.save(update_fields=["fixed"])
            specs = [spec for spec in item.exercise.inputs if spec.key in values]
            listed = "; ".join(_in_words(spec, values[spec.key]) for spec in specs) or "сняты"
            text = f"Общие значения задачи «{item}»: {listed}"
            audit.record(item.topic.course, actor, "variant.values", text, values=values)


def _in_words(spec: tasks.Input, value: float | str) -> str:
    cell = cell_value(spec, value)
    text = cell if isinstance(cell, str) else tasks.decimal_text(cell)
    return f"{spec.title} — {text} {spec.unit.label}".rstrip()


@transaction.atomic
def set_table(assignment: Assignment, rows: Mapping[str, tasks.Given], actor: User) -> None:
    """An empty table brings back the standard variants."""
    OwnValues.objects.update_or_create(assignment=assignment, defaults={"table": dict(rows)})
    text = f"Своя таблица задачи «{assignment}»" + (
        f": {formats.amount(len(rows), 'вариант,варианта,вариантов')}" if rows else " убрана"
    )
    audit.record(assignment.topic.course, actor, "variant.table", text)
