"""A course's own values in an edition's tables: their checks, and the text that carries them.

A variant keeps that text among its given values, so it is marked by the tables it was issued with.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from tasks.editions.edition import BY_ID, CONCRETE_COLUMNS, STEEL_COLUMNS, Changes, Edition
from tasks.engine.inputs import MATERIALS_KEY
from tasks.engine.notation import number_text, plain
from tasks.errors import InputError

MOST_CHANGE = 0.25
"""Books differ by up to a fifth. More is a slip of the hand, or another unit."""

_REMARK = "есть значения, заданные преподавателем"
_NOT_ABOVE = (
    ("R_b", "R_b_ser"), ("R_bt", "R_bt_ser"), ("R_s", "R_s_ser"), ("R_sc", "R_s"), ("R_sw", "R_s"),
)  # fmt: skip


def cells(edition: Edition) -> dict[str, float]:
    """Every value that may be changed, by its name in `Changes`."""
    return {
        f"{material} {name}": value
        for name in (*CONCRETE_COLUMNS, *STEEL_COLUMNS)
        for material, value in edition.column(name).items()
    }


def cell_title(edition: Edition, cell: str) -> str:
    material, name = cell.split()
    return f"{plain(edition.column(name).heading.strip('$'))} для {material}"


def as_text(changes: Changes) -> str:
    return "; ".join(f"{cell}={value:.10g}" for cell, value in sorted(changes.items()))


def from_text(text: str) -> dict[str, float]:
    try:
        pairs = (each.split("=") for each in text.split(";") if each.strip())
        return {cell.strip(): float(value) for cell, value in pairs}
    except ValueError:
        message = f"{MATERIALS_KEY}: нужна запись вида «A400 R_s=350; A400 R_sc=350»"
        raise InputError(message, MATERIALS_KEY) from None


def _out_of_range(edition: Edition, changes: Changes) -> Iterator[tuple[str, str]]:
    standard = cells(edition)
    for cell, value in changes.items():
        if cell not in standard:
            yield cell, f"В таблицах {edition.name} нет значения «{cell[:40]}»."
        elif not (math.isfinite(value) and abs(value / standard[cell] - 1) <= MOST_CHANGE):
            usual, most = number_text(standard[cell], 6), number_text(100 * MOST_CHANGE)
            yield (
                cell,
                (f"Отличие от исходных {usual} МПа больше {most} %. Проверьте число и единицы."),
            )


def _out_of_order(edition: Edition, changes: Changes) -> Iterator[tuple[str, str]]:
    values = cells(edition) | dict(changes)
    pairs = [
        (f"{material} {less}", f"{material} {more}")
        for less, more in _NOT_ABOVE
        for material in edition.column(less)
    ]
    pairs += [
        (f"{weaker} {name}", f"{stronger} {name}")
        for name in CONCRETE_COLUMNS
        for weaker, stronger in pairwise(edition.column(name))
    ]
    for less, more in pairs:
        if values[less] > values[more]:
            first, second = (
                f"{cell_title(edition, each)} ({number_text(values[each], 6)} МПа)"
                for each in (less, more)
            )
            yield less if less in changes else more, f"{first} не может быть больше, чем {second}."


def faults(edition: Edition, changes: Changes) -> dict[str, str]:
    """A message for each value that cannot be right, by its cell."""
    return dict(_out_of_range(edition, changes)) or dict(_out_of_order(edition, changes))


@lru_cache(maxsize=256)
def edition_with(edition_id: str, text: str) -> Edition:
    standard = BY_ID[edition_id]
    if not (changes := from_text(text)):
        return standard
    for cell, message in faults(standard, changes).items():
        raise InputError(f"{MATERIALS_KEY}: {cell[:40]}. {message}", MATERIALS_KEY)
    return standard.changed(changes, _REMARK)
