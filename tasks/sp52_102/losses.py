"""`prestress-losses`: clause 2.2.3."""

import math
from collections.abc import Iterator

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, MPA
from tasks.sp52_102 import COURSE, elastic, inputs, materials, members, soundness, states, steps
from tasks.sp52_102 import tensioning as first
from tasks.sp52_102.drawings import draw_prestressed
from tasks.sp52_102.sources import CODE

SIGMA = Number(Quantity("sigma_sp", r"\sigma_{sp}", "Начальное предварительное напряжение", MPA))

P1 = Quantity("P1", "P_{(1)}", "Усилие обжатия после первых потерь", KN)
SIGMA_BP = Quantity("sigma_bp", r"\sigma_{bp}", "Напряжение в бетоне на уровне арматуры", MPA)
EPS_SH = Quantity("eps_sh", r"\varepsilon_{b,sh}", "Деформация усадки бетона")
SHRINKAGE = first.loss(5, "усадки бетона")
CREEP = first.loss(6, "ползучести бетона")
MU = Quantity("mu_sp", r"\mu_{sp}", "Коэффициент армирования")
RHO = Quantity("rho", r"\rho", "Множитель, учитывающий эксцентриситет арматуры")
ALL_LOSSES = Quantity("loss_total", r"\Delta\sigma_{sp(2)}", "Полные потери", MPA)
P2 = Quantity("P2", "P_{(2)}", "Усилие обжатия после всех потерь", KN)
SIGMA_EDGE = Quantity(
    "sigma_edge", r"\sigma_{bp,max}", "Напряжение на нижней грани у конца элемента", MPA
)
ADMISSIBLE = verdict_field("ok", "Напряжения в бетоне при обжатии допустимы?")

_HIGHEST_TENDONS = 0.15
"""Of the depth, from the bottom."""

OWN_WEIGHT_OMITTED = Slip(
    "prestress-own-weight-omitted",
    "Не учтён собственный вес",
    "При обжатии элемент выгибается и опирается концами, поэтому его вес растягивает низ "
    "сечения. В середине пролёта напряжение от этого момента вычитают.",
)
OWN_WEIGHT_ADDED = Slip(
    "prestress-own-weight-added",
    "Неверный знак момента от собственного веса",
    "Усилие обжатия сжимает низ сечения, а собственный вес его растягивает. Их моменты входят "
    "в формулу с разными знаками.",
)
EDGE_FOR_TENDON = Slip(
    "prestress-edge-for-tendon",
    "Напряжение найдено не на уровне арматуры",
    "Ползучесть укорачивает арматуру вместе с бетоном вокруг неё. Поэтому напряжение нужно на "
    "уровне центра арматуры, а не на грани сечения.",
)
TENDON_FOR_EDGE = Slip(
    "prestress-tendon-for-edge",
    "Напряжение найдено не на грани",
    "Предел обжатия относится к самому сжатому волокну. Подставьте расстояние от центра тяжести "
    "до нижней грани, а не до арматуры.",
)
CREEP_UNRESTRAINED = Slip(
    "prestress-creep-unrestrained",
    "Потерян знаменатель в формуле ползучести",
    "По мере потерь обжатие слабеет, и ползучесть замедляется. Это учитывает знаменатель "
    "формулы (25), а у вас вычислен только числитель.",
)
FIRST_LOSSES_OMITTED = Slip(
    "prestress-first-losses-omitted",
    "В полные потери не вошли первые",
    "Полные потери — это сумма первых потерь и потерь от усадки и ползучести бетона.",
)


def _second_losses(
    s: Sheet, section: elastic.Section, P: float, alpha: float, E_s: float
) -> tuple[float, float]:
    e_op, inertia, M_w = section.e_op, section.inertia, s.given(inputs.M_OWN)
    moment = s.either(OWN_WEIGHT_OMITTED, P * e_op - M_w, P * e_op)
    moment = s.either(OWN_WEIGHT_ADDED, moment, P * e_op + M_w)
    level = s.either(EDGE_FOR_TENDON, e_op, section.y_t)
    sigma_bp = s.step(SIGMA_BP, P / section.area + moment * level / inertia, CODE.formula(30))
    cause = "так велик, что бетон на уровне арматуры не обжат"
    s.require(sigma_bp > 0, inputs.M_OWN, cause)
    eps = s.lookup(EPS_SH, materials.SHRINKAGE, s.option(inputs.CONCRETE))
    shrinkage = s.step(SHRINKAGE, eps * E_s, CODE.formula(24))
    phi = steps.creep_factor(s)
    mu = s.step(MU, s.given(inputs.A_SP) / section.concrete_area, CODE.clause("2.2.3.8"))
    rho = s.step(RHO, 1 + e_op**2 * section.area / inertia, CODE.clause("2.2.3.8"))
    restraint = s.either(CREEP_UNRESTRAINED, 1 + alpha * mu * rho * (1 + 0.8 * phi), 1)
    creep = 0.8 * alpha * phi * sigma_bp / restraint
    doubt = "В нашей копии формула искажена, и множитель 0,8 в числителе расчётом не подтверждён."
    return shrinkage, s.step(CREEP, creep, CODE.formula(25, rebuilt=True).doubted(doubt))


