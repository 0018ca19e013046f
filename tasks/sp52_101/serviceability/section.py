"""The uncracked transformed section and its cracking moment, which topics 5 and 6 start from."""

from typing import NamedTuple

from tasks.engine import slips
from tasks.engine.inputs import Number
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import CM2, CM3, CM4, KNM, MM, MM2, MPA
from tasks.sp52_101 import inputs, materials, steps
from tasks.sp52_101.sources import BOOK

R_B_SER = Quantity("R_b_ser", "R_{b,ser}", "Сопротивление бетона сжатию для второй группы", MPA)
R_BT_SER = Quantity(
    "R_bt_ser", "R_{bt,ser}", "Сопротивление бетона растяжению для второй группы", MPA
)
E_B = Quantity("E_b", "E_b", "Начальный модуль упругости бетона", MPA)
E_S = Quantity("E_s", "E_s", "Модуль упругости арматуры", MPA)
ALPHA = Quantity("alpha", r"\alpha", "Коэффициент приведения арматуры к бетону")
A_OV = Quantity("A_ov", "A_{ov}", "Площадь свесов полки", MM2)
A_RED = Quantity("A_red", "A_{red}", "Площадь приведённого сечения", CM2)
S_RED = Quantity("S_red", "S_{red}", "Статический момент относительно растянутой грани", CM3)
Y_T = Quantity("y_t", "y_t", "Расстояние от растянутой грани до центра тяжести", MM)
Y_C = Quantity("y_c", "y_c", "Расстояние от сжатой грани до центра тяжести", MM)
I_B = Quantity("I_b", "I_b", "Момент инерции бетона", CM4)
I_S = Quantity("I_s", "I_s", "Момент инерции арматуры", CM4)
I_RED = Quantity("I_red", "I_{red}", "Момент инерции приведённого сечения", CM4)
W_PL = Quantity("W_pl", "W_{pl}", "Упругопластический момент сопротивления", CM3)
M_CRC = Quantity("M_crc", "M_{crc}", "Момент образования трещин", KNM)

MOMENT = Number(Quantity("M", "M", "Момент от всех нормативных нагрузок", KNM))
LONG_MOMENT = Number(Quantity("M_l", "M_l", "Момент от постоянных и длительных нагрузок", KNM))
SECTION = (
    inputs.B, inputs.H, inputs.A, inputs.A_C, inputs.B_F, inputs.H_F, inputs.CONCRETE, inputs.STEEL,
    inputs.A_S, inputs.A_SC, MOMENT,
)  # fmt: skip

STEEL_NOT_TRANSFORMED = Slip(
    "steel-not-transformed",
    "Арматура не приведена к бетону",
    "Сталь жёстче бетона, поэтому её площадь входит в характеристики приведённого сечения "
    "с множителем α = E_s/E_b.",
)
OVERHANGS_OMITTED = Slip(
    "overhangs-omitted",
    "Не учтены свесы полки",
    "Сечение тавровое: свесы сжатой полки входят в его площадь, статический момент и момент "
    "инерции.",
)
PLASTICITY_OMITTED = Slip(
    "plastic-factor-omitted",
    "Не учтены неупругие деформации бетона",
    "Перед появлением трещины растянутый бетон работает неупруго. Это учитывают, умножая упругий "
    "момент сопротивления на коэффициент γ.",
)
WRONG_FACE = Slip(
    "compressed-face-for-tensile",
    "Момент сопротивления найден для сжатой грани",
    "Трещины появляются на растянутой грани, поэтому момент инерции делят на расстояние от "
    "центра тяжести до неё.",
)
RATIOS_SWAPPED = Slip(
    "modular-ratios-swapped",
    "Перепутаны коэффициенты приведения",
    "До появления трещин арматуру приводят к бетону по начальному модулю упругости, а в сечении "
    "с трещиной — по приведённому модулю деформации. Здесь нужен другой из двух коэффициентов.",
)

_PLASTIC_FACTOR = 1.3


class Uncracked(NamedTuple):
    R_bt_ser: float
    E_b: float
    E_s: float
    h0: float
    A_ov: float
    y_t: float
    y_c: float
    I_red: float
    M_crc: float


def compressive_strength(s: Sheet, *, dash: bool = False) -> float:
    concrete, tables = s.option(inputs.CONCRETE), steps.concrete_tables(s)
    s.confused(R_B_SER, slips.DESIGN_FOR_NORMATIVE, tables.R_b[concrete])
    s.confused(R_B_SER, slips.R_BT_FOR_R_B, tables.R_bt_ser[concrete])
    return s.lookup(R_B_SER, tables.R_b_ser, concrete, dash=dash)


