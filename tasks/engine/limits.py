"""A formula apart from its limits, so that they can be written as inequalities."""

from typing import NamedTuple

from tasks.engine.expr import Expr


class Limit(NamedTuple):
    is_upper: bool
    bound: float


def _op(value: float) -> str:
    return value.op if isinstance(value, Expr) and value.is_worked else ""


def _size(value: float) -> int:
    """Of a formula. A constant has none."""
    if not isinstance(value, Expr) or value.op == "number":
        return 0
    return 1 + sum(map(_size, value.args))


def _bounds(bound: float, is_upper: bool) -> list[Limit]:
    """At most the least of two values is at most each of them."""
    if isinstance(bound, Expr) and _op(bound) == ("min" if is_upper else "max"):
        return [Limit(is_upper, each) for each in bound.args]
    return [Limit(is_upper, bound)]


def split_limits(value: float, *, is_inner: bool = False) -> tuple[float, list[Limit]]:
    """The limits come in the order of their use. An author's МИН(МАКС(…)) has them too."""
    op = _op(value)
    if not isinstance(value, Expr) or op not in ("at_least", "at_most", "min", "max"):
        return value, []
    formula, bounds = value.args[0], value.args[1:]
    if op in ("min", "max"):
        nested = [arg for arg in value.args if _op(arg) == ("max" if op == "min" else "min")]
        if not (nested or is_inner):
            return value, []
        formula = max(nested or value.args, key=_size)
        bounds = tuple(arg for arg in value.args if arg is not formula)
    inner, limits = split_limits(formula, is_inner=op in ("min", "max"))
    is_upper = op in ("at_most", "min")
    return inner, limits + [limit for bound in bounds for limit in _bounds(bound, is_upper)]
