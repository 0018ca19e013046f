"""Functions of whole ranges, which pass over texts and empty cells."""

from collections.abc import Iterator
from functools import reduce

from courses.authoring.workbook.book import UnsupportedError
from courses.authoring.workbook.formula import Formula
from courses.authoring.workbook.values import BLANK, NO, YES, ZERO, Grid, all_of, chosen
from tasks.authoring.formulas.tree import Call, Constant, Node

Term = tuple[Node, Node]
"""When it counts, and its value."""

TOTALS = ("SUM", "MIN", "MAX", "AVERAGE", "PRODUCT", "SUMSQ", "COUNT")

_ONE = Constant(1.0)
_NEUTRAL = {"SUM": ZERO, "PRODUCT": _ONE, "MIN": Constant(1e99), "MAX": Constant(-1e99)}


def term_at(formula: Formula, grid: Grid, row: int, column: int) -> Term:
    cells = formula.cells
    cells.work.spend()
    if grid.corner and (address := grid.address(row, column)) not in cells.inputs:
        cell = cells.book[address]
        if not (cell.formula or cell.is_error or isinstance(cell.value, float)):
            return NO, ZERO
    node = grid.at(row, column)
    # IF(condition, value) in an array leaves FALSE, which is passed over.
    if isinstance(node, Call) and node.function == "IF" and node.args[2] is NO:
        return all_of([node.args[0], cells.kinds.is_number(node.args[1])]), node.args[1]
    return cells.kinds.is_number(node), node


def _terms(formula: Formula, call: Call) -> Iterator[Term]:
    for value in map(formula.value, call.args):
        if isinstance(value, Grid):
            yield from (term_at(formula, value, *place) for place in value.places())
        else:
            yield YES, formula.number(value)


def total_of(function: str, terms: list[Term]) -> Node:
    terms = [(condition, value) for condition, value in terms if condition is not NO]
    conditions = tuple(condition for condition, _ in terms)
    is_sure = all(condition is YES for condition in conditions)
    if function == "COUNT":
        return total_of("SUM", [(condition, _ONE) for condition in conditions])
    if function == "SUMSQ":
        return total_of("SUM", [(when, Call("^", (x, Constant(2.0)))) for when, x in terms])
    if function == "AVERAGE" and not (terms and is_sure):
        return Call("/", (total_of("SUM", terms), total_of("COUNT", terms)))
    values = tuple(x if when is YES else chosen(when, x, _NEUTRAL[function]) for when, x in terms)
    if not values:
        return ZERO
    whole = Call(function, values) if values[1:] else values[0]
    if function == "SUM" or YES in conditions:
        return whole
    return chosen(Call("OR", conditions), whole, ZERO)


def total(formula: Formula, call: Call) -> Node:
    return total_of(call.function, list(_terms(formula, call)))


def sum_product(formula: Formula, call: Call) -> Node:
    grids = list(map(formula.grid, call.args))
    if len({(grid.height, grid.width) for grid in grids}) > 1:
        raise UnsupportedError("диапазоны в SUMPRODUCT разного размера")
    terms = []
    for place in grids[0].places():
        conditions, factors = zip(*(term_at(formula, grid, *place) for grid in grids), strict=True)
        terms.append((all_of(conditions), reduce(lambda a, b: Call("*", (a, b)), factors)))
    return total_of("SUM", terms)


def joined_conditions(formula: Formula, call: Call) -> Node:
    conditions: list[Node] = []
    for value in map(formula.value, call.args):
        nodes = [value.at(*at) for at in value.places()] if isinstance(value, Grid) else [value]
        conditions += [x for x in nodes if x is not BLANK and formula.cells.kinds.of(x) != {str}]
    settling, neutral = (NO, YES) if call.function == "AND" else (YES, NO)
    rest = tuple(each for each in conditions if each is not neutral)
    return settling if settling in rest else Call(call.function, rest) if rest else neutral
