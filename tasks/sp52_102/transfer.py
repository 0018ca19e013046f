"""`prestress-transfer`: clause 3.1.3. The compressed face, with the primes, is the bottom one."""

from collections.abc import Iterator

from tasks.engine import slips as common
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KNM, MM, MM2
from tasks.engine.ways import Reading
from tasks.sp52_102 import COURSE, inputs, materials, members, slips, soundness, states, steps
from tasks.sp52_102 import quantities as q
from tasks.sp52_102.drawings import draw_at_transfer
from tasks.sp52_102.layout import lay_out
from tasks.sp52_102.sources import CODE

A_TOP = Number(Quantity("a", "a", "Расстояние от верхней грани до центра верхней арматуры", MM))
A_BOTTOM = Number(Quantity("a_c", "a'", "Расстояние от нижней грани до центра нижней арматуры", MM))
A_SPC = Number(Quantity("A_spc", "A'_{sp}", "Площадь нижней напрягаемой арматуры", MM2))
A_SP = Number(
    Quantity("A_sp", "A_{sp}", "Площадь верхней напрягаемой арматуры", MM2), low=0, hide_zero=True
)
A_S = Number(Quantity("A_s", "A_s", "Площадь верхней ненапрягаемой арматуры", MM2))
A_SC = Number(
    Quantity("A_sc", "A'_s", "Площадь нижней ненапрягаемой арматуры", MM2), low=0, hide_zero=True
)
STAGE = Option(
    "stage",
    "Положение элемента",
    {"lifting": "подъём, сечение у петли", "resting": "лежит на концах, сечение в пролёте"},
)

N_BOTTOM = Quantity("N_pc", "N'_p", "Усилие в нижней напрягаемой арматуре", KN)
N_P = Quantity("N_p", "N_p", "Усилие обжатия в предельном состоянии", KN)
E_P = Quantity("e_p", "e_p", "Расстояние от силы обжатия до верхней арматуры", MM)
DEMAND = Quantity("M_p", "M_p", "Момент силы обжатия относительно верхней арматуры", KNM)
X1 = Quantity("x1", "x_1", "Высота сжатой зоны при текучести верхней арматуры", MM)

SHORTENING_OMITTED = Slip(
    "prestress-330-omitted",
    "Не учтено укорочение обжатого бетона",
    "К моменту разрушения бетон укорачивается вместе с нижней арматурой, и её напряжение падает "
    "на 330 МПа. Вычтите их, как в формуле (40).",
)
SHORTENING_AT_TOP = Slip(
    "prestress-330-at-top",
    "330 МПа вычтены и у верхней арматуры",
    "Напряжение падает только в арматуре обжатой зоны. У верхней напрягаемой арматуры оно "
    "остаётся полным.",
)
DYNAMICS_OMITTED = Slip(
    "prestress-dynamics-omitted",
    "Не учтён коэффициент динамичности",
    "При подъёме нагрузку от собственного веса умножают на коэффициент динамичности 1,4.",
)
MOMENT_SIGN = Slip(
    "prestress-transfer-moment-sign",
    "Неверный знак момента от собственного веса",
    "Обжатие растягивает верх сечения. У петли вес консоли тоже растягивает верх, и моменты "
    "складываются; в пролёте лежащего элемента вес растягивает низ, и они вычитаются.",
)
SERVICE_STRAIN = Slip(
    "prestress-transfer-strain",
    "Предельная деформация бетона взята как при эксплуатации",
    "В стадии обжатия в формулу для ξ_R подставляют предельную деформацию бетона 0,003, "
    "а не 0,0035.",
)
MISPRINTED_DEPTH = Slip(
    "prestress-depth-misprint",
    "Опечатка в формуле (44)",
    "В некоторых копиях свода правил в знаменателе формулы (44) стоит 1 + ξ_R. Должно быть "
    "1 − ξ_R, как в формуле (48): иначе нарушается равновесие.",
)
SHORTENING_FIRST = Slip(
    "prestress-330-before-gamma",
    "330 МПа вычтены до умножения на γ_sp",
    "Коэффициент точности натяжения относится только к предварительному напряжению. Сначала "
    "умножьте на него, затем вычитайте.",
)
LIMIT_FOR_DEPTH = Slip(
    "prestress-transfer-limit-for-x",
    "Высота сжатой зоны принята граничной",
    "При изгибе высоту сжатой зоны ограничивают, а при обжатии находят заново: верхняя арматура "
    "не достигает расчётного сопротивления.",
)


