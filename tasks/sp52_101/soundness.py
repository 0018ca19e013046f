"""What keeps a generated beam from being built, whichever exercise it is drawn for.

A beam is its given values, with `A_s` and `A_sc` as given or as found.
"""

from collections.abc import Iterator

from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars
from tasks.engine.sheet import compare
from tasks.sp52_101 import materials
from tasks.sp52_101.bars import bars_of_area, practical_bars, sound_rows

LEAST_LOAD_FACTOR = 1.1
_UNIT_WEIGHT = 25e-6
"""Of reinforced concrete, in N/mm³."""


def concrete_area(beam: Given) -> float:
    b, h, b_f, h_f = (float(beam.get(key, 0)) for key in ("b", "h", "b_f", "h_f"))
    return b * h + (b_f - b) * h_f


def own_weight(beam: Given) -> float:
    """In kN/m."""
    return _UNIT_WEIGHT * concrete_area(beam)


def longest_overhang(h: float, h_f: float, span: float) -> float:
    return min(span / 6, (6 if compare(h_f, ">=", 0.1 * h) else 3) * h_f)


def _layer(beam: Given, top: bool) -> tuple[float, str, float, float]:
    area, distance = ("A_sc", "a_c") if top else ("A_s", "a")
    return float(beam[area]), str(beam["steel"]), float(beam["b"]), float(beam[distance])


def named_bars(beam: Given, *, top: bool = False) -> Bars | None:
    """The bars that a given area stands for."""
    return bars_of_area(*_layer(beam, top), top=top)


def bars_for(beam: Given, *, top: bool = False) -> Bars | None:
    """The bars that an engineer would pick for a required area; None for no area or no room."""
    layer = _layer(beam, top)
    return practical_bars(*layer, top=top) if layer[0] else None


def given_bars(beam: Given, bars: Bars | None) -> Iterator[str]:
    b, a, a_c = (float(beam[key]) for key in ("b", "a", "a_c"))
    if not (bars and sound_rows(bars, b, a)):
        yield "the tension bars are too many, do not fit or lack cover"
    upper = named_bars(beam, top=True)
    if beam["A_sc"] and not (upper and sound_rows(upper, b, a_c, top=True)):
        yield "the compression bars do not fit or lack cover"


def required_steel(beam: Given) -> Iterator[str]:
    if not bars_for(beam) or (beam["A_sc"] and not bars_for(beam, top=True)):
        yield "no bars of that area fit with their cover"


def proportions(beam: Given) -> Iterator[str]:
    b, h, a, b_f, h_f = (float(beam.get(key, 0)) for key in ("b", "h", "a", "b_f", "h_f"))
    A_s, A_sc = float(beam["A_s"]), float(beam["A_sc"])
    if A_s < materials.LEAST_STEEL_RATIO * b * (h - a):
        yield "less than the least steel"
    if A_s + A_sc > materials.MOST_STEEL_RATIO * concrete_area(beam):
        yield "more than the most steel"
    if (b_f - b) / 2 > longest_overhang(h, h_f, float(beam.get("l", "inf")) * 1e3):
        yield "the overhangs are too wide to count"
