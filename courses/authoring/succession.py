"""Which issued variants go on to a new version, and which stay on the one that they have.

A variant goes on only if its sheet and its talons mean the same there: its given values and its
talon's fields keep their names and units, and the new calculation accepts its numbers.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

import tasks
from courses.models import Assignment, Variant
from courses.talons.forms import same_talon
from tasks.authoring.faults import shortened
from tasks.authoring.tables import cell_text


@dataclass(frozen=True)
class Succession:
    moving: list[Variant] = field(default_factory=list)
    staying: list[Variant] = field(default_factory=list)
    obstacles: set[str] = field(default_factory=set)
    """Why variants in use stay."""
    old_constants: set[str] = field(default_factory=set)
    """Fixed values that were changed, of which moving variants in use keep the old one."""

    @property
    def obstacles_text(self) -> str:
        return "; ".join(sorted(self.obstacles))

    @property
    def old_constants_text(self) -> str:
        return shortened("; ".join(sorted(self.old_constants)), 300)

    @property
    def moving_in_use(self) -> int:
        return sum(map(_is_in_use, self.moving))

    @property
    def staying_in_use(self) -> int:
        return sum(map(_is_in_use, self.staying))


def _is_in_use(variant: Variant) -> bool:
    return not (variant.is_replaced or variant.student.is_trial)


def _given_units(exercise: tasks.Exercise) -> set[tuple[str, str]]:
    return {(each.key, each.unit.label) for each in exercise.inputs}


def accepts(exercise: tasks.Exercise, given: tasks.Given) -> bool:
    try:
        tasks.solve(exercise, given)
    except tasks.InputError:
        return False
    return True


def _obstacles(new: tasks.Exercise, old: tasks.Exercise, given: tasks.Given) -> list[str]:
    found = [
        f"исходная величина «{key}» переименована, удалена или получила другую единицу"
        for key, _ in sorted(_given_units(old) - _given_units(new))
    ]
    if not same_talon(new, old):
        found.append("изменились поля талона, их имена или единицы")
    if not (found or accepts(new, given)):
        found.append("новому расчёту не хватает их исходных данных, или он не принимает их числа")
    return found


def _old_constants(new: tasks.Exercise, old: tasks.Exercise, given: tasks.Given) -> Iterator[str]:
    """The student is already working with the number on their sheet, so it stays."""
    before = {each.key: each.default for each in old.inputs}
    for each in new.inputs:
        now, kept = each.default, given.get(each.key)
        if now is not None and kept is not None and now not in (kept, before.get(each.key)):
            yield f"{each.key} = {cell_text(kept)} вместо {cell_text(now)}"


def succession(assignment: Assignment, new: tasks.Exercise) -> Succession:
    found = Succession()
    for variant in assignment.variants.select_related("student"):
        obstacles = _obstacles(new, variant.exercise, variant.given)
        (found.staying if obstacles else found.moving).append(variant)
        if _is_in_use(variant):
            found.obstacles.update(obstacles)
            if not obstacles:
                found.old_constants.update(_old_constants(new, variant.exercise, variant.given))
    return found
