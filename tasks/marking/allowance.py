"""The numbers that are right for one value, and why."""

from typing import Literal, NamedTuple

from tasks.engine.sheet import Step
from tasks.marking.reach import Follows
from tasks.marking.rounding import Span, is_rounding


class Allowance(NamedTuple):
    """In the field's unit."""

    ground: Literal["reference", "own"]
    band: Span
    """Any number within it is right."""
    exact: Span
    """So is any of these numbers, sensibly rounded or cut."""
    is_table_value: bool = False

    def admits(self, typed: float) -> bool:
        return self.band.holds(typed) or is_rounding(
            typed, self.exact.nearest_to(typed), self.is_table_value, twice=True
        )


def allowance(
    ground: Literal["reference", "own"],
    step: Step,
    tolerance: float,
    follows: Follows | None = None,
) -> Allowance:
    """Around the step's value, or around all that it can come to."""
    scale = step.quantity.unit.scale
    point = Span(step.expected / scale, step.expected / scale)
    span, loosely = (follows.span, follows.loosely) if follows else (point, point)
    if step.kind == "exact":
        return Allowance(ground, span, span, is_table_value=True)
    if step.kind == "chart":
        band = span.plus(Span(-step.within, step.within).times(1 / scale))
        return Allowance(ground, band, span, is_table_value=True)
    return Allowance(ground, span.widened(tolerance).including(*loosely), loosely)
