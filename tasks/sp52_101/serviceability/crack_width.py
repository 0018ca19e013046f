"""`crack-width`."""

from collections.abc import Iterator

from tasks.editions.edition import SP52_101, Rule
from tasks.editions.reading import edition_of, rules_for
from tasks.engine import slips
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import largest, smallest
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import MM, MM2, MPA
from tasks.engine.ways import Cases, Factor
from tasks.sp52_101 import COURSE, inputs, materials
from tasks.sp52_101.serviceability import drawings, members, section
from tasks.sp52_101.serviceability.lever_arm import CHART, CHART_OVERHANGS, CHART_STEEL, lever_ratio
from tasks.sp52_101.sources import BOOK

ALPHA_S1 = Quantity("alpha_s1", r"\alpha_{s1}", "Коэффициент приведения для сечения с трещиной")
MU_ALPHA = Quantity("mu_alpha", r"\mu_s\alpha_{s1}", "Приведённый коэффициент армирования")
GAMMA = Quantity("gamma_f", r"\gamma", "Относительная площадь свесов полки")
DELTA = Quantity("delta_f", r"\delta", "Относительная толщина полки")
ZETA = Quantity("zeta", r"\zeta", "Относительное плечо внутренней пары, по графику")
Z_S = Quantity("z_s", "z_s", "Плечо внутренней пары сил", MM)
Y = Quantity("y", "y", "Высота растянутой зоны бетона", MM)
A_BT = Quantity("A_bt", "A_{bt}", "Площадь растянутого бетона", MM2)
L_S = Quantity("l_s", "l_s", "Базовое расстояние между трещинами", MM)
SIGMA_S = Quantity("sigma_s", r"\sigma_s", "Напряжение в арматуре от всех нагрузок", MPA)
SIGMA_SL = Quantity(
    "sigma_sl", r"\sigma_{s,l}", "Напряжение в арматуре от длительных нагрузок", MPA
)
PSI_S = Quantity("psi_s", r"\psi_s", "Коэффициент неравномерности деформаций от всех нагрузок")
PSI_SL = Quantity("psi_sl", r"\psi_{s,l}", "Коэффициент неравномерности от длительных нагрузок")
PHI_2 = Quantity("phi_2", r"\varphi_2", "Коэффициент профиля арматуры")
A_CRC_LONG = Quantity("a_crc_long", "a_{crc,1}", "Ширина продолжительного раскрытия трещин", MM)
A_CRC_2 = Quantity(
    "a_crc_2", "a_{crc,2}", "Раскрытие от кратковременного действия всех нагрузок", MM
)
A_CRC_3 = Quantity(
    "a_crc_3", "a_{crc,3}", "Раскрытие от кратковременного действия длительных нагрузок", MM
)
A_CRC = Quantity("a_crc", "a_{crc}", "Ширина непродолжительного раскрытия трещин", MM)
NARROW_ENOUGH = verdict_field("ok", "Ширина раскрытия трещин допустима?")

DIAMETER = Number(Quantity("d_s", "d_s", "Диаметр растянутой арматуры", MM), low=3, high=70)

DURATION_OMITTED = Slip(
    "duration-factor-omitted",
    "Не учтена продолжительность действия нагрузки",
    "Под длительной нагрузкой трещины со временем расширяются. Для продолжительного раскрытия "
    "коэффициент φ₁ берут для продолжительного действия нагрузки.",
)
WRONG_PROFILE = Slip(
    "bar-profile-factor",
    "Коэффициент φ₂ взят для другого профиля арматуры",
    "Коэффициент φ₂ зависит от того, гладкая арматура или периодического профиля. Гладкие "
    "стержни — только класса A240.",
)
WRONG_SUM = Slip(
    "short-term-part-not-subtracted",
    "Длительные нагрузки учтены дважды",
    "К продолжительному раскрытию добавляют только прирост от кратковременной части нагрузки: "
    "a_crc,1 + a_crc,2 − a_crc,3.",
)

_CHART_TOLERANCE = 0.02
_ZETA_CHART = (
    f"Справочник, график «Коэффициент ζ»: по ${MU_ALPHA.symbol}$, ${GAMMA.symbol}$ и "
    f"${DELTA.symbol}$."
)
_PLAIN, _RIBBED = 0.8, 0.5
_PROFILES = Cases(inputs.STEEL.title, {"A240": _PLAIN, "остальные": _RIBBED})


