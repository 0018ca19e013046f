"""The curvature of a beam without cracks: two elastic sections, each with its own modulus."""

from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import CM2, CM3, CM4, MM, MPA, NONE, Unit
from tasks.engine.ways import Reading
from tasks.sp52_101 import inputs, materials
from tasks.sp52_101.serviceability import section, span
from tasks.sp52_101.sources import BOOK
from tasks.sp52_102.sources import CODE as PRESTRESSED

CREEP = Quantity("phi_b_cr", r"\varphi_{b,cr}", "Коэффициент ползучести бетона")
E_SHORT = Quantity("E_b1_short", "E_{b1}", "Модуль деформации при непродолжительной нагрузке", MPA)
E_LONG = Quantity("E_b1_long", r"E_{b,\tau}", "Модуль деформации при продолжительной нагрузке", MPA)

INITIAL_INERTIA = Slip(
    "inertia-by-initial-modulus",
    "Момент инерции оставлен таким, как в расчёте трещин",
    "Для кривизны арматуру приводят к бетону по тому же модулю деформации, который стоит в "
    "жёсткости. Найдите коэффициент приведения, центр тяжести и момент инерции заново для каждой "
    "из двух кривизн.",
)


class _Stage:
    """The transformed section for the curvature with this number."""

    def __init__(self, key: str, number: int) -> None:
        def named(name: str, symbol: str, title: str, unit: Unit = NONE) -> Quantity:
            return Quantity(f"{name}_{key}", symbol % number, f"{title}, расчёт {number}", unit)

        self.alpha = named("alpha", r"\alpha_{%d}", "Коэффициент приведения арматуры")
        self.area = named("A_red", "A_{red,%d}", "Площадь приведённого сечения", CM2)
        self.moment = named("S_red", "S_{red,%d}", "Статический момент", CM3)
        self.centroid = named("y_t", "y_{t,%d}", "Расстояние до центра тяжести", MM)
        self.inertia = named("I_red", "I_{red,%d}", "Момент инерции сечения без трещин", CM4)

    def stiffness(self, s: Sheet, whole: section.Uncracked, modulus: float) -> float:
        b, h, h_f, a, a_c = map(s.given, (inputs.B, inputs.H, inputs.H_F, inputs.A, inputs.A_C))
        A_s, A_sc, A_ov = s.given(inputs.A_S), s.given(inputs.A_SC), whole.A_ov
        source = PRESTRESSED.clause("4.3.3.4")
        ratio = whole.E_s / s.either(INITIAL_INERTIA, modulus, whole.E_b)
        alpha = s.step(self.alpha, ratio, PRESTRESSED.formula(108))
        area = s.step(self.area, b * h + A_ov + alpha * (A_s + A_sc), source)
        moment = 0.5 * b * h**2 + A_ov * (h - 0.5 * h_f) + alpha * (A_s * a + A_sc * (h - a_c))
        y = s.step(self.centroid, s.step(self.moment, moment, source) / area, source)
        web = b * h**3 / 12 + b * h * (y - 0.5 * h) ** 2
        overhangs = A_ov * (h_f**2 / 12 + (h - y - 0.5 * h_f) ** 2)
        steel = alpha * (A_s * (y - a) ** 2 + A_sc * (h - y - a_c) ** 2)
        return modulus * s.step(self.inertia, web + overhangs + steel, PRESTRESSED.formula(105))


_CREEP_TABLE = Reading("Коэффициент ползучести бетона", inputs.CONCRETE, span.HUMIDITY)
_SHORT, _LONG = _Stage("short", 1), _Stage("long", 3)


def curvature(s: Sheet, whole: section.Uncracked, M_l: float) -> float:
    concrete, table = s.option(inputs.CONCRETE), materials.CREEP[span.humidity_band(s)]
    s.require(concrete in table, inputs.CONCRETE, "для этого класса нет коэффициента ползучести")
    short = _SHORT.stiffness(s, whole, s.step(E_SHORT, 0.85 * whole.E_b, BOOK.chapter(6)))
    k1 = s.step(span.K1, (s.given(section.MOMENT) - M_l) / short, BOOK.chapter(6))
    s.confused(CREEP, span.CREEP_OMITTED, 0)
    for other in materials.CREEP:
        if other is not table:
            s.confused(CREEP, span.WRONG_HUMIDITY, other[concrete])
    creep = s.lookup(CREEP, table, concrete, by=_CREEP_TABLE)
    long = s.step(E_LONG, whole.E_b / (1 + creep), BOOK.chapter(6))
    k3 = s.step(span.K3, M_l / _LONG.stiffness(s, whole, long), BOOK.chapter(6))
    return s.step(span.CURVATURE, k1 + k3, BOOK.chapter(6))
