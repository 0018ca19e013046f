"""`marine-tie`: losses, cracking and strength of a pretensioned tie (7.8, 7.11, 8.2)."""

import math
from collections.abc import Iterator
from dataclasses import replace

from tasks.drawing.canvas import INK, STEEL
from tasks.drawing.loads import Actions
from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure
from tasks.engine.quantity import Bars, Quantity, Slip
from tasks.engine.sheet import Sheet, compare
from tasks.marine import COURSE, drawings, inputs, losses, materials, members, states, steps
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL
from tasks.marine.units import CM2, KGF_CM2, TF

A_SP = Number(Quantity("A_sp", r"F_{\text{н}}", "Площадь напрягаемой арматуры", CM2))
SIGMA_YP = Number(
    Quantity("sigma_yp", r"\sigma_{\text{т.н}}", "Предел текучести напрягаемой арматуры", KGF_CM2),
    low=2000,
)
A_S = Number(Quantity("A_s", r"F_{\text{а}}", "Площадь ненапрягаемой арматуры", CM2), low=0)
SIGMA_Y = replace(
    inputs.SIGMA_Y, quantity=replace(q.SIGMA_Y, title="Предел текучести ненапрягаемой арматуры")
)
N = Number(Quantity("N", "N", "Растягивающая сила", TF))

N_CRC = Quantity("N_crc", r"N_{\text{т}}", "Усилие образования трещин", TF)
N_YIELD = Quantity("N_y", r"N_{\text{а}}", "Усилие при текучести всей арматуры", TF)

STRETCH_OMITTED = Slip(
    "marine-stretch-omitted",
    "Не учтено удлинение арматуры вместе с бетоном",
    "До появления трещины бетон успевает растянуться, и напряжение во всей арматуре возрастает. "
    "В формуле (132) это постоянное слагаемое в обеих скобках.",
)
INITIAL_STRESS = Slip(
    "marine-losses-omitted",
    "Начальное напряжение вместо оставшегося",
    "Трещиностойкость проверяют в стадии эксплуатации, поэтому в формулу входит напряжение "
    "арматуры после всех потерь.",
)
CONCRETE_AT_FAILURE = Slip(
    "marine-cracked-concrete-counted",
    "В разрушающей силе учтён бетон",
    "Перед разрушением элемент пересечён сквозными трещинами. Всю силу несёт арматура.",
)
PRESTRESS_AT_FAILURE = Slip(
    "marine-prestress-for-yield",
    "Предварительное напряжение вместо предела текучести",
    "При разрушении арматура течёт, как бы её ни натянули. Площадь каждой арматуры умножают на "
    "её предел текучести.",
)
ORDINARY_STEEL_OMITTED = Slip(
    "marine-ordinary-steel-omitted",
    "В разрушающей силе не учтена ненапрягаемая арматура",
    "При разрушении течёт вся продольная арматура: и напрягаемая, и ненапрягаемая.",
)

_STRETCH = 300
"""The stress that steel gains while the concrete around it stretches to cracking."""
_BRITTLE = 0.85
_MOST_PRESTRESS = 0.9
_TENDONS = tuple(Bars(4, d) for d in members.DIAMETERS[3:])
_ORDINARY = tuple(Bars(4, d) for d in members.DIAMETERS[:6])


def _check_given(s: Sheet) -> None:
    sigma_yp = s.given(SIGMA_YP)
    cause = "задача предусмотрена для стали не прочнее А-IIIв, у которой нет потерь от релаксации"
    s.require(sigma_yp <= materials.STEELS["А-IIIв"].mean_yield, SIGMA_YP, cause)
    allowed = compare(s.given(losses.SIGMA_SP), "<=", _MOST_PRESTRESS * sigma_yp)
    s.require(allowed, losses.SIGMA_SP, "должно быть не больше 0,9 предела текучести (п. 5.4)")
    for spec in (A_SP, A_S):
        fits = s.given(spec) < 0.1 * s.given(inputs.B) * s.given(inputs.H)
        s.require(fits, spec, "должна быть меньше 10 % площади сечения")


def _cracking_force(s: Sheet, concrete: float, sigma_0: float, later: float) -> float:
    A_sp, A_s = s.given(A_SP), s.given(A_S)
    stretch = s.either(STRETCH_OMITTED, _STRETCH, 0)
    stress = s.either(INITIAL_STRESS, sigma_0, s.given(losses.SIGMA_SP))
    force = concrete + (stretch - later) * A_s + (stretch + stress) * A_sp
    return s.step(N_CRC, force, MANUAL.formula(132, clause="8.2"))


