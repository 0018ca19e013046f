"""The drawings that a student earns with a pass."""

from functools import lru_cache

import tasks
from courses.models import Talon, Variant


def summary_of(variant: Variant, passed: Talon) -> tuple[tasks.Figure, ...]:
    """The member with the student's own choices, and the share of its limits that is used."""
    return _drawn(variant.exercise, tuple(variant.given.items()), tuple(passed.answers.items()))


@lru_cache(maxsize=256)
def _drawn(
    exercise: tasks.Exercise,
    given: tuple[tuple[str, float | str], ...],
    answers: tuple[tuple[str, str], ...],
) -> tuple[tasks.Figure, ...]:
    return tasks.solve(exercise, dict(given), dict(answers)).summary
