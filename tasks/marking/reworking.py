"""Working a variant again as the student may have: from their numbers, with hand arithmetic."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.sheet import EarlyEndError, Setup, Sheet, Step
from tasks.marking.rounding import grains


class Hand(NamedTuple):
    """One way of doing the arithmetic."""

    shortens: Callable[[float, float], float] | None = None
    """Rounds or cuts each step to three digits. Without it, every digit is kept."""
    carries_written: bool = True
    """Goes on from the values on the talon, and not from what the calculator holds."""
    pi: float = math.pi


class Reworking(Sheet):
    """A run by one hand, in which a slip has replaced the values in `setup.pins`."""

    def __init__(
        self,
        given: Given,
        setup: Setup,
        hand: Hand,
        written: Mapping[str, float],
        until: str | None,
    ) -> None:
        self.hand, self.slipped, self.uses_pi = hand, setup.pins, False
        pins = {key: value for key, value in setup.pins.items() if key.startswith("given:")}
        pins |= {key: value for key, value in written.items() if key not in self.slipped}
        carry = self._carried if hand.shortens or self.slipped else None
        super().__init__(given, replace(setup, pins=pins, carry=carry), until)

    @property
    def pi(self) -> float:
        self.uses_pi = True
        return self.hand.pi

    def _carried(self, step: Step) -> float:
        value, scale = self.slipped.get(step.quantity.key, step.value), step.quantity.unit.scale
        if not self.hand.shortens or not value or step.kind == "choice":
            return value
        size = abs(value / scale)
        return self.hand.shortens(value / scale, grains(size, exact=True)[0]) * scale

    def result(self, key: str) -> float | None:
        """What this run puts on the talon, in the field's unit. None if it has no such step."""
        step = self.steps.get(key)
        if step is None:
            return None
        return self.slipped.get(key, step.expected) / step.quantity.unit.scale


def rework(
    exercise: Exercise,
    given: Given,
    setup: Setup,
    hand: Hand,
    written: Mapping[str, float],
    until: str | None = None,
) -> Reworking:
    """The steps up to the one that cannot be done. `until` is that of `Exercise.attempt`."""
    sheet = Reworking(given, setup, hand, written, until)
    with suppress(ArithmeticError, ValueError, EarlyEndError):
        exercise.calculate(sheet)
        sheet.complete = True
    return sheet