def _breaking_force(s: Sheet, concrete: float, sigma_0: float, N_crc: float) -> float:
    tendons, bars = s.given(SIGMA_YP) * s.given(A_SP), s.given(SIGMA_Y) * s.given(A_S)
    s.confused(q.N_ULT, CONCRETE_AT_FAILURE, concrete + tendons + bars)
    s.confused(q.N_ULT, ORDINARY_STEEL_OMITTED, tendons)
    s.confused(q.N_ULT, PRESTRESS_AT_FAILURE, sigma_0 * s.given(A_SP) + bars)
    N_y = s.step(N_YIELD, tendons + bars, MANUAL.formula(24, clause="7.11", rebuilt=True))
    if s.holds("ductile", "Арматура выдерживает усилие образования трещин?", N_y, ">", N_crc):
        return s.step(q.N_ULT, N_y, MANUAL.clause("7.11"))
    return s.step(q.N_ULT, _BRITTLE * N_y, MANUAL.clause("7.8"))


def _calculate(s: Sheet) -> None:
    _check_given(s)
    sigma_0, later = losses.stresses_after_losses(s)
    R = steps.concrete_strength(s, q.R_TENSION)
    concrete = R * s.step(q.AREA, s.given(inputs.B) * s.given(inputs.H), GEOMETRY, exact=True)
    N_crc = _cracking_force(s, concrete, sigma_0, later)
    k_crc = steps.required_factor(
        s, q.K_CRC, materials.CRACKS_IN_TENSION, materials.CRACKS_IN_BENDING, MANUAL.table(18)
    )
    steps.judge_cracking(s, N_crc / s.given(N), k_crc, MANUAL.formula(132, clause="8.2"))
    N_ult = _breaking_force(s, concrete, sigma_0, N_crc)
    steps.judge_strength(
        s, N_ult / s.given(N), steps.factor_of_other_members(s), MANUAL.clause("7.11")
    )


def _weaknesses(s: Sheet) -> Iterator[str]:
    # 0.6 of the strength at transfer, which is itself at least 0.7 of the grade.
    force = (s.given(losses.SIGMA_SP) - s["loss_first"]) * s.given(A_SP)
    if force / s["A"] > 0.42 * int(s.option(inputs.CONCRETE)):
        yield "Бетон обжат сильнее, чем рекомендует примечание к п. 5.4."
    if abs(s["loss_first"] + s["loss_later"] - materials.LEAST_LOSS) < 0.04 * materials.LEAST_LOSS:
        yield "Сумма потерь почти равна наименьшей допустимой: не видно, учтено ли ограничение."


def _flaws(s: Sheet) -> Iterator[str]:
    """Each face has a tendon at either corner and an ordinary bar between them."""
    tendon, bar = (math.sqrt(s.given(area) / math.pi) for area in (A_SP, A_S))
    row = 2 * tendon + bar + (2 if bar else 1) * max(tendon, members.LEAST_GAP)
    if row > min(s.given(inputs.B), s.given(inputs.H)) - 2 * materials.SEA_COVER:
        yield "Стержни не помещаются в сечении с защитным слоем 5 см и зазорами."


def _generate(dice: Dice, case: Case) -> Given:
    b = dice.stepped(25, 40, 5)
    h = b + dice.pick((0, 0, 5))
    steel = materials.STEELS[dice.pick(("А-IIв", "А-IIIв", "А-IIIв"))]
    tie: Given = {
        "b": b, "h": h, "concrete": dice.pick(("300", "400")),
        "A_sp": members.nearest_area(b * h * dice.between(0.015, 0.03), _TENDONS),
        "sigma_yp": steel.mean_yield, "E_s": steel.modulus,
        "A_s": members.area_of(dice.pick(_ORDINARY)), "sigma_y": members.ordinary_yield(dice),
        "sigma_sp": round_to(steel.mean_yield * dice.between(0.72, 0.89), 100),
        "anchor_slip": dice.pick((0.2, 0.2, 0.4)), "l": dice.stepped(1200, 2400, 100),
        "delta_t": dice.pick((0, 10, 15, 20, 25, 30)), "loss_creep": dice.stepped(400, 800, 20),
        "exposure": dice.pick(("wet", "wet", "deck", "normal")),
        "structure_class": dice.pick(materials.CLASSES), "N": 1,
    }  # fmt: skip
    sheet = members.solved(_calculate, tie)
    permitted = sheet["N_crc"] / sheet["k_crc"], sheet["N_ult"] / sheet["k"]
    if case["crack_ok"] != case["ok"]:
        return tie | {"N": round_to(sum(permitted) / 2 / TF.scale, 1)}
    governing = min(permitted) if case["ok"] else max(permitted)
    return tie | {"N": members.load_near(dice, governing / TF.scale, case["ok"])}


