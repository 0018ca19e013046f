"""`prestress-anchorage`: clauses 2.2.3.11, 5.2.1 and 5.3."""

from collections.abc import Iterator

from tasks.engine import slips as common
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import largest
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import MM, MM2, MPA
from tasks.sp52_102 import COURSE, inputs, materials, members, slips, soundness, states, steps
from tasks.sp52_102.drawings import draw_embedment
from tasks.sp52_102.sources import CODE

A_CAL = Number(Quantity("A_cal", "A_{s,cal}", "Площадь арматуры, нужная в сечении по расчёту", MM2))
A_EF = Number(Quantity("A_ef", "A_{s,ef}", "Площадь установленной арматуры", MM2))
REACH = Number(Quantity("l_x", "l_x", "Расстояние от торца до расчётного сечения", MM))

ETA = Quantity("eta", r"\eta", "Коэффициент вида поверхности арматуры")
R_BT_P = Quantity("R_bt_p", "R_{bt,p}", "Сопротивление бетона растяжению при обжатии", MPA)
R_BOND_P = Quantity("R_bond_p", "R_{bond,p}", "Сопротивление сцепления при обжатии", MPA)
L_P = Quantity("l_p", "l_p", "Длина зоны передачи напряжения", MM)
L_TIES = Quantity("l_ties", "l_w", "Наименьшая длина участка с дополнительными хомутами", MM)
R_BOND = Quantity("R_bond", "R_{bond}", "Сопротивление сцепления при эксплуатации", MPA)
L_BASE = Quantity("l_0an", "l_{0,an}", "Базовая длина анкеровки", MM)
L_AN = Quantity("l_an", "l_{an}", "Требуемая длина анкеровки", MM)
ANCHORED = verdict_field("ok", "Анкеровка обеспечена?")

WRONG_SURFACE = Slip(
    "prestress-wrong-surface",
    "Коэффициент η взят для другой арматуры",
    "Коэффициент η зависит и от вида арматуры, и от её диаметра. Сверьте то и другое со строкой "
    "таблицы.",
)
TRANSFER_FOR_CLASS = Slip(
    "prestress-transfer-for-class",
    "Передаточная прочность вместо класса бетона",
    "Анкеровка нужна под нагрузкой, когда бетон уже набрал проектную прочность. Сопротивление "
    "растяжению здесь берут по классу бетона.",
)
STRENGTH_FOR_PRESTRESS = Slip(
    "prestress-strength-for-prestress",
    "Сопротивление арматуры вместо её натяжения",
    "В зоне передачи бетон принимает только предварительное напряжение с учётом первых потерь. "
    "Расчётное сопротивление нужно для длины анкеровки.",
)
PRESTRESS_FOR_STRENGTH = Slip(
    "prestress-prestress-for-strength",
    "Натяжение арматуры вместо её сопротивления",
    "Базовая длина анкеровки передаёт на бетон усилие при полном расчётном сопротивлении "
    "арматуры, а не при её предварительном напряжении.",
)
AREAS_INVERTED = Slip(
    "prestress-areas-inverted",
    "Перевёрнуто отношение площадей",
    "Лишняя арматура недогружена, и ей хватает более короткой заделки. Требуемую площадь делят "
    "на установленную.",
)


def _transfer_length(s: Sheet, eta: float, d: float, sigma: float) -> None:
    R_bp, argument = steps.transfer_strength(s), inputs.R_BP.quantity
    s.confused(R_BT_P, slips.CLASS_FOR_TRANSFER, materials.R_BT[s.option(inputs.CONCRETE)])
    normative = materials.at_transfer(materials.R_BT_SER, R_bp, argument)
    s.confused(R_BT_P, common.NORMATIVE_FOR_DESIGN, normative)
    value = materials.at_transfer(materials.R_BT, R_bp, argument)
    R_bt = s.step(
        R_BT_P,
        value,
        CODE.clause("2.2.3.11"),
        formula="R_{bt,p} = R_{bt}(B = R_{bp})",
        by=steps.by_transfer_strength(materials.R_BT),
    )
    bond = s.step(R_BOND_P, eta * R_bt, CODE.formula(123))
    steel = s.option(inputs.STEEL)
    strand = s.applies("strand", "Арматура канатная?", materials.is_strand(steel))
    stress = s.either(STRENGTH_FOR_PRESTRESS, sigma, materials.R_S[steel])
    least = largest(10 * d, 300 if strand else 200)
    l_p = s.step(L_P, stress * d / (4 * bond), CODE.formula(31), at_least=least)
    s.step(L_TIES, 0.6 * l_p, CODE.clause("5.2.1"))


