"""Choosing the given values for one student. Nothing here is saved."""

import secrets

import tasks
from courses.common.refusals import RefusedError
from courses.models import Assignment, Student, Variant
from courses.variants.holdings import Holdings
from courses.variants.own_values import numbered_given
from courses.variants.review import review

_SEED_TRIES = 30


def choose_variant(
    student: Student,
    assignment: Assignment,
    holdings: Holdings,
    number: int | None = None,
    *,
    may_repeat: bool = False,
) -> Variant:
    """The variant of `number` if it can be solved and nobody has its values; else a fresh one.

    It is added to `holdings`, so one `Holdings` serves a whole group.
    """
    variant = Variant(student=student, assignment=assignment)
    if number:
        source, given = numbered_given(assignment, number)
        is_free = may_repeat or not holdings.holders(assignment, given)
        if is_free and not review(assignment.exercise, given).error:
            variant.source, variant.given, variant.number = source, given, number
    if not variant.number:
        variant.source = Variant.Source.SEED
        variant.seed, variant.given = _fresh(assignment, holdings)
    holdings.add(assignment, variant.given, student)
    return variant


def _fresh(assignment: Assignment, holdings: Holdings) -> tuple[str, tasks.Given]:
    exercise, cause = assignment.exercise_to_deal, "все сочетания исходных данных уже выданы"
    for _ in range(_SEED_TRIES):
        seed = secrets.token_hex(8)
        given = tasks.seeded_variant(exercise, seed)
        if not holdings.holders(assignment, given):
            if not (error := tasks.review_variant(exercise, given).error):
                return seed, given
            cause = error
    raise RefusedError(f"Не удалось составить вариант задачи «{exercise.title}»: {cause}")
