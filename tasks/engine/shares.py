"""Per cent and per mille in a written formula, which itself works in fractions of one."""

from tasks.engine.expr import Expr
from tasks.engine.quantity import Quantity
from tasks.engine.units import PER_MILLE, PERCENT, Unit

SHARES = {unit.label: unit for unit in (PERCENT, PER_MILLE)}
"""By the `op` of a constant that is written in this unit."""


def is_share(unit: Unit) -> bool:
    return unit in SHARES.values()


def in_unit(value: float, unit: Unit) -> float:
    """The same value, written so that its arithmetic ends in the unit: «a/b·100 %», «1,5 %»."""
    if not is_share(unit):
        return value
    if not isinstance(value, Expr) or value.op == "number":
        return Expr(value, unit.label)
    if value.op in ("at_least", "at_most", "min", "max"):
        return Expr(value, value.op, tuple(in_unit(each, unit) for each in value.args))
    return Expr(value, "*", (value, Expr(1, unit.label))) if value.is_worked else value


def beside(side: float, other: float) -> float:
    """One side of a comparison, in the unit of the quantity on the other."""
    quantity = other.quantity if isinstance(other, Expr) else None
    return in_unit(side, quantity.unit) if quantity else side


def substitution_note(quantity: Quantity | None) -> str:
    if quantity is None or not is_share(quantity.unit):
        return ""
    one = str(quantity.unit.scale).replace(".", ",")
    return f"В другие формулы подставляйте в долях единицы: 1\u00a0{quantity.unit.label} = {one}."