def _calculate(s: Sheet) -> None:
    steps.check_section(s)
    sigma, R_bp, A_sp = steps.prestress(s, SIGMA), steps.transfer_strength(s), s.given(inputs.A_SP)
    R_s_n, E_s = steps.normative_tendon_strength(s), steps.tendon_modulus(s)
    early = first.first_losses(s, sigma, R_s_n, E_s)
    s.require(early < sigma, SIGMA, "не превышает первых потерь: обжатия не будет")
    P = s.step(P1, A_sp * (sigma - early), CODE.formula(27))
    alpha = elastic.modular_ratio(s, E_s)
    section = elastic.reduced_section(s, alpha)
    shrinkage, creep = _second_losses(s, section, P, alpha, E_s)
    early = s.either(FIRST_LOSSES_OMITTED, early, 0)
    total = s.step(ALL_LOSSES, early + shrinkage + creep, CODE.clause("2.2.3.9"), at_least=100)
    s.require(total < sigma, SIGMA, "не превышает полных потерь: обжатия не останется")
    s.step(P2, A_sp * (sigma - total), CODE.formula(29))
    level = s.either(TENDON_FOR_EDGE, section.y_t, section.e_op)
    edge = P / section.area + P * section.e_op * level / section.inertia
    edge = s.step(SIGMA_EDGE, edge, CODE.formula(30))
    s.verdict(ADMISSIBLE, (edge, "<=", 0.9 * R_bp), source=CODE.clause("2.2.3.10"))


def _notes(given: Given) -> Iterator[str]:
    if given["method"] == "mechanical" and not given["n"]:
        yield "Данных о конструкции формы нет: потери от её деформации примите по нормам."
    yield (
        "Сечение приведённое, с напрягаемой арматурой. Модуль упругости, усадку и коэффициент "
        "ползучести бетона берите по его классу."
    )
    yield (
        "Потери от ползучести найдите в середине пролёта, где действует момент от собственного "
        "веса. Сжатие считайте положительным."
    )
    yield "Наибольшее обжатие проверьте у конца элемента: без этого момента и без учёта трещин."


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s[ALL_LOSSES.key] > 0.5 * s.given(SIGMA):
        yield "Теряется больше половины предварительного напряжения."
    if s[SIGMA_BP.key] < 0.35 * s[SIGMA_EDGE.key]:
        yield "Собственный вес почти погашает обжатие: результат зависит от округлений."
    if s[SIGMA_EDGE.key] > 1.25 * s.given(inputs.R_BP):
        yield "Напряжения при обжатии намного выше передаточной прочности."
    if 0 < s[first.RELAXATION.key] < 5:
        yield "Потери от релаксации — малая разность близких чисел."


def _flaws(s: Sheet) -> Iterator[str]:
    yield from soundness.crowded(s.inputs)
    yield from soundness.over_reinforced(s.inputs)
    if s.given(inputs.A) > _HIGHEST_TENDONS * s.given(inputs.H):
        yield "Арматура стоит далеко от нижней грани и работает с малым плечом."
    moment = s[P1.key] * s["e_op"] - s.given(inputs.M_OWN)
    top = moment * (s.given(inputs.H) - s["y_t"]) / s["I_red"] - s[P1.key] / s["A_red"]
    if top > materials.at_transfer(materials.R_BT_SER, s.given(inputs.R_BP), inputs.R_BP.quantity):
        yield "При обжатии верх балки трескается и в пролёте, а расчёт считает сечение целым."


