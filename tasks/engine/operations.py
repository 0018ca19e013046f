"""What each operation of a traced formula computes. Those that Excel has behave as they do there.

Rounding and remainders ignore float noise: 150.00000000000003 is 150.
"""

import math
import operator
from collections.abc import Callable

_NOISE = 1e-12
_ALL_DIGITS = 1e15


class DomainError(ValueError):
    """An operation has no value for these arguments. The message is fit to show."""


def _snapped(value: float) -> float:
    whole = round(value)
    return whole if abs(value - whole) <= min(_NOISE * abs(value), 1e-6) else value


def _down(value: float) -> int:
    return math.floor(_snapped(value))


def _up(value: float) -> int:
    return math.ceil(_snapped(value))


def _nearest(value: float) -> int:
    return _down(value + 0.5)


def _to_multiple(value: float, step: float, whole: Callable[[float], int]) -> float:
    if not step:
        return 0.0
    count = value / step
    return value if abs(count) >= _ALL_DIGITS else float(f"{whole(count) * step:.15g}") + 0.0


def _to_digits(whole: Callable[[float], int]) -> Callable[[float, float], float]:
    def rounded(value: float, digits: float) -> float:
        place = 10.0 ** -max(min(int(_snapped(digits)), 300), -300)
        return _to_multiple(value, math.copysign(place, value), whole)

    return rounded


def _ceiling(value: float, step: float) -> float:
    if step < 0 < value:
        raise DomainError("положительное число нельзя округлить с отрицательным шагом")
    return _to_multiple(value, step, _up)


def _floor(value: float, step: float) -> float:
    if step < 0 < value or (value and not step):
        raise DomainError("шаг округления должен быть больше нуля")
    return _to_multiple(value, step, _down)


def _by_mode(whole: Callable[[float], int]) -> Callable[..., float]:
    """The .MATH forms, whose mode rounds a negative number by its size."""

    def rounded(value: float, step: float = 1.0, mode: float = 0.0) -> float:
        return _to_multiple(value, -abs(step) if mode and value < 0 else abs(step), whole)

    return rounded


def _mround(value: float, step: float) -> float:
    if value * step < 0:
        raise DomainError("у числа и шага округления разные знаки")
    return _to_multiple(value, step, _nearest)


def _divide(top: float, bottom: float) -> float:
    if not bottom:
        raise DomainError("деление на ноль")
    return top / bottom


def _mod(value: float, divisor: float) -> float:
    count = _snapped(_divide(value, divisor))
    return 0.0 if count == int(count) else value % divisor


def _power(base: float, exponent: float) -> float:
    if not base and exponent <= 0:
        raise DomainError("ноль нельзя возвести в нулевую или отрицательную степень")
    if base < 0 and exponent != int(exponent):
        if _snapped(1 / exponent) % 2 != 1:
            raise DomainError("отрицательное число нельзя возвести в дробную степень")
        return -math.pow(-base, exponent)
    return math.pow(base, exponent)


def _sqrt(value: float) -> float:
    if value < 0:
        raise DomainError("под корнем отрицательное число")
    return math.sqrt(value)


def _positive(value: float) -> float:
    if value <= 0:
        raise DomainError("логарифм есть только у положительного числа")
    return value


def _log(value: float, base: float) -> float:
    if base <= 0 or base == 1:
        raise DomainError("основание логарифма должно быть больше нуля и не равно 1")
    return math.log10(_positive(value)) / math.log10(base)


def _sine(value: float) -> float:
    if abs(value) > 1 + _NOISE:
        raise DomainError("синус и косинус не бывают по модулю больше 1")
    return max(min(value, 1.0), -1.0)


def _of_angle(function: Callable[[float], float]) -> Callable[[float], float]:
    """The cosine of a right angle is 0, and a student who writes so must pass."""

    def exact_at_zero(angle: float) -> float:
        value = function(angle)
        return 0.0 if abs(value) < 1e-15 * min(abs(angle), 100) else value

    return exact_at_zero


def _atan2(x: float, y: float) -> float:
    if not (x or y):
        raise DomainError("у точки (0; 0) нет угла")
    return math.atan2(y + 0.0, x)


ROUNDINGS: dict[str, Callable[..., float]] = {
    "round": _to_digits(_nearest),
    "roundup": _to_digits(_up),
    "rounddown": _to_digits(_down),
    "ceiling": _ceiling,
    "floor": _floor,
    "ceiling.math": _by_mode(_up),
    "floor.math": _by_mode(_down),
    "mround": _mround,
    "int": lambda value: float(_down(value)),
}

OPERATIONS: dict[str, Callable[..., float]] = ROUNDINGS | {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "^": _power,
    # A power whose exponent is computed too.
    "pow": _power,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": _sqrt,
    "min": min,
    "max": max,
    # A value and its limit.
    "at_least": max,
    "at_most": min,
    # A chain too long to nest. What it subtracts is a `neg`, and what it divides by an `inverse`.
    "sum": lambda *terms: math.fsum(terms),
    "product": lambda *factors: math.prod(factors),
    "inverse": lambda value: _divide(1.0, value),
    "mod": _mod,
    "exp": math.exp,
    "ln": lambda value: math.log(_positive(value)),
    "log10": lambda value: math.log10(_positive(value)),
    "log": _log,
    "sin": _of_angle(math.sin),
    "cos": _of_angle(math.cos),
    "tan": _of_angle(math.tan),
    "asin": lambda value: math.asin(_sine(value)),
    "acos": lambda value: math.acos(_sine(value)),
    "atan": math.atan,
    "atan2": _atan2,
    "radians": math.radians,
    "degrees": math.degrees,
}
