"""`prestress-deflection`: clause 4.3, for a simple span under a uniform load."""

from collections.abc import Iterator

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import MM
from tasks.sp52_102 import (
    COURSE,
    cracked,
    curvature,
    elastic,
    inputs,
    members,
    service,
    slips,
    soundness,
    states,
    steps,
)
from tasks.sp52_102 import quantities as q
from tasks.sp52_102.drawings import draw_span
from tasks.sp52_102.sources import CODE

RATIO = Number(
    Quantity("n_ult", "n", "Отношение пролёта к предельному прогибу"),
    low=150,
    high=1000,
    default=150,
)
F = Quantity("f", "f", "Прогиб в середине пролёта", MM)
F_LOAD = Quantity("f_q", "f_q", "Прогиб от нагрузок", MM)
CAMBER = Quantity("f_p", "f_p", "Выгиб от обжатия", MM)
F_ULT = Quantity("f_ult", "f_{ult}", "Предельный прогиб", MM)
STIFF_ENOUGH = verdict_field("ok", "Прогиб допустим?")

_BARELY_OPEN = "Трещины едва раскрыты: результат сильно зависит от округлений."

CAMBER_AS_LOAD = Slip(
    "prestress-camber-as-load",
    "Выгиб найден с коэффициентом равномерной нагрузки",
    "Момент от обжатия прямой арматурой постоянен по длине. Для такой эпюры коэффициент равен "
    "1/8, а 5/48 относится к равномерной нагрузке.",
)
SECOND_ADDED = Slip(
    "prestress-second-curvature-added",
    "Вторая кривизна прибавлена",
    "Длительные нагрузки уже вошли в первую кривизну. Чтобы не учесть их дважды, вторую "
    "кривизну вычитают.",
)
CAMBER_TWICE = Slip(
    "prestress-camber-twice",
    "Выгиб учтён дважды",
    "В балке с трещинами усилие обжатия уже входит в каждую кривизну. Отдельно выгиб не находят "
    "и не вычитают.",
)


def _calculate(s: Sheet) -> None:
    h0, span = steps.working_depth(s), s.given(inputs.SPAN)
    M, M_l = elastic.service_moments(s)
    P = elastic.service_force(s)
    section = elastic.concrete_section(s)
    M_crc = elastic.cracking_moment(s, section, elastic.service_tensile_strength(s), P)
    uniform = s.number(5) / 48
    if elastic.is_cracked(s, M, M_crc):
        k1, k2, k3 = curvature.CrackedSection(s, h0, P, section, M).curvatures(M, M_l, M_crc)
        total = s.either(SECOND_ADDED, k1 - k2 + k3, k1 + k2 + k3)
        sag = uniform * span**2 * total
        if s.slip(CAMBER_TWICE):
            sag -= span**2 * curvature.camber_counted_again(s, section, P) / 8
        f = s.step(F, sag, CODE.formula(100))
    else:
        k1, k3, k_p = curvature.uncracked_curvatures(s, section, P, M, M_l)
        sag = s.step(F_LOAD, uniform * span**2 * (k1 + k3), CODE.formula(100))
        s.confused(CAMBER, slips.PRESTRESS_IGNORED, 0)
        s.confused(CAMBER, CAMBER_AS_LOAD, uniform * span**2 * k_p)
        camber = s.step(CAMBER, span**2 * k_p / 8, CODE.derived("4.3.2.3"))
        f = s.step(F, sag - camber, CODE.clause("4.3.2.3"))
    f_ult = s.step(F_ULT, span / s.given(RATIO), CODE.clause("4.3.2.1"))
    s.verdict(STIFF_ENOUGH, (f, "<=", f_ult), source=CODE.formula(97))


def _notes(_: Given) -> Iterator[str]:
    yield (
        "Геометрию сечения без трещин и M_crc по формуле (80) найдите без учёта арматуры, как "
        "допускают пп. 4.2.2.5 и 4.3.3.4."
    )
    yield (
        "С трещинами: кривизны по формуле (115) при z = z_p = 0,7h₀ и M_p = M − P·z; ψ_s по "
        "формуле (96), от 0,2 до 1. Первая кривизна — от всех нагрузок. Вместо кривизны выгиба "
        "поставьте прочерк: обжатие уже учтено."
    )
    yield (
        "Если трещины есть, но M_l ≤ P·z, при длительных нагрузках они закрыты: вторая и третья "
        "кривизны равны (M_l − P·e_op)/(E_b,red·I), каждая со своим E_b,red и со знаком."
    )
    yield (
        "Без трещин: первая кривизна — только от кратковременных нагрузок, третья — от длительных "
        "без обжатия, кривизна выгиба — от продолжительного обжатия, со знаком плюс. Вместо ψ_s, "
        "x₁ и второй кривизны поставьте прочерк."
    )
    yield "Прогиб вниз положителен. Если преобладает выгиб, запишите f с минусом."


