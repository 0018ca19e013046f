"""The known slips that are open to a student, each as a rerun."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, Number, Option, neighbours
from tasks.engine.quantity import Slip
from tasks.engine.sheet import Setup, Sheet
from tasks.engine.slips import (
    LIMIT_NOT_APPLIED,
    NEIGHBOUR_CLASS,
    OWN,
    R_S_FOR_R_SW,
    UNITS,
    WRONG_BRANCH,
)


class Rank(IntEnum):
    """How much a name says, for when one mistake answers to two.

    Overhangs left out is also the wrong branch; a term left in kN all but vanishes, like a term
    left out. Two slips of one rank are different mistakes.
    """

    ROUNDABOUT = 0
    """It may act by making a term vanish."""
    BRANCH = 1
    LIMIT = 2
    SPECIFIC = 3
    HABITUAL = 4
    """In class A240, R_s for R_sw is always the next class's R_sw too, and far likelier.

    A slip that the exercise's author foresaw also says more than a general cause.
    """


_RANKS = {
    UNITS: Rank.ROUNDABOUT,
    WRONG_BRANCH: Rank.BRANCH,
    LIMIT_NOT_APPLIED: Rank.LIMIT,
    R_S_FOR_R_SW: Rank.HABITUAL,
}


class Suspect(NamedTuple):
    slip: Slip
    given: Given
    setup: Setup

    @property
    def rank(self) -> Rank:
        if self.slip.name.startswith(OWN):
            return Rank.HABITUAL
        return _RANKS.get(self.slip, Rank.SPECIFIC)

    @property
    def kind(self) -> Hashable:
        """The same for this slip in any run, whatever numbers that run gives it."""
        setup = self.setup
        return self.slip.name, *setup.pins, *setup.forced, *self.given.values()


def suspects(exercise: Exercise, sheet: Sheet) -> Iterator[Suspect]:
    """Every known slip along the way that this run took."""
    given, setup = sheet.inputs, sheet.setup.pinned({})
    for name, slip in sheet.slips.items():
        yield Suspect(slip, given, replace(setup, switches=setup.switches | {name}))
    for slip, key, value in dict.fromkeys(sheet.confusions):
        if key not in sheet.steps or value != sheet[key]:
            yield Suspect(slip, given, setup.pinned({key: value}))
    for key, test in sheet.branches.items():
        forced = {**setup.forced, key: not test.outcome}
        yield Suspect(WRONG_BRANCH, given, replace(setup, forced=forced))
    for spec in exercise.inputs:
        if isinstance(spec, Option) and spec.is_class:
            for near in neighbours(list(spec.labels), str(given[spec.key])):
                yield Suspect(NEIGHBOUR_CLASS, given | {spec.key: near}, setup)
        elif isinstance(spec, Number) and spec.unit.scale != 1:
            unconverted = {f"given:{spec.key}": float(given[spec.key])}
            yield Suspect(UNITS, given, setup.pinned(unconverted))
    for key, step in sheet.steps.items():
        if step.quantity.unit.scale != 1:
            unconverted = {key: step.value / step.quantity.unit.scale}
            yield Suspect(UNITS, given, setup.pinned(unconverted))
