"""Issuing variants to whole groups: a plan to look at, and then the issue itself."""

import secrets
import time
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

import tasks
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, Group, Student, User, Variant
from courses.variants.own_values import numbered_given
from courses.variants.review import one_sided, review

_SEED_TRIES = 5
# Well inside the timeout of any proxy.
PART_SECONDS = 3.0


@dataclass(frozen=True)
class Order:
    course: Course
    groups: Sequence[Group]
    assignments: Sequence[Assignment]
    fresh: bool = False
    # Also replace variants for which no talon has been sent.
    replace: bool = False
    # Variants issued since then are this order's own earlier parts, and are not replaced again.
    started_at: datetime = field(default_factory=timezone.now)


@dataclass(frozen=True)
class Progress:
    issued_variants: int
    waiting_students: int


@dataclass
class Batch:
    """The students who are to get one variant of an exercise, or each a fresh one."""

    assignment: Assignment
    number: int | None
    students: list[Student] = field(default_factory=list)
    review: tasks.Review = field(default_factory=tasks.Review)

    @property
    def key(self) -> str:
        return f"{self.assignment.exercise_id}:{self.number}"

    @cached_property
    def numbered(self) -> tuple[str, tasks.Given]:
        """The source and given values of a batch that has a number."""
        return numbered_given(self.assignment, self.number or 0)


def open_assignments(course: Course) -> QuerySet[Assignment]:
    return (
        Assignment.objects.filter(topic__course=course, enabled=True, topic__enabled=True)
        .select_related("topic", "own_values")
        .order_by("topic__number", "position", "pk")
    )


def plan_issue(order: Order) -> list[Batch]:
    """Each numbered variant is checked once, however many students get it."""
    students = list(
        Student.objects.filter(group__in=order.groups, dropped=False).select_related(
            "user", "group"
        )
    )
    staying = _staying(order)
    kept = set(staying.values_list("student", "assignment"))
    numbers = {} if order.fresh else _variant_numbers(students, staying)
    batches = []
    for assignment in order.assignments:
        by_number: dict[int | None, list[Student]] = defaultdict(list)
        for student in students:
            if (student.pk, assignment.pk) not in kept:
                by_number[numbers.get(student.pk)].append(student)
        for number in sorted(by_number, key=lambda number: number or 0):
            batch = Batch(assignment, number, by_number[number])
            if number:
                batch.review = review(assignment.exercise, batch.numbered[1])
            batches.append(batch)
    return batches


def guessable_verdicts(batches: Sequence[Batch]) -> list[str]:
    """A line for each exercise whose numbered variants nearly all have the same verdict."""
    givens: dict[Assignment, list[tasks.Given]] = defaultdict(list)
    for batch in batches:
        if batch.number and not batch.review.error:
            givens[batch.assignment].append(batch.numbered[1])
    return [line for item, rows in givens.items() for line in one_sided(item.exercise, rows)]


def issue(order: Order, actor: User, swapped: Collection[str] = ()) -> Progress:
    """Issue to as many students as one request has time for; call again while any are waiting.

    A student gets all their variants or none. Unfit and `swapped` batches get fresh ones.
    """
    due: dict[Student, list[Batch]] = defaultdict(list)
    for batch in plan_issue(order):
        for student in batch.students:
            due[student].append(batch)
    token, stop_at = secrets.token_hex(8), time.monotonic() + PART_SECONDS
    served, variants = [], []
    # Solving takes a while, and must not hold up students' talons behind a write lock.
    for student in sorted(due, key=lambda each: (each.group.name, each.list_number, each.pk)):
        served.append(student)
        variants += [_variant(batch, student, token, swapped) for batch in due[student]]
        if time.monotonic() >= stop_at:
            break
    return Progress(_store(order, served, variants, actor), len(due) - len(served))


@transaction.atomic
def _store(order: Order, students: list[Student], variants: list[Variant], actor: User) -> int:
    Course.objects.select_for_update(no_key=True).get(pk=order.course.pk)
    kept = set(_staying(order).values_list("student", "assignment"))
    variants = [v for v in variants if (v.student_id, v.assignment_id) not in kept]
    _replaced(order).filter(student__in=students).update(is_current=False)
    for variant in variants:
        variant.issued_by = actor
    Variant.objects.bulk_create(variants, batch_size=500)
    if variants:
        way = "новые каждому" if order.fresh else "по номеру в списке"
        groups = ", ".join(sorted({variant.student.group.name for variant in variants}))
        exercises = sorted({variant.assignment.exercise_id for variant in variants})
        text = f"Выданы варианты ({way}), всего {len(variants)}. Группы: {groups}"
        audit.record(order.course, actor, "variant.issue", text, exercises=exercises)
    return len(variants)


def _variant(batch: Batch, student: Student, token: str, swapped: Collection[str]) -> Variant:
    variant = Variant(student=student, assignment=batch.assignment)
    if batch.number and not batch.review.error and batch.key not in swapped:
        variant.source, variant.given = batch.numbered
        variant.number = batch.number
    else:
        variant.source = Variant.Source.SEED
        variant.seed, variant.given = fresh_given(
            batch.assignment.exercise, f"{token}-{student.pk}"
        )
    return variant


def fresh_given(exercise: tasks.Exercise, seed: str) -> tuple[str, tasks.Given]:
    """A generated variant that passes the check before issue, and the seed that made it."""
    for _ in range(_SEED_TRIES):
        given = tasks.seeded_variant(exercise, seed)
        if not (error := tasks.review_variant(exercise, given).error):
            return seed, given
        seed += "+"
    raise RefusedError(f"Не удалось составить вариант задачи «{exercise.title}»: {error}")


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


def _staying(order: Order) -> QuerySet[Variant]:
    return _current(order).exclude(pk__in=_replaced(order).values("pk"))


def _variant_numbers(students: Sequence[Student], staying: QuerySet[Variant]) -> dict[int, int]:
    """A student keeps the number they already work under; a newcomer never takes another's."""
    held: dict[int, Counter[int]] = defaultdict(Counter)
    # In order of issue, so that a tie goes to the earlier number on any database.
    numbered = staying.filter(number__isnull=False).order_by("pk")
    for student_id, number in numbered.values_list("student", "number"):
        held[student_id][number or 0] += 1
    numbers = {student_id: counts.most_common(1)[0][0] for student_id, counts in held.items()}
    taken: dict[int, set[int]] = defaultdict(set)
    for student in students:
        taken[student.group_id] |= set(held.get(student.pk, ()))
    displaced = []
    for student in students:
        if student.pk in numbers:
            continue
        if student.list_number in taken[student.group_id]:
            displaced.append(student)
        else:
            numbers[student.pk] = student.list_number
            taken[student.group_id].add(student.list_number)
    for student in displaced:
        numbers[student.pk] = max(taken[student.group_id]) + 1
        taken[student.group_id].add(numbers[student.pk])
    return numbers
