"""What an instructor should know about variants before they are issued."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import tasks
from courses.models import Assignment
from courses.variants.own_values import BOOK_ROWS, own_values

_ENOUGH_TO_JUDGE = 10
_LEAST_SHARE = 0.2


def review(exercise: tasks.Exercise, given: tasks.Given) -> tasks.Review:
    """Remembered, because the preview and the issue itself check the same variants."""
    return _review(exercise, tuple(given.items()))


@lru_cache(maxsize=4096)
def _review(exercise: tasks.Exercise, given: tuple[tuple[str, float | str], ...]) -> tasks.Review:
    return tasks.review_variant(exercise, dict(given))


def is_book_row(assignment: Assignment, number: int) -> bool:
    """Whether the number stands for a row of the book that the instructor has not changed."""
    own = own_values(assignment)
    is_changed = own.fixed or str(number) in own.table
    return bool(assignment.exercise.book) and number <= BOOK_ROWS and not is_changed


def is_poor_book_row(assignment: Assignment, number: int) -> bool:
    exercise = assignment.exercise
    return is_book_row(assignment, number) and bool(
        review(exercise, tasks.variant(exercise, number)).serious
    )


def one_sided(exercise: tasks.Exercise, variants: Sequence[tasks.Given]) -> Iterator[str]:
    """The verdicts that go the other way in under a fifth of the variants."""
    if len(variants) < _ENOUGH_TO_JUDGE:
        return
    runs = [exercise.run(given).verdicts for given in variants]
    for quantity in exercise.talon:
        outcomes = [run[quantity.key].outcome for run in runs if quantity.key in run]
        for word, outcome in (("да", True), ("нет", False)):
            if (same := outcomes.count(outcome)) > (1 - _LEAST_SHARE) * len(variants):
                yield f"{quantity.title} — «{word}» в {same} вариантах из {len(variants)}."
