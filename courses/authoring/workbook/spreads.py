"""The values that an input is first offered."""

import math
from contextlib import suppress
from typing import NamedTuple

from courses.authoring.workbook.book import Address, Book, UnsupportedError
from courses.authoring.workbook.cells import Cells, plain
from tasks.authoring.document import Cell as Plain
from tasks.authoring.formulas.tree import Call, Name, walk
from tasks.authoring.limits import MAX_VALUES
from tasks.authoring.tables import key_of

_OPPOSITES = {"да": "нет", "нет": "да", "yes": "no", "no": "yes"}
_MODEST = 0.2


class Spread(NamedTuple):
    range: tuple[Plain, ...] = ()
    values: tuple[Plain, ...] = ()


def range_about(value: float) -> tuple[float, float, float]:
    """In round steps. Whole numbers stay whole, and a fraction stays within one."""
    if not value:
        return 0, 1, 1
    size = abs(value)
    power = 10.0 ** math.floor(math.log10(size / 20))
    step = max(each * power for each in (1, 2, 5) if each * power <= size / 20 * 1.001)
    if value.is_integer():
        step = max(step, 1)
    low = max(math.floor(size * (1 - _MODEST) / step + 1e-9), 1) * step
    high = math.ceil(size * (1 + _MODEST) / step - 1e-9) * step
    high = min(high, 1) if size < 1 else high
    low, high = (low, high) if value > 0 else (-high, -low)
    return float(f"{low:.12g}"), float(f"{high:.12g}"), float(f"{step:.12g}")


def _drop_down(book: Book, address: Address) -> list[Plain]:
    formula = next((formula for area, formula in book.lists if area.holds(address)), "")
    if formula.startswith('"'):
        return [plain(each) for each in formula.strip('"').split(",")]
    with suppress(UnsupportedError):
        area = book.area(book.definition(formula, address.sheet) or formula, address.sheet)
        if area and area.size <= MAX_VALUES:
            return [plain(book[each].value) for each in area.addresses() if each in book.cells]
    return []


def _aliases(cells: Cells, address: Address) -> set[str]:
    """With the cells that only repeat it, as `=Данные!B3` does."""
    names = {str(address)}
    for step, tree in cells.steps.items():
        if isinstance(tree, Name) and tree.name in names:
            names.add(str(step))
    return names


def _compared_with(cells: Cells, names: set[str]) -> tuple[list[Plain], bool]:
    """What it is tested to equal, and whether that is its only use."""
    found, uses = [], 0
    for node in (node for tree in cells.steps.values() for node in walk(tree)):
        uses += isinstance(node, Name) and node.name in names
        if isinstance(node, Call) and node.function in ("=", "<>"):
            for one, other in (node.args, node.args[::-1]):
                value = cells.settled(other)
                if isinstance(one, Name) and one.name in names and value is not None:
                    found.append(plain(value))
    return found, len(found) == uses - (len(names) - 1)


def spread_of(cells: Cells, address: Address) -> Spread:
    saved, names = cells.constants[address], _aliases(cells, address)
    if isinstance(cells.book[address].value, bool):
        return Spread(values=(0, 1))
    tables = [keys for name in sorted(names) for keys in cells.offered.get(name, ())]
    values = [key for keys in tables for key in keys] or _drop_down(cells.book, address)
    compared, is_switch = _compared_with(cells, names)
    if isinstance(saved, str):
        values += compared
        values += filter(None, [_OPPOSITES.get(saved.lower())])
    elif is_switch and not values and len({saved, *compared}) > 1:
        values = sorted({saved, *compared})
    distinct = {key_of(x): x for x in [*values, saved] if x != "" and isinstance(x, type(saved))}
    if isinstance(saved, str) or len(distinct) > 1 or tables:
        return Spread(values=tuple(distinct.values())[:MAX_VALUES])
    return Spread(range=range_about(saved))
