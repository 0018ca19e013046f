"""`marine-beam`: the strength of a rectangular beam in bending (7.12, 7.14, 7.16, 7.17)."""

from collections.abc import Iterator

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.marine import COURSE, drawings, inputs, materials, members, slips, states, steps
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL
from tasks.marine.units import TF_M

A_C = Number(q.A_C, low=0, hide_zero=True)
A_SC = Number(q.A_SC, low=0, hide_zero=True)
M_B = Quantity("M_b", r"M_{\text{б}}", "Момент усилия в сжатом бетоне", TF_M)
M_S = Quantity("M_s", r"M'_{\text{а}}", "Момент усилия в сжатой арматуре", TF_M)

WHOLE_DEPTH_IN_LEVER = Slip(
    "marine-lever-without-half",
    "В плече пары вычтена вся высота сжатой зоны",
    "Эпюра сжатия прямоугольная, и её равнодействующая лежит посередине сжатой зоны. Из рабочей "
    "высоты вычитают половину x.",
)


def _by_full_section(s: Sheet, R: float, h0: float, x: float) -> float:
    ratio, zeta = steps.static_moments(s, x, h0)
    cause = "сечение переармировано: не выполнено условие (33) п. 7.14"
    steps.limit(s, ratio <= zeta, inputs.A_S, cause)
    steps.limit_compression_steel(s, A_SC, x)
    s.note("Условие (33) выполнено: отношение статических моментов не больше ζ.")
    source = MANUAL.formula(25, clause="7.12")
    lever = h0 - s.either(WHOLE_DEPTH_IN_LEVER, 0.5 * x, x)
    M_b = s.step(M_B, R * s.given(inputs.B) * x * lever, source)
    M_s = s.step(M_S, s.given(inputs.SIGMA_Y) * s.given(A_SC) * (h0 - s.given(A_C)), source)
    return s.step(q.M_ULT, M_b + M_s, source)


def _by_tension_steel(s: Sheet, R: float, h0: float) -> float:
    sigma, A_s = s.given(inputs.SIGMA_Y), s.given(inputs.A_S)
    x0 = s.step(q.X0, sigma * A_s / (R * s.given(inputs.B)), MANUAL.clause("7.17", rebuilt=True))
    z = steps.lever_of_shallow_zone(s, h0, s.given(A_C), x0, MANUAL.clause("7.17", rebuilt=True))
    return s.step(q.M_ULT, sigma * A_s * z, MANUAL.formula(35, clause="7.16", rebuilt=True))


def _calculate(s: Sheet) -> None:
    sigma, A_s, A_sc = s.given(inputs.SIGMA_Y), s.given(inputs.A_S), s.given(A_SC)
    placed = s.given(A_C) > 0 or A_sc == 0
    s.require(placed, A_C, "должно быть больше нуля, если есть сжатая арматура")
    R = steps.concrete_strength(s, q.R_BENDING)
    h0 = steps.working_depth(s)
    s.confused(A_SC, slips.COMPRESSION_STEEL_OMITTED, 0)
    depth = sigma * (A_s - A_sc) / (R * s.given(inputs.B))
    x = s.step(q.X, depth, MANUAL.formula(26, clause="7.12", rebuilt=True))
    doubly = s.holds("doubly", "В сечении есть сжатая арматура?", A_sc, ">", 0, exact=True)
    if doubly and not steps.compression_steel_yields(s, x, s.given(A_C)):
        M_ult = _by_tension_steel(s, R, h0)
    else:
        M_ult = _by_full_section(s, R, h0, x)
    k = steps.factor_of_other_members(s)
    steps.judge_strength(s, M_ult / s.given(inputs.M), k, MANUAL.clause("7.12"))


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from steps.thin_cover(s)
    if "S_ratio" in s.steps and s["S_ratio"] > 0.96 * s["zeta"]:
        yield "Сечение почти переармировано: условие (33) выполняется впритык."


def _generate(dice: Dice, case: Case) -> Given:
    h, a = dice.stepped(60, 120, 5), dice.pick((7, 7.5, 8))
    b = max(30, round_to(h * dice.between(0.4, 0.6), 5))
    grade, sigma = dice.pick(("200", "250", "300", "400")), members.ordinary_yield(dice)
    a_c = dice.pick((5, 5.5, 6)) if case["doubly"] else 0
    top_rows = members.rows_that_fit(b, a_c, materials.DECK_COVER)
    A_sc = members.nearest_area(dice.between(3, 13), top_rows) if a_c else 0
    balanced = dice.between(0.14, 0.36) * (h - a) * b * materials.R_BENDING[grade] / sigma
    A_s = members.nearest_area(
        min(balanced + A_sc, dice.between(45, 80)), members.rows_that_fit(b, a)
    )
    if not case.get("steel_yields", True):
        A_sc = members.nearest_area(A_s * dice.between(0.45, 0.8), top_rows)
    beam: Given = {
        "b": b, "h": h, "a": a, "a_c": a_c, "concrete": grade, "sigma_y": sigma, "A_s": A_s,
        "A_sc": A_sc, "structure_class": dice.pick(materials.CLASSES), "M": 1,
    }  # fmt: skip
    sheet = members.solved(_calculate, beam)
    permitted = sheet["M_ult"] / sheet["k"] / TF_M.scale
    return beam | {"M": members.load_near(dice, permitted, members.verdict(dice, case))}


def _draw(given: Given) -> Figure:
    return drawings.section(given, drawings.two_rows(given, "A_s", "A_sc", "а")).figure()


_EXAMPLE: Given = {
    "b": 40, "h": 80, "a": 7, "a_c": 5, "concrete": "300", "sigma_y": 3650, "A_s": 40.21,
    "A_sc": 4.02, "structure_class": "II", "M": 52,
}  # fmt: skip

BEAM = Exercise(
    id="marine-beam",
    course=COURSE,
    topic=2,
    order=1,
    title="Прочность балки ростверка",
    statement="Найдите разрушающий момент прямоугольной балки причала и фактический коэффициент "
    "запаса — отношение разрушающего момента к заданному. Сравните его с требуемым и сделайте "
    "вывод о прочности.",
    inputs=(
        inputs.B, inputs.H, inputs.A, A_C, inputs.CONCRETE, inputs.SIGMA_Y, inputs.A_S, A_SC,
        inputs.STRUCTURE_CLASS, inputs.M,
    ),
    talon=(
        q.R_BENDING, q.H0, q.X, q.S_RATIO, M_B, M_S, q.M_ULT, q.K, q.K_ACTUAL, q.STRONG_ENOUGH,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=_draw,
    generate=_generate,
    extras=states.reinforced,
    cases=(
        {"doubly": True, "steel_yields": True, "ok": True},
        {"doubly": True, "steel_yields": False},
        {"doubly": False, "ok": True},
        *({"doubly": True, "steel_yields": True, "ok": False},) * 2,
        {"doubly": False, "ok": False},
    ),
    rare=(_EXAMPLE | {"A_sc": 19.63, "a_c": 6},),
    required=True,
    notes=lambda _: (
        "Считайте по формулам (25) и (26), моменты берите относительно растянутой арматуры. "
        "Если сжатой арматуры нет, её момент равен нулю.",
        "Если сжатая арматура есть, но x < 2a′, считайте по пп. 7.16 и 7.17: x впишите таким, "
        "каким его даёт формула, а в трёх следующих полях поставьте прочерк.",
        steps.BASIC_LOADS,
        steps.UNITS,
    ),
    weaknesses=_weaknesses,
)  # fmt: skip