def _concrete_strength(s: Sheet) -> float:
    R_bp = steps.transfer_strength(s)
    argument = inputs.R_BP.quantity
    s.confused(q.R_B, slips.CLASS_FOR_TRANSFER, materials.R_B[s.option(inputs.CONCRETE)])
    normative = materials.at_transfer(materials.R_B_SER, R_bp, argument)
    s.confused(q.R_B, common.NORMATIVE_FOR_DESIGN, normative)
    value = materials.at_transfer(materials.R_B, R_bp, argument)
    return s.step(
        q.R_B,
        value,
        CODE.clause("3.1.3.2"),
        formula="R_b = R_b(B = R_{bp})",
        by=steps.by_transfer_strength(materials.R_B),
    )


def _compression(s: Sheet, h0: float) -> tuple[float, float]:
    """The prestress as an outer force, and its moment about the top steel."""
    sigma = steps.prestress(s, inputs.SIGMA_FIRST)
    cause = "слишком мало: в предельном состоянии нижняя арматура не обжимает бетон"
    s.require(1.1 * sigma > 330, inputs.SIGMA_FIRST, cause)
    stress = s.either(slips.GAMMA_SP_OMITTED, 1.1 * sigma, sigma)
    stress = s.either(slips.GAMMA_SP_SWAPPED, stress, 0.9 * sigma)
    drop = s.either(SHORTENING_OMITTED, s.either(SHORTENING_FIRST, 330, 1.1 * 330), 0)
    bottom = s.step(N_BOTTOM, (stress - drop) * s.given(A_SPC), CODE.formula(40))
    top = s.either(SHORTENING_AT_TOP, stress, stress - 330) * s.given(A_SP)
    N_p = s.step(N_P, bottom + top, CODE.formula(40))
    own, M_w = bottom * (h0 - s.given(A_BOTTOM)), s.given(inputs.M_OWN)
    question = "Элемент поднимают за петли?"
    if s.applies("lifting", question, s.option(STAGE) == "lifting"):
        weight = s.either(DYNAMICS_OMITTED, 1.4 * M_w, M_w)
        moment = s.either(MOMENT_SIGN, own + weight, own - weight)
    else:
        moment = s.either(MOMENT_SIGN, own - M_w, own + M_w)
    cause = "обжатие с учётом веса и верхней арматуры должно сжимать низ сильнее, чем верх"
    lever = 0.5 * s.given(inputs.H) - s.given(A_TOP)
    s.require(moment > N_p * lever, inputs.M_OWN if own > N_p * lever else A_SP, cause)
    e_p = s.step(E_P, moment / N_p, CODE.derived("3.1.3.2"))
    return N_p, s.step(DEMAND, N_p * e_p, CODE.formula(41))