def _lever(s: Sheet, uncracked: section.Uncracked) -> float:
    b, h0 = s.given(inputs.B), uncracked.h0
    s.confused(ALPHA_S1, section.RATIOS_SWAPPED, uncracked.E_s / uncracked.E_b)
    alpha = s.step(ALPHA_S1, 300 / section.compressive_strength(s), BOOK.example("5.2", 3))
    mu_alpha = s.step(MU_ALPHA, s.given(inputs.A_S) * alpha / (b * h0), BOOK.example("5.2", 4))
    gamma = s.step(GAMMA, uncracked.A_ov / (b * h0), BOOK.example("5.2", 4))
    delta = s.step(DELTA, s.given(inputs.H_F) / h0, BOOK.example("5.2", 4))
    exact = lever_ratio(float(mu_alpha), float(gamma), float(delta))
    zeta = s.chart(ZETA, exact, CHART, within=_CHART_TOLERANCE, by=_ZETA_CHART)
    return s.step(Z_S, zeta * h0, BOOK.example("5.2", 5))


def _stretched_depth(s: Sheet) -> Rule:
    """The book's rule is a second route under an edition that has another."""
    own, in_book = edition_of(s.inputs).stretched_depth, SP52_101.stretched_depth
    if own == in_book:
        return rules_for(s).stretched_depth
    title = "высота растянутой зоны принята равной 0,9y_t, как в пособии"
    return in_book if s.route("stretched-depth-as-in-book", title) else own


def _crack_spacing(s: Sheet, y_t: float) -> float:
    a, h, d = s.given(inputs.A), s.given(inputs.H), s.given(DIAMETER)
    rule = _stretched_depth(s)
    y = s.step(Y, rule.of(y_t), rule.source, at_least=2 * a, at_most=0.5 * h)
    b, b_f = s.given(inputs.B), s.given(inputs.B_F)
    width = s.either(slips.FLANGE_FOR_WEB, b, b_f) if b_f else b
    A_bt = s.step(A_BT, width * y, BOOK.example("5.2", 11))
    return s.step(
        L_S,
        0.5 * A_bt * d / s.given(inputs.A_S),
        BOOK.example("5.2", "12–16"),
        at_least=largest(10 * d, 100),
        at_most=smallest(40 * d, 400),
    )


def _widths(s: Sheet, uncracked: section.Uncracked, M_l: float) -> tuple[float, float]:
    A_s, E_s, M_crc = s.given(inputs.A_S), uncracked.E_s, uncracked.M_crc
    z_s, l_s = _lever(s, uncracked), _crack_spacing(s, uncracked.y_t)
    M = s.either(slips.LONG_TERM_FOR_TOTAL, s.given(section.MOMENT), M_l)
    sigma = s.step(SIGMA_S, M / (z_s * A_s), BOOK.example("5.2", 17))
    sigma_l = s.step(SIGMA_SL, M_l / (z_s * A_s), BOOK.example("5.2", 17))
    psi = s.step(PSI_S, 1 - 0.8 * M_crc / M, BOOK.example("5.2", 18), at_least=0.2)
    psi_l = s.step(PSI_SL, 1 - 0.8 * M_crc / M_l, BOOK.example("5.2", 18), at_least=0.2)
    s.confused(PSI_SL, slips.TOTAL_FOR_LONG_TERM, psi)
    s.confused(SIGMA_SL, slips.TOTAL_FOR_LONG_TERM, sigma)
    profile, other = (_PLAIN, _RIBBED) if s.option(inputs.STEEL) == "A240" else (_RIBBED, _PLAIN)
    s.confused(PHI_2, WRONG_PROFILE, other)
    phi_2 = s.step(PHI_2, profile, BOOK.appendix(2), exact=True, by=_PROFILES)
    phi_1 = s.either(DURATION_OMITTED, 1.4, 1)
    long = phi_1 * phi_2 * psi_l * sigma_l * l_s / E_s
    long = s.step(A_CRC_LONG, long, BOOK.example("5.2", 20), by=Factor(r"\varphi_1"))
    total = s.step(A_CRC_2, phi_2 * psi * sigma * l_s / E_s, BOOK.example("5.2", 20))
    counted = s.step(A_CRC_3, phi_2 * psi_l * sigma_l * l_s / E_s, BOOK.example("5.2", 20))
    s.confused(A_CRC_3, WRONG_SUM, 0)
    return long, s.step(A_CRC, long + total - counted, BOOK.example("5.2", 20))