def _draw(given: Given) -> Figure:
    b, h = float(given["b"]), float(given["h"])
    canvas = drawings.section(given, actions=Actions("", "N", pulls=True))
    inset = drawings.bar_inset(given)
    across, up = b / 2 - inset, h / 2 - inset
    corners = [(x, h / 2 + y) for x in (-across, across) for y in (-up, up)]
    sides = [(-across, h / 2), (across, h / 2), (0, h / 2 - up), (0, h / 2 + up)]
    kinds = (
        ("A_sp", "● F_н", _TENDONS, corners, "bar", STEEL, 32),
        ("A_s", "○ F_а", _ORDINARY, sides, "void", INK, 14),
    )
    for key, label, options, places, pen, colour, rise in kinds:
        if given[key]:
            bars = members.bars_of(float(given[key]), options)
            for at in places:
                canvas.circle(at, bars.diameter / 10 if bars else inset / 4, pen)
            canvas.text((0, h), f"{label}: {bars or 'показана условно'}", dy=rise, colour=colour)
    return canvas.figure()


_EXAMPLE: Given = {
    "b": 30, "h": 30, "concrete": "400", "A_sp": 24.63, "sigma_yp": 5500, "E_s": 2_000_000,
    "A_s": 3.14, "sigma_y": 3650, "sigma_sp": 4900, "anchor_slip": 0.2, "l": 1200, "delta_t": 30,
    "loss_creep": 560, "exposure": "wet", "structure_class": "III", "N": 80,
}  # fmt: skip

TIE = Exercise(
    id="marine-tie",
    required=True,
    course=COURSE,
    topic=6,
    order=1,
    title="Предварительно напряжённая тяга",
    statement="Найдите потери напряжения в арматуре центрально растянутой тяги 2-й категории "
    "трещиностойкости, усилие образования трещин и разрушающую силу. Разделив каждое из двух "
    "усилий на заданную силу, найдите фактические коэффициенты запаса и сделайте оба вывода.",
    inputs=(
        inputs.B, inputs.H, inputs.CONCRETE, A_SP, SIGMA_YP, inputs.E_S, A_S, SIGMA_Y,
        losses.SIGMA_SP, losses.ANCHOR_SLIP, losses.LENGTH, losses.DELTA_T, losses.CREEP,
        losses.EXPOSURE, inputs.STRUCTURE_CLASS, N,
    ),
    talon=(
        losses.LOSS_FIRST, losses.LOSS_LATER, losses.SIGMA_0, N_CRC, q.K_CRC_ACTUAL,
        q.CRACK_RESISTANT, q.N_ULT, q.K, q.K_ACTUAL, q.STRONG_ENOUGH,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=_draw,
    generate=_generate,
    flaws=_flaws,
    extras=states.tie,
    cases=tuple(
        {"ductile": True, "loss_total:min": least, "crack_ok": crack_ok, "ok": ok}
        for least, crack_ok, ok in (
            (False, True, True), (True, True, True), (False, False, False), (True, False, False),
            (False, False, True), (False, True, False),
        )
    ),
    rare=(_EXAMPLE | {"b": 40, "h": 40, "A_sp": 8.04, "N": 30},),
    notes=lambda _: (
        "Арматуру натягивают на упоры. Сталь упрочнена вытяжкой, потерь от релаксации нет.",
        "Потери от усадки и ползучести снизьте по п. 5.10: при повышенной влажности на 50 %, для "
        "элемента ростверка на 25 %, в обычных условиях не снижайте. Сжимающее напряжение "
        "ненапрягаемой арматуры равно этим потерям после снижения.",
        "Площадь бетона берите полную, без вычета арматуры.",
        steps.BASIC_LOADS,
        "Считайте в кгс и см: 1 тс = 1000 кгс.",
    ),
    weaknesses=_weaknesses,
)  # fmt: skip