def _calculate(s: Sheet) -> None:
    R_b, h0 = _concrete_strength(s), steps.working_depth(s, A_TOP)
    b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
    s.require(h_f <= 0.4 * h0, inputs.H_F, "должна быть не больше 0,4 рабочей высоты")
    N_p, demand = _compression(s, h0)
    R_s = steps.plain_strength(s)
    in_table = materials.R_SC_SHORT[s.option(inputs.PLAIN_STEEL)]
    by = Reading("", inputs.PLAIN_STEEL, materials.R_SC_SHORT.heading, "Но не более $330$.")
    R_sc = s.step(
        q.R_SC, in_table, CODE.table(8), exact=True, at_most=330, formula=r"R_{sc} \le 330", by=by
    )
    E_s = steps.steel_modulus(s, inputs.PLAIN_STEEL)
    strain = s.either(SERVICE_STRAIN, 0.003, materials.EPS_B2)
    xi_R = s.step(q.XI_R, 0.8 / (1 + R_s / (strain * E_s)), CODE.clause("3.1.3.2"))
    tension, steel = R_s * s.given(A_S), R_sc * s.given(A_SC)

    width, A_ov = b, None
    if steps.has_flange(s):
        question = "Граница сжатой зоны проходит в полке?"
        if s.holds("in_flange", question, N_p + tension, "<=", R_b * b_f * h_f + steel, unit=KN):
            width = s.either(common.WEB_FOR_FLANGE, b_f, b)
        else:
            width, A_ov = s.either(common.FLANGE_FOR_WEB, b, b_f), steps.overhang_area(s)
    known = N_p - steel if A_ov is None else N_p - steel - R_b * A_ov
    x = s.step(X1, (known + tension) / (R_b * width), CODE.formula(43 if A_ov is None else 47))
    s.require(x > 0, A_SC, "так велика, что сжатой зоны бетона не остаётся")
    xi = s.step(q.XI, x / h0, CODE.clause("3.1.3.2"))
    if s.holds("yields", "Верхняя арматура достигает расчётного сопротивления?", xi, "<=", xi_R):
        x = s.step(q.X, x, CODE.clause("3.1.3.2"))
    else:
        s.confused(q.X, LIMIT_FOR_DEPTH, xi_R * h0)
        below = s.either(MISPRINTED_DEPTH, 1 - xi_R, 1 + xi_R)
        x = (known + tension * (1 + xi_R) / (1 - xi_R)) / (R_b * width + 2 * tension / (h0 * below))
        x = s.step(q.X, x, CODE.formula(44, rebuilt=True) if A_ov is None else CODE.formula(48))
        s.require(x <= h0, A_SPC, "обжатие так велико, что сжатая зона выше рабочей высоты")
    moment = R_b * width * x * (h0 - 0.5 * x)
    if A_ov is not None:
        moment = moment + R_b * A_ov * (h0 - 0.5 * h_f)
    moment = moment + steel * (h0 - s.given(A_BOTTOM))
    source = CODE.formula(41 if A_ov is None else 46)
    s.verdict(q.STRONG_ENOUGH, (demand, "<=", s.step(q.M_ULT, moment, source)), source=source)


def _notes(given: Given) -> Iterator[str]:
    yield (
        "В этой стадии сжат низ сечения, поэтому величины со штрихом относятся к нижней грани. "
        "Сопротивление бетона найдите по передаточной прочности, без коэффициентов условий работы."
    )
    if given["stage"] == "lifting":
        yield "Момент от веса растягивает верх сечения и задан без коэффициента динамичности."
    else:
        yield "Момент от веса растягивает низ сечения; коэффициент динамичности не вводится."
    if given["A_sp"]:
        yield "Вверху и внизу класс напрягаемой арматуры и её натяжение одинаковы."
    yield "В талон внесите и первое приближение x₁, и окончательное x, даже если они равны."


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s["xi"] < 0.08:
        yield "Обжатие так мало, что сжатая зона очень тонкая."
    if s["xi"] > 0.9:
        yield "Обжатие так велико, что сжато почти всё сечение."
    if s.given(inputs.SIGMA_FIRST) < 400:
        yield "Усилие обжатия — малая разность близких чисел."


def _flaws(s: Sheet) -> Iterator[str]:
    given = s.inputs
    yield from soundness.unreachable_prestress(given)
    yield from soundness.crowded(given, A_SP.key, A_TOP.key)
    keys = "h a a_c b_f h_f A_spc A_sp sigma_sp1"
    h, a, a_c, b_f, h_f, A_spc, A_sp, sigma = soundness.sizes(given, keys)
    if not h_f:
        yield from soundness.crowded(given, A_SPC.key, A_BOTTOM.key)
    elif not (rows := lay_out(s.option(inputs.STEEL), A_spc, b_f, a_c)) or rows.reach > h_f:
        yield "Нижняя напрягаемая арматура не помещается в полке."
    if s.given(A_SC) and s["x"] < a_c:
        yield "Нижние стержни считаются сжатыми, но лежат выше сжатой зоны."
    weight = s.given(inputs.M_OWN) * (-1 if s.branches["lifting"].outcome else 1)
    section = soundness.Concrete.of(given, flange_at_tendons=True)
    bottom, _ = section.compression([(sigma * A_spc, a_c), (sigma * A_sp, h - a)], weight)
    if s.verdicts["ok"].outcome and bottom > 0.9 * s.given(inputs.R_BP):
        yield "Прочность обеспечена, но бетон обжат сильнее, чем допускает п. 2.2.3.10."


