"""Whether showing the solution of one variant would give away the answers to another."""

import math
from collections.abc import Mapping
from functools import lru_cache

import tasks

# Wider than the marking's usual tolerance: an answer this close would be a usable guess.
CLOSE = 0.03
# Variants further apart than this are taken as different problems without being solved.
NEIGHBOUR = 3
# Fewer shared values than this do not describe one member.
MEMBER_VALUES = 4
# A number gives the same variant everywhere, so the first ones are in use in some course.
COMMON_NUMBERS = 30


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
    distance = _differences(shown, issued)
    if distance == 0:
        return True
    if distance > NEIGHBOUR and not thorough:
        return False
    ours, theirs = (_numbers(exercise, frozenset(given.items())) for given in (shown, issued))
    return bool(ours and theirs) and _differences(ours, theirs) <= len(ours) // 5


def same_member(shown: tasks.Given, issued: tasks.Given) -> bool:
    """Across exercises: a check's sheet, say, names the bars that a design asks for."""
    shared = len(shown.keys() & issued.keys())
    return shared >= max(MEMBER_VALUES, len(issued) - 1) and _differences(shown, issued) <= 1
