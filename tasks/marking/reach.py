"""What follows from a student's own earlier values: a span for each step.

The calculation is run on the student's numbers. Then each step in turn is moved to both ends of
what the student may have carried there, and the effects on the later steps are added up:

- a value on the talon lies between what was written and the more exact value that it stands for;
- any other step was rounded no more coarsely than the talon shows.
"""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from tasks.engine.exercise import Exercise
from tasks.engine.reading import Answer, Typed
from tasks.engine.sheet import Sheet, Step
from tasks.engine.trace import TracingSheet
from tasks.marking.formula import Inside, rounding_inside
from tasks.marking.precision import Precision, last_place
from tasks.marking.rounding import NOISE, TWICE, Span, combined


class Follows(NamedTuple):
    """What a step can come to, in its own unit, before it is itself rounded."""

    span: Span
    loosely: Span
    """With every product and quotient inside its formula rounded as well."""
    causes: tuple[tuple[str, float], ...]
    """The steps that widen the span, each with its share. The step's own key is its terms."""


def _observed(sheet: Sheet) -> dict[str, float]:
    """Each step before its limits, and the gap between the sides of each branch."""
    values = {
        key: step.value if step.raw is None else step.raw for key, step in sheet.steps.items()
    }
    return values | {"gap:" + key: test.left - test.right for key, test in sheet.branches.items()}


def _stands_for(typed: Typed, exact: Span) -> Span:
    """From the written number to the more exact ones that it is a rounding of."""
    if not typed.value:
        return Span()
    if typed.value < 0:
        return _stands_for(typed._replace(value=-typed.value), exact.times(-1)).times(-1)
    written, place = typed.value, last_place(typed)
    least, greatest = written - TWICE * place, written + place
    if exact.high < least or exact.low > greatest:
        place = min(place, Precision().grain(written))
        return Span(written - TWICE * place, written + place)
    return Span(max(least, exact.low), min(greatest, exact.high)).including(written)


class Reach:
    def __init__(
        self, exercise: Exercise, own: Sheet, answers: Mapping[str, Answer], precision: Precision
    ) -> None:
        self._exercise, self._own, self._precision = exercise, own, precision
        self._setup = replace(own.setup, forced={k: t.outcome for k, t in own.branches.items()})
        self._base = _observed(own)
        self._effects: defaultdict[str, dict[str, Span]] = defaultdict(dict)
        self.steps: dict[str, Follows] = {}
        traced = TracingSheet(own.inputs, self._setup)
        with suppress(ArithmeticError, ValueError):
            exercise.calculate(traced)
        for key, step in own.steps.items():
            if step.kind != "choice":
                self.steps[key] = self._follows(step, traced.unlimited.get(key, 0.0))
                self._carry(step, answers.get(key))

    def _follows(self, step: Step, expression: float) -> Follows:
        key, scale = step.quantity.key, step.quantity.unit.scale
        effects = self._effects[key]
        computed = step.kind == "computed"
        # Decimals are counted in the unit that a number is written in: 0,39 %, not 0,0039.
        precision = self._precision if scale >= 1 else self._precision._replace(decimals=0.0)
        inside = rounding_inside(expression, precision) if computed else Inside()

        def span(extra: Span) -> Span:
            offsets = combined(list(effects.values())).plus(extra)
            ends = (min(max(self._base[key] + each, step.low), step.high) for each in offsets)
            return Span(*ends).times(1 / scale)

        causes = {**effects, key: inside.differences}
        shares = tuple((name, each.width / scale) for name, each in causes.items() if each.width)
        return Follows(span(inside.differences), span(inside.everything), shares)

    def _carry(self, step: Step, answer: Answer | None) -> None:
        key, scale = step.quantity.key, step.quantity.unit.scale
        loosely = self.steps[key].loosely
        if isinstance(answer, Typed):
            self._move(key, _stands_for(answer, loosely).times(scale), answer.value * scale)
        elif answer is None or step.dash:
            error = self._precision.error(loosely, step.kind == "exact").times(scale)
            if step.kind == "chart":
                error = Span(-step.within, step.within)
            # What the earlier steps do to this one is already on its way to the later steps.
            passed_on = combined(list(self._effects[key].values()))
            if step.raw is not None and step.raw != step.value:
                passed_on = Span()
            low, high = loosely.times(scale)
            carried = Span(
                min(low - passed_on.low, step.value), max(high - passed_on.high, step.value)
            )
            self._move(key, carried.plus(error), step.value)

    def _move(self, key: str, carried: Span, start: float) -> None:
        for end in carried:
            if abs(end - start) <= NOISE * abs(start):
                continue
            setup = self._setup.pinned({**self._setup.pins, key: end})
            moved = _observed(self._exercise.attempt(self._own.inputs, setup, until=""))
            for name, value in moved.items():
                if change := value - self._base.get(name, value):
                    effects = self._effects[name]
                    effects[key] = effects.get(key, Span()).including(change)

    def doubtful_branches(self) -> list[str]:
        """Those that the student's rounding can have turned the other way."""
        doubtful = []
        for key, test in self._own.branches.items():
            gap = combined(list(self._effects["gap:" + key].values()))
            for side in (test.left, -test.right):
                gap = gap.plus(Precision(cuts=True).error(Span(side, side), exact=True))
            if not test.exact and gap.holds(test.right - test.left):
                doubtful.append(key)
        return doubtful
