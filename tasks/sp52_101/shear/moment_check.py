"""`shear-moment`."""

from collections.abc import Iterator

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise, Harmless
from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars, Quantity
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KNM, MM
from tasks.sp52_101 import COURSE, inputs, materials, soundness, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bending.rectangles import RECT_CHECK
from tasks.sp52_101.book import table_row
from tasks.sp52_101.shear import common, drawings, force_check, members
from tasks.sp52_101.shear.common import LOAD, Q_SW, SHEAR, C
from tasks.sp52_101.sources import BOOK

N_S = Quantity("N_s", "N_s", "Усилие в растянутой арматуре", KN)
Z_S = Quantity("z_s", "z_s", "Плечо внутренней пары сил", MM)
M_S = Quantity("M_s", "M_s", "Момент, который воспринимает продольная арматура", KNM)
M_SW = Quantity("M_sw", "M_{sw}", "Момент, который воспринимают хомуты", KNM)


def _calculate(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("4.1", 2))
    N_s = s.step(N_S, steps.steel_in_tension(s) * s.given(inputs.A_S), BOOK.example("4.3", 3))
    lever = h0 - N_s / (2 * R_b * s.given(inputs.B))
    if s.holds("top_steel", "Есть сжатая арматура?", s.given(inputs.A_SC), ">", 0, exact=True):
        z_s = s.step(Z_S, lever, BOOK.example("4.3", "4–7"), at_least=h0 - s.given(inputs.A_C))
    else:
        z_s = s.step(Z_S, lever, BOOK.example("4.3", 4))
    s.require(z_s > 0, inputs.A_S, "так велика, что бетон не может уравновесить арматуру")
    M_s = s.step(M_S, N_s * z_s, BOOK.example("4.3", 8))
    q_sw = common.stirrup_force(s, BOOK.example("4.3", 9))
    c = s.step(C, s.given(SHEAR) / (q_sw + s.given(LOAD)), BOOK.example("4.3", 10), at_most=2 * h0)
    M_sw = s.step(M_SW, 0.5 * q_sw * c**2, BOOK.example("4.3", 13))
    s.verdict(
        q.STRONG_ENOUGH, (s.given(inputs.M), "<=", M_s + M_sw), source=BOOK.example("4.3", 14)
    )


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.crushed_strip(s.inputs)
    normal = RECT_CHECK.run(s.inputs)
    if not normal.verdicts["ok"].outcome:
        yield Harmless("Момент больше, чем выдерживает нормальное сечение балки.")


def _flaws(s: Sheet) -> Iterator[str]:
    beam, bars = s.inputs, soundness.named_bars(s.inputs)
    yield from members.flaws(s)
    yield from soundness.given_bars(beam, bars)
    if not force_check.SHEAR_CHECK.run(beam).verdicts["ok"].outcome:
        yield "the inclined section fails in shear"
    if s.given(inputs.M) > s.given(SHEAR) ** 2 / (2 * s.given(LOAD)):
        yield "the moment is above the largest in the span"
    stirrups = members.named_stirrups(beam)
    # Tied stirrups of 6 mm suit any bars; thinner ones must be welded.
    if (
        bars
        and stirrups
        and stirrups.diameter < min(materials.THINNEST_CROSS_BAR.get(bars.diameter, 6), 6)
    ):
        yield "the stirrups are too thin for the working bars"


def _book(number: int) -> Given:
    row = table_row("4.5", number)
    longitudinal: Given = {key: row[key] for key in ("steel", "A_s", "M")}
    return force_check.book_check(number) | longitudinal | {"A_sc": 0, "a_c": 30}


def _generate(dice: Dice, case: Case) -> Given:
    beam = members.with_stirrups(dice, members.random_loaded_web(dice))
    steel = dice.pick(("A300", "A400", "A500"))
    A_s = round(Bars(dice.pick((2, 3)), dice.pick((16, 18, 20, 22, 25))).area)
    rough = materials.R_S[steel] * A_s * 0.9 * (float(beam["h"]) - float(beam["a"]))
    share = dice.between(0.7, 1.05) if case["ok"] else dice.between(1.1, 1.6)
    return beam | {
        "steel": steel,
        "A_s": A_s,
        "A_sc": dice.pick((0, 101, 157, 226)) * dice.pick((0, 1, 1)),
        "a_c": 30,
        "M": round_to(rough * share / 1e6, 1),
    }


def _notes(given: Given) -> Iterator[str]:
    yield from members.stirrup_note(given)
    yield "Продольная арматура надёжно заанкерена за опорой."


SHEAR_MOMENT = Exercise(
    id="shear-moment",
    course=COURSE,
    topic=4,
    order=4,
    title="Прочность наклонного сечения по изгибающему моменту",
    statement="Найдите моменты, которые воспринимают в наклонном сечении продольная арматура "
    "и хомуты, и сравните их сумму с заданным моментом.",
    inputs=(*common.WEB_WITH_STIRRUPS, inputs.STEEL, inputs.A_S, inputs.A_SC, inputs.A_C, inputs.M),
    talon=(q.R_B, Z_S, M_S, Q_SW, C, M_SW, q.STRONG_ENOUGH),
    calculate=_calculate,
    example=force_check.EXAMPLE | {"steel": "A400", "A_s": 1473, "A_sc": 151, "a_c": 30, "M": 213},
    draw=drawings.draw_support,
    generate=_generate,
    # A moment that breaks the inclined section breaks the normal one too, so "no" is always weak.
    cases=(
        *(
            {"top_steel": top, "c:max": capped, "ok": True}
            for top in (True, False)
            for capped in (True, False)
        ),
        *({"top_steel": top, "ok": False, "weak": True} for top in (True, False)),
    ),
    book=_book,
    required=True,
    after="stirrup-design",
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=_flaws,
    extras=drawings.under_moment,
)
