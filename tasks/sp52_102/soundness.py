"""Whether a beam could be made and used: the checks that its own exercise does not ask for."""

from collections.abc import Iterator
from typing import NamedTuple

from tasks.engine.inputs import Given
from tasks.sp52_102 import materials
from tasks.sp52_102.layout import lay_out

UNIT_WEIGHT = 25e-6
"""N/mm³."""
LEAST_LOAD_FACTOR = 1.1

_MOST_STEEL = 0.04
_DEEPEST_ZONE = 0.5
"""Of the working depth: about the largest ξ_R of a prestressed beam."""
_LATER_LOSSES = 100
"""MPa that shrinkage and creep take, to go back from the final prestress to that at transfer."""
_BRITTLE_RESERVE = 1.15


def sizes(given: Given, keys: str) -> list[float]:
    return [float(given.get(key, 0)) for key in keys.split()]


class Concrete(NamedTuple):
    """The gross section. Its first face is the one that the main tendons compress."""

    h: float
    area: float
    centroid: float
    inertia: float

    @classmethod
    def of(cls, given: Given, *, flange_at_tendons: bool = False) -> "Concrete":
        b, h, b_f, h_f = sizes(given, "b h b_f h_f")
        overhangs, level = (b_f - b) * h_f, h_f / 2 if flange_at_tendons else h - h_f / 2
        area = b * h + overhangs
        y = (b * h**2 / 2 + overhangs * level) / area
        web = b * h * (h**2 / 12 + (y - h / 2) ** 2)
        return cls(h, area, y, web + overhangs * (h_f**2 / 12 + (y - level) ** 2))

    def compression(self, forces: list[tuple[float, float]], M: float = 0) -> tuple[float, float]:
        """At both faces, from forces at their levels and a moment that opens the first face."""
        mean = sum(force for force, _ in forces) / self.area
        slope = (sum(force * (self.centroid - y) for force, y in forces) - M) / self.inertia
        return mean + slope * self.centroid, mean - slope * (self.h - self.centroid)

    def own_moment(self, span: float) -> float:
        return UNIT_WEIGHT * self.area * span**2 / 8


def _tendon_forces(given: Given, regained: float) -> list[tuple[float, float]]:
    h, a, a_c, A_sp, A_spc, sigma = sizes(given, "h a a_c A_sp A_spc sigma_sp2")
    return [((sigma + regained) * A_sp, a), ((sigma + regained) * A_spc, h - a_c)]


def crowded(given: Given, area_key: str = "A_sp", a_key: str = "a") -> Iterator[str]:
    b, h, area, a, d = sizes(given, f"b h {area_key} {a_key} d_s")
    layout = lay_out(str(given["steel"]), area, b, a, int(d))
    if area > _MOST_STEEL * b * h:
        yield "Напрягаемой арматуры больше 4 % площади ребра."
    elif area and not (layout and layout.misfit <= 1):
        yield "Напрягаемая арматура не помещается в сечении с защитным слоем и зазорами."


def over_reinforced(given: Given) -> Iterator[str]:
    b, h, a, b_f, h_f, A_sp = sizes(given, "b h a b_f h_f A_sp")
    x = _DEEPEST_ZONE * (h - a)
    push = materials.R_B[str(given["concrete"])] * (b * x + (b_f - b) * min(x, h_f))
    if materials.R_S[str(given["steel"])] * A_sp > push:
        yield "Арматуры больше, чем может уравновесить сжатая зона."


def unreachable_prestress(given: Given) -> Iterator[str]:
    """Strands are tensioned by jacks alone, and then lose more to relaxation."""
    steel = str(given["steel"])
    kept = 0.924 if materials.is_strand(steel) else 0.95
    if float(given["sigma_sp1"]) > kept * materials.prestress_share(steel) * materials.R_S_N[steel]:
        yield "Столько напряжения после первых потерь не остаётся даже при наибольшем натяжении."


def crushed_at_transfer(given: Given) -> Iterator[str]:
    bottom, _ = Concrete.of(given).compression(_tendon_forces(given, _LATER_LOSSES))
    if bottom > 0.9 * materials.GRADE[str(given["concrete"])]:
        yield "Такое обжатие недопустимо даже для бетона, набравшего проектную прочность."


def cracked_at_transfer(given: Given, span: float) -> Iterator[str]:
    section = Concrete.of(given)
    _, top = section.compression(_tendon_forces(given, _LATER_LOSSES), section.own_moment(span))
    if -top > materials.R_BT_SER[str(given["concrete"])]:
        yield "При обжатии верх балки трескается и в пролёте, а расчёт считает его целым."


def brittle(given: Given, M_ult: float) -> Iterator[str]:
    """Clause 3.1.1.3 asks more of a beam that breaks as it cracks, and would turn a «да»."""
    bottom, _ = Concrete.of(given).compression(_tendon_forces(given, 0), M_ult)
    uncracked = -bottom < materials.R_BT_SER[str(given["concrete"])]
    if uncracked and M_ult / _BRITTLE_RESERVE < float(given["M"]) * 1e6 <= M_ult:
        yield "Балка разрушается с первой трещиной, и по п. 3.1.1.3 её запаса прочности мало."
