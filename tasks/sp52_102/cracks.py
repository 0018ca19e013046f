"""`prestress-cracks`: clause 4.2."""

from collections.abc import Iterator

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import largest, smallest
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Condition, Sheet
from tasks.engine.units import MM, MM2, MPA
from tasks.sp52_102 import (
    COURSE,
    cracked,
    elastic,
    inputs,
    materials,
    members,
    service,
    slips,
    states,
    steps,
)
from tasks.sp52_102 import quantities as q
from tasks.sp52_102.drawings import draw_prestressed
from tasks.sp52_102.sources import CODE

SIGMA_S = Quantity("sigma_s", r"\sigma_s", "Приращение напряжения от всех нагрузок", MPA)
SIGMA_CRC = Quantity(
    "sigma_s_crc", r"\sigma_{s,crc}", "Приращение напряжения при образовании трещин", MPA
)
SIGMA_L = Quantity("sigma_sl", r"\sigma_{sl}", "Приращение напряжения от длительных нагрузок", MPA)
PSI = Quantity("psi_s", r"\psi_s", "Коэффициент ψ при всех нагрузках")
PSI_L = Quantity("psi_sl", r"\psi_{sl}", "Коэффициент ψ при длительных нагрузках")
Y = Quantity("y", "y", "Высота растянутой зоны перед образованием трещин", MM)
A_BT = Quantity("A_bt", "A_{bt}", "Площадь растянутого бетона", MM2)
L_S = Quantity("l_s", "l_s", "Базовое расстояние между трещинами", MM)
A_2 = Quantity("a_crc2", "a_{crc,2}", "Ширина от непродолжительного действия всех нагрузок", MM)
A_3 = Quantity("a_crc3", "a_{crc,3}", "Ширина от непродолжительного действия длительных", MM)
A_LONG = Quantity("a_crc_long", "a_{crc,1}", "Ширина продолжительного раскрытия", MM)
A_CRC = Quantity("a_crc", "a_{crc}", "Ширина непродолжительного раскрытия", MM)
LIMIT_LONG = Quantity("a_ult_long", "a_{ult,1}", "Предел продолжительного раскрытия", MM)
LIMIT = Quantity("a_ult", "a_{ult}", "Предел непродолжительного раскрытия", MM)
RESERVE = Quantity("sigma_max", r"\sigma_{s,max}", "Наибольшее приращение напряжения", MPA)
ACCEPTABLE = verdict_field("ok", "Требования по трещинам выполнены?")

DURATION_OMITTED = Slip(
    "prestress-crack-duration-omitted",
    "Не учтена длительность нагрузки",
    "Под долгой нагрузкой трещина раскрывается шире. Для продолжительного раскрытия φ₁ = 1,4.",
)
PSI_BY_MOMENTS = Slip(
    "prestress-psi-by-moments",
    "Коэффициент ψ найден по моментам",
    "В обжатом элементе напряжения в арматуре не пропорциональны моменту. В формулу (96) "
    "подставляют отношение приращений напряжения, а не M_crc/M.",
)
ONLY_SHORT_TERM = Slip(
    "prestress-crack-one-term",
    "Взято одно слагаемое из трёх",
    "Непродолжительное раскрытие включает и то, что накопилось от длительных нагрузок: "
    "a_crc = a_crc,1 + a_crc,2 − a_crc,3.",
)
UNSTRESSED_ZONE = Slip(
    "prestress-tension-zone-unstressed",
    "Растянутая зона взята как без обжатия",
    "Обжатие опускает нейтральную ось ниже центра тяжести. Найдите высоту растянутой зоны с "
    "учётом усилия P.",
)


