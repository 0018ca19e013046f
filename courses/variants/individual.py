"""Issuing a variant to one student."""

from django.db import transaction

import tasks
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Assignment, Student, User, Variant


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

    An earlier variant is retired with its talons, and attempts are counted anew.
    """
    exercise = assignment.exercise
    if given is not None:
        source = Variant.Source.TABLE
    elif seed:
        source, given = Variant.Source.SEED, tasks.seeded_variant(exercise, seed)
    else:
        number = number or student.list_number
        source, given = Variant.Source.NUMBER, tasks.variant(exercise, number)
    if error := tasks.review_variant(exercise, given).error:
        raise RefusedError(error)
    with transaction.atomic():
        current = student.variants.filter(assignment=assignment, is_current=True)
        is_reissue = current.update(is_current=False)
        variant = Variant.objects.create(
            student=student,
            assignment=assignment,
            source=source,
            number=number,
            seed=seed,
            given=dict(given),
            issued_by=actor,
        )
        if is_reissue:
            text = f"Выдан новый вариант задачи «{exercise.title}»: {variant.label}"
            audit.record(student.course, actor, "variant.reissue", text, student=student)
    return variant
