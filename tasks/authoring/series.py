"""The values of a `range`."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from tasks.authoring.document import Cell
from tasks.authoring.formulas.tree import FormulaError

_NOISE = 1e-9
_MOST_VALUES = 1e9


class Series(NamedTuple):
    start: float
    step: float
    size: int

    def at(self, place: int) -> float:
        decimals = 9 - math.floor(math.log10(self.step))
        return float(f"{round(self.start + place * self.step, decimals):.12g}") + 0.0


def step_of(bounds: Sequence[Cell]) -> float:
    if len(bounds) != 3:
        raise FormulaError(
            "нужны три числа: от, до и шаг. В файле дробную часть отделяют точкой: [8, 30, 0.5]"
        )
    if isinstance(bounds[2], str) or not 1e-100 < bounds[2] < 1e100:
        raise FormulaError("шаг должен быть числом больше нуля")
    return bounds[2]


def series(start: Cell, end: Cell, step: float) -> Series:
    if isinstance(start, str) or isinstance(end, str):
        raise FormulaError("границы должны быть числами")
    steps = (end - start) / step + _NOISE
    if steps < 0:
        raise FormulaError("в нём нет ни одного значения: начало больше конца")
    if steps > _MOST_VALUES:
        raise FormulaError("в нём больше миллиарда значений. Увеличьте шаг")
    return Series(start, step, math.floor(steps) + 1)


def multiples(low: float, high: float, step: float) -> Series:
    """Between computed bounds, which are seldom round."""
    if abs(low) > _MOST_VALUES * step:
        raise FormulaError("шаг слишком мал для таких границ")
    return series(math.ceil(low / step - _NOISE) * step, high, step)