def _spacing(s: Sheet, section: elastic.Section, R_bt_ser: float, P: float) -> float:
    h, a, d = s.given(inputs.H), s.given(inputs.A), s.given(inputs.D_S)
    s.require(h - a <= 1000, inputs.H, "пределы шага трещин даны для рабочей высоты до 1 м")
    height = section.y_t * R_bt_ser / (R_bt_ser + P / section.area)
    height = s.either(UNSTRESSED_ZONE, height, section.y_t)
    y = s.step(Y, height, CODE.derived("4.2.3.3"), at_least=2 * a, at_most=0.5 * h)
    A_bt = s.step(A_BT, s.given(inputs.B) * y, CODE.clause("4.2.3.3"))
    spacing = 0.5 * A_bt / s.given(inputs.A_SP) * d
    least, most = largest(10 * d, 100), smallest(40 * d, 400)
    return s.step(L_S, spacing, CODE.formula(95), at_least=least, at_most=most)


def _check_widths(s: Sheet, long_term: float, short_term: float, sigma_s: float | None) -> None:
    limits = materials.crack_limits(s.option(inputs.STEEL), s.given(inputs.D_S))
    source = CODE.clause("4.2.1.3")
    long, short = map(steps.by_tendon, ("Продолжительное, мм", "Непродолжительное, мм"))
    first: Condition = (long_term, "<=", s.step(LIMIT_LONG, limits[0], source, exact=True, by=long))
    second: Condition = (short_term, "<=", s.step(LIMIT, limits[1], source, exact=True, by=short))
    if sigma_s is None:
        s.verdict(ACCEPTABLE, first, second, source=CODE.formula(77))
        return
    reserve = steps.normative_tendon_strength(s) - s.given(inputs.SIGMA_FINAL)
    reserve = s.step(RESERVE, reserve, CODE.clause("4.2.3.2", rebuilt=True), exact=True)
    s.verdict(ACCEPTABLE, first, second, (sigma_s, "<=", reserve), source=CODE.formula(77))


def _calculate(s: Sheet) -> None:
    h0, A_sp = steps.working_depth(s), s.given(inputs.A_SP)
    steps.diameter(s)
    M, M_l = elastic.service_moments(s)
    P, E_s = elastic.service_force(s), steps.tendon_modulus(s)
    section = elastic.reduced_section(s, elastic.modular_ratio(s, E_s))
    R_bt_ser = elastic.service_tensile_strength(s)
    M_crc = elastic.cracking_moment(s, section, R_bt_ser, P)
    if not elastic.is_cracked(s, M, M_crc):
        long_term = s.step(A_LONG, s.number(0), CODE.clause("4.2.1.1"))
        _check_widths(s, long_term, s.step(A_CRC, s.number(0), CODE.clause("4.2.1.1")), None)
        return
    z, M_0 = cracked.lever_and_threshold(s, h0, P, M)
    s.confused(SIGMA_S, slips.PRESTRESS_IGNORED, M / (z * A_sp))
    sigma_s = s.step(SIGMA_S, (M - M_0) / (z * A_sp), CODE.formula(93))
    sigma_crc = s.step(SIGMA_CRC, (M_crc - M_0) / (z * A_sp), CODE.formula(93))
    s.confused(PSI, PSI_BY_MOMENTS, 1 - 0.8 * M_crc / M)
    psi = cracked.strain_factor(s, PSI, sigma_crc, sigma_s)
    l_s = _spacing(s, section, R_bt_ser, P)
    a_2 = s.step(A_2, 0.5 * psi * sigma_s / E_s * l_s, CODE.formula(88))
    if cracked.stays_open(s, M_l, M_0):
        sigma_l = s.step(SIGMA_L, (M_l - M_0) / (z * A_sp), CODE.formula(93))
        psi_l = cracked.strain_factor(s, PSI_L, sigma_crc, sigma_l)
        a_3 = s.step(A_3, 0.5 * psi_l * sigma_l / E_s * l_s, CODE.formula(88))
        long_term = s.step(A_LONG, s.either(DURATION_OMITTED, 1.4 * a_3, a_3), CODE.formula(88))
        total = s.step(
            A_CRC, s.either(ONLY_SHORT_TERM, long_term + a_2 - a_3, a_2), CODE.formula(79)
        )
    else:
        long_term = s.step(A_LONG, s.number(0), CODE.derived("4.2.3.2"))
        total = s.step(A_CRC, a_2, CODE.formula(79))
    _check_widths(s, long_term, total, sigma_s)


