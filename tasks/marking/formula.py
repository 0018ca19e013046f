"""What rounding inside one formula can do to its value.

Students write down products, terms and denominators, rounded, though no step names them. That
matters most where terms nearly cancel, as in M − α_R·R_b·b·h0².
"""

from collections.abc import Iterator
from typing import NamedTuple

from tasks.engine.expr import PI, Expr
from tasks.engine.operations import OPERATIONS, ROUNDINGS
from tasks.engine.trace import Entry
from tasks.marking.precision import Precision
from tasks.marking.rounding import Span, combined

_AMPLIFIED = 1.2
"""A part belongs to a small difference when it weighs this many times the result."""

_PI_AS_WRITTEN = 3.14
_NUDGE = 1e-7


class Inside(NamedTuple):
    """Offsets from the formula's value."""

    differences: Span = Span()
    """From the terms of its differences."""
    everything: Span = Span()


def _slopes(node: Expr) -> list[float]:
    """How the node changes with each of its arguments."""
    value, first, last = float(node), float(node.args[0]), float(node.args[-1])
    match node.op:
        case "+":
            return [1, 1]
        case "-":
            return [1, -1]
        case "neg":
            return [-1]
        case "*":
            return [last, first]
        case "/":
            return [1 / last, -value / last]
        case "^":
            return [last * value / first if first else 0, 0]
        case "sqrt":
            return [0.5 / value if value else 0]
        case "abs":
            return [1 if first >= 0 else -1]
        case "min" | "max":
            return [float(float(arg) == value) for arg in node.args]
        case "sum":
            return [1] * len(node.args)
        case "product":
            return [value / float(arg) if arg else 0 for arg in node.args]
        case "table":
            return [0] * len(node.args)
    if node.op in ROUNDINGS or node.op == "mod":
        return [1.0] + [0.0] * (len(node.args) - 1)
    return [_measured_slope(node, place) for place in range(len(node.args))]


def _measured_slope(node: Expr, place: int) -> float:
    args = [float(arg) for arg in node.args]
    shift = -_NUDGE * args[place]
    args[place] += shift
    try:
        return (OPERATIONS[node.op](*args) - float(node)) / shift
    except (ArithmeticError, ValueError):
        return 0.0


def _parts(node: float, slope: float) -> Iterator[tuple[Expr, float, bool]]:
    """Each part of a formula, the formula's slope against it, and whether it is a term."""
    if isinstance(node, Expr) and node.args and slope:
        for arg, own in zip(node.args, _slopes(node), strict=True):
            if isinstance(arg, Expr):
                yield arg, slope * own, node.op in ("+", "-", "sum", "sqrt")
                yield from _parts(arg, slope * own)


def names_in(expression: float | None) -> Iterator[str]:
    """The keys of the quantities that a formula uses."""
    if isinstance(expression, Expr):
        if expression.quantity:
            yield expression.quantity.key
        for arg in expression.args:
            yield from names_in(arg)


def used_by(entry: Entry) -> set[str]:
    """The keys in a step's formula, or in the conditions of a branch or a verdict."""
    sides = [side for left, _, right in entry.conditions for side in (left, right)]
    return {name for each in (entry.expression, *sides) for name in names_in(each)}


def rounding_inside(expression: float, precision: Precision) -> Inside:
    differences, everything = [], []
    for part, slope, is_term in _parts(expression, 1.0):
        value = float(part)
        if part.quantity is PI:
            error = Span(_PI_AS_WRITTEN - value, 0.0)
        elif part.args:
            # The parts before it were rounded too, so its own digits say little, unless few.
            blur = 0.0 if float(f"{value:.4g}") == float(f"{value:.12g}") else 0.005
            error = precision.error(Span(value, value).widened(blur), exact=not is_term)
        else:
            continue
        everything.append(error.times(slope))
        if abs(value * slope) >= _AMPLIFIED * abs(float(expression)):
            differences.append(everything[-1])
    return Inside(combined(differences), combined(everything))
