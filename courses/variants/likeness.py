"""Whether showing the solution of one variant would give away the answers to another."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from django.db.models import Max

import tasks
from courses.models import IN_USE, Assignment, Student, Variant, counted

# Wider than the marking's usual tolerance: an answer this close would be a usable guess.
CLOSE = 0.03
# Variants further apart than this are taken as different problems without being solved.
NEIGHBOUR = 3
# Fewer shared values than this do not describe one member.
MEMBER_VALUES = 4
# A number gives the same variant everywhere, so the first ones are in use in some course.
COMMON_NUMBERS = 30
MAX_GUARDED_NUMBER = 200


def _is_close(one: object, other: object) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=CLOSE)
    return one == other


def _differences(one: Mapping[str, object], other: Mapping[str, object]) -> int:
    return sum(not _is_close(one[key], other[key]) for key in one.keys() & other.keys())


@lru_cache(maxsize=2048)
def _numbers(
    exercise: tasks.Exercise, given: frozenset[tuple[str, float | str]]
) -> dict[str, object]:
    try:
        reference = tasks.solve(exercise, dict(given)).reference
    except tasks.InputError:
        return {}  # An old variant that the exercise no longer accepts has no answers to leak.
    return {key: value for key, value in reference.items() if not isinstance(value, bool)}


def gives_away(
    exercise: tasks.Exercise, shown: tasks.Given, issued: tasks.Given, *, thorough: bool = False
) -> bool:
    """True for near-equal given values, and for ones that differ where it hardly matters.

    Verdicts are left out, as they follow from the numbers at a glance. `thorough` compares the
    answers however far apart the given values are.
    """
    distance = _differences(tasks.stated_values(shown), issued)
    if distance == 0:
        return True
    if distance > NEIGHBOUR and not thorough:
        return False
    ours, theirs = (_numbers(exercise, frozenset(given.items())) for given in (shown, issued))
    return bool(ours and theirs) and _differences(ours, theirs) <= len(ours) // 5


def same_member(shown: tasks.Given, issued: tasks.Given) -> bool:
    """Across exercises: a check's sheet, say, names the bars that a design asks for."""
    shown, issued = tasks.stated_values(shown), tasks.stated_values(issued)
    shared = len(shown.keys() & issued.keys())
    return shared >= max(MEMBER_VALUES, len(issued) - 1) and _differences(shown, issued) <= 1


@dataclass(frozen=True)
class Guarded:
    """The variants whose answers practice and quizzes must not show to one student."""

    exercise: tasks.Exercise
    own: list[tasks.Given]
    own_in_other_exercises: list[tasks.Given]
    others: list[tasks.Given]

    def leaks(self, given: tasks.Given) -> bool:
        return (
            any(gives_away(self.exercise, given, own, thorough=True) for own in self.own)
            or any(same_member(given, own) for own in self.own_in_other_exercises)
            or any(gives_away(self.exercise, given, other) for other in self.others)
        )


def guarded_variants(student: Student, assignment: Assignment) -> Guarded:
    exercise = tasks.exercise_with_materials(assignment.exercise, student.course.materials)
    current = Variant.objects.filter(IN_USE)
    mine = current.filter(student__user=student.user_id)
    own = list(mine.values_list("assignment__exercise_id", "given"))
    longest = student.course.students.aggregate(last=Max("list_number", default=0))["last"]
    numbers = range(1, min(max(longest, COMMON_NUMBERS), MAX_GUARDED_NUMBER) + 1)
    return Guarded(
        exercise,
        [given for exercise_id, given in own if exercise_id == exercise.id],
        [given for exercise_id, given in own if exercise_id != exercise.id],
        [
            *current.filter(counted("student"), assignment=assignment).values_list(
                "given", flat=True
            ),
            *(tasks.variant(exercise, number) for number in numbers),
        ],
    )
