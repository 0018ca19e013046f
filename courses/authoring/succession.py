"""Which issued variants go on to a new version, and which stay on the one that they have.

A variant goes on only if its sheet and its talons mean the same there: its given values and its
talon's fields keep their names and units, and the new calculation accepts its numbers.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

import tasks
from courses.models import Assignment, Variant
from courses.talons.forms import same_talon


@dataclass(frozen=True)
class Succession:
    moving: list[Variant] = field(default_factory=list)
    staying: list[Variant] = field(default_factory=list)

    @property
    def moving_in_use(self) -> int:
        return _in_use(self.moving)

    @property
    def staying_in_use(self) -> int:
        return _in_use(self.staying)


def _in_use(variants: Iterable[Variant]) -> int:
    return sum(not (variant.is_replaced or variant.student.is_trial) for variant in variants)


def _given_units(exercise: tasks.Exercise) -> set[tuple[str, str]]:
    return {(each.key, each.unit.label) for each in exercise.inputs}


def accepts(exercise: tasks.Exercise, given: tasks.Given) -> bool:
    try:
        tasks.solve(exercise, given)
    except tasks.InputError:
        return False
    return True


def can_take(new: tasks.Exercise, old: tasks.Exercise, given: tasks.Given) -> bool:
    return same_talon(new, old) and _given_units(old) <= _given_units(new) and accepts(new, given)


def succession(assignment: Assignment, new: tasks.Exercise) -> Succession:
    found = Succession()
    for variant in assignment.variants.select_related("student"):
        goes_on = can_take(new, variant.exercise, variant.given)
        (found.moving if goes_on else found.staying).append(variant)
    return found
