"""Where tendons of a given area can lie: their diameter, their rows and the rows' levels."""

import math
from typing import NamedTuple

from tasks.sp52_102 import materials
from tasks.sp52_102.members import tendon_pitch, unit_area

_LEAST_COVER = 20
_MOST_TENDONS = 200


class Layout(NamedTuple):
    diameter: int
    rows: tuple[tuple[float, int], ...]
    """From the face inward: the distance to a row, and its number of tendons."""
    misfit: float
    """How far the area is from that of whole tendons, in mm²."""

    @property
    def reach(self) -> float:
        """From the face to the far side of the last row."""
        return self.rows[-1][0] + self.diameter / 2


def _rows(steel: str, d: int, area: float, width: float, a: float) -> Layout | None:
    cover, pitch = max(_LEAST_COVER, d), tendon_pitch(steel, d)
    count = max(round(area / unit_area(steel, d)), 1)
    in_row = math.floor((width - 2 * cover - d) / pitch) + 1
    if in_row < 1 or count > _MOST_TENDONS:
        return None
    counts = [min(in_row, count - placed) for placed in range(0, count, in_row)]
    first = a - pitch * sum(place * n for place, n in enumerate(counts)) / count
    if first < cover + d / 2:
        return None
    rows = tuple((first + place * pitch, n) for place, n in enumerate(counts))
    return Layout(d, rows, abs(count * unit_area(steel, d) - area))


def lay_out(steel: str, area: float, width: float, a: float, d: int = 0) -> Layout | None:
    """Rows with their centroid at `a` that keep the cover, or None. Whole tendons come first."""
    diameters = (d,) if d else materials.DIAMETERS[steel]
    found = (layout for each in diameters if (layout := _rows(steel, each, area, width, a)))
    return min(found, key=lambda each: (max(each.misfit, 1), -each.diameter), default=None)
