"""Sensible rounding: to three or more significant digits, or to decimals for a number below 1."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from tasks.engine.reading import Typed

NOISE = 1e-9
"""Relative slack that keeps the edge of a band inside it, whatever binary floats do."""

TWICE = 0.55
"""Rounding twice lifts a number by this share of its last place: 0.1145, 0.115, 0.12."""

_FINEST_DIGITS = 8
_SPREAD = 2.5
"""Times the root of the summed squares: over four standard deviations of rounding errors."""


class Span(NamedTuple):
    """The numbers from one to another, both included."""

    low: float = 0.0
    high: float = 0.0

    @property
    def width(self) -> float:
        return self.high - self.low

    def plus(self, other: "Span") -> "Span":
        return Span(self.low + other.low, self.high + other.high)

    def times(self, factor: float) -> "Span":
        low, high = self.low * factor, self.high * factor
        return Span(low, high) if factor >= 0 else Span(high, low)

    def widened(self, share: float) -> "Span":
        return Span(self.low - share * abs(self.low), self.high + share * abs(self.high))

    def including(self, *values: float) -> "Span":
        return Span(min(self.low, *values), max(self.high, *values))

    def nearest_to(self, value: float) -> float:
        return min(max(value, self.low), self.high)

    def holds(self, value: float) -> bool:
        return within(value, self.nearest_to(value), 0)

    def meets(self, other: "Span") -> bool:
        return self.holds(other.nearest_to(self.low))


def combined(errors: Sequence[Span]) -> Span:
    """What separate errors add up to. Many of them are never all at their worst together."""
    middle = sum(low + high for low, high in errors) / 2
    widths = [high - low for low, high in errors]
    half = min(sum(widths), _SPREAD * math.hypot(*widths)) / 2
    return Span(min(middle - half, 0.0), max(middle + half, 0.0))


def grains(size: float, exact: bool = False) -> tuple[float, ...]:
    """The places that a number of this size may be rounded or cut to, coarsest first."""
    return _grains(math.floor(math.log10(size) + NOISE), exact)


@cache
def _grains(decade: int, exact: bool) -> tuple[float, ...]:
    coarsest = decade - 2
    if not exact and -3 <= decade < 0:
        coarsest = -2 if decade == -1 else -3
    return tuple(10.0**place for place in range(coarsest, decade - _FINEST_DIGITS, -1))


def cut(value: float, grain: float) -> float:
    return math.copysign(math.floor(abs(value) / grain * (1 + NOISE)) * grain, value)


def nearest(value: float, grain: float) -> float:
    return math.copysign(math.floor(abs(value) / grain * (1 + NOISE) + 0.5) * grain, value)


def is_rounding(typed: float, value: float, exact: bool = False, twice: bool = False) -> bool:
    """Whether `typed` is `value`, or `value` rounded or cut to a sensible precision."""
    size, written = abs(value), abs(typed)
    if abs(typed - value) <= NOISE * size:
        return True
    if typed * value <= 0 or not size / 2 <= written <= size * 2:
        return False
    slack = NOISE * size
    for grain in grains(size, exact):
        if not -grain * (TWICE if twice else 0.5) - slack <= size - written < grain - slack:
            return False
        if abs(written - nearest(written, grain)) <= slack:
            return True
    return False


def within(typed: float, value: float, tolerance: float) -> bool:
    return abs(typed - value) <= (tolerance + NOISE) * abs(value)


def significant_digits(typed: Typed) -> int:
    """How many were written. A whole number has three at least, trailing zeros aside."""
    if not typed.value:
        return 0
    if typed.grain == math.inf:
        return max(len(f"{abs(typed.value):.11e}".split("e")[0].rstrip("0")) - 1, 3)
    return math.floor(math.log10(abs(typed.value) / typed.grain) + NOISE) + 1
