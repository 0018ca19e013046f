"""`deflection-tables`: curvature by the coefficients φ1 and φ2."""

from tasks.engine import slips
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity
from tasks.engine.sheet import Sheet
from tasks.engine.tables import Grid
from tasks.sp52_101 import COURSE, inputs, materials
from tasks.sp52_101.serviceability import drawings, members, section, span
from tasks.sp52_101.serviceability.crack_width import ALPHA_S1, MU_ALPHA, flaws_with_cracks
from tasks.sp52_101.serviceability.deflection import MU_F
from tasks.sp52_101.sources import BOOK

ALPHA_LONG = Quantity("alpha_s1_l", r"\alpha_{s1,l}", "Коэффициент приведения, длительное действие")
MU_ALPHA_LONG = Quantity(
    "mu_alpha_l", r"\mu_s\alpha_{s1,l}", "Приведённый коэффициент армирования, длительное действие"
)
PHI_1 = Quantity("phi_1", r"\varphi_1", "Коэффициент φ₁ при непродолжительном действии")
PHI_2 = Quantity("phi_2", r"\varphi_2", "Коэффициент φ₂ при непродолжительном действии")
PHI_1_LONG = Quantity("phi_1_l", r"\varphi_{1,l}", "Коэффициент φ₁ при продолжительном действии")
PHI_2_LONG = Quantity("phi_2_l", r"\varphi_{2,l}", "Коэффициент φ₂ при продолжительном действии")

_READING = 0.01


def _read(s: Sheet, factor: Quantity, table: Grid, mu_f: float, mu_alpha: float) -> float:
    column = MU_ALPHA_LONG if factor is PHI_1_LONG else MU_ALPHA
    value = table.read(mu_f, mu_alpha, (MU_F, column))
    return s.chart(factor, value, table.source, within=_READING, by=table.reading(MU_F, column))


def _calculate(s: Sheet) -> None:
    M, M_l = s.given(section.MOMENT), section.long_moment(s)
    s.require(span.humidity_band(s) < 2, span.HUMIDITY, "таблицы составлены для влажности от 40 %")
    whole = section.uncracked_section(s)
    cause = "меньше момента образования трещин, а таблицы составлены для сечений с трещинами"
    s.require(M_l > whole.M_crc, section.LONG_MOMENT, cause)
    b, h, h0, A_s = s.given(inputs.B), s.given(inputs.H), whole.h0, s.given(inputs.A_S)

    def curvature(quantity: Quantity, moment: float, phi_1: float, phi_2: float) -> float:
        carried = moment - phi_2 * b * h**2 * whole.R_bt_ser
        return s.step(
            quantity, carried / (phi_1 * whole.E_s * A_s * h0**2), BOOK.example("6.2", 13)
        )

    R_b_ser = section.compressive_strength(s)
    mu = s.step(span.MU_S, A_s / (b * h0), BOOK.example("6.2", 3))
    mu_f = s.step(MU_F, whole.A_ov / (b * h0), BOOK.appendix(2, 5))
    top_steel = s.given(inputs.A_SC) / (b * h0)
    if not (top_steel and s.route("compression-steel", "Сжатая арматура учтена вместе со свесами")):
        top_steel = 0
    alpha = s.step(ALPHA_S1, 300 / R_b_ser, BOOK.example("6.2", 13))
    mu_alpha = s.step(MU_ALPHA, mu * alpha, BOOK.example("6.2", 13))
    row = mu_f + top_steel * alpha
    phi_1 = _read(s, PHI_1, materials.PHI_1, row, mu_alpha)
    phi_2 = _read(s, PHI_2, materials.PHI_2_SHORT, row, mu_alpha)
    k1 = curvature(span.K1, s.either(slips.LONG_TERM_FOR_TOTAL, M, M_l), phi_1, phi_2)
    k2 = curvature(span.K2, M_l, phi_1, phi_2)
    s.confused(ALPHA_LONG, span.CREEP_OMITTED, alpha)
    alpha_l = s.step(ALPHA_LONG, 560 / R_b_ser, BOOK.example("6.2", 13))
    mu_alpha_l = s.step(MU_ALPHA_LONG, mu * alpha_l, BOOK.example("6.2", 13))
    phi_1 = _read(s, PHI_1_LONG, materials.PHI_1, mu_f + top_steel * alpha_l, mu_alpha_l)
    phi_2 = _read(s, PHI_2_LONG, materials.PHI_2_LONG, row, mu_alpha)
    k3 = curvature(span.K3, M_l, phi_1, phi_2)
    span.check_deflection(s, span.cracked_curvature(s, k1, k2, k3))


def _weaknesses(s: Sheet) -> list[str]:
    near_edge = s[MU_ALPHA.key] < 1.25 * materials.PHI_1.columns[0] or s[MU_ALPHA_LONG.key] > 0.9
    edge = ["Армирование у самого края таблицы: округление может вывести за её пределы."]
    return [*members.weaknesses(s), *(edge if near_edge else [])]


_EXAMPLE: Given = {
    "b": 250, "h": 400, "a": 40, "a_c": 30, "b_f": 0, "h_f": 0, "concrete": "B25",
    "steel": "A400", "A_s": 1473, "A_sc": 236, "M": 85, "M_l": 68, "l": 6, "humidity": 65,
}  # fmt: skip

DEFLECTION_TABLES = Exercise(
    id="deflection-tables",
    course=COURSE,
    topic=6,
    order=2,
    title="Прогиб балки по таблицам",
    statement="Найдите кривизны балки с трещинами по таблицам коэффициентов φ₁ и φ₂, затем прогиб, "
    f"и сравните его с {span.LIMIT}. Сжатую арматуру можно не учитывать. Графу таблицы φ₂ всегда "
    "выбирают по коэффициенту приведения 300/R_b,ser.",
    inputs=(*section.SECTION, section.LONG_MOMENT, *span.SPAN_INPUTS),
    talon=(
        section.R_B_SER, span.MU_S, MU_ALPHA, PHI_1, PHI_2, span.K1, span.K2, PHI_1_LONG,
        PHI_2_LONG, span.K3, span.F, span.F_ULT, span.STIFF_ENOUGH,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=drawings.draw_span,
    generate=lambda dice, _: span.random_span(dice, cracked=True, humidities=(45, 50, 60, 70)),
    cases=tuple({"flanged": tee, "ok": ok} for tee in (True, False) for ok in (True, False)),
    rare=(_EXAMPLE | span.CANTILEVER,),
    version=2,
    notes=members.bars_note,
    weaknesses=_weaknesses,
    flaws=flaws_with_cracks,
    extras=drawings.in_service,
)  # fmt: skip
