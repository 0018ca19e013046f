"""Whether a wall could be made: its meshes and bars side by side, under their cover."""

import math
from collections.abc import Iterator

from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.ferrocement import materials

_DIAMETERS = (3, 4, 5, 6, 8, 10, 12, 14)
BAR_GAP = 10


def stacked_bars(area: float, a: float) -> Bars:
    """The thinnest bars of this area that fit one above another with their centroid at `a`."""
    for d in _DIAMETERS:
        bars = Bars(max(round(area / Bars(1, d).area), 1), d)
        height = bars.number * (d + BAR_GAP) - BAR_GAP
        if math.isclose(bars.area, area, rel_tol=0.01) and a - height / 2 >= materials.BAR_COVER:
            return bars
    return Bars(1, math.ceil(math.sqrt(4 * area / math.pi)))


def flange_bars(area: float) -> Bars:
    """The thinnest bars of this area, no more than five, that lie side by side in a flange."""
    fitting = (Bars(n, d) for d in _DIAMETERS for n in range(2, 6))
    exact = (bars for bars in fitting if math.isclose(bars.area, area, rel_tol=0.01))
    return next(exact, Bars(5, math.ceil(math.sqrt(4 * area / math.pi / 5))))


def crowded(given: Given, t: float, layers: float, d: float) -> Iterator[str]:
    pack = 2 * layers * materials.MESHES[str(given["mesh"])].wire
    if d and d > t - max(pack + 2 * materials.MESH_COVER, 2 * materials.BAR_COVER):
        yield "Стержни не помещаются по толщине между сетками и под защитным слоем."


def rectangle_flaws(s: Sheet) -> Iterator[str]:
    given = s.inputs
    diameters = [float(given.get("d_s", 0))] + [
        stacked_bars(float(given[area]), float(given[a])).diameter
        for area, a in (("A_s", "a"), ("A_sc", "a_c"))
        if given.get(area)
    ]
    return crowded(given, s["t"], float(given["layers"]), max(diameters))