def _weaknesses(s: Sheet) -> Iterator[str]:
    if CAMBER.key in s.steps:
        if abs(s[F.key]) < 0.25 * s[CAMBER.key]:
            yield "Прогиб и выгиб почти равны: результат зависит от округлений."
    elif not s.branches["stays_open"].outcome:
        if s.given(inputs.M_TOTAL) < 1.35 * s[cracked.THRESHOLD.key]:
            yield _BARELY_OPEN
        if abs(s.given(inputs.M_LONG) - s["P"] * s["e_op"]) < 0.28 * s.given(inputs.M_LONG):
            yield "Длительный момент почти погашен обжатием: кривизны зависят от округлений."
    elif s.given(inputs.M_LONG) < 1.35 * s[cracked.THRESHOLD.key] or s["x3"] > 0.75 * s["h0"]:
        yield _BARELY_OPEN
    if s[F.key] > 2 * s[F_ULT.key]:
        yield "Прогиб более чем вдвое выше предельного."


def _flaws(s: Sheet) -> Iterator[str]:
    span = s.given(inputs.SPAN)
    yield from service.flaws(PRESTRESS_DEFLECTION, s, span)
    if soundness.Concrete.of(s.inputs).own_moment(span) > s.given(inputs.M_LONG):
        yield "Длительный момент меньше момента от собственного веса балки."
    if s.given(inputs.B_F) - s.given(inputs.B) > span / 3:
        yield "Свес полки больше 1/6 пролёта (п. 3.1.2.8)."


def _generate(dice: Dice, case: Case) -> Given:
    member = members.loaded_in_service(dice, tee=case["flanged"], cracked=case["cracked"])
    del member["d_s"]
    if case.get("in_flange3"):
        h_f = round_to(float(member["h"]) * dice.between(0.2, 0.3), 10)
        member |= {"h_f": h_f, "b_f": float(member["b"]) + round_to(h_f * dice.between(7, 11), 20)}
    return member | {
        "l": round_to(float(member["h"]) / 1000 * dice.between(11, 22), 0.3),
        "humidity": dice.pick((30, 50, 60, 70, 80)),
        "n_ult": dice.pick((150, 200, 250)),
    }


def _redraw(dice: Dice, case: Case) -> Given:
    """Where cracks close, M_l is just under P·z, and so well clear of P·e_op."""
    member = _generate(dice, case)
    if case.get("stays_open", True):
        return member
    h, a, A_sp, sigma = soundness.sizes(member, "h a A_sp sigma_sp2")
    closing = 0.7 * (h - a) * sigma * A_sp / 1e6
    return member | {"M_l": round_to(closing * dice.between(0.85, 0.96), 1)}


_CLOSING: tuple[Case, ...] = tuple(
    {"flanged": False, "cracked": True, "stays_open": False, "ok": ok} for ok in (True, False)
)
_EXAMPLE: Given = {
    "b": 200, "h": 500, "a": 90, "b_f": 0, "h_f": 0, "concrete": "B30", "steel": "A800",
    "A_sp": 628, "sigma_sp2": 420, "M": 135, "M_l": 115, "l": 6, "humidity": 60, "n_ult": 200,
}  # fmt: skip

PRESTRESS_DEFLECTION: Exercise = Exercise(
    id="prestress-deflection",
    course=COURSE,
    topic=7,
    order=1,
    title="Прогиб предварительно напряжённой балки",
    statement="Свободно опёртая балка с прямой напрягаемой арматурой несёт равномерную нагрузку. "
    "Найдите прогиб от всех нагрузок с учётом обжатия и сравните его с предельным, равным l/n.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.B_F, inputs.H_F, inputs.CONCRETE, inputs.STEEL,
        inputs.A_SP, inputs.SIGMA_FINAL, inputs.M_TOTAL, inputs.M_LONG, inputs.SPAN,
        inputs.HUMIDITY, RATIO,
    ),
    talon=(
        q.P, elastic.M_CRC, curvature.PSI, curvature.DEPTHS[1], curvature.K1, curvature.K2,
        curvature.K3, curvature.K_P, F, STIFF_ENOUGH,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=draw_span,
    generate=_generate,
    flaws=_flaws,
    redraw=_redraw,
    added_cases=_CLOSING,
    extras=states.in_service,
    cases=(
        {"flanged": False, "cracked": True, "stays_open": True, "ok": True},
        {"flanged": False, "cracked": True, "stays_open": True, "ok": False},
        {"flanged": True, "cracked": True, "in_flange1": False, "stays_open": True, "ok": True},
        {"flanged": True, "cracked": True, "in_flange1": False, "stays_open": True, "ok": False},
        {"flanged": True, "cracked": True, "in_flange3": True, "ok": False},
        {"flanged": False, "cracked": False},
        {"flanged": True, "cracked": False},
    ),
    rare=(_EXAMPLE | {"M_l": 70}, _EXAMPLE | {"b_f": 500, "h_f": 80, "M_l": 70}),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
