"""Closures for signs and functions of numbers. None of them gives an infinity."""

import math
import operator
from collections.abc import Callable, Sequence

from tasks.authoring.formulas.scope import Doubt, Run, Scope
from tasks.authoring.formulas.tree import LONG_CHAIN, FormulaError, Node
from tasks.authoring.formulas.typeset import constant_of, flat_chain
from tasks.engine.expr import Expr
from tasks.engine.operations import OPERATIONS, DomainError
from tasks.engine.slips import UNITS

OVERFLOW = "переполнение: получается слишком большое число"

_CANCELLED = 1e-14
_UNIT_FACTORS = {float(f"1e{power}") for power in range(-12, 13) if power} | {60.0, 3600.0}


def _add(left: float, right: float) -> float:
    """0,1 + 0,2 − 0,3 is zero, as in Excel and on a student's paper."""
    total = left + right
    return 0.0 if abs(total) < _CANCELLED * abs(left) else total


_SIGNS: dict[str, Callable[[float, float], float]] = {
    "+": _add,
    "-": lambda left, right: _add(left, -right),
    "*": operator.mul,
    "/": operator.truediv,
}


def chain(first: Run, links: Sequence[tuple[str, Run, int]], traced: bool) -> Run:
    rest = [(_SIGNS[sign], operand, position) for sign, operand, position in links]

    def run(s: Scope) -> float:
        value: float = first(s)
        for action, operand, position in rest:
            value = _checked(action, value, operand(s), position)
        return value

    def trace(s: Scope) -> float:
        value: float = first(s)
        head, operands = value, []
        for sign, operand, position in links:
            operands.append((sign, right := operand(s)))
            number = _checked(_SIGNS[sign], float(value), float(right), position)
            value = Expr(number, sign, (value, right))
        return flat_chain(value, head, operands) if len(links) > LONG_CHAIN else value

    return trace if traced else run


def _checked(action: Callable[[float, float], float], left: float, right: float, at: int) -> float:
    try:
        value = action(left, right)
    except ZeroDivisionError:
        raise FormulaError("деление на ноль", at) from None
    if not math.isfinite(value):
        raise FormulaError(OVERFLOW, at)
    return value


def operation(
    op: str,
    args: Sequence[Run],
    position: int,
    *,
    traced: bool,
    then: Callable[[Scope, Callable[..., float], list[float]], None] | None = None,
) -> Run:
    function = OPERATIONS[op]

    def run(s: Scope) -> float:
        values = [arg(s) for arg in args]
        try:
            value = function(*map(float, values))
            if then:
                then(s, function, values)
        except DomainError as error:
            raise FormulaError(str(error), position) from None
        except (ArithmeticError, ValueError):
            value = math.inf
        if not math.isfinite(value):
            raise FormulaError(OVERFLOW, position)
        return Expr(value, op, tuple(values)) if traced else value

    return run


def unit_factor(node: Node) -> Run | None:
    """For a constant that converts units, which a student may leave out."""
    constant = constant_of(node)
    if constant is None or constant not in _UNIT_FACTORS:
        return None
    factor, doubt = float(constant), Doubt(UNITS)

    def run(s: Scope) -> float:
        if s.doubts is not None:
            s.doubts.append(doubt)
        return 1.0 if s.slipped is doubt else factor

    return run
