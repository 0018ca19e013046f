"""`deflection`."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from tasks.engine import slips
from tasks.engine.exercise import Exercise
from tasks.engine.expr import sqrt
from tasks.engine.quantity import Quantity, Slip, Source
from tasks.engine.sheet import Sheet
from tasks.engine.units import CM3, CM4, MM, MPA, NONE, Unit
from tasks.engine.ways import Formula, Reading
from tasks.sp52_101 import COURSE, inputs, materials
from tasks.sp52_101.serviceability import drawings, members, section, span, uncracked
from tasks.sp52_101.serviceability.crack_width import flaws_with_cracks
from tasks.sp52_101.sources import BOOK

MU_SC = Quantity("mu_sc", r"\mu'_s", "Коэффициент армирования сжатой зоны")
MU_F = Quantity("mu_f", r"\mu'_f", "Относительная площадь свесов полки")

UNCRACKED_CENTROID = Slip(
    "book-inertia-about-uncracked-centroid",
    "Момент инерции взят относительно центра тяжести целого сечения",
    "В примере 6.1 пособия момент инерции сечения с трещиной считают относительно центра тяжести "
    "сечения без трещин. Но сечение с трещиной поворачивается вокруг своей нейтральной оси, "
    "границы сжатой зоны: расстояния нужно отсчитывать от неё.",
    book_method=True,
)
SAME_SECTION = Slip(
    "same-psi-and-x",
    "Одни и те же ψ_s и x для всех кривизн",
    "Коэффициент $\\psi_s$ зависит от момента, а высота сжатой зоны — ещё и от длительности "
    "нагрузки. Для каждой из трёх кривизн найдите их заново.",
)
SAME_DEPTH_UNDER_CREEP = replace(
    SAME_SECTION,
    name="same-psi-and-x-under-creep",
    title="Одни и те же ψ_s и x даже при продолжительном действии нагрузки",
)
"""The student of SAME_SECTION finds x anew for the long-term modulus. This one does not."""
INITIAL_MODULUS = Slip(
    "initial-modulus-when-cracked",
    "Начальный модуль бетона в сечении с трещиной",
    "Над трещиной сжатый бетон работает неупруго. Вместо начального модуля упругости нужен "
    "приведённый модуль деформации.",
)

_NEUTRAL_AXIS = Source(
    "момент инерции относительно нейтральной оси сечения с трещиной", rebuilt=True
)


class _Stage:
    """The quantities of one of the three curvatures, each found by the same steps."""

    def __init__(self, number: int, curvature: Quantity) -> None:
        def named(key: str, symbol: str, title: str, unit: Unit = NONE) -> Quantity:
            return Quantity(f"{key}_{number}", symbol % number, f"{title}, расчёт {number}", unit)

        self.number, self.curvature = number, curvature
        self.psi = named("psi_s", r"\psi_{s,%d}", "Коэффициент неравномерности деформаций")
        self.strain = named("eps", r"\varepsilon_{red,%d}", "Приведённая деформация бетона")
        self.modulus = named("E_b_red", "E_{red,%d}", "Приведённый модуль бетона", MPA)
        self.alpha_c = named("alpha_s1", r"\alpha'_{%d}", "Коэффициент приведения сжатой арматуры")
        self.alpha = named("alpha_s2", r"\alpha_{%d}", "Коэффициент приведения растянутой арматуры")
        self.mu = named("mu_s", r"\mu_{%d}", "Коэффициент армирования при ширине полки")
        self.mu_c = named("mu_sc", r"\mu'_{%d}", "То же для сжатой арматуры")
        self.z = named("z", "z_{%d}", "Вспомогательная величина")
        self.p = named("p", "p_{%d}", "Относительный статический момент")
        self.x = named("x", "x_{%d}", "Высота сжатой зоны", MM)
        self.inertia = named("I_crc", "I_{red,%d}", "Момент инерции сечения с трещиной", CM4)
        if number == 1:
            self.x = Quantity("x", "x_1", "Высота сжатой зоны при всех нагрузках", MM)


_LONG_STRAIN = Reading(
    "Приведённая деформация", ("Продолжительное", span.HUMIDITY), r"$\varepsilon_{b1,red}$"
)
_STAGES = _Stage(1, span.K1), _Stage(2, span.K2), _Stage(3, span.K3)


class _Ratios(NamedTuple):
    tension: float
    compression: float
    overhangs: float


@dataclass(frozen=True)
class _Cracked:
    s: Sheet
    whole: section.Uncracked
    R_b_ser: float
    ratios: _Ratios

    def _depth(self, stage: _Stage, alpha: float, alpha_c: float) -> tuple[float, bool]:
        s, h0 = self.s, self.whole.h0
        b_f, h_f, a_c = s.given(inputs.B_F), s.given(inputs.H_F), s.given(inputs.A_C)
        A_s, A_sc = s.given(inputs.A_S), s.given(inputs.A_SC)
        above = 0.5 * b_f * h_f**2 + alpha_c * A_sc * (h_f - a_c)
        in_flange = self.whole.A_ov > 0 and s.holds(
            f"in_flange_{stage.number}",
            "Граница сжатой зоны проходит в полке?",
            above,
            ">=",
            alpha * A_s * (h0 - h_f),
            unit=CM3,
        )
        mu, mu_c, mu_f = self.ratios
        if in_flange:
            mu = s.step(stage.mu, A_s / (b_f * h0), BOOK.example("6.1", 3))
            mu_c = s.step(stage.mu_c, A_sc / (b_f * h0), BOOK.example("6.1", 3))
        area, moment = mu * alpha + mu_c * alpha_c, mu * alpha + mu_c * alpha_c * a_c / h0
        if not in_flange:
            area, moment = area + mu_f, moment + mu_f * h_f / (2 * h0)
        z = s.step(stage.z, area, BOOK.example("6.1", 8))
        p = s.step(stage.p, moment, BOOK.example("6.1", 9))
        return s.step(stage.x, h0 * (sqrt(z**2 + 2 * p) - z), BOOK.example("6.1", 9)), in_flange

    def _inertia(self, x: float, in_flange: bool, alpha: float, alpha_c: float) -> float:
        s, whole = self.s, self.whole
        h_f, width = s.given(inputs.H_F), s.given(inputs.B_F if in_flange else inputs.B)
        if s.slip(UNCRACKED_CENTROID):
            axis = whole.y_c
            concrete = width * x**3 / 12 + width * x * (axis - 0.5 * x) ** 2
        else:
            axis, concrete = x, width * x**3 / 3
        if not in_flange:
            concrete += whole.A_ov * (h_f**2 / 12 + (axis - 0.5 * h_f) ** 2)
        tension = alpha * s.given(inputs.A_S) * (whole.h0 - axis) ** 2
        return (
            concrete + tension + alpha_c * s.given(inputs.A_SC) * (axis - s.given(inputs.A_C)) ** 2
        )

    def curvature(self, stage: _Stage, M: float, strain: float, kept: dict[str, float]) -> float:
        """`kept` gathers the first curvature's values, for the student who uses them again."""
        s, whole = self.s, self.whole
        same_psi, same_depth = s.slip(SAME_SECTION), s.slip(SAME_DEPTH_UNDER_CREEP)
        psi = s.step(stage.psi, 1 - 0.8 * whole.M_crc / M, BOOK.example("6.1", 4), at_least=0.2)
        if same_psi or same_depth:
            psi = kept.setdefault("psi", psi)
        by = _LONG_STRAIN if stage is _STAGES[2] else Formula(strain)
        strain = s.step(stage.strain, strain, BOOK.appendix(2), exact=True, by=by)
        reduced = s.either(INITIAL_MODULUS, self.R_b_ser / strain, whole.E_b)
        modulus = s.step(stage.modulus, reduced, BOOK.example("6.1", 6))
        alpha_c = s.step(stage.alpha_c, whole.E_s / modulus, BOOK.example("6.1", 7))
        alpha = s.step(stage.alpha, alpha_c / psi, BOOK.example("6.1", 7))
        x, in_flange = self._depth(stage, alpha, alpha_c)
        if same_depth:
            x = kept.setdefault("x", x)
            in_flange = x <= s.given(inputs.H_F) and whole.A_ov > 0
        inertia = s.step(stage.inertia, self._inertia(x, in_flange, alpha, alpha_c), _NEUTRAL_AXIS)
        return s.step(stage.curvature, M / (modulus * inertia), BOOK.example("6.1", 13))


