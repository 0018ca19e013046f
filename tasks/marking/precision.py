"""How coarsely a student rounds, as far as their own talon shows."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tasks.engine.reading import Answer, Typed
from tasks.engine.sheet import Sheet
from tasks.marking.rounding import (
    NOISE,
    TWICE,
    Span,
    cut,
    grains,
    is_rounding,
    nearest,
    significant_digits,
    within,
)

_TWO_DECIMALS, _THREE_DECIMALS = 0.01, 0.001
_ONE_CUT = 0.01
"""The most that cutting to three digits takes from a number."""
_ABSURD = 1e200
"""Only nonsense on a talon leads this far, where the arithmetic of floats gives out."""


class Precision(NamedTuple):
    """What may have been done to a number that is not on the talon."""

    cuts: bool = False
    """The talon has values of three digits or fewer, which may as well be cut as rounded."""
    decimals: float = 0.0
    """The last place kept in a number below 1, when that leaves fewer than three digits."""
    cuts_decimals: bool = True
    """Without this, a number may be rounded to those decimals, but is cut only to three digits."""

    def grain(self, size: float, exact: bool = False) -> float:
        coarsest = min(grains(size, exact)[0], self.decimals)
        return max(grains(size, exact=True)[0], coarsest)

    def error(self, value: Span, exact: bool = False) -> Span:
        """The changes that rounding can make to a number within the span."""
        low, high = value
        if not all(end == 0 or 1 / _ABSURD < abs(end) < _ABSURD for end in value):
            return Span()
        if high <= 0:
            return self.error(value.times(-1), exact).times(-1) if low < 0 else Span()
        if low <= 0:
            grain = self.grain(max(high, -low), exact)
            return Span(-grain, grain)
        least = greatest = 0.0
        coarsest = max(self.grain(low, exact), self.grain(high, exact))
        for grain in (coarsest, coarsest / 10):
            lowest, highest = nearest(low, grain), nearest(high + (TWICE - 0.5) * grain, grain)
            if lowest == highest:
                least, greatest = min(least, lowest - high), max(greatest, lowest - low)
            else:
                least, greatest = min(least, -grain / 2), max(greatest, TWICE * grain)
        cut_to = coarsest if self.cuts_decimals else self.grain(high, exact=True)
        for grain in (cut_to, cut_to / 10):
            if self.cuts or grain <= self.decimals:
                same_cut = cut(low, grain) == cut(high, grain)
                least = min(least, cut(high, grain) - high if same_cut else -grain)
        return Span(least, greatest)


def last_place(typed: Typed) -> float:
    """The place that a number was rounded to. Zeros that end a whole number may be padding."""
    if typed.grain != math.inf:
        return typed.grain
    size = abs(typed.value)
    return next((g for g in grains(size) if within(nearest(size, g), size, 0)), 0.0)


def rounded_values(answers: Mapping[str, Answer], own: Sheet) -> Iterator[tuple[str, Typed, float]]:
    """The computed values that did not come out round, each with the value it follows from."""
    for key, answer in answers.items():
        step = own.steps.get(key)
        if step and step.kind == "computed" and isinstance(answer, Typed) and answer.value:
            value = step.value / step.quantity.unit.scale
            if not within(answer.value, value, 0):
                yield key, answer, value


def _is_short(typed: Typed, value: float, among_three_digits: bool) -> bool:
    """Rounded to fewer than three digits. Among three-digit values, 0,83 may be just 0,830."""
    if among_three_digits and is_rounding(typed.value, value, exact=True):
        return False
    return significant_digits(typed) < 3 and is_rounding(typed.value, value)


def _lengths_in_hundredths(answers: Mapping[str, Answer], own: Sheet) -> set[int]:
    """The numbers of digits in the computed values from 1 up that are written to two decimals."""
    computed = (answers.get(key) for key, step in own.steps.items() if step.kind == "computed")
    return {
        significant_digits(typed)
        for typed in computed
        if isinstance(typed, Typed) and abs(typed.value) >= 1 and typed.grain == _TWO_DECIMALS
    }


def precision_shown(answers: Mapping[str, Answer], own: Sheet) -> Precision:
    """A habit shows in one value that is rounded so, or in all the values keeping to it.

    So a wrong value cannot vouch for itself by being short.
    """
    rounded = [(typed, value) for _, typed, value in rounded_values(answers, own)]
    short = [(typed, value) for typed, value in rounded if significant_digits(typed) <= 3]
    all_short = len(short) == len(rounded)
    cuts = all_short or any(
        within(typed.value, value, _ONE_CUT) or is_rounding(typed.value, value)
        for typed, value in short
    )
    fractions = [typed for typed, _ in rounded if _THREE_DECIMALS <= abs(typed.value) < 1]
    by_decimals = all(
        significant_digits(typed) <= 3 or typed.grain in (_TWO_DECIMALS, _THREE_DECIMALS)
        for typed, _ in rounded
    )
    # As in the textbook: 1884,96 beside 21,48.
    larger = [typed for typed, _ in rounded if abs(typed.value) >= 1]
    in_hundredths = all(typed.grain == _TWO_DECIMALS for typed in larger)
    if by_decimals and in_hundredths and len(_lengths_in_hundredths(answers, own)) > 1:
        return Precision(cuts, _TWO_DECIMALS)
    for place in (_TWO_DECIMALS, _THREE_DECIMALS):
        kept = [
            typed
            for typed in fractions
            if last_place(typed) >= min(place, grains(abs(typed.value))[0]) * (1 - NOISE)
        ]
        if any(typed in kept and _is_short(typed, value, all_short) for typed, value in short):
            return Precision(cuts, place)
        if by_decimals and len(kept) == len(fractions):
            # 0,831 beside 26500 fits three decimals, but is no sign that 0.0129 became 0,012.
            only_fits = place == _THREE_DECIMALS and all_short
            return Precision(cuts, place, cuts_decimals=not only_fits)
    return Precision(cuts)
