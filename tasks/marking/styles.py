"""Habits of rounding, as functions from a step to the number that is carried on."""

from collections.abc import Callable

from tasks.engine.sheet import Step
from tasks.marking.rounding import cut, grains, nearest

Style = Callable[[Step], float]


def _three_digits(size: float) -> float:
    return grains(size, exact=True)[0]


def _decimals(size: float) -> float:
    """As the textbook: two decimals from 1 up, three below it, four digits for a tiny number."""
    if size >= 1:
        return 0.01
    return 0.001 if size >= 0.001 else _three_digits(size) / 10


def _coarsest(size: float) -> float:
    return grains(size)[0]


def _style(way: Callable[[float, float], float], grain_for: Callable[[float], float]) -> Style:
    def carry(step: Step) -> float:
        keeps = step.kind == "choice" or (step.kind == "exact" and grain_for is _decimals)
        if keeps or step.value == 0:
            return step.value
        scale = step.quantity.unit.scale
        size = abs(step.value / scale)
        grain = _three_digits(size) if step.kind == "exact" else grain_for(size)
        return way(step.value / scale, grain) * scale

    return carry


_PLACES = _three_digits, _decimals, _coarsest
STYLES = tuple(_style(way, grain_for) for way in (nearest, cut) for grain_for in _PLACES)
