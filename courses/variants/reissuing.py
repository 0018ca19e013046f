"""A new variant for one student. The old one stays in their history, with its talons."""

from django.db import transaction

import tasks
from courses.common import audit
from courses.models import Assignment, Student, User, Variant
from courses.text import formats
from courses.variants import individual
from courses.variants.holdings import Holdings
from courses.variants.own_values import linked, numbered_given


@transaction.atomic
def reissue(student: Student, assignment: Assignment, number: int | None, actor: User) -> list[str]:
    """By `number`, or fresh. Returns the weaknesses of the new variant.

    Linked exercises that the student has not begun are reissued with it.
    """
    unbegun = student.variants.filter(is_current=True, talons__isnull=True)
    followers = [item for item in linked(assignment) if unbegun.filter(assignment=item).exists()]
    if not student.variants.filter(assignment=assignment, sitting=None).exists():
        audit.record(
            student.course, actor, "variant.issue", f"Выдан вариант «{assignment}»", student=student
        )
    given = _issue(student, assignment, number, actor).given
    for item in followers:
        _issue(student, item, number, actor)
    return _doubts(assignment, given, besides=student.pk)


def doubts_about(assignment: Assignment, number: int) -> list[str]:
    """What to tell the instructor before the variant with this number is issued."""
    return _doubts(assignment, numbered_given(assignment, number)[1])


def _doubts(assignment: Assignment, given: tasks.Given, besides: int | None = None) -> list[str]:
    weaknesses = tasks.review_variant(assignment.exercise, given).weaknesses
    doubts = [formats.readable(weakness) for weakness in weaknesses]
    if twins := Holdings(assignment.topic.course).holders(assignment, given) - {besides}:
        holders = formats.amount(len(twins), "студента,студентов,студентов")
        doubts.append(
            f"Такие же исходные данные уже есть у {holders}: списывания проверка не заметит."
        )
    return doubts


def _issue(student: Student, assignment: Assignment, number: int | None, actor: User) -> Variant:
    if number is None:
        return individual.issue_unshared(student, assignment, actor, fresh=True)
    source, given = numbered_given(assignment, number)
    variant = individual.issue_variant(student, assignment, number=number, given=given, actor=actor)
    variant.source = source
    variant.save(update_fields=["source"])
    return variant