def _calculate(s: Sheet) -> None:
    M_l = section.long_moment(s)
    uncracked = section.uncracked_section(s)
    if section.is_cracked(s, uncracked.M_crc):
        long, short = _widths(s, uncracked, M_l)
    else:
        long, short = (s.step(width, s.number(0), BOOK.chapter(5)) for width in (A_CRC_LONG, A_CRC))
    source = BOOK.example("5.2", 21)
    s.verdict(
        NARROW_ENOUGH,
        (long, "<=", materials.LONG_CRACK_LIMIT),
        (short, "<=", materials.SHORT_CRACK_LIMIT),
        source=source,
    )


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.weaknesses(s)
    if ZETA.key in s.steps and (s[MU_ALPHA.key] > CHART_STEEL or s[GAMMA.key] > CHART_OVERHANGS):
        yield "Сечение выходит за пределы графика ζ: коэффициент придётся вычислять."


def _generate(dice: Dice, case: Case) -> Given:
    beam = members.with_long_moment(dice, members.random_beam(dice, cracked=case["cracked"]))
    bars = members.tension_bars(beam)
    return beam | {"d_s": bars.diameter if bars else 0}


def _redraw(dice: Dice, case: Case) -> Given:
    """Cracks too wide for a beam that is strong enough need nearly the most that it may carry."""
    beam = _generate(dice, case)
    if case.get("ok", True) and "ok:1" not in case:
        return beam
    beam["steel"] = dice.pick(("A400", "A500", "A500"))
    M = round_to(members.heaviest_moment(beam) * dice.between(0.88, 0.99), 1)
    lasting = dice.between(0.5, 0.65) if case.get("ok:1") else dice.between(0.75, 0.92)
    return beam | {"M": M, "M_l": round_to(M * lasting, 1)}


def flaws_with_cracks(s: Sheet) -> Iterator[str]:
    """For the exercises that leave the width of cracks unchecked."""
    yield from members.flaws(s)
    bars = members.tension_bars(s.inputs)
    beam: Given = {"M_l": s.inputs["M"], "d_s": bars.diameter if bars else 40, **s.inputs}
    if not CRACK_WIDTH.run(beam).verdicts["ok"].outcome:
        yield "the cracks are too wide"


CRACK_WIDTH = Exercise(
    id="crack-width",
    course=COURSE,
    topic=5,
    order=2,
    title="Ширина раскрытия трещин",
    statement="Найдите ширину продолжительного и непродолжительного раскрытия нормальных трещин "
    "и сравните их с пределами 0,3 и 0,4 мм. Коэффициент ζ возьмите по графику. Если трещины "
    "не образуются, обе ширины равны нулю, а в остальных полях ставят прочерк.",
    inputs=(*section.SECTION, section.LONG_MOMENT, DIAMETER),
    talon=(MU_ALPHA, ZETA, A_BT, L_S, SIGMA_S, PSI_S, A_CRC_LONG, A_CRC, NARROW_ENOUGH),
    calculate=_calculate,
    example=members.EXAMPLE | {"M_l": 85.3, "d_s": 16},
    draw=drawings.draw_beam,
    generate=_generate,
    cases=(
        *(
            {"cracked": True, "flanged": tee, "ok": ok}
            for tee in (True, False)
            for ok in (True, False)
        ),
        {"cracked": True, "l_s:max": False},
        {"cracked": True, "l_s:max": True, "ok": False},
        {"cracked": True, "y:max": True, "ok": True},
        {"cracked": False},
    ),
    book=lambda number: members.book_beam(number, "M_l", "d_s"),
    required=True,
    notes=members.bars_note,
    weaknesses=_weaknesses,
    flaws=members.flaws,
    oddities=members.oddities,
    redraw=_redraw,
    # Each of the two widths must at times be the only one that fails.
    added_cases=tuple({"cracked": True, "ok:1": long, "ok:2": not long} for long in (True, False)),
    extras=drawings.in_service,
)
