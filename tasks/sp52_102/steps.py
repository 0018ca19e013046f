"""Opening steps that the exercises share, each with its range of validity and its slips."""

from tasks.engine import slips as common
from tasks.engine.citation import GEOMETRY
from tasks.engine.inputs import Number, Option
from tasks.engine.notation import number_text
from tasks.engine.quantity import Quantity
from tasks.engine.sheet import Sheet
from tasks.engine.tables import Column
from tasks.engine.units import MPA
from tasks.engine.ways import INTERPOLATED, Reading
from tasks.sp52_102 import inputs, materials, slips
from tasks.sp52_102 import quantities as q
from tasks.sp52_102.sources import CODE

_R_B_TABLE = Quantity("R_b_table", r"R_{b,\text{табл}}", "Сопротивление сжатию по таблице", MPA)
_R_BT_TABLE = Quantity(
    "R_bt_table", r"R_{bt,\text{табл}}", "Сопротивление растяжению по таблице", MPA
)


def working_factor(s: Sheet) -> float:
    given = s.inputs[inputs.GAMMA_B1.key]
    s.require(given in (0.9, 1), inputs.GAMMA_B1, "нормы знают только значения 0,9 и 1")
    if given == 1:
        s.confused(q.GAMMA_B1, common.GAMMA_MISAPPLIED, 0.9)
    else:
        s.confused(q.GAMMA_B1, common.GAMMA_OMITTED, 1)
    return s.step(q.GAMMA_B1, s.given(inputs.GAMMA_B1), CODE.clause("2.1.2.3"), exact=True)


def compressive_strength(s: Sheet, gamma: float | None = None) -> float:
    concrete, in_table = s.option(inputs.CONCRETE), _R_B_TABLE if gamma else q.R_B
    value = s.lookup(in_table, materials.R_B, concrete)
    s.confused(in_table, common.NORMATIVE_FOR_DESIGN, materials.R_B_SER[concrete])
    s.confused(in_table, common.R_BT_FOR_R_B, materials.R_BT[concrete])
    return s.step(q.R_B, gamma * value, CODE.clause("2.1.2.3"), exact=True) if gamma else value


def tensile_strength(s: Sheet, gamma: float | None = None) -> float:
    concrete, in_table = s.option(inputs.CONCRETE), _R_BT_TABLE if gamma else q.R_BT
    value = s.lookup(in_table, materials.R_BT, concrete)
    s.confused(in_table, common.NORMATIVE_FOR_DESIGN, materials.R_BT_SER[concrete])
    s.confused(in_table, common.R_B_FOR_R_BT, materials.R_B[concrete])
    return s.step(q.R_BT, gamma * value, CODE.clause("2.1.2.3"), exact=True) if gamma else value


def concrete_modulus(s: Sheet) -> float:
    return s.lookup(q.E_B, materials.E_B, s.option(inputs.CONCRETE))


def humidity_row(s: Sheet) -> str:
    return materials.humidity_row(float(s.inputs[inputs.HUMIDITY.key]))


def creep_factor(s: Sheet) -> float:
    concrete, row = s.option(inputs.CONCRETE), humidity_row(s)
    for other, values in materials.CREEP.items():
        if other != row:
            s.confused(q.PHI, slips.HUMIDITY_ROW, values[concrete])
    by = Reading("Ползучесть бетона", inputs.CONCRETE, (f"${q.PHI.symbol}$", inputs.HUMIDITY))
    return s.lookup(q.PHI, materials.CREEP[row], concrete, by=by)


def _steel_strength(s: Sheet, quantity: Quantity, steel: str) -> float:
    s.confused(quantity, common.NORMATIVE_FOR_DESIGN, materials.R_S_N[steel])
    return s.lookup(quantity, materials.R_S, steel)


def tendon_strength(s: Sheet) -> float:
    return _steel_strength(s, q.R_SP, s.option(inputs.STEEL))