def _with_cracks(
    s: Sheet, whole: section.Uncracked, M_l: float, R_b_ser: float, mu: float
) -> float:
    b, h0 = s.given(inputs.B), whole.h0
    if whole.A_ov and s.slip(section.OVERHANGS_OMITTED):
        whole = whole._replace(A_ov=0.0)
    mu_c = s.step(MU_SC, s.given(inputs.A_SC) / (b * h0), BOOK.example("6.1", 3))
    mu_f = s.step(MU_F, whole.A_ov / (b * h0), BOOK.example("6.1", 3))
    cracked = _Cracked(s, whole, R_b_ser, _Ratios(mu, mu_c, mu_f))
    long_strain, last = materials.LONG_STRAINS[span.humidity_band(s)], _STAGES[2].strain
    s.confused(last, span.CREEP_OMITTED, materials.SHORT_STRAIN)
    for other in materials.LONG_STRAINS:
        if other != long_strain:
            s.confused(last, span.WRONG_HUMIDITY, other)
    M = s.either(slips.LONG_TERM_FOR_TOTAL, s.given(section.MOMENT), M_l)
    loads = (M, materials.SHORT_STRAIN), (M_l, materials.SHORT_STRAIN), (M_l, long_strain)
    kept: dict[str, float] = {}
    k1, k2, k3 = (
        cracked.curvature(stage, *load, kept) for stage, load in zip(_STAGES, loads, strict=True)
    )
    return span.cracked_curvature(s, k1, k2, k3)