def _generate(dice: Dice, case: Case) -> Given:
    member = members.random_section(dice, tee=case["flanged"])
    member |= members.random_materials(dice, ("A800", "A1000", "Bp1200", "K1400", "K1500"))
    steel, b, h = str(member["steel"]), float(member["b"]), float(member["h"])
    if case["flanged"]:
        member["b_f"] = b + dice.stepped(80, 200, 20)
    sigma = members.random_prestress(dice, steel, 0.6, 0.75)
    R_bp = members.random_transfer_strength(dice, str(member["concrete"]))
    concrete = b * h + 2 * (float(member["b_f"]) - b) * float(member["h_f"])
    force = 0.57 * R_bp * concrete * dice.between(0.12, 0.55)
    stress = 1.1 * sigma - 330
    force = min(force, 0.016 * concrete * stress)
    _, area, a_c = members.place_tendons(dice, member, force, stress)
    arm = h / 1000 * (dice.between(2, 4) if case["lifting"] else dice.between(5, 7.5))
    return member | {
        "a": dice.stepped(30, 40, 5),
        "a_c": a_c,
        "R_bp": R_bp,
        "A_spc": area,
        "A_sp": members.tendons_near(dice, steel, 0.15 * area)[1] * dice.pick((0, 0, 1)),
        "sigma_sp1": sigma,
        "plain_steel": dice.pick(("A300", "A400", "A400", "A500")),
        "A_s": members.plain_area(dice, (10, 10, 12, 14, 16)),
        "A_sc": members.plain_area(dice, (10,)) * dice.pick((0, 1)),
        "stage": "lifting" if case["lifting"] else "resting",
        "M_w": round_to(30e-6 * b * h * arm**2 / 2, 0.5),
    }


PRESTRESS_TRANSFER = Exercise(
    id="prestress-transfer",
    course=COURSE,
    topic=3,
    order=1,
    title="Прочность в стадии обжатия",
    statement="Проверьте прочность нормального сечения балки сразу после отпуска арматуры. "
    "Усилие обжатия рассматривайте как внешнюю силу, а моменты берите относительно верхней "
    "арматуры.",
    inputs=(
        inputs.B, inputs.H, A_TOP, A_BOTTOM, inputs.B_F, inputs.H_F, inputs.CONCRETE, inputs.R_BP,
        inputs.STEEL, A_SPC, A_SP, inputs.SIGMA_FIRST, inputs.PLAIN_STEEL, A_S, A_SC, STAGE,
        inputs.M_OWN,
    ),
    talon=(q.R_B, N_P, E_P, DEMAND, q.XI_R, X1, q.X, q.M_ULT, q.STRONG_ENOUGH),
    calculate=_calculate,
    example={
        "b": 200, "h": 500, "a": 35, "a_c": 60, "b_f": 0, "h_f": 0, "concrete": "B30", "R_bp": 22,
        "steel": "A800", "A_spc": 942, "A_sp": 0, "sigma_sp1": 600, "plain_steel": "A400",
        "A_s": 226, "A_sc": 0, "stage": "lifting", "M_w": 3,
    },
    draw=draw_at_transfer,
    generate=_generate,
    flaws=_flaws,
    extras=states.at_transfer,
    cases=(
        {"flanged": False, "lifting": True, "yields": True, "ok": True},
        {"flanged": False, "lifting": True, "yields": True, "ok": False},
        {"flanged": False, "lifting": False, "yields": False, "ok": True},
        {"flanged": False, "lifting": True, "yields": False, "ok": False},
        {"flanged": True, "lifting": False, "in_flange": True, "ok": True},
        {"flanged": True, "lifting": True, "in_flange": False, "yields": True, "ok": True},
        {"flanged": True, "lifting": True, "in_flange": False, "yields": False, "ok": False},
    ),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
