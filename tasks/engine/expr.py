"""Numbers that remember how they were computed.

An `Expr` is a float, so one exercise function serves both the fast runs, on plain floats, and
the traced run that yields formulas.
"""

import math
import operator
from collections.abc import Callable

from tasks.engine.quantity import Quantity

PI = Quantity("π()", r"\pi", "число π")
"""No name that an author may write is its key."""


class Expr(float):
    __slots__ = ("args", "op", "quantity")
    op: str
    args: tuple[float, ...]
    quantity: Quantity | None

    def __new__(
        cls, value: float, op: str, args: tuple[float, ...] = (), quantity: Quantity | None = None
    ) -> "Expr":
        self = super().__new__(cls, value)
        self.op, self.args, self.quantity = op, args, quantity
        return self

    @property
    def is_worked(self) -> bool:
        """Arithmetic on its arguments. A table's value has its keys there, and is only read."""
        return bool(self.args) and self.quantity is None

    def __add__(self, other: float) -> float:
        return _apply("+", operator.add, self, other)

    def __radd__(self, other: float) -> float:
        return _apply("+", operator.add, other, self)

    def __sub__(self, other: float) -> float:
        return _apply("-", operator.sub, self, other)

    def __rsub__(self, other: float) -> float:
        return _apply("-", operator.sub, other, self)

    def __mul__(self, other: float) -> float:
        return _apply("*", operator.mul, self, other)

    def __rmul__(self, other: float) -> float:
        return _apply("*", operator.mul, other, self)

    def __truediv__(self, other: float) -> float:
        return _apply("/", operator.truediv, self, other)

    def __rtruediv__(self, other: float) -> float:
        return _apply("/", operator.truediv, other, self)

    def __pow__(self, other: float, mod: None = None) -> float:
        return _apply("^", math.pow, self, other)

    def __neg__(self) -> float:
        return _apply("neg", operator.neg, self)

    def __abs__(self) -> float:
        return _apply("abs", abs, self)


def _apply(op: str, function: Callable[..., float], *args: float) -> float:
    value = function(*map(float, args))
    return Expr(value, op, args) if any(isinstance(arg, Expr) for arg in args) else value


def named(quantity: Quantity, value: float) -> Expr:
    return Expr(value, "name", quantity=quantity)


def sqrt(value: float) -> float:
    return _apply("sqrt", math.sqrt, value) if isinstance(value, Expr) else math.sqrt(value)


def smallest(*values: float) -> float:
    return _apply("min", min, *values)


def largest(*values: float) -> float:
    return _apply("max", max, *values)


def limited(value: float, at_least: float | None = None, at_most: float | None = None) -> float:
    """Where the limits cross, `at_most` wins."""
    value = value if at_least is None else _apply("at_least", max, value, at_least)
    return value if at_most is None else _apply("at_most", min, value, at_most)
