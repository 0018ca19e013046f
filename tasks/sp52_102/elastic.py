"""The uncracked section as an elastic body: its geometry and its cracking moment."""

from typing import NamedTuple

from tasks.engine import slips as common
from tasks.engine.citation import GEOMETRY
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import CM2, CM3, CM4, KNM, MM, MPA
from tasks.sp52_102 import inputs, materials, slips, steps
from tasks.sp52_102 import quantities as q
from tasks.sp52_102.sources import CODE

ALPHA = Quantity("alpha", r"\alpha", "Коэффициент приведения арматуры к бетону")
AREA = Quantity("A", "A", "Площадь бетона", CM2)
A_RED = Quantity("A_red", "A_{red}", "Площадь приведённого сечения", CM2)
STATIC = Quantity("S", "S", "Статический момент бетона относительно нижней грани", CM3)
Y_T = Quantity("y_t", "y_t", "Расстояние от нижней грани до центра тяжести", MM)
INERTIA = Quantity("I", "I", "Момент инерции бетона относительно центра тяжести сечения", CM4)
I_RED = Quantity("I_red", "I_{red}", "Момент инерции приведённого сечения", CM4)
E_OP = Quantity("e_op", "e_{op}", "Эксцентриситет усилия обжатия", MM)
W = Quantity("W", "W", "Момент сопротивления для нижней грани", CM3)
CORE = Quantity("r", "r", "Расстояние от центра тяжести до верхней ядровой точки", MM)
R_BT_SER = Quantity(
    "R_bt_ser", "R_{bt,ser}", "Сопротивление бетона растяжению для второй группы", MPA
)
M_CRC = Quantity("M_crc", "M_{crc}", "Момент образования трещин", KNM)

STEEL_NOT_REDUCED = Slip(
    "prestress-steel-not-reduced",
    "Арматура не вошла в приведённое сечение",
    "В этой задаче геометрию находят для приведённого сечения: к бетону добавляют площадь "
    "арматуры, умноженную на отношение модулей упругости.",
)
CORE_OMITTED = Slip(
    "prestress-core-omitted",
    "Не учтено расстояние до ядровой точки",
    "Момент усилия обжатия берут относительно верхней ядровой точки, а не центра тяжести: его "
    "плечо равно e_op + r.",
)
PLASTIC_MODULUS = Slip(
    "prestress-plastic-modulus",
    "Учтены неупругие деформации растянутого бетона",
    "По условию момент образования трещин находят как для упругого тела, по формуле (80). "
    "Множитель 1,3 к моменту сопротивления здесь не вводят.",
)


class Section(NamedTuple):
    concrete_area: float
    area: float
    y_t: float
    inertia: float
    e_op: float


def _concrete(s: Sheet) -> tuple[float, float, float | None]:
    """Its area, its static moment, and the area of the overhangs when there are any."""
    b, h, h_f = s.given(inputs.B), s.given(inputs.H), s.given(inputs.H_F)
    if not steps.has_flange(s):
        return s.step(AREA, b * h, GEOMETRY), s.step(STATIC, b * h**2 / 2, GEOMETRY), None
    A_ov = steps.overhang_area(s)
    area = s.step(AREA, b * h + A_ov, GEOMETRY)
    return area, s.step(STATIC, b * h**2 / 2 + A_ov * (h - 0.5 * h_f), GEOMETRY), A_ov


def _concrete_inertia(s: Sheet, y_t: float, A_ov: float | None) -> float:
    b, h, h_f = s.given(inputs.B), s.given(inputs.H), s.given(inputs.H_F)
    inertia = b * h**3 / 12 + b * h * (y_t - 0.5 * h) ** 2
    if A_ov is not None:
        inertia = inertia + A_ov * h_f**2 / 12 + A_ov * (h - 0.5 * h_f - y_t) ** 2
    return s.step(INERTIA, inertia, GEOMETRY)


def _eccentricity(s: Sheet, y_t: float) -> float:
    return s.step(E_OP, y_t - s.given(inputs.A), GEOMETRY)


def concrete_section(s: Sheet) -> Section:
    """The section without its steel, as clauses 4.2.2.5 and 4.3.3.4 allow."""
    area, static, A_ov = _concrete(s)
    y_t = s.step(Y_T, static / area, CODE.formula(85))
    return Section(area, area, y_t, _concrete_inertia(s, y_t, A_ov), _eccentricity(s, y_t))


def modular_ratio(s: Sheet, E_s: float) -> float:
    return s.step(ALPHA, E_s / steps.concrete_modulus(s), CODE.clause("4.2.2.5"))


def reduced_section(s: Sheet, alpha: float) -> Section:
    steel = s.either(STEEL_NOT_REDUCED, alpha * s.given(inputs.A_SP), 0)
    area, static, A_ov = _concrete(s)
    A_red = s.step(A_RED, area + steel, CODE.formula(84))
    y_t = s.step(Y_T, (static + steel * s.given(inputs.A)) / A_red, CODE.formula(85))
    inertia, e_op = _concrete_inertia(s, y_t, A_ov), _eccentricity(s, y_t)
    return Section(
        area, A_red, y_t, s.step(I_RED, inertia + steel * e_op**2, CODE.formula(83)), e_op
    )


def service_force(s: Sheet) -> float:
    force = steps.prestress(s, inputs.SIGMA_FINAL) * s.given(inputs.A_SP)
    for gamma in (0.9, 1.1):
        s.confused(q.P, slips.GAMMA_SP_IN_SERVICE, gamma * force)
    return s.step(q.P, force, CODE.formula(29))


def service_moments(s: Sheet) -> tuple[float, float]:
    total, long_term = float(s.inputs["M"]), float(s.inputs["M_l"])
    s.require(long_term <= total, inputs.M_LONG, "не может быть больше полного момента M")
    M, M_l = s.given(inputs.M_TOTAL), s.given(inputs.M_LONG)
    s.confused(inputs.M_LONG, common.TOTAL_FOR_LONG_TERM, M)
    return M, M_l


def service_tensile_strength(s: Sheet) -> float:
    concrete = s.option(inputs.CONCRETE)
    s.confused(R_BT_SER, common.DESIGN_FOR_NORMATIVE, materials.R_BT[concrete])
    s.confused(R_BT_SER, common.R_B_FOR_R_BT, materials.R_B_SER[concrete])
    return s.lookup(R_BT_SER, materials.R_BT_SER, concrete)


def cracking_moment(s: Sheet, section: Section, R_bt_ser: float, P: float) -> float:
    modulus = s.step(W, section.inertia / section.y_t, CODE.formula(81))
    r = s.step(CORE, modulus / section.area, CODE.formula(82))
    own = R_bt_ser * s.either(PLASTIC_MODULUS, modulus, 1.3 * modulus)
    s.confused(M_CRC, slips.PRESTRESS_IGNORED, own)
    lever = s.either(CORE_OMITTED, section.e_op + r, section.e_op)
    return s.step(M_CRC, own + P * lever, CODE.formula(80))


def is_cracked(s: Sheet, M: float, M_crc: float) -> bool:
    return s.holds("cracked", "Трещины образуются?", M, ">", M_crc)
