"""Reading a number whose unit is known only by the label that a question's author wrote."""

import re
from contextlib import suppress

from tasks.engine import units
from tasks.engine.reading import read_number
from tasks.engine.units import NONE, Unit, conversion
from tasks.errors import UnreadableError

_BY_KIND = {unit.kind: unit for unit in vars(units).values() if isinstance(unit, Unit)}


def _meanings(label: str) -> list[Unit]:
    """There may be two: «кг» is a force and a mass."""
    if not label.strip("."):
        return [NONE]
    return [Unit(label, kind) for kind, unit in _BY_KIND.items() if conversion(label, unit)]


def unit_named(label: str) -> Unit:
    """For formulas that take a number as it is written in that unit. «кг» is a mass."""
    meanings = _meanings(label)
    return meanings[-1] if meanings else Unit(label, units.LABEL)


def read_number_in(text: str, label: str) -> float:
    """A number as on a talon, converted to the unit called `label`.

    A unit that the core does not know may follow the number, and no other.
    """
    label = label.strip()
    meanings = _meanings(label)
    if not meanings:
        own_unit = r"\s*".join(map(re.escape, label.rstrip(".").split())) + r"\.?$"
        number = re.sub(own_unit, "", text.strip(), flags=re.IGNORECASE)
        return read_number(number or text, Unit(label, units.FACTOR.kind))
    for unit in meanings[:-1]:
        with suppress(UnreadableError):
            return read_number(text, unit)
    return read_number(text, meanings[-1])