def plain_strength(s: Sheet) -> float:
    return _steel_strength(s, q.R_S, s.option(inputs.PLAIN_STEEL))


def normative_tendon_strength(s: Sheet) -> float:
    steel = s.option(inputs.STEEL)
    s.confused(q.R_S_N, common.DESIGN_FOR_NORMATIVE, materials.R_S[steel])
    return s.lookup(q.R_S_N, materials.R_S_N, steel)


def steel_modulus(s: Sheet, steel: Option) -> float:
    table = materials.E_S
    return s.step(q.E_S, table[s.option(steel)], table.source, exact=True, by=table.reading(steel))


def tendon_modulus(s: Sheet) -> float:
    steel = s.option(inputs.STEEL)
    if materials.is_strand(steel):
        s.confused(q.E_S, slips.STRAND_MODULUS, materials.E_S["A800"])
    return steel_modulus(s, inputs.STEEL)


def prestress(s: Sheet, given: Number) -> float:
    """A given prestress, which the tendon must be allowed to have."""
    steel = s.option(inputs.STEEL)
    most = materials.prestress_share(steel) * materials.R_S_N[steel]
    cause = f"для класса {steel} должно быть не больше {number_text(most)} МПа (п. 2.2.3.1)"
    s.require(float(s.inputs[given.key]) <= most, given, cause)
    return s.given(given)


def transfer_strength(s: Sheet) -> float:
    R_bp, grade = s.given(inputs.R_BP), materials.GRADE[s.option(inputs.CONCRETE)]
    cause = "должна быть не меньше половины класса бетона (п. 2.1.1.5) и не больше его"
    s.require(grade / 2 <= R_bp <= grade, inputs.R_BP, cause)
    return R_bp


def by_transfer_strength(column: Column) -> Reading:
    """The class is the one that equals the strength at transfer."""
    return Reading("Тяжёлый бетон", inputs.R_BP, column.heading, INTERPOLATED)


def by_tendon(column: str) -> Reading:
    return Reading(
        "Коэффициент сцепления и предельное раскрытие", (inputs.STEEL, inputs.D_S), column
    )


def diameter(s: Sheet) -> float:
    steel, d = s.option(inputs.STEEL), s.given(inputs.D_S)
    made = materials.DIAMETERS[steel]
    if d not in made:
        listed = ", ".join(map(str, made))
        s.require(False, inputs.D_S, f"диаметры арматуры класса {steel}: {listed} мм")
    return d


def check_section(s: Sheet) -> None:
    """The steel lies in its own half of the section, and a flange is a flange."""
    keys = ("b", "h", "a", "a_c", "b_f", "h_f")
    b, h, a, a_c, b_f, h_f = (float(s.inputs.get(key, 0)) for key in keys)
    s.require(a < h / 2, inputs.A, "должно быть меньше половины высоты сечения h")
    s.require(a_c < h / 2, inputs.A_C, "должно быть меньше половины высоты сечения h")
    if b_f or h_f:
        s.require(b_f >= b, inputs.B_F, "должна быть не меньше ширины ребра b")
        s.require(h_f > 0, inputs.H_F, "должна быть больше нуля, если задана ширина полки")
        s.require(h_f <= h / 2, inputs.H_F, "должна быть не больше половины высоты сечения h")


def working_depth(s: Sheet, a: Number = inputs.A) -> float:
    check_section(s)
    h = s.given(inputs.H)
    s.confused(q.H0, common.H_FOR_H0, h)
    return s.step(q.H0, h - s.given(a), GEOMETRY, exact=True)


def has_flange(s: Sheet) -> bool:
    return s.applies("flanged", "Сечение тавровое?", bool(s.inputs[inputs.H_F.key]))


def overhang_area(s: Sheet) -> float:
    b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
    return s.step(q.A_OV, (b_f - b) * h_f, GEOMETRY, exact=True)
