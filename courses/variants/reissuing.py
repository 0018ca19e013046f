"""A new variant for one student. The old one stays in their history, with its talons."""

import secrets

from django.db import transaction

import tasks
from courses.common import audit
from courses.models import Assignment, Student, User, Variant
from courses.variants import individual
from courses.variants.issuing import fresh_given
from courses.variants.own_values import linked, numbered_given


@transaction.atomic
def reissue(student: Student, assignment: Assignment, number: int | None, actor: User) -> list[str]:
    """By `number`, or fresh. Returns the weaknesses of the new variant.

    Linked exercises that the student has not begun are reissued with it.
    """
    unbegun = student.variants.filter(is_current=True, talons__isnull=True)
    followers = [item for item in linked(assignment) if unbegun.filter(assignment=item).exists()]
    if not student.variants.filter(assignment=assignment).exists():
        audit.record(
            student.course, actor, "variant.issue", f"Выдан вариант «{assignment}»", student=student
        )
    token = secrets.token_hex(8)
    issued = [_issue(student, item, number, token, actor) for item in [assignment, *followers]]
    return list(tasks.review_variant(assignment.exercise, issued[0].given).weaknesses)


def _issue(
    student: Student, assignment: Assignment, number: int | None, token: str, actor: User
) -> Variant:
    if number is None:
        seed, _ = fresh_given(assignment.exercise, token)
        return individual.issue_variant(student, assignment, seed=seed, actor=actor)
    source, given = numbered_given(assignment, number)
    variant = individual.issue_variant(student, assignment, number=number, given=given, actor=actor)
    variant.source = source
    variant.save(update_fields=["source"])
    return variant
