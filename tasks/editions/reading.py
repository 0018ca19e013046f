"""The edition that a run follows, and the ones that a student may follow by mistake."""

from functools import lru_cache

from tasks.editions.changes import edition_with
from tasks.editions.edition import BY_ID, CONCRETE_COLUMNS, SP52_101, SP63, STEEL_COLUMNS, Edition
from tasks.engine import slips
from tasks.engine.inputs import EDITION_KEY, MATERIALS_KEY, Given
from tasks.engine.quantity import Slip
from tasks.engine.sheet import Sheet
from tasks.sp63.materials import EARLIER_VALUES

_EARLIER = {
    SP63.id: SP63.changed(EARLIER_VALUES),
    SP52_101.id: SP52_101.changed({c: x for c, x in EARLIER_VALUES.items() if "A400" in c}),
}


def edition_of(member: Given) -> Edition:
    """For a run's `inputs`, or values made from them. With no word of it, SP 52-101."""
    return edition_with(
        str(member.get(EDITION_KEY, SP52_101.id)), str(member.get(MATERIALS_KEY, ""))
    )


def other_than(edition: Edition) -> Edition:
    return SP52_101 if edition.id == SP63.id else SP63


def _row(edition: Edition, material: str) -> list[float | None]:
    names = CONCRETE_COLUMNS if material in edition.R_b else STEEL_COLUMNS
    return [edition.column(name).get(material) for name in names]


@lru_cache(maxsize=4096)
def mistaken_tables(edition: Edition, material: str) -> tuple[tuple[Slip, Edition], ...]:
    """Each of the tables that a student may open and that has other values for this class."""
    found, seen = [], [_row(edition, material)]
    for slip, tables in (
        (slips.UNCHANGED_TABLE, BY_ID[edition.id]),
        (slips.OTHER_EDITION, other_than(edition)),
        (slips.EARLIER_EDITION, _EARLIER[edition.id]),
    ):
        if (row := _row(tables, material)) not in seen and None not in row:
            seen.append(row)
            found.append((slip, tables))
    return tuple(found)


def tables_for(s: Sheet, material: str) -> Edition:
    """Where this run looks the class up: a student with the wrong book takes its whole row."""
    edition = edition_of(s.inputs)
    taken = [tables for slip, tables in mistaken_tables(edition, material) if s.slip(slip)]
    return taken[0] if taken else edition


def rules_for(s: Sheet) -> Edition:
    """The edition whose rule this run applies, at a step where the two differ."""
    edition = edition_of(s.inputs)
    return other_than(edition) if s.slip(slips.OTHER_EDITION_RULE) else edition
