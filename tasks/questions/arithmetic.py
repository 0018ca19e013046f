"""A traced formula on the values that a question shows, and how far hand arithmetic strays."""

import math
from collections.abc import Iterator
from itertools import product

from tasks.engine.dice import three_digits
from tasks.engine.expr import PI, Expr, named
from tasks.engine.operations import OPERATIONS, ROUNDINGS
from tasks.engine.quantity import Quantity

_EXACT = {"neg", "abs", "min", "max", "at_least", "at_most", *ROUNDINGS}
_MOST_ARGUMENTS = 6
WHOLE_DIGITS = 5


def _parts(formula: float) -> Iterator[float]:
    yield formula
    for argument in formula.args if isinstance(formula, Expr) and formula.is_worked else ():
        yield from _parts(argument)


def _quantity(part: float) -> Quantity | None:
    """None for π too, which nobody needs to be told."""
    quantity = part.quantity if isinstance(part, Expr) else None
    return None if quantity is PI else quantity


def values_in(*formulas: float) -> list[tuple[Quantity, float]]:
    """The named values, each once, in their quantities' units."""
    parts = (part for formula in formulas for part in _parts(formula))
    found = ((_quantity(part), float(part)) for part in parts)
    return list(dict.fromkeys((each, value / each.unit.scale) for each, value in found if each))


def _is_rounded(part: float) -> bool:
    """Whether the operation can lose digits. A power of ten only moves the comma."""
    if not (isinstance(part, Expr) and part.is_worked) or part.op in _EXACT:
        return False
    factor = part.args[-1]
    return not (part.op in ("*", "/") and isinstance(factor, Expr) and factor.op == "ten")


def operation_count(formula: float) -> int:
    return sum(map(_is_rounded, _parts(formula)))


def as_shown(formula: float) -> float:
    """The formula worked again, on round values as they are and on the others to three digits."""
    if quantity := _quantity(formula):
        value = float(formula) / quantity.unit.scale
        whole = float(f"{value:.{WHOLE_DIGITS}g}")
        shown = whole if math.isclose(whole, value, rel_tol=1e-12) else three_digits(value)
        return named(quantity, shown * quantity.unit.scale)
    if not (isinstance(formula, Expr) and formula.args):
        return formula
    arguments = tuple(map(as_shown, formula.args))
    return Expr(OPERATIONS[formula.op](*map(float, arguments)), formula.op, arguments)


def hand_error(formula: float) -> float:
    """The most that the result moves when every value and operation is rounded to three digits."""
    value = float(formula)
    if not (isinstance(formula, Expr) and formula.args):
        return abs(three_digits(value) - value)
    if len(formula.args) > _MOST_ARGUMENTS:
        return math.inf
    ranges = [(float(each), hand_error(each)) for each in formula.args]
    corners = product(*((middle - error, middle + error) for middle, error in ranges))
    carried = max(abs(OPERATIONS[formula.op](*corner) - value) for corner in corners)
    if not _is_rounded(formula) or not 0 < (largest := abs(value) + carried) < math.inf:
        return carried
    return carried + 0.005 * 10.0 ** math.floor(math.log10(largest))
