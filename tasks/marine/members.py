"""What the generators share: bars from an area, and a load near the capacity."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case
from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.marine import materials

DIAMETERS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)
"""In mm, as bars are always named."""

LEAST_GAP = 3


def area_of(bars: Bars) -> float:
    """In cm², as a bar table prints it."""
    return round(bars.area / 100, 2)


@lru_cache(maxsize=256)
def rows_that_fit(b: float, a: float, cover: float = materials.SEA_COVER) -> tuple[Bars, ...]:
    """Single rows with their axis at `a`, which keep the cover and leave room for concrete."""
    room = b - 2 * materials.SEA_COVER
    return tuple(
        Bars(count, d)
        for count in (4, 3, 5, 2, 6, 7, 8)
        for d in DIAMETERS[1:]
        if a - d / 20 >= cover and count * d / 10 + (count - 1) * max(d / 10, LEAST_GAP) <= room
    )


def nearest_area(wanted: float, options: Iterable[Bars]) -> float:
    return area_of(min(options, key=lambda bars: abs(bars.area / 100 - wanted)))


def bars_of(area: float, options: Iterable[Bars]) -> Bars | None:
    return next((bars for bars in options if abs(area_of(bars) - area) < 0.011), None)


def ordinary_yield(dice: Dice) -> float:
    return materials.STEELS[dice.pick(("А-II", "А-III"))].mean_yield


def solved(calculate: Callable[[Sheet], None], given: Given) -> Sheet:
    sheet = Sheet(given)
    calculate(sheet)
    return sheet


def verdict(dice: Dice, case: Case) -> bool:
    """A case that names no verdict has either, so that its branch gives nothing away."""
    return case["ok"] if "ok" in case else dice.pick((True, False))


def load_near(dice: Dice, permitted: float, safe: bool) -> float:
    """A round load on one side of the permitted one, too near it for the verdict to be guessed."""
    load = permitted * (dice.between(0.76, 0.95) if safe else dice.between(1.05, 1.28))
    return round_to(load, 1 if load > 30 else 0.5 if load > 10 else 0.1 if load > 2 else 0.05)
