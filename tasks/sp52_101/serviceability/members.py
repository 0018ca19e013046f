"""Beams for topics 5 and 6: the book's rows, generated ones, and weak or unsound ones."""

from collections.abc import Iterator

from tasks.editions.reading import edition_of
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Harmless
from tasks.engine.inputs import Given
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import materials, soundness
from tasks.sp52_101.bars import LEAST_COVER, bars_in_row, diameters
from tasks.sp52_101.bending.capacity import ultimate_moment
from tasks.sp52_101.book import table_row
from tasks.sp52_101.serviceability.lever_arm import lever_ratio
from tasks.sp52_101.serviceability.section import MOMENT

_LEAST_STRENGTH_USED = 0.25

EXAMPLE: Given = {
    "b": 250, "h": 600, "a": 40, "a_c": 30, "b_f": 600, "h_f": 100, "concrete": "B20",
    "steel": "A400", "A_s": 804, "A_sc": 251, "M": 100.5,
}  # fmt: skip


def tension_bars(given: Given) -> Bars | None:
    """The fewest bars, from two, that the area stands for in the bar table."""
    area = float(given["A_s"])
    sizes = (int(given["d_s"]),) if "d_s" in given else diameters(str(given["steel"]))
    every = (Bars(n, d) for n in range(2, 10) for d in sizes)
    return next((bars for bars in every if abs(bars.area - area) <= 1), None)


def book_beam(number: int, *keys: str) -> Given:
    """The section and its moment, and those of M_l, d_s, l and humidity that are asked for."""
    beam = table_row("5.2", number) | {"a_c": 30}
    bars = tension_bars(beam)
    # Half a tenth rounds up, as by hand; `round` would follow the binary float.
    long_term = (round(float(beam["M"]) * 10) * 85 + 50) // 100 / 10
    more = {
        "M_l": long_term,
        "d_s": bars.diameter if bars else 0,
        "l": beam.pop("l"),
        "humidity": 50,
    }
    return beam | {key: more[key] for key in keys}


def steel_stress(given: Given) -> float:
    b, b_f, h_f, A_s = (float(given[key]) for key in ("b", "b_f", "h_f", "A_s"))
    h0 = float(given["h"]) - float(given["a"])
    mu_alpha = A_s * 300 / edition_of(given).R_b_ser[str(given["concrete"])] / (b * h0)
    zeta = lever_ratio(mu_alpha, (b_f - b) * h_f / (b * h0), h_f / h0)
    return float(given["M"]) * 1e6 / (zeta * h0 * A_s)


def weaknesses(s: Sheet) -> Iterator[str]:
    given = s.inputs
    if (
        s.given(MOMENT) > s["M_crc"]
        and steel_stress(given) > edition_of(given).R_s_ser[str(given["steel"])]
    ):
        yield "Напряжение в арматуре выше R_s,ser: она течёт уже при нормативной нагрузке."
    bars = tension_bars(given)
    diameter = float(given.get("d_s", bars.diameter if bars else 0))
    if (cover := float(given["a"]) - diameter / 2) < LEAST_COVER:
        yield Harmless(
            f"Защитный слой {number_text(cover)} мм меньше наименьшего, {LEAST_COVER} мм."
        )


def is_cantilever(given: Given) -> bool:
    return str(given.get("scheme")).startswith("cantilever")


def heaviest_moment(beam: Given) -> float:
    """The service moment, in kN·m, that uses all the strength under the least load factor."""
    return ultimate_moment(beam | {"gamma_b1": 1}) / soundness.LEAST_LOAD_FACTOR / 1e6


def flaws(s: Sheet) -> Iterator[str]:
    beam = s.inputs
    yield from soundness.given_bars(beam, tension_bars(beam))
    yield from soundness.proportions(beam)
    if float(beam["M"]) > heaviest_moment(beam):
        yield "the design moment is above the strength"
    if "l" in beam and float(beam["M_l"]) < soundness.own_weight(beam) * float(beam["l"]) ** 2 / 8:
        yield "the beam weighs more than its whole long-term load"


def oddities(s: Sheet) -> Iterator[str]:
    M = float(s.inputs["M"])
    if s.given(MOMENT) <= s["M_crc"] and _LEAST_STRENGTH_USED * heaviest_moment(s.inputs) > M:
        yield "the beam is uncracked only because it carries next to nothing for its steel"


def random_beam(dice: Dice, *, cracked: bool, deepest: int = 700) -> Given:
    h = dice.stepped(350, deepest, 50)
    b = max(200, round_to(h * dice.between(0.35, 0.55), 50))
    d = dice.pick((12, 14, 16, 18, 20, 22, 25, 28))
    bars = Bars(min(dice.pick((2, 3, 4)), bars_in_row(b, d, LEAST_COVER)), d)
    flanged = dice.pick((0, 1, 1))
    concrete = dice.pick(("B15", "B20", "B25", "B30", "B35"))
    steel = dice.pick(("A300", "A400", "A400", "A500"))
    if cracked:
        moment = materials.R_S_SER[steel] * dice.between(0.4, 0.95) * bars.area * 0.82 * h
    else:
        moment = materials.R_BT_SER[concrete] * b * h**2 * dice.between(0.15, 0.32)
    return {
        "b": b,
        "h": h,
        "a": dice.stepped(35, 50, 5),
        "a_c": 30,
        "b_f": flanged * (b + dice.stepped(200, 900, 50)),
        "h_f": flanged * round_to(h * dice.between(0.1, 0.28), 10),
        "concrete": concrete,
        "steel": steel,
        "A_s": round(bars.area),
        "A_sc": dice.pick((0, 101, 157, 226)),
        "M": round_to(moment / 1e6, 1),
    }


def with_long_moment(dice: Dice, beam: Given) -> Given:
    return beam | {"M_l": round_to(float(beam["M"]) * dice.between(0.6, 0.9), 1)}


def bars_note(given: Given) -> Iterator[str]:
    if bars := tension_bars(given):
        yield f"Растянутая арматура: {bars}."