def _generate(dice: Dice, case: Case) -> Given:
    mechanical, light = case["mechanical"], "loss_total:min" in case
    drawn = ("Bp1200", "Bp1400", "K1400", "K1500") if mechanical else ("Bp1200", "Bp1400")
    tendons = materials.BAR_CLASSES if case["bars"] else drawn
    member = members.random_section(dice, tee=dice.pick((True, False)))
    member |= members.random_materials(dice, tendons)
    steel, b, h = str(member["steel"]), float(member["b"]), float(member["h"])
    R_bp = members.random_transfer_strength(dice, str(member["concrete"]))
    share = materials.prestress_share(steel) if mechanical else 0.72
    sigma = members.random_prestress(dice, steel, share - 0.17, share - 0.01)
    force = R_bp * b * h * (dice.between(0.04, 0.1) if light else dice.between(0.12, 0.45))
    _, A_sp, member["a"] = members.place_tendons(dice, member, force, sigma)
    span = round_to(h * dice.between(12, 17) / 1000, 3)
    on_stand = mechanical and not case.get("form_known")
    area = b * h + (float(member["b_f"]) - b) * float(member["h_f"])
    return member | {
        "R_bp": R_bp,
        "A_sp": A_sp,
        "sigma_sp": sigma,
        "method": "mechanical" if mechanical else "electrothermal",
        "dt": dice.stepped(40, 65, 5) if on_stand else 0,
        "l": dice.pick((1, 2, 3)) * span + 2 if on_stand else span + 0.5,
        "n": dice.stepped(2, 6, 1) if case.get("form_known") else 0,
        "dl_form": dice.stepped(1.5, 4, 0.5) if case.get("form_known") else 0,
        "dl_anchor": dice.stepped(1.5, 3, 0.5) if mechanical else 0,
        "humidity": dice.pick((30, 50, 60, 70, 80)),
        "M_w": round_to(25e-6 * area * span**2 / 8, 0.5),
    }


def _redraw(dice: Dice, case: Case) -> Given:
    """Tendons at the bottom of a long beam, whose weight keeps the top whole.

    A beam fails by being released too early, so its steel is no heavier than that of the others.
    """
    member = _generate(dice, case)
    if not case["ok"]:
        member["R_bp"] = max(15, math.ceil(materials.GRADE[str(member["concrete"])] / 2))
    shares = (0.15, 0.35) if "loss_total:min" in case else (0.3, 0.8) if case["ok"] else (1.05, 1.2)
    section = soundness.Concrete.of(member)
    member["a"] = round_to(section.h * dice.between(0.08, 0.14), 5)
    per_newton, _ = section.compression([(1, float(member["a"]))])
    force = float(member["R_bp"]) * dice.between(*shares) / per_newton
    stress = 0.88 * float(member["sigma_sp"])
    _, member["A_sp"], member["a"] = members.place_tendons(dice, member, force, stress)
    span = round_to(section.h * dice.between(14, 20) / 1000, 1.5)
    return member | {
        "l": dice.pick((1, 2, 3)) * span + 2 if member["dt"] else span + 0.5,
        "M_w": round_to(section.own_moment(1000 * span) / 1e6, 0.5),
    }


PRESTRESS_LOSSES = Exercise(
    id="prestress-losses",
    course=COURSE,
    topic=1,
    order=1,
    title="Потери предварительного напряжения",
    statement="Арматуру балки натягивают на упоры. Найдите первые и полные потери "
    "предварительного напряжения и усилие обжатия после них. Проверьте, допустимы ли напряжения "
    "в бетоне при передаче обжатия.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.B_F, inputs.H_F, inputs.CONCRETE, inputs.R_BP,
        inputs.STEEL, inputs.A_SP, SIGMA, first.METHOD, first.DELTA_T, first.LENGTH, first.GROUPS,
        first.FORM_MOVE, first.ANCHOR_MOVE, inputs.HUMIDITY, inputs.M_OWN,
    ),
    talon=(
        first.RELAXATION, first.FIRST_LOSSES, P1, elastic.Y_T, elastic.I_RED, SIGMA_BP, CREEP,
        ALL_LOSSES, P2, SIGMA_EDGE, ADMISSIBLE,
    ),
    calculate=_calculate,
    example={
        "b": 200, "h": 500, "a": 60, "b_f": 0, "h_f": 0, "concrete": "B30", "R_bp": 21,
        "steel": "A800", "A_sp": 509, "sigma_sp": 700, "method": "mechanical", "dt": 65, "l": 20,
        "n": 0, "dl_form": 0, "dl_anchor": 2, "humidity": 60, "M_w": 25,
    },
    draw=draw_prestressed,
    generate=_generate,
    flaws=_flaws,
    redraw=_redraw,
    extras=states.after_release,
    cases=(
        {"mechanical": True, "bars": True, "form_known": False, "ok": True},
        {"mechanical": True, "bars": True, "form_known": True, "ok": False},
        {"mechanical": True, "bars": False, "form_known": True, "ok": True},
        {"mechanical": True, "bars": False, "form_known": False, "ok": False},
        {"mechanical": False, "bars": True, "loss_total:min": True, "ok": True},
        {"mechanical": False, "bars": True, "ok": False},
        {"mechanical": False, "bars": False, "ok": True},
    ),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
