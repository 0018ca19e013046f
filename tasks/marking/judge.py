"""Whether each value of a talon is right along one path."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from tasks.engine.exercise import Exercise
from tasks.engine.quantity import Bars, Quantity
from tasks.engine.reading import Answer, Dash, Typed
from tasks.engine.sheet import UNUSED, Sheet
from tasks.marking.allowance import Allowance, allowance
from tasks.marking.paths import Basis
from tasks.marking.precision import Precision, precision_shown
from tasks.marking.reach import Reach
from tasks.marking.rounding import within
from tasks.marking.styles import STYLES


def own_numbers(exercise: Exercise, answers: Mapping[str, Answer]) -> dict[str, float]:
    """The student's numbers as pins for a rerun."""
    pins = {}
    for field in exercise.talon:
        answer = answers[field.key]
        if isinstance(answer, Typed):
            pins[field.key] = answer.value * field.unit.scale
        elif isinstance(answer, Dash):
            pins[field.key] = UNUSED
    return pins


class Judge:
    def __init__(
        self,
        basis: Basis,
        answers: Mapping[str, Answer],
        tolerance: float,
        precision: Precision | None = None,
    ) -> None:
        """`precision` stands in for the one that the talon shows."""
        self.basis, self.answers, self.tolerance = basis, answers, tolerance
        self._precision = precision
        talon = basis.exercise.talon
        self.right_count = next(
            (place for place, field in enumerate(talon) if not self._is_right(field)), len(talon)
        )
        self.first_wrong = talon[self.right_count] if self.right_count < len(talon) else None

    @cached_property
    def own(self) -> Sheet:
        """Each step as it follows from the student's own earlier numbers."""
        basis = self.basis
        pins = own_numbers(basis.exercise, self.answers)
        return basis.exercise.attempt(basis.given, basis.sheet.setup.pinned(pins))

    @cached_property
    def precision(self) -> Precision:
        return self._precision or precision_shown(self.answers, self.own)

    @cached_property
    def reach(self) -> Reach:
        return Reach(self.basis.exercise, self.own, self.answers, self.precision)

    def allowances(self, field: Quantity) -> Iterator[Allowance]:
        """All that a number may be, the cheapest to find first."""
        if step := self.basis.sheet.steps.get(field.key):
            yield allowance("reference", step, self.tolerance)
        yield from self._own_allowances(field)

    def _own_allowances(self, field: Quantity) -> Iterator[Allowance]:
        if step := self.own.steps.get(field.key):
            yield allowance("own", step, self.tolerance)
            # Precise work gets the tolerance or the rounding of its hidden steps, but not both.
            tolerance = self.tolerance if self.precision.cuts else 0.0
            yield allowance("own", step, tolerance, self.reach.steps.get(field.key))

    def _is_right(self, field: Quantity) -> bool:
        sheet = self.basis.sheet
        step = sheet.steps.get(field.key)
        if step and step.kind == "choice":
            # A rule may rest on a computed value, which the student has honestly rounded.
            return (
                self._keeps_rules(field, sheet)
                or self._keeps_rules(field, self.own)
                or any(self._keeps_rules(field, run) for run in self._rounded_choices(field))
            )
        return self.agrees(field, sheet) or self.follows(field)

    def follows(self, field: Quantity) -> bool:
        """Whether the value follows from the student's own earlier numbers."""
        step = self.own.steps.get(field.key)
        if step and step.kind == "choice":
            return self._keeps_rules(field, self.own)
        return self.agrees(field, self.own) or self._is_within(field, self._own_allowances(field))

    def _is_within(self, field: Quantity, allowances: Iterable[Allowance]) -> bool:
        typed = self.number(field)
        # On the far side of a boundary an area comes out negative, and nobody takes that.
        if typed is None or (typed < 0 and self.basis.path.turned):
            return False
        return any(each.admits(typed) for each in allowances)

    def _rounded_choices(self, field: Quantity) -> Iterator[Sheet]:
        """Runs in which the product makes this choice itself, but from rounded numbers."""
        setup = self.own.setup
        choices = {key: value for key, value in setup.choices.items() if key != field.key}
        pins = {key: value for key, value in setup.pins.items() if key != field.key}
        for style in STYLES:
            rounded = replace(setup, choices=choices, pins=pins, carry=style)
            yield self.basis.exercise.attempt(self.basis.given, rounded)

    def number(self, field: Quantity) -> float | None:
        answer = self.answers[field.key]
        if isinstance(answer, Typed):
            return answer.value
        return field.unused if isinstance(answer, Dash) and field.kind == "number" else None

    def _keeps_rules(self, field: Quantity, sheet: Sheet) -> bool:
        step = sheet.steps.get(field.key)
        if step is None or field.key in sheet.broken_rules:
            return False
        answer = self.answers[field.key]
        if step.dash and isinstance(answer, Dash):
            return True
        if isinstance(answer, Bars):
            return sheet.bars.get(field.key) == answer
        typed = self.number(field)
        return typed is not None and within(typed * field.unit.scale, step.value, 0)

    def agrees(self, field: Quantity, sheet: Sheet) -> bool:
        answer = self.answers[field.key]
        if field.key in sheet.verdicts:
            accepted = sheet.verdicts[field.key].accepted(self.tolerance)
            return isinstance(answer, bool) and answer in accepted
        step = sheet.steps.get(field.key)
        if step is None:
            return sheet.complete and isinstance(answer, Dash)
        if step.dash and isinstance(answer, Dash):
            return True
        return self._is_within(field, [allowance("reference", step, self.tolerance)])
