"""Issuing a variant to one student."""

from django.db import transaction

import tasks
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Assignment, Student, User, Variant, counted
from courses.text import formats
from courses.variants.choosing import choose_variant
from courses.variants.holdings import Holdings, Numbering, lock_family
from courses.variants.review import is_poor_book_row


@transaction.atomic
def issue_unshared(
    student: Student, assignment: Assignment, actor: User | None = None, *, fresh: bool = False
) -> Variant:
    """Issue a sound variant that nobody has in the course or its copies, this student included.

    It goes by number, unless `fresh` is asked for or the others all have fresh ones.
    """
    course = student.course
    lock_family(course)
    current = assignment.variants.filter(counted("student"), is_current=True)
    by_number = not fresh and (
        current.filter(number__isnull=False).exists() or not current.exists()
    )
    number = Numbering(course).take(student, assignment) if by_number else None
    if number and is_poor_book_row(assignment, number):
        number = None
    return _replace_with(choose_variant(student, assignment, Holdings(course), number), actor)


@transaction.atomic
def part_from_groupmates(student: Student, actor: User | None = None) -> list[Variant]:
    """After a move: replace each variant that a groupmate has too, unless a talon was sent for it.

    Returns the new variants.
    """
    holdings = Holdings(student.course)
    groupmates = set(student.group.students.exclude(pk=student.pk).values_list("pk", flat=True))
    unbegun = student.variants.filter(is_current=True, talons__isnull=True).order_by("pk")
    return [
        issue_unshared(student, variant.assignment, actor)
        for variant in unbegun.select_related("assignment")
        if groupmates & holdings.holders(variant.assignment, variant.given)
    ]


def issue_variant(
    student: Student,
    assignment: Assignment,
    *,
    number: int | None = None,
    seed: str = "",
    given: "tasks.Given | None" = None,
    actor: User | None = None,
) -> Variant:
    """Issue `given`, or the variant of `seed`, of `number`, or of the student's list number.

    Whether somebody else has it is not checked.
    """
    exercise = assignment.exercise_to_deal
    if given is not None:
        source, given = Variant.Source.TABLE, tasks.given_with_materials(exercise, given)
    elif seed:
        source, given = Variant.Source.SEED, tasks.seeded_variant(exercise, seed)
    else:
        number = number or student.list_number
        source, given = Variant.Source.NUMBER, tasks.variant(exercise, number)
    if error := tasks.review_variant(exercise, given).error:
        raise RefusedError(formats.without_key(error))
    variant = Variant(
        student=student,
        assignment=assignment,
        source=source,
        number=number,
        seed=seed,
        given=dict(given),
    )
    return _replace_with(variant, actor)


@transaction.atomic
def _replace_with(variant: Variant, actor: User | None) -> Variant:
    """An earlier variant is retired with its talons, and attempts are counted anew."""
    student, assignment = variant.student, variant.assignment
    current = student.variants.filter(assignment=assignment, is_current=True)
    is_reissue = current.update(is_current=False)
    variant.issued_by = actor
    variant.save()
    if is_reissue:
        text = f"Выдан новый вариант задачи «{assignment}»: {variant.label}"
        audit.record(student.course, actor, "variant.reissue", text, student=student)
    return variant
