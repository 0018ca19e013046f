"""How the bars of a beam lie in one or two rows, and which sets of bars keep the rules."""

from dataclasses import dataclass
from functools import lru_cache

from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars
from tasks.engine.sheet import compare
from tasks.sp52_101 import materials
from tasks.sp52_101.bars import LEAST_CLEAR_SPACING, MOST_PRACTICAL_BARS, cost
from tasks.sp52_101.detailing import common

MOST_BARS = 12
MOST_EXCESS = 0.15
_BETWEEN_ROWS = 30
_USUAL_COVER, _THICKEST_COVER = 40, 50


@dataclass(frozen=True)
class Web:
    b: float
    h: float
    a: float
    side_cover: float
    steel: str
    required: float
    as_in_book: bool = False
    """Rows are 30 mm apart in the clear, as in examples 2.2 and 3.1: too close to weld."""

    @classmethod
    def of(cls, given: Given, *, as_in_book: bool = False) -> "Web":
        b, h, a, side_cover = (float(given[key]) for key in ("b", "h", "a", "c_side"))
        return cls(b, h, a, side_cover, str(given["steel"]), float(given["A_s"]), as_in_book)

    @property
    def needed(self) -> float:
        return max(self.required, materials.LEAST_STEEL_RATIO * self.b * (self.h - self.a))

    def row_pitch(self, d: int) -> float:
        return d + max(_BETWEEN_ROWS, d) if self.as_in_book else materials.ROW_PITCH[d]

    def cover(self, bars: Bars, lower: float) -> float:
        n, d = bars
        return self.a - (n - lower) / n * self.row_pitch(d) - d / 2

    def is_enough(self, bars: Bars) -> bool:
        return bars.area + common.TABLE_ROUNDING >= self.needed

    def is_thrifty(self, bars: Bars) -> bool:
        return bars.area - common.TABLE_ROUNDING <= (1 + MOST_EXCESS) * self.required

    def is_covered(self, bars: Bars, lower: float) -> bool:
        return common.is_covered(min(self.cover(bars, lower), self.side_cover), bars.diameter)

    def is_spaced(self, bars: Bars, lower: float) -> bool:
        d = bars.diameter
        needed = lower * d + (lower - 1) * max(LEAST_CLEAR_SPACING, d)
        return compare(needed, "<=", self.b - 2 * self.side_cover)

    def lower_rows(self, bars: Bars) -> list[int]:
        """Each permitted number of bars in the lower row, the largest first."""
        return [
            lower
            for lower in range(min(bars.number, MOST_BARS), 1, -1)
            if is_symmetric(bars, lower)
            and self.is_covered(bars, lower)
            and self.is_spaced(bars, lower)
        ]

    def is_exact(self, bars: Bars) -> bool:
        """The area keeps its rules with no allowance for the rounding of the bar table."""
        return self.needed <= bars.area <= (1 + MOST_EXCESS) * self.required

    def is_practical(self, bars: Bars, lower: float) -> bool:
        """Few bars, a cage to every 60 mm of width at most, and a cover that needs no mesh."""
        few = bars.number <= MOST_PRACTICAL_BARS and lower <= max(3, self.b / 60)
        return few and self.cover(bars, lower) <= _THICKEST_COVER

    def rank(self, bars: Bars, lower: int) -> tuple[float, ...]:
        """The least is an engineer's pick. A large `a` asks for two rows, not for a thick cover."""
        faults = not self.is_exact(bars), not self.is_practical(bars, lower)
        return *faults, self.cover(bars, lower) > _USUAL_COVER, cost(bars), lower

    def best_row(self, bars: Bars) -> int:
        return min(self.lower_rows(bars), key=lambda n: self.rank(bars, n), default=bars.number)


def is_symmetric(bars: Bars, lower: float) -> bool:
    """Whether the upper bars can stand over lower ones, alike on both sides of the axis."""
    upper = bars.number - lower
    if lower % 1 or lower < 2 or not 0 <= upper <= lower:
        return False
    return lower % 2 == 1 or upper % 2 == 0


@lru_cache(maxsize=1024)
def permitted_bars(web: Web) -> tuple[Bars, ...]:
    """From the least area up."""
    return tuple(
        bars
        for bars in common.candidates(web.steel, MOST_BARS)
        if web.is_enough(bars) and web.is_thrifty(bars) and web.lower_rows(bars)
    )


@lru_cache(maxsize=1024)
def best_bars(web: Web) -> Bars | None:
    return min(
        permitted_bars(web), key=lambda bars: web.rank(bars, web.best_row(bars)), default=None
    )
