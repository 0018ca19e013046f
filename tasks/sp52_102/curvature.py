"""Curvatures of a prestressed section, with cracks and without (clause 4.3.3)."""

from typing import NamedTuple

from tasks.engine import slips as common
from tasks.engine.expr import sqrt
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KNM, MM, MM2, MPA, PER_MILLE, PER_MM
from tasks.engine.ways import Reading
from tasks.sp52_102 import cracked, elastic, inputs, materials, slips, steps
from tasks.sp52_102.sources import CODE

K1 = Quantity("k1", "(1/r)_1", "Кривизна от непродолжительного действия нагрузок", PER_MM)
K2 = Quantity("k2", "(1/r)_2", "Кривизна от непродолжительного действия длительных", PER_MM)
K3 = Quantity("k3", "(1/r)_3", "Кривизна от продолжительного действия длительных", PER_MM)
K_P = Quantity("k_p", "(1/r)_p", "Кривизна выгиба от обжатия", PER_MM)
E_SHORT = Quantity("E_b1", "E_{b1}", "Модуль деформации при непродолжительной нагрузке", MPA)
E_LONG = Quantity("E_b_tau", r"E_{b,\tau}", "Модуль деформации при продолжительной нагрузке", MPA)
R_B_SER = Quantity("R_b_ser", "R_{b,ser}", "Сопротивление бетона сжатию для второй группы", MPA)
EPS_LONG = Quantity(
    "eps_b1_red", r"\varepsilon_{b1,red}", "Деформация бетона при длительной нагрузке", PER_MILLE
)
E_RED = Quantity("E_b_red", "E_{b,red}", "Приведённый модуль, непродолжительное действие", MPA)
E_RED_LONG = Quantity(
    "E_b_red_l", "E_{b,red,l}", "Приведённый модуль, продолжительное действие", MPA
)
M_S = Quantity("M_s", "M_s", "Часть полного момента, растягивающая арматуру", KNM)
M_SL = Quantity("M_sl", "M_{sl}", "Часть длительного момента, растягивающая арматуру", KNM)
PSI = Quantity("psi_s", r"\psi_s", "Коэффициент ψ при всех нагрузках")
PSI_L = Quantity("psi_sl", r"\psi_{sl}", "Коэффициент ψ при длительных нагрузках")
_AREAS = {
    n: Quantity(f"A_e{n}", f"A_{{e{n}}}", "Приведённая площадь арматуры с учётом обжатия", MM2)
    for n in (1, 2, 3)
}
DEPTHS = {
    n: Quantity(f"x{n}", f"x_{n}", f"Высота сжатой зоны для кривизны {n}", MM) for n in (1, 2, 3)
}

INITIAL_MODULUS = Slip(
    "prestress-initial-modulus",
    "Начальный модуль бетона без снижения",
    "Даже при недолгой нагрузке бетон проявляет неупругие деформации. Для сечения без трещин "
    "начальный модуль умножают на 0,85.",
)
CREEP_OMITTED = Slip(
    "prestress-creep-omitted",
    "Не учтена ползучесть",
    "При продолжительном действии нагрузки нужен свой, пониженный модуль деформации бетона. "
    "Вы взяли модуль для непродолжительного действия.",
)
DEPTH_UNSTRESSED = Slip(
    "prestress-depth-unstressed",
    "Сжатая зона найдена как без обжатия",
    "Сжатый бетон уравновешивает и арматуру, и усилие обжатия. Умножьте приведённую площадь "
    "арматуры на 1 + P·z/M_p.",
)
SAME_DEPTH = Slip(
    "prestress-same-depth",
    "Одна высота сжатой зоны для всех кривизн",
    "Высота сжатой зоны зависит от момента и от длительности нагрузки. Для каждой из трёх "
    "кривизн найдите её заново.",
)

_CLOSED_CRACKS = CODE.derived("4.3.3.5").doubted(
    "Для закрывшихся трещин свод правил формулы не даёт: она выведена из его предпосылок."
)


class _Loading(NamedTuple):
    moment: float
    on_steel: float
    psi: float


def uncracked_curvatures(
    s: Sheet, section: elastic.Section, P: float, M: float, M_l: float
) -> tuple[float, float, float]:
    """From short-term loads, from long-term ones, and from the prestress."""
    E_b, inertia = steps.concrete_modulus(s), section.inertia
    short = s.step(E_SHORT, s.either(INITIAL_MODULUS, 0.85 * E_b, E_b), CODE.formula(110))
    k1 = s.step(K1, (M - M_l) / (short * inertia), CODE.formula(103))
    s.confused(E_LONG, CREEP_OMITTED, short)
    long = _long_modulus(s, E_b)
    k3 = s.step(K3, M_l / (long * inertia), CODE.formula(103))
    return k1, k3, _camber_curvature(s, section, P, long)


def _camber_curvature(s: Sheet, section: elastic.Section, P: float, modulus: float) -> float:
    return s.step(K_P, P * section.e_op / (modulus * section.inertia), CODE.formula(103))


