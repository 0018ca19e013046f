"""SUMIF, SUMIFS, MINIFS and MAXIFS. Over constant ranges, each is worked out into a table."""

import math
import re
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

from courses.authoring.workbook.book import Saved, UnsupportedError
from courses.authoring.workbook.cells import plain
from courses.authoring.workbook.formula import Formula
from courses.authoring.workbook.labels import table_heading
from courses.authoring.workbook.tables import offer, table_key
from courses.authoring.workbook.totals import term_at, total_of
from courses.authoring.workbook.values import BLANK, NO, ZERO, Grid, all_of
from tasks import FileTable
from tasks.authoring.document import Cell as Plain
from tasks.authoring.formulas.tree import Call, Constant, Node
from tasks.authoring.tables import key_of

_SIGN = re.compile("(<=|>=|<>|<|>|=|)(.*)", re.DOTALL)
_TOTALS: dict[str, Callable[[list[float]], float]] = {"SUM": math.fsum, "MIN": min, "MAX": max}


class _Criterion(NamedTuple):
    grid: Grid
    sign: str
    wanted: Node


def _criterion(formula: Formula, cells: Node, tree: Node) -> _Criterion:
    grid = formula.grid(cells)
    if isinstance(tree, Call) and tree.function == "&":
        sign = formula.cells.settled(formula.one(tree.args[0]))
        if isinstance(sign, str) and sign in ("<=", ">=", "<>", "<", ">", "="):
            return _Criterion(grid, sign, formula.one(tree.args[1]))
    wanted = formula.one(tree)
    text = formula.cells.settled(wanted)
    if not isinstance(text, str) or not (parts := _SIGN.fullmatch(text)):
        return _Criterion(grid, "=", wanted)
    if re.search("[*?]", text):
        raise UnsupportedError(f"условие с шаблоном «{text[:40]}» не поддерживается")
    if parts[1] or isinstance(wanted, Constant):
        wanted = Constant(plain(parts[2]))
    return _Criterion(grid, parts[1] or "=", wanted)


def _meets(value: Saved, sign: str, wanted: Plain) -> bool:
    one, other = key_of("" if value is None else plain(value)), key_of(wanted)
    if sign in ("=", "<>"):
        return (one == other) == (sign == "=")
    if isinstance(one, str) or isinstance(other, str):
        return False
    return "=" in sign if one == other else (one < other) == ("<" in sign)


def _tabulated(
    formula: Formula, function: str, grid: Grid, criteria: Sequence[_Criterion]
) -> Node | None:
    cells = formula.cells
    if (values := cells.contents(grid)) is None:
        return None
    numbers = {place: x for place, x in enumerate(values) if isinstance(x, float)}
    sides: list[tuple[_Criterion, list[Saved]]] = []
    for each in criteria:
        if (contents := cells.contents(each.grid)) is None:
            return None
        if isinstance(each.wanted, Constant):
            wanted = plain(each.wanted.value)
            numbers = {n: x for n, x in numbers.items() if _meets(contents[n], each.sign, wanted)}
        else:
            sides.append((each, contents))
    if not (sides and numbers):
        return Constant(_TOTALS[function](list(numbers.values()))) if numbers else ZERO
    if sides[2:] or any(each.sign == "<>" for each, _ in sides):
        return None
    axes = []
    for each, contents in sides:
        kind = str if cells.kinds.of(each.wanted) == {str} else float
        if kind is str and each.sign != "=":
            return None
        keys = [plain(contents[n]) for n in numbers if contents[n] not in (None, "")]
        axes.append(list({key_of(key): key for key in keys if isinstance(key, kind)}.values()))
        offer(formula, each.wanted, each.sign, axes[-1])
    if not all(axes):
        return ZERO
    cells.work.spend(math.prod(map(len, axes)) * len(numbers) // 4)

    def entry(*keys: Plain) -> float:
        # The nearest key that meets a strict sign is itself among those that count.
        tests = [(c, each.sign[0] + "=" * (each.sign != "=")) for each, c in sides]
        found = [
            x
            for n, x in numbers.items()
            if all(_meets(c[n], sign, key) for (c, sign), key in zip(tests, keys, strict=True))
        ]
        return float(plain(_TOTALS[function](found))) if found else 0.0

    first = next(iter(numbers))
    table = FileTable(
        title=table_heading(cells.book, grid, first),
        corner=table_heading(cells.book, sides[0][0].grid, first),
        columns=tuple(axes[1]) if axes[1:] else (),
        rows=tuple((key, *(entry(key, *rest) for rest in product(*axes[1:]))) for key in axes[0]),
    )
    found = cells.table(table, float, *(table_key(each.sign, each.wanted) for each, _ in sides))
    return Call("IFERROR", (found, ZERO))


def _total(formula: Formula, function: str, grid: Grid, criteria: Sequence[_Criterion]) -> Node:
    if any((each.grid.height, each.grid.width) != (grid.height, grid.width) for each in criteria):
        raise UnsupportedError("диапазоны условий и значений разного размера")
    if table := _tabulated(formula, function, grid, criteria):
        return table
    cells, terms = formula.cells, []

    def test(each: _Criterion, place: tuple[int, int]) -> Node:
        node = each.grid.at(*place)
        holds = cells.compared(each.sign, node, each.wanted)
        if each.sign in ("=", "<>"):
            return NO if node is BLANK and each.sign == "=" else holds
        return all_of([cells.kinds.is_number(node), holds])

    for place in grid.places():
        if (condition := all_of([test(each, place) for each in criteria])) is not NO:
            counts, value = term_at(formula, grid, *place)
            terms.append((all_of([condition, counts]), value))
    return total_of(function, terms)


def sum_if(formula: Formula, call: Call) -> Node:
    criterion = _criterion(formula, *call.args[:2])
    grid = formula.grid(call.args[2]) if call.args[2:] else criterion.grid
    if grid.corner:
        # Excel takes only the corner of this range.
        grid = grid.part(0, 0, criterion.grid.height, criterion.grid.width)
    return _total(formula, "SUM", grid, [criterion])


def total_if(formula: Formula, call: Call) -> Node:
    pairs = zip(call.args[1::2], call.args[2::2], strict=False)
    criteria = [_criterion(formula, *pair) for pair in pairs]
    return _total(formula, call.function[:3], formula.grid(call.args[0]), criteria)