def _calculate(s: Sheet) -> None:
    M_l = section.long_moment(s)
    whole = section.uncracked_section(s)
    cracked = section.is_cracked(s, whole.M_crc)
    R_b_ser = section.compressive_strength(s, dash=not cracked)
    ratio = s.given(inputs.A_S) / (s.given(inputs.B) * whole.h0)
    mu = s.step(span.MU_S, ratio, BOOK.example("6.1", 3), dash=not cracked)
    if cracked:
        span.check_deflection(s, _with_cracks(s, whole, M_l, R_b_ser, mu))
    else:
        span.check_deflection(s, uncracked.curvature(s, whole, M_l))


_EXAMPLE = members.EXAMPLE | {"M_l": 85.3, "l": 6, "humidity": 50}

DEFLECTION = Exercise(
    id="deflection",
    course=COURSE,
    topic=6,
    order=1,
    title="Прогиб балки",
    statement=f"Найдите кривизны и прогиб балки и сравните его с {span.LIMIT}. Момент инерции "
    "сечения с трещиной считайте относительно его нейтральной оси. Если трещин нет, первая "
    "кривизна — только от кратковременных нагрузок, а в полях x₁ и второй кривизны ставят прочерк; "
    "момент инерции для каждой кривизны находят со своим модулем деформации бетона.",
    inputs=(*section.SECTION, section.LONG_MOMENT, *span.SPAN_INPUTS),
    talon=(
        section.R_B_SER, span.MU_S, _STAGES[0].x, span.K1, span.K2, span.K3, span.F, span.F_ULT,
        span.STIFF_ENOUGH,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=drawings.draw_span,
    generate=lambda dice, case: span.random_span(
        dice, cracked=case["cracked"], humidities=(30, 50, 60, 70, 80)
    ),
    cases=(
        *(
            {"cracked": True, "ok": ok} | shape
            for shape in ({"in_flange_1": False}, {"flanged": False})
            for ok in (True, False)
        ),
        {"cracked": True, "in_flange_1": True, "in_flange_3": False},
        {"cracked": True, "in_flange_3": True},
        {"cracked": False},
    ),
    book=lambda number: members.book_beam(number, "M_l", "l", "humidity"),
    rare=(_EXAMPLE | span.CANTILEVER,),
    required=True,
    version=2,
    notes=members.bars_note,
    weaknesses=members.weaknesses,
    flaws=flaws_with_cracks,
    oddities=members.oddities,
    extras=drawings.in_service,
)  # fmt: skip