def long_moment(s: Sheet) -> float:
    M_l = s.given(LONG_MOMENT)
    s.require(
        M_l <= float(s.inputs["M"]) * 1e6, LONG_MOMENT, "не может быть больше полного момента M"
    )
    s.confused(LONG_MOMENT, slips.TOTAL_FOR_LONG_TERM, s.given(MOMENT))
    return M_l


def _tensile_strength(s: Sheet) -> float:
    concrete, tables = s.option(inputs.CONCRETE), steps.concrete_tables(s)
    s.confused(R_BT_SER, slips.DESIGN_FOR_NORMATIVE, tables.R_bt[concrete])
    s.confused(R_BT_SER, slips.R_B_FOR_R_BT, tables.R_b_ser[concrete])
    return s.lookup(R_BT_SER, tables.R_bt_ser, concrete)


def _overhangs(s: Sheet) -> float:
    h_f = s.given(inputs.H_F)
    steps.has_flange(s)
    if not s.holds("flanged", "У сечения есть полка?", h_f, ">", 0, exact=True):
        return s.step(A_OV, s.number(0), BOOK.example("5.1", 3), exact=True)
    s.confused(A_OV, OVERHANGS_OMITTED, 0)
    s.confused(inputs.B, slips.FLANGE_FOR_WEB, s.given(inputs.B_F))
    overhangs = (s.given(inputs.B_F) - s.given(inputs.B)) * h_f
    return s.step(A_OV, overhangs, BOOK.example("5.1", 3), exact=True)


def uncracked_section(s: Sheet) -> Uncracked:
    b, h, h_f = s.given(inputs.B), s.given(inputs.H), s.given(inputs.H_F)
    a, a_c = s.given(inputs.A), s.given(inputs.A_C)
    A_s, A_sc = s.given(inputs.A_S), s.given(inputs.A_SC)
    R_bt_ser = _tensile_strength(s)
    E_b = s.lookup(E_B, steps.concrete_tables(s).E_b, s.option(inputs.CONCRETE))
    E_s = s.step(E_S, s.number(materials.E_S), BOOK.appendix(2), exact=True)
    h0 = steps.working_depth(s, BOOK.example("6.1", 2))
    A_ov = _overhangs(s)
    s.confused(ALPHA, STEEL_NOT_TRANSFORMED, 1)
    s.confused(
        ALPHA, RATIOS_SWAPPED, 300 / steps.concrete_tables(s).R_b_ser[s.option(inputs.CONCRETE)]
    )
    alpha = s.step(ALPHA, E_s / E_b, BOOK.example("5.1", 4))
    A_red = s.step(A_RED, b * h + A_ov + alpha * (A_s + A_sc), BOOK.example("5.1", 5))
    moment = 0.5 * b * h**2 + A_ov * (h - 0.5 * h_f) + alpha * (A_s * a + A_sc * (h - a_c))
    S_red = s.step(S_RED, moment, BOOK.example("5.1", 6))
    y_t = s.step(Y_T, S_red / A_red, BOOK.example("5.1", 7))
    y_c = s.step(Y_C, h - y_t, BOOK.example("5.1", 7))
    web = b * h**3 / 12 + b * h * (y_t - 0.5 * h) ** 2
    I_b = s.step(I_B, web + A_ov * (h_f**2 / 12 + (y_c - 0.5 * h_f) ** 2), BOOK.example("5.1", 8))
    I_s = s.step(I_S, A_s * (y_t - a) ** 2 + A_sc * (y_c - a_c) ** 2, BOOK.example("5.1", 9))
    I_red = s.step(I_RED, I_b + alpha * I_s, BOOK.example("5.1", 10))
    gamma = s.either(PLASTICITY_OMITTED, _PLASTIC_FACTOR, 1)
    W_pl = s.step(W_PL, gamma * I_red / s.either(WRONG_FACE, y_t, y_c), BOOK.example("5.1", 11))
    M_crc = s.step(M_CRC, R_bt_ser * W_pl, BOOK.example("5.1", 12))
    return Uncracked(R_bt_ser, E_b, E_s, h0, A_ov, y_t, y_c, I_red, M_crc)


def is_cracked(s: Sheet, M_crc: float) -> bool:
    return s.holds("cracked", "Трещины образуются?", s.given(MOMENT), ">", M_crc)
