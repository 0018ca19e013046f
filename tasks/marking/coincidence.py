"""How likely it is that an error of no known kind looks like a known slip.

docs/causes.md explains the model, and what these constants buy in the simulation.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from tasks.engine.reading import Typed
from tasks.marking.rounding import NOISE, significant_digits, within

IMPROBABLE = 0.017
"""A cause is named only when the chance of a coincidence is below this.

It lets through a match of all three digits, and no looser one near the right value.
"""

HAND_ERROR = 0.006
"""What rounding to three digits inside a formula, which no rerun repeats, may add to a value."""

_CROWD = 0.31
"""Chance errors crowd within this share of the right value, on either side."""
_THINNER_OUTSIDE = 0.03
_OTHER_DIGITS = 6
"""How much less a match says when hand arithmetic only comes near the digits written."""
_TELLING_VALUE = 0.05
"""The chance that a later value, too, happens to be the one that the slip gives."""


class Closeness(NamedTuple):
    digits_differ: bool
    window: float
    """The width of the numbers that match as well as the student's does, as a share of it."""


CERTAIN = Closeness(False, 0.0)
"""A table value, a plain sum, a zero or a dash: none of them comes from faulty arithmetic."""


def last_digit(typed: Typed) -> float:
    """One unit of the last digit written."""
    if not typed.value:
        return 0.0
    decade = math.floor(math.log10(abs(typed.value)) + NOISE)
    return 10.0 ** (decade - significant_digits(typed) + 1)


def closeness(typed: Typed, value: float, shortens: Callable[[float, float], float]) -> Closeness:
    place = last_digit(typed)
    if within(typed.value, value, 0):  # 0,9 for 0.900 has three digits
        place = min(place, last_digit(Typed(typed.value, math.inf)))
    if within(typed.value, shortens(value, place), 0):
        return Closeness(False, place / abs(typed.value))
    return Closeness(True, max(place, 2 * abs(typed.value - value)) / abs(typed.value))


def is_in_crowd(value: float, right: float | None) -> bool:
    return right is not None and abs(value - right) <= _CROWD * abs(right)


def chance(near: Closeness, crowded: bool, telling_values: int) -> float:
    """The chance of coming this near to the slip's value.

    Other slips nearby do not raise it: each explains as many true errors as it catches false ones.
    """
    window = near.window * (_OTHER_DIGITS if near.digits_differ else 1)
    hit = window / (2 * _CROWD) * (1 if crowded else _THINNER_OUTSIDE)
    return hit * _TELLING_VALUE**telling_values
