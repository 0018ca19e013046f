"""Issuing variants to whole groups: a plan to look at, and then the issue itself."""

import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet, TextChoices
from django.utils import timezone

from courses.common import audit
from courses.models import Assignment, Course, Group, Student, User, Variant
from courses.variants.choosing import choose_variant
from courses.variants.holdings import Holdings, Numbering, lock_family
from courses.variants.versions import keep_drawn_versions

# Well inside the timeout of any proxy.
PART_SECONDS = 3.0


class Way(TextChoices):
    NUMBER = "number", "по номеру в списке, без повторов"
    FRESH = "fresh", "новые каждому"
    SAME = "same", "одни и те же в каждой группе"


@dataclass(frozen=True)
class Order:
    course: Course
    groups: Sequence[Group]
    assignments: Sequence[Assignment]
    way: Way = Way.NUMBER
    # Also replace variants for which no talon has been sent.
    replace: bool = False
    # Variants issued since then are this order's own earlier parts, and are not replaced again.
    started_at: datetime = field(default_factory=timezone.now)

    @property
    def may_repeat(self) -> bool:
        return self.way == Way.SAME

    def holdings(self) -> Holdings:
        return Holdings(self.course, _replaced(self))


@dataclass(frozen=True)
class Progress:
    issued_variants: int
    waiting_students: int


# For each student, in the order of issue: the number for each exercise, or None for a fresh one.
Plan = dict[Student, dict[Assignment, int | None]]


def row_key(assignment: Assignment, number: int | None) -> str:
    """How a form names a numbered variant."""
    return f"{assignment.exercise_id}:{number}"


def open_assignments(course: Course) -> QuerySet[Assignment]:
    return (
        Assignment.objects.filter(topic__course=course, enabled=True, topic__enabled=True)
        .select_related("topic", "own_values")
        .order_by("topic__number", "position", "pk")
    )


def plan_issue(order: Order) -> Plan:
    """Numbers only: making the given values of a big course takes several requests."""
    kept = _kept(order)
    numbering = Numbering(order.course, _replaced(order), per_group=order.may_repeat)
    plan: Plan = {}
    for group in order.groups:
        for student in group.students.filter(dropped=False).select_related("user"):
            if due := [item for item in order.assignments if (student.pk, item.pk) not in kept]:
                plan[student] = {
                    item: None if order.way == Way.FRESH else numbering.take(student, item)
                    for item in due
                }
    return plan


def issue(order: Order, actor: User, swapped: Collection[str] = ()) -> Progress:
    """Issue to as many students as one request has time for; call again while any are waiting.

    A student gets all their variants or none. Those that are unfit, held by somebody else or
    named in `swapped` by their `row_key` give way to fresh ones.
    """
    plan, holdings = plan_issue(order), order.holdings()
    stop_at = time.monotonic() + PART_SECONDS
    chosen: dict[Student, list[Variant]] = {}
    # Solving takes a while, and must not hold up students' talons behind a write lock.
    for student, numbers in plan.items():
        chosen[student] = [
            choose_variant(
                student,
                item,
                holdings,
                None if row_key(item, number) in swapped else number,
                may_repeat=order.may_repeat,
            )
            for item, number in numbers.items()
        ]
        if time.monotonic() >= stop_at:
            break
    with transaction.atomic():
        lock_family(order.course)
        if not order.may_repeat:
            chosen = _still_unshared(order, chosen)
        return Progress(_store(order, chosen, actor), len(plan) - len(chosen))


def _still_unshared(
    order: Order, chosen: dict[Student, list[Variant]]
) -> dict[Student, list[Variant]]:
    """A colleague may have issued the same values meanwhile. Those students wait a turn."""
    holdings = order.holdings()
    return {
        student: variants
        for student, variants in chosen.items()
        if not any(holdings.holders(each.assignment, each.given) for each in variants)
    }


def _store(order: Order, chosen: dict[Student, list[Variant]], actor: User) -> int:
    kept = _kept(order)
    variants = [
        variant
        for held in chosen.values()
        for variant in held
        if (variant.student_id, variant.assignment_id) not in kept
    ]
    _replaced(order).filter(student__in=list(chosen)).update(is_current=False)
    keep_drawn_versions(variants)
    for variant in variants:
        variant.issued_by = actor
    Variant.objects.bulk_create(variants, batch_size=500)
    if variants:
        groups = ", ".join(dict.fromkeys(variant.student.group.name for variant in variants))
        exercises = sorted({variant.assignment.exercise_id for variant in variants})
        text = f"Выданы варианты ({order.way.label}), всего {len(variants)}. Группы: {groups}"
        audit.record(order.course, actor, "variant.issue", text, exercises=exercises)
    return len(variants)


def _current(order: Order) -> QuerySet[Variant]:
    return Variant.objects.filter(
        student__group__in=order.groups, student__dropped=False, is_current=True
    )


def _replaced(order: Order) -> QuerySet[Variant]:
    if not order.replace:
        return Variant.objects.none()
    return _current(order).filter(
        assignment__in=order.assignments, talons__isnull=True, issued_at__lt=order.started_at
    )


def _kept(order: Order) -> set[tuple[int, int]]:
    """The students and assignments whose variants stay as they are."""
    staying = _current(order).exclude(pk__in=_replaced(order).values("pk"))
    return set(staying.values_list("student", "assignment"))
