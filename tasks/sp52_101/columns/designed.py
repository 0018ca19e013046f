"""A column with the steel that its design has found: its bars, its flaws and the shares used."""

from collections.abc import Iterator

from tasks.editions.reading import edition_of
from tasks.engine.material import Usage
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, MM2
from tasks.sp52_101 import inputs, materials
from tasks.sp52_101.columns import members, slenderness

_MOST_ETA = 2.5


def areas(s: Sheet) -> tuple[float, float]:
    """At the far and at the near face."""
    return s["A_s"], s["A_sc" if "A_sc" in s.steps else "A_s"]


def _sideways_strength(s: Sheet, steel: float) -> float:
    """About the other axis, under N alone. Past the table, φ falls as Euler's force does."""
    b, h, table = s.given(members.B), s.given(inputs.H), materials.PHI_SB_STEEL_INSIDE
    ratio, lasting = s["l0"] / b, s.given(members.N_L) / s.given(members.N)
    phi = table.read(lasting, min(max(ratio, 6), 20), (members.N_L, members.L))
    squash = s["R_b"] * b * h + edition_of(s.inputs).R_sc[s.option(inputs.STEEL)] * steel
    return phi * min(20 / ratio, 1) ** 2 * squash


def flaws(s: Sheet) -> Iterator[str]:
    b, h = s.given(members.B), s.given(inputs.H)
    faces = [bars for area in areas(s) if (bars := members.face_bars(s, area))]
    if len(faces) < 2:
        yield "no bars of that area fit along the face"
        return
    steel = sum(bars.area for bars in faces)
    shares = s.given(members.N) / s["N_cr"], slenderness.critical_share(s, steel / (b * h))
    if max(shares) > 1 - 1 / _MOST_ETA:
        yield "the column is too near to buckling"
    if b < h and s.given(members.N) > _sideways_strength(s, steel):
        yield "the column fails about its other axis"


def usage(s: Sheet) -> Iterator[Usage]:
    names = ("A_s", "A′_s") if "A_sc" in s.steps else ("A_s",)
    for name, area in zip(names, areas(s), strict=False):
        if bars := members.face_bars(s, area):
            yield Usage(name, area, f"площадь {bars}", bars.area, MM2)
    yield Usage("N", s.given(members.N), "N_cr", s["N_cr"], KN)
