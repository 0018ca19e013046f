"""The moment that a reinforced rectangle or tee can carry."""

from collections.abc import Iterator

from tasks.engine import slips
from tasks.engine.citation import EQUILIBRIUM
from tasks.engine.expr import smallest
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KNM, MM
from tasks.sp52_101 import inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bending.design import A_OV, WHOLE_FLANGE
from tasks.sp52_101.sources import BOOK

M_ULT = Quantity("M_ult", "M_{ult}", "Предельный изгибающий момент", KNM)
X0 = Quantity("x0", "x_0", "Высота сжатой зоны без учёта сжатой арматуры", MM)

X_RAISED = Slip(
    "book-x-raised-to-2a",
    "Высота сжатой зоны увеличена до 2a′",
    "В примере 3.3 пособия малую высоту сжатой зоны заменяют на 2a′. Это нарушает равновесие: "
    "бетон получает усилие, которого растянутая арматура создать не может, и прочность выходит "
    "завышенной. Оставьте x таким, каким его даёт уравнение равновесия.",
    book_method=True,
)
COMPRESSION_STEEL_OMITTED = Slip(
    "compression-steel-omitted",
    "Не учтена сжатая арматура",
    "В сечении есть сжатая арматура. Её усилие входит и в уравнение равновесия, и в предельный "
    "момент.",
)

_UNDER_REINFORCED = "Растянутая арматура достигает расчётного сопротивления?"


def rectangle_capacity(s: Sheet, R_b: float, b: float, h0: float, R_s: float, R_sc: float) -> float:
    A_s, A_sc, a_c = s.given(inputs.A_S), s.given(inputs.A_SC), s.given(inputs.A_C)
    s.confused(inputs.A_SC, COMPRESSION_STEEL_OMITTED, 0)
    depth = (R_s * A_s - R_sc * A_sc) / (R_b * b)
    raised = depth < 2 * a_c and s.slip(X_RAISED)
    x = s.step(q.X, 2 * a_c if raised else depth, BOOK.example("2.3", 3))
    xi = s.step(q.XI, x / h0, BOOK.example("3.3", 8))
    question = "Усилие в растянутой арматуре больше, чем в сжатой?"
    if not s.holds("compressed", question, R_s * A_s, ">", R_sc * A_sc, unit=KN) and not raised:
        x0 = s.step(X0, R_s * A_s / (R_b * b), EQUILIBRIUM)
        return s.step(M_ULT, R_s * A_s * (h0 - smallest(a_c, 0.5 * x0)), EQUILIBRIUM)
    steel = R_sc * A_sc * (h0 - a_c)
    if s.holds("yields", _UNDER_REINFORCED, xi, "<=", steps.limiting_xi(s)):
        return s.step(M_ULT, R_b * b * x * (h0 - 0.5 * x) + steel, BOOK.example("2.3", 13))
    return s.step(M_ULT, steps.limiting_alpha(s) * R_b * b * h0**2 + steel, EQUILIBRIUM)


def _web_capacity(s: Sheet, R_b: float, h0: float, R_s: float, R_sc: float) -> float:
    b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
    A_s, A_sc, a_c = s.given(inputs.A_S), s.given(inputs.A_SC), s.given(inputs.A_C)
    s.confused(inputs.A_SC, COMPRESSION_STEEL_OMITTED, 0)
    s.confused(A_OV, WHOLE_FLANGE, b_f * h_f)
    A_ov = s.step(A_OV, (b_f - b) * h_f, BOOK.example("3.1", 9), exact=True)
    width = s.either(slips.FLANGE_FOR_WEB, b, b_f)
    x = s.step(q.X, (R_s * A_s - R_sc * A_sc - R_b * A_ov) / (R_b * width), EQUILIBRIUM)
    xi = s.step(q.XI, x / h0, BOOK.example("3.3", 8))
    overhangs, steel = R_b * A_ov * (h0 - 0.5 * h_f), R_sc * A_sc * (h0 - a_c)
    xi_R = steps.limiting_xi(s)
    if s.holds("yields_web", _UNDER_REINFORCED, xi, "<=", xi_R):
        return s.step(M_ULT, R_b * width * x * (h0 - 0.5 * x) + overhangs + steel, EQUILIBRIUM)
    alpha_R = steps.limiting_alpha(s)
    if steps.is_flange_thick(s, xi_R, h0):
        return s.step(M_ULT, alpha_R * R_b * b_f * h0**2 + steel, EQUILIBRIUM)
    return s.step(M_ULT, alpha_R * R_b * width * h0**2 + overhangs + steel, EQUILIBRIUM)


def tee_capacity(s: Sheet, R_b: float, h0: float, R_s: float, R_sc: float) -> float:
    b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
    tension, steel = R_s * s.given(inputs.A_S), R_sc * s.given(inputs.A_SC)
    question = "Граница сжатой зоны проходит в полке?"
    if s.holds("in_flange", question, tension, "<=", R_b * b_f * h_f + steel, unit=KN):
        return rectangle_capacity(s, R_b, s.either(slips.WEB_FOR_FLANGE, b_f, b), h0, R_s, R_sc)
    return _web_capacity(s, R_b, h0, R_s, R_sc)


def ultimate_moment(beam: Given) -> float:
    """M_ult of a rectangle or a tee, for an exercise that does not write the check out."""
    s = Sheet(beam)
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, EQUILIBRIUM)
    R_s, R_sc = steps.steel_in_tension(s), steps.steel_in_compression(s)
    if steps.has_flange(s):
        return tee_capacity(s, R_b, h0, R_s, R_sc)
    return rectangle_capacity(s, R_b, s.given(inputs.B), h0, R_s, R_sc)


def check_weaknesses(s: Sheet) -> Iterator[str]:
    if s.given(inputs.A_S) < materials.LEAST_STEEL_RATIO * s.given(inputs.B) * s["h0"]:
        yield "Растянутой арматуры меньше конструктивного минимума."
    if s["xi"] > 1:
        yield "Арматуры так много, что высота сжатой зоны выходит больше рабочей высоты сечения."
