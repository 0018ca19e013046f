"""The selection of bars from the bar table, and their rows in a section."""

from collections.abc import Iterator
from functools import lru_cache

from tasks.engine.quantity import Bars
from tasks.sp52_101.materials import DIAMETER_RANGES, MASS_PER_METRE

LEAST_COVER = 20
LEAST_CLEAR_SPACING = 25
LEAST_TOP_SPACING = 30
LEAST_WORKING_DIAMETER = 12
MOST_PRACTICAL_BARS = 8
_MOST_BARS = 12


def diameters(steel: str) -> tuple[int, ...]:
    low, high = DIAMETER_RANGES[steel]
    return tuple(d for d in MASS_PER_METRE if low <= d <= high)


def bars_in_row(b: float, d: float, cover: float, spacing: float = LEAST_CLEAR_SPACING) -> int:
    """How many bars fit across the width."""
    gap = max(spacing, d)
    return int((b - 2 * cover + gap) // (d + gap))


def rows(bars: Bars, b: float, a: float, cover: float, *, top: bool = False) -> tuple[int, ...]:
    """The bars in each row, outermost first, with their centroid at `a`; () if they do not fit."""
    n, d = bars
    spacing = LEAST_TOP_SPACING if top else LEAST_CLEAR_SPACING
    outer = min(n, bars_in_row(b, d, cover, spacing))
    inner = n - outer
    outer_axis = a - inner / n * (d + max(spacing, d))
    if outer < 2 or inner > outer or outer_axis - d / 2 < cover:
        return ()
    return (outer, inner) if inner else (outer,)


def _enough(area: float, steel: str, least_diameter: int) -> Iterator[Bars]:
    for d in diameters(steel):
        for n in range(2, _MOST_BARS + 1):
            if d >= least_diameter and Bars(n, d).area >= area:
                yield Bars(n, d)


@lru_cache(maxsize=1024)
def select_bars(area: float, steel: str, b: float, a: float, *, top: bool = False) -> Bars | None:
    """The least area that is enough, in bars of one diameter in one or two rows.

    The cover is at least 20 mm and the clear spacing at least 25 mm (30 at the top) and a
    diameter. None when no bars fit.
    """
    fitting = (
        bars
        for bars in _enough(area, steel, 0 if top else LEAST_WORKING_DIAMETER)
        if rows(bars, b, a, LEAST_COVER, top=top)
    )
    return min(fitting, key=lambda bars: (bars.number * bars.diameter**2, bars), default=None)


def bars_of_area(area: float, steel: str, b: float, a: float, *, top: bool = False) -> Bars | None:
    """The bars that an area from the bar table stands for, when they fit the section."""
    bars = select_bars(area - 1, steel, b, a, top=top)
    return bars if bars and abs(bars.area - area) <= 1 else None


def sound_rows(bars: Bars, b: float, a: float, *, top: bool = False) -> tuple[int, ...]:
    """As `rows`, for bars covered by their diameter, and not many thin ones for a few thick."""
    if bars.number > MOST_PRACTICAL_BARS and bars.diameter < 20:
        return ()
    return rows(bars, b, a, max(LEAST_COVER, bars.diameter), top=top)


def cost(bars: Bars) -> float:
    """What an engineer weighs: the steel, and 2% more for the labour of each bar."""
    return bars.area * (1 + 0.02 * bars.number)


@lru_cache(maxsize=1024)
def practical_bars(
    area: float, steel: str, b: float, a: float, *, top: bool = False
) -> Bars | None:
    enough = _enough(area, steel, 0 if top else LEAST_WORKING_DIAMETER)
    return min((bars for bars in enough if sound_rows(bars, b, a, top=top)), key=cost, default=None)