def camber_counted_again(s: Sheet, section: elastic.Section, P: float) -> float:
    """The curvature of a student who treats the prestress of a cracked beam as without cracks."""
    return _camber_curvature(s, section, P, _long_modulus(s, steps.concrete_modulus(s)))


def _long_modulus(s: Sheet, E_b: float) -> float:
    return s.step(E_LONG, E_b / (1 + steps.creep_factor(s)), CODE.formula(111))


class CrackedSection:
    """The three curvatures of formula (102): by (115), or by (103) where the cracks close."""

    def __init__(self, s: Sheet, h0: float, P: float, whole: elastic.Section, M: float) -> None:
        self._s, self._h0, self._P, self._whole = s, h0, P, whole
        self._z, self._M_0 = cracked.lever_and_threshold(s, h0, P, M)
        self._depths: list[float] = []
        self._E_s = steps.tendon_modulus(s)

    def _depth(self, n: int, load: _Loading, E_b_red: float) -> float:
        s, h0 = self._s, self._h0
        # The clause does not define its M_p. Equilibrium gives M − P·z; clause 4.3.3.6 has this.
        literal = s.route("m-p-about-centroid", "M_p = M − P·e_op, как в п. 4.3.3.6")
        M_p = load.moment - self._P * self._whole.e_op if literal else load.on_steel
        growth = s.either(DEPTH_UNSTRESSED, 1 + self._M_0 / M_p, 1)
        area = self._E_s * s.given(inputs.A_SP) / (load.psi * E_b_red) * growth
        A_e = s.step(_AREAS[n], area, CODE.clause("4.3.3.7", rebuilt=True))
        b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
        source = CODE.derived("4.3.3.7")
        if s.branches["flanged"].outcome:
            question, least = "Нейтральная ось проходит в полке?", b_f * h_f**2 / (2 * (h0 - h_f))
            if not s.holds(f"in_flange{n}", question, A_e, "<=", least):
                A_ov = (b_f - b) * h_f
                root = sqrt((A_e + A_ov) ** 2 + b * (2 * A_e * h0 + A_ov * h_f))
                return s.step(DEPTHS[n], (root - A_e - A_ov) / b, source)
            b = s.either(common.WEB_FOR_FLANGE, b_f, b)
        return s.step(DEPTHS[n], (sqrt(A_e**2 + 2 * b * A_e * h0) - A_e) / b, source)

    def _curvature(self, n: int, load: _Loading, E_b_red: float) -> float:
        s, x = self._s, self._depth(n, load, E_b_red)
        self._depths.append(x)
        x = s.either(SAME_DEPTH, x, self._depths[0])
        stiffness = self._E_s * s.given(inputs.A_SP) * self._z * (self._h0 - x)
        return s.step((K1, K2, K3)[n - 1], load.psi * load.on_steel / stiffness, CODE.formula(115))

    def _loading(self, names: tuple[Quantity, Quantity], moment: float, M_crc: float) -> _Loading:
        on_steel = self._s.step(names[0], moment - self._M_0, CODE.formula(115))
        psi = cracked.strain_factor(self._s, names[1], M_crc - self._M_0, on_steel)
        return _Loading(moment, on_steel, psi)

    def _closed_curvature(self, quantity: Quantity, M_l: float, E_b_red: float) -> float:
        """The stretch still counts as cracked, so it keeps E_b,red, but all its concrete works."""
        moment = M_l - self._P * self._whole.e_op
        return self._s.step(quantity, moment / (E_b_red * self._whole.inertia), _CLOSED_CRACKS)

    def _lasting_modulus(self, R_b_ser: float, short: float) -> float:
        s, row = self._s, steps.humidity_row(self._s)
        for other, strain in materials.EPS_B1_RED_LONG.items():
            if other != row:
                s.confused(EPS_LONG, slips.HUMIDITY_ROW, strain)
        lasting = ("Продолжительное", inputs.HUMIDITY)
        by = Reading("Деформация для приведённого модуля", lasting, f"${EPS_LONG.symbol}$")
        strain = s.step(EPS_LONG, materials.EPS_B1_RED_LONG[row], CODE.table(6), exact=True, by=by)
        s.confused(E_RED_LONG, CREEP_OMITTED, short)
        return s.step(E_RED_LONG, R_b_ser / strain, CODE.formula(9))

    def curvatures(self, M: float, M_l: float, M_crc: float) -> tuple[float, float, float]:
        s = self._s
        concrete = s.option(inputs.CONCRETE)
        s.confused(R_B_SER, common.DESIGN_FOR_NORMATIVE, materials.R_B[concrete])
        R_b_ser = s.lookup(R_B_SER, materials.R_B_SER, concrete)
        short = s.step(E_RED, R_b_ser / materials.EPS_B1_RED, CODE.formula(92))
        k1 = self._curvature(1, self._loading((M_S, PSI), M, M_crc), short)
        long = self._lasting_modulus(R_b_ser, short)
        if not cracked.stays_open(s, M_l, self._M_0):
            return k1, self._closed_curvature(K2, M_l, short), self._closed_curvature(K3, M_l, long)
        long_term = self._loading((M_SL, PSI_L), M_l, M_crc)
        return k1, self._curvature(2, long_term, short), self._curvature(3, long_term, long)
