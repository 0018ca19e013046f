"""Simulated students, who work an exercise on paper with their own habit of rounding.

Their arithmetic is decimal and shares nothing with the marking's idea of rounding.
"""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal
from typing import Any

from tasks.engine.exercise import Exercise
from tasks.engine.expr import Expr
from tasks.engine.inputs import Given
from tasks.engine.operations import OPERATIONS
from tasks.engine.quantity import Quantity, Source
from tasks.engine.sheet import Setup, Sheet, Step
from tasks.engine.trace import TracingSheet

Habit = Callable[[Decimal, bool, random.Random], Decimal]
"""Rounds a number; the flag says that it is a table value or a plain sum."""


def _digits(value: Decimal, count: int, mode: str = ROUND_HALF_UP) -> Decimal:
    return value.quantize(Decimal(1).scaleb(value.adjusted() - count + 1), mode)


def _few_decimals(value: Decimal, exact: bool, mode: str) -> Decimal:
    if exact or not Decimal("0.001") <= abs(value) < 1:
        return _digits(value, 3, mode)
    return value.quantize(Decimal("0.01" if abs(value) >= Decimal("0.1") else "0.001"), mode)


def _full(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(value, 8)


def _three(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(value, 3)


def _four(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(value, 4, ROUND_HALF_EVEN)


def _book(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    if exact:
        return value
    if abs(value) < Decimal("0.001") or abs(value) >= 10**9:
        return _digits(value, 4)
    if abs(value) >= 1:
        return value.quantize(Decimal("0.01"), ROUND_HALF_UP)
    if luck.random() < 0.3:
        return _few_decimals(value, exact, ROUND_HALF_UP)
    return value.quantize(Decimal("0.001"), ROUND_HALF_UP)


def _cut(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(value, 3, ROUND_DOWN)


def _cut_short(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _few_decimals(value, exact, ROUND_DOWN)


def _round_short(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _few_decimals(value, exact, ROUND_HALF_UP)


def _erratic(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    habit = luck.choice((_full, _three, _four, _book, _cut, _cut_short, _round_short))
    return habit(value, exact, luck)


def _three_twice(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(_digits(value, 4), 3)


def _short_twice(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _few_decimals(_digits(value, 3), exact, ROUND_HALF_UP)


def _three_decimals(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    if exact or not Decimal("0.001") <= abs(value) < 10**9:
        return _digits(value, 4)
    return value.quantize(Decimal("0.001"), ROUND_HALF_UP)


def _slide_rule(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(value, 4 if value.as_tuple().digits[0] == 1 else 3)


def _three_or_four(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(value, luck.choice((3, 4)))


def _cut_four(value: Decimal, exact: bool, luck: random.Random) -> Decimal:
    return _digits(value, 4, ROUND_DOWN)


Place = Callable[[str, str], bool]
"""Whether a part of a formula is written down: by its operation, and the one that takes it."""


def _terms(own: str, outer: str) -> bool:
    return outer in ("+", "-")


def _fractions(own: str, outer: str) -> bool:
    return outer == "/"


def _products(own: str, outer: str) -> bool:
    return own in ("*", "^") and outer != "*"


def _every_operation(own: str, outer: str) -> bool:
    return True


@dataclass(frozen=True)
class Student:
    carries: Habit
    writes: Habit | None = None
    """How a value is shortened once more for the talon."""
    inside: Place | None = None
    """The parts of a formula that are rounded too. Such a student takes π as 3.14."""
    drops_zeros: bool = False
    coarse: bool = False
    """Keeps fewer than three significant digits of some numbers."""
    hidden: Habit | None = None
    """How the steps that are not on the talon are rounded, if in another way."""
    conceals: bool = False
    """May round such a step more coarsely than the talon shows, which the rules do not allow."""


STUDENTS = {
    "full precision": Student(_full),
    "three digits": Student(_three),
    "four digits": Student(_four),
    "the book's way": Student(_book, coarse=True),
    "fewest decimals": Student(_round_short, coarse=True),
    "cuts to three digits": Student(_cut),
    "cuts to fewest decimals": Student(_cut_short, coarse=True),
    "carries all, writes three digits": Student(_full, _three),
    "carries all, writes erratically": Student(_full, _erratic, coarse=True),
    "erratic": Student(_erratic, coarse=True, conceals=True),
    "erratic on the talon": Student(_erratic, coarse=True, hidden=_three),
    "three decimals": Student(_three_decimals, coarse=True),
    "rounds twice to three digits": Student(_three_twice, drops_zeros=True),
    "rounds twice to fewest decimals": Student(_short_twice, coarse=True),
    "rounds terms": Student(_three, inside=_terms),
    "rounds numerators and denominators": Student(_three, inside=_fractions, drops_zeros=True),
    "rounds products": Student(_three, inside=_products),
    "cuts terms": Student(_cut, inside=_terms),
}

HELD_OUT = {
    "slide rule, every operation": Student(_slide_rule, inside=_every_operation),
    "three or four digits, products": Student(_three_or_four, inside=_products, drops_zeros=True),
    "cuts to four digits, writes three": Student(_cut_four, _three, inside=_fractions),
}
"""Styles that the marking was not tuned on. Keep it so."""


class _Scribbles(TracingSheet):
    """A sheet on which each formula is worked out part by part."""

    def __init__(self, given: Given, setup: Setup, student: Student, luck: random.Random) -> None:
        super().__init__(given, setup)
        self._student, self._luck = student, luck

    @property
    def pi(self) -> float:
        return self.number(3.14)

    def _worked(self, part: float, outer: str = "") -> float:
        if not (isinstance(part, Expr) and part.is_worked):
            return float(part)
        value = OPERATIONS[part.op](*(self._worked(arg, part.op) for arg in part.args))
        if value and outer and self._student.inside and self._student.inside(part.op, outer):
            return float(self._student.carries(Decimal(f"{value:.12g}"), False, self._luck))
        return value

    def step(self, quantity: Quantity, value: float, source: Source, **options: Any) -> float:
        worked = value if options.get("exact") else self._worked(value)
        return super().step(quantity, worked, source, **options)


@dataclass(frozen=True)
class Paper:
    answers: dict[str, str]
    numbers: dict[str, float]
    """The numeric answers, in talon units."""
    sheet: Sheet


def work(
    exercise: Exercise,
    given: Given,
    student: Student,
    luck: random.Random,
    setup: Setup | None = None,
    error: tuple[str, float] | None = None,
) -> Paper | None:
    """The talon of a student who multiplies one value by `error`; None if they get stuck."""
    setup = setup or Setup()
    carried: dict[str, Decimal] = {}
    shown = {field.key for field in exercise.talon}

    def shortened(value: float, step: Step) -> Decimal:
        number = Decimal(f"{value / step.quantity.unit.scale:.12g}")
        if not number or step.kind == "choice":
            return number
        habit = student.carries if step.quantity.key in shown else student.hidden or student.carries
        return habit(number, step.kind == "exact", luck)

    def carry(step: Step) -> float:
        key, scale = step.quantity.key, step.quantity.unit.scale
        value = setup.pins.get(key, step.value)
        mistaken = error is not None and key == error[0]
        number = shortened(value * (error[1] if error and mistaken else 1), step)
        if step.kind == "chart" and not mistaken:
            by_eye = shortened(value + luck.uniform(-0.75, 0.75) * step.within, step)
            number = by_eye if abs(float(by_eye) * scale - value) <= 0.75 * step.within else number
        carried[key] = number
        return float(number) * scale

    givens_misread = {key: value for key, value in setup.pins.items() if key.startswith("given:")}
    by_hand = replace(setup, pins=givens_misread, carry=carry)
    sheet = _Scribbles(given, by_hand, student, luck) if student.inside else Sheet(given, by_hand)
    with suppress(ArithmeticError, ValueError):
        exercise.fill(sheet)
    if not sheet.complete:
        return None
    answers, numbers = {}, {}
    for field in exercise.talon:
        key = field.key
        if key in sheet.verdicts:
            answers[key] = "да" if sheet.verdicts[key].outcome else "нет"
        elif key in sheet.bars:
            answers[key] = str(sheet.bars[key])
        elif key not in carried:
            answers[key] = "-"
        else:
            number, kind = carried[key], sheet.steps[key].kind
            if student.writes and number and kind in ("exact", "computed"):
                number = student.writes(number, kind == "exact", luck)
            text = f"{number.normalize():f}" if student.drops_zeros else str(number)
            answers[key], numbers[key] = text.replace(".", ","), float(number)
    return Paper(answers, numbers, sheet)