def _notes(_: Given) -> Iterator[str]:
    yield "M_crc найдите по формуле (80), как для упругого приведённого сечения с арматурой."
    yield (
        "Напряжения найдите по формуле (93) при z = 0,7h₀, а ψ_s — по формуле (96), в пределах "
        "от 0,2 до 1. В талон внесите σ_s и ψ_s от всех нагрузок."
    )
    yield (
        "Высота растянутой зоны для A_bt: y = y_t·R_bt,ser/(R_bt,ser + P/A_red), в пределах от "
        "2a до 0,5h. Предельную ширину примите из условия сохранности арматуры; проверьте также "
        "σ_s ≤ R_s,ser − σ_sp."
    )
    yield "Если трещины не образуются, во всех числовых полях после M_crc поставьте прочерк."


def _weaknesses(s: Sheet) -> Iterator[str]:
    if SIGMA_S.key not in s.steps:
        return
    if s[SIGMA_S.key] > s[RESERVE.key]:
        yield "Напряжение в арматуре выше нормативного сопротивления."
    opening = s.given(inputs.M_LONG if SIGMA_L.key in s.steps else inputs.M_TOTAL)
    if opening < 1.4 * s[cracked.THRESHOLD.key] or s[A_CRC.key] < 0.04 or 0 < s[A_LONG.key] < 0.04:
        yield "Трещины едва раскрыты: результат сильно зависит от округлений."


def _flaws(s: Sheet) -> Iterator[str]:
    """The span is not given. The longest usual one relieves the top the most."""
    return service.flaws(PRESTRESS_CRACKS, s, span=20 * s.given(inputs.H))


def _generate(dice: Dice, case: Case) -> Given:
    member = members.loaded_in_service(dice, tee=case["flanged"], cracked=case.get("cracked", True))
    if case.get("stays_open", True):
        return member
    return member | {"M_l": round_to(float(member["M"]) * dice.between(0.45, 0.65), 1)}


def _redraw(dice: Dice, case: Case) -> Given:
    """Nearly all of the load lasts, and is eased until only the long-term width can fail."""
    member = _generate(dice, case)
    if case.get("ok", True):
        return member
    M, lasting = float(member["M"]), dice.between(0.88, 0.97)
    while True:
        member |= {"M": round_to(M, 1), "M_l": round_to(M * lasting, 1)}
        if PRESTRESS_CRACKS.run(member).verdicts["ok"].tests[1].outcome:
            return member
        M *= 0.96


PRESTRESS_CRACKS: Exercise = Exercise(
    id="prestress-cracks",
    course=COURSE,
    topic=6,
    order=1,
    title="Образование и раскрытие трещин",
    statement="Проверьте, образуются ли в предварительно напряжённой балке нормальные трещины. "
    "Найдите ширину их продолжительного и непродолжительного раскрытия и сравните с предельной.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.B_F, inputs.H_F, inputs.CONCRETE, inputs.STEEL,
        inputs.D_S, inputs.A_SP, inputs.SIGMA_FINAL, inputs.M_TOTAL, inputs.M_LONG,
    ),
    talon=(
        q.P, elastic.I_RED, elastic.M_CRC, SIGMA_S, PSI, Y, L_S, A_2, A_LONG, A_CRC, ACCEPTABLE,
    ),
    calculate=_calculate,
    example={
        "b": 200, "h": 500, "a": 50, "b_f": 0, "h_f": 0, "concrete": "B30", "steel": "A800",
        "d_s": 20, "A_sp": 628, "sigma_sp2": 420, "M": 135, "M_l": 115,
    },
    draw=draw_prestressed,
    generate=_generate,
    flaws=_flaws,
    redraw=_redraw,
    extras=states.in_service,
    cases=(
        *(
            {"flanged": tee, "stays_open": True, "ok": ok}
            for tee in (True, False)
            for ok in (True, False)
        ),
        {"flanged": False, "l_s:max": True, "ok": False},
        {"flanged": True, "stays_open": False, "ok": True},
        {"flanged": False, "cracked": False},
    ),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
