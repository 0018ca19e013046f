"""Beams for the bending exercises: the book's rows, generated ones, and unsound ones."""

from collections.abc import Iterator

from tasks.editions.reading import edition_of
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.material import Usage
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.engine.units import KNM
from tasks.sp52_101 import inputs, materials, soundness
from tasks.sp52_101.bars import select_bars
from tasks.sp52_101.bending.capacity import ultimate_moment
from tasks.sp52_101.book import table_row


def book_design(table: str, number: int) -> Given:
    row = table_row(table, number)
    moment = row.pop("M1")
    del row["M2"]
    return row | {"a": 50, "a_c": 30, "gamma_b1": 0.9 if number % 2 else 1, "M": moment}


def provided_area(required: float, beam: Given, *, top: bool = False) -> int:
    """The area of the bars that the product selects, as the bar table prints it."""
    if not required:
        return 0
    steel, b, a = str(beam["steel"]), float(beam["b"]), float(beam["a_c" if top else "a"])
    # Bars that find no room in the web are still the bars that the section needs.
    bars = select_bars(required, steel, b, a, top=top) or select_bars(required, steel, 10 * b, a)
    return round(bars.area if bars else required)


def book_check(design: Exercise, table: str, number: int) -> Given:
    beam = book_design(table, number)
    required = design.run(beam)
    return beam | {
        "M": table_row(table, number)["M2"],
        "A_s": provided_area(required["A_s"], beam),
        "A_sc": provided_area(required["A_sc"], beam, top=True),
    }


def random_beam(dice: Dice, *, tee: bool = False) -> Given:
    h = dice.stepped(400, 800, 50)
    beam: Given = {
        "b": max(200, round_to(h * dice.between(0.35, 0.5), 50)),
        "h": h,
        "a": dice.stepped(40, 70, 5),
        "a_c": dice.stepped(30, 40, 5),
        "concrete": dice.pick(("B15", "B20", "B25", "B30", "B35")),
        "steel": dice.pick(("A300", "A400", "A400", "A500")),
        "gamma_b1": dice.pick((0.9, 1)),
    }
    if tee:
        h_f = round_to(h * dice.between(0.11, 0.2), 10)
        beam |= {"b_f": float(beam["b"]) + dice.stepped(150, 450, 50), "h_f": h_f}
    return beam


def roomy_beam(dice: Dice) -> Given:
    """With room for two rows of bars and their cover."""
    return random_beam(dice) | {"a": dice.stepped(55, 70, 5)}


def concrete_force(beam: Given, xi: float) -> tuple[float, float]:
    """The force of the concrete compressed to ξ·h0, and its moment about the tension steel."""
    b, h0 = float(beam["b"]), float(beam["h"]) - float(beam["a"])
    R_b = materials.R_B[str(beam["concrete"])] * float(beam["gamma_b1"])
    x = xi * h0
    depth = min(x, float(beam.get("h_f", 0)))
    web, overhangs = R_b * b * x, R_b * (float(beam.get("b_f", b)) - b) * depth
    return web + overhangs, web * (h0 - x / 2) + overhangs * (h0 - depth / 2)


def with_moment(dice: Dice, beam: Given) -> Given:
    return beam | {"M": round_to(concrete_force(beam, dice.between(0.08, 0.9))[1] / 1e6, 1)}


def with_bars_and_moment(dice: Dice, beam: Given, *, symmetric: bool) -> Given:
    steel, h0 = str(beam["steel"]), float(beam["h"]) - float(beam["a"])
    top = Bars(dice.pick((2, 3)), dice.pick((10, 12, 14, 16))).area * dice.pick((0, 1, 1))
    xi = dice.between(0.08, 0.7)
    force, moment = concrete_force(beam, xi)
    tension = force / materials.R_S[steel] + top
    if symmetric:
        tension = dice.between(220, 600)
        top, moment = tension * dice.between(1.15, 1.4), 0.0
    lever_force = materials.R_S[steel] * min(top, tension)
    moment += lever_force * (h0 - float(beam["a_c"]))
    return beam | {
        "A_s": provided_area(tension, beam),
        "A_sc": provided_area(top - 1 if top else 0, beam, top=True),
        "M": round_to(moment * dice.between(0.8, 1.2) / 1e6, 1),
    }


def beam_of(s: Sheet) -> Given:
    """The beam of a run: its given values, with the sizes chosen and the steel found."""
    found: Given = {
        key: s[key] for key in ("b", "h", "b_f", "h_f", "A_s", "A_sc") if key in s.steps
    }
    return {"a_c": 0, "A_sc": 0, **s.inputs, **found}


def check_flaws(s: Sheet) -> Iterator[str]:
    yield from soundness.given_bars(s.inputs, soundness.named_bars(s.inputs))
    yield from soundness.proportions(s.inputs)


def design_flaws(s: Sheet) -> Iterator[str]:
    yield from soundness.required_steel(beam_of(s))
    yield from soundness.proportions(beam_of(s))


def design_usage(s: Sheet) -> Iterator[Usage]:
    """With the bars that the solution's drawing shows."""
    beam = beam_of(s)
    lower, upper = (soundness.bars_for(beam, top=top) for top in (False, True))
    built = beam | {key: bars.area for key, bars in (("A_s", lower), ("A_sc", upper)) if bars}
    name = f"M_ult при {lower}" if lower else "M_ult"
    yield Usage("M", s.given(inputs.M), name, ultimate_moment(built), KNM)
    yield Usage("ξ", s["xi"], "ξ_R", edition_of(s.inputs).xi_R[s.option(inputs.STEEL)])
