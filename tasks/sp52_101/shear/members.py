"""Beams for the exercises on inclined sections: generated ones, and weak or unsound ones."""

from collections.abc import Iterator

from tasks.editions.reading import edition_of
from tasks.engine.dice import Dice, round_to
from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.sp52_101.bars import diameters
from tasks.sp52_101.book import table_row
from tasks.sp52_101.shear.weakest_section import Web

_MOST_ALPHA = 0.6
"""The relative moment that a section carries with heavy compression steel."""
_SHORTEST_SPAN = 5
"""In depths of the section."""
_THINNEST_STIRRUP = 5


def book_web(number: int, force: str) -> Given:
    row = table_row("4.5", number)
    web: Given = {key: row[key] for key in ("b", "h", "concrete")}
    return web | {"a": 35, "gamma_b1": 1, "Q": row[force]}


def book_loaded_web(number: int, force: str) -> Given:
    return book_web(number, force) | {"stirrup_steel": "A240", "q": table_row("4.5", number)["q"]}


def select_stirrups(area: float, steel: str, thickest: int = 40) -> Bars | None:
    """The least area that is enough, in two to four legs."""
    every = (Bars(legs, d) for d in diameters(steel) if d <= thickest for legs in (2, 3, 4))
    enough = (bars for bars in every if bars.area >= area)
    return min(enough, key=lambda bars: (bars.number * bars.diameter**2, bars), default=None)


def strip_strength(web: Given) -> float:
    R_b = edition_of(web).R_b[str(web["concrete"])] * float(web["gamma_b1"])
    return 0.3 * R_b * float(web["b"]) * (float(web["h"]) - float(web["a"]))


def crushed_strip(web: Given) -> Iterator[str]:
    if float(web["Q"]) * 1e3 > strip_strength(web):
        yield (
            "Не обеспечена прочность полосы между наклонными сечениями: никакая поперечная "
            "арматура не спасёт это сечение."
        )


def random_web(dice: Dice) -> Given:
    h = dice.stepped(400, 750, 50)
    return {
        "b": max(200, round_to(h * dice.between(0.35, 0.5), 50)),
        "h": h,
        "a": dice.stepped(35, 55, 5),
        "concrete": dice.pick(("B15", "B20", "B25", "B30", "B35")),
        "gamma_b1": dice.pick((0.9, 1)),
    }


def random_loaded_web(dice: Dice) -> Given:
    """A beam of 4 to 12 m under a uniform load."""
    q = dice.stepped(15, 80, 1)
    return random_web(dice) | {
        "stirrup_steel": dice.pick(("A240", "A240", "A400", "B500")),
        "Q": round_to(q * dice.between(4, 12) / 2, 5),
        "q": q,
    }


def with_stirrups(dice: Dice, web: Given) -> Given:
    h0 = float(web["h"]) - float(web["a"])
    sizes = [d for d in diameters(str(web["stirrup_steel"])) if 4 <= d <= 12]
    spacing = dice.stepped(100, min(h0 / 2, 300) // 50 * 50, 50)
    return web | {"A_sw": round(Bars(dice.pick((2, 2, 3)), dice.pick(sizes)).area), "s_w": spacing}


def redrawn_web(dice: Dice, lightest: float, heaviest: float) -> Given:
    """A beam whose load lies between these shares of R_bt·b."""
    web = random_loaded_web(dice)
    load = Web.of(web).tensile_force * dice.between(lightest, heaviest)
    return web | {"q": round_to(load, 1)}


def named_stirrups(given: Given) -> Bars | None:
    area = float(given["A_sw"])
    bars = select_stirrups(area - 1, str(given["stirrup_steel"]))
    return bars if bars and abs(bars.area - area) <= 1 else None


def stirrup_note(given: Given) -> Iterator[str]:
    if bars := named_stirrups(given):
        yield f"Поперечная арматура в одном сечении: {bars}."


def is_stronger_alone(s: Sheet) -> bool:
    """Whether a checked beam carries more with its weak stirrups left out."""
    web = Web.of(s.inputs)
    with_stirrups = s["Q_b"] + s["Q_sw"] + web.load * s["c"]
    return not s.branches["counted"].outcome and web.least_strength(0) > with_stirrups


def span_flaws(beam: Given) -> Iterator[str]:
    """The span is 2Q/q. Its least moment is q·l²/16, with both ends fixed."""
    yield from crushed_strip(beam)
    web, Q = Web.of(beam), float(beam["Q"]) * 1e3
    R_b = edition_of(beam).R_b[str(beam["concrete"])] * float(beam["gamma_b1"])
    if Q**2 / (4 * web.load) > _MOST_ALPHA * R_b * float(beam["b"]) * web.h0**2:
        yield "no steel would let the section carry the moment of its span"
    if 2 * Q / web.load < _SHORTEST_SPAN * float(beam["h"]):
        yield "the span is too short for a beam"


def flaws(s: Sheet) -> Iterator[str]:
    """Of a beam with given stirrups."""
    beam, web = s.inputs, Web.of(s.inputs)
    yield from span_flaws(beam)
    if float(beam["s_w"]) > web.tensile_force * web.h0**2 / (float(beam["Q"]) * 1e3):
        yield "a crack can pass between two stirrups"
    bars = named_stirrups(beam)
    if not bars or bars.diameter < _THINNEST_STIRRUP:
        yield "the stirrups are too thin for any working bars"