def _calculate(s: Sheet) -> None:
    d, sigma = steps.diameter(s), steps.prestress(s, inputs.SIGMA_FIRST)
    needed, placed = s.given(A_CAL), s.given(A_EF)
    s.require(needed <= placed, A_CAL, "больше установленной: сечение не проходит по прочности")
    factor = materials.bond_factor(s.option(inputs.STEEL), d)
    for other in (1.7, 1.8, 2.2, 2.5):
        if other != factor:
            s.confused(ETA, WRONG_SURFACE, other)
    eta = s.step(ETA, factor, CODE.clause("5.3.2"), exact=True, by=steps.by_tendon(r"$\eta$"))
    _transfer_length(s, eta, d, sigma)
    s.confused(R_BOND, TRANSFER_FOR_CLASS, s[R_BOND_P.key])
    bond = s.step(R_BOND, eta * steps.tensile_strength(s), CODE.formula(123))
    stress = s.either(PRESTRESS_FOR_STRENGTH, steps.tendon_strength(s), sigma)
    base = s.step(L_BASE, stress * d / (4 * bond), CODE.formula(122))
    length = s.either(AREAS_INVERTED, base * needed / placed, base * placed / needed)
    l_an = s.step(L_AN, length, CODE.formula(124), at_least=largest(15 * d, 200))
    s.verdict(ANCHORED, (l_an, "<=", s.given(REACH)), source=CODE.clause("5.3.3"))


def _notes(_: Given) -> Iterator[str]:
    yield (
        "Площадь и периметр, в том числе у каната, берите по номинальному диаметру: их отношение "
        "равно d_s/4."
    )
    yield "Коэффициент условий работы бетона равен 1. Длины до кратных 10 мм не округляйте."


def _flaws(s: Sheet) -> Iterator[str]:
    return soundness.unreachable_prestress(s.inputs)


def _generate(dice: Dice, case: Case) -> Given:
    short = "l_p:min" in case
    tendons = tuple(
        steel for steel in materials.TENDON_CLASSES if materials.is_strand(steel) == case["strand"]
    )
    member = members.random_materials(dice, ("A600",) if short else tendons)
    if short:
        member["concrete"] = dice.pick(("B45", "B50", "B55", "B60"))
    steel, concrete = str(member["steel"]), str(member["concrete"])
    d = dice.pick(materials.DIAMETERS[steel][:8])
    placed = round(dice.stepped(2, 6, 1) * (1 if d > 8 else 4) * members.unit_area(steel, d))
    share = dice.between(0.3, 0.95)
    bond = materials.bond_factor(steel, d) * materials.R_BT[concrete]
    length = max(share * materials.R_S[steel] * d / (4 * bond), 15 * d, 200)
    return member | {
        "R_bp": members.random_transfer_strength(dice, concrete),
        "d_s": d,
        "sigma_sp1": members.random_prestress(dice, steel, 0.45, 0.72),
        "A_cal": round_to(share * placed, 5),
        "A_ef": placed,
        "l_x": round_to(length * dice.between(0.7, 1.4), 10),
    }


PRESTRESS_ANCHORAGE = Exercise(
    id="prestress-anchorage",
    required=True,
    course=COURSE,
    topic=4,
    order=1,
    title="Зона передачи напряжения и анкеровка",
    statement="Напрягаемая арматура доходит до торца балки и не имеет анкеров. Найдите длину зоны "
    "передачи напряжения, длину участка с дополнительной поперечной арматурой и длину анкеровки. "
    "Хватает ли заделки от торца до расчётного сечения?",
    inputs=(
        inputs.CONCRETE, inputs.R_BP, inputs.STEEL, inputs.D_S, inputs.SIGMA_FIRST, A_CAL, A_EF,
        REACH,
    ),
    talon=(ETA, R_BT_P, L_P, L_TIES, R_BOND, L_BASE, L_AN, ANCHORED),
    calculate=_calculate,
    example={
        "concrete": "B30", "R_bp": 22, "steel": "A800", "d_s": 16, "sigma_sp1": 540, "A_cal": 420,
        "A_ef": 603, "l_x": 750,
    },
    draw=draw_embedment,
    generate=_generate,
    flaws=_flaws,
    extras=states.along_the_tendon,
    cases=(
        *({"strand": strand, "ok": ok} for strand in (False, False, True) for ok in (True, False)),
        {"strand": False, "l_p:min": True},
        {"strand": False, "l_an:min": True},
    ),
    notes=_notes,
)  # fmt: skip
