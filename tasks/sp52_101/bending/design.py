"""Finding the steel of a rectangle or a tee."""

from collections.abc import Iterator

from tasks.engine import slips
from tasks.engine.citation import EQUILIBRIUM
from tasks.engine.expr import sqrt
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KNM, MM2
from tasks.sp52_101 import inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bars import select_bars
from tasks.sp52_101.sources import BOOK

M_F = Quantity("M_f", "M_f", "Момент, который воспринимает полностью сжатая полка", KNM)
A_OV = Quantity("A_ov", "A_{ov}", "Площадь свесов полки", MM2)

_SINGLE = "Достаточно одной растянутой арматуры?"

SQUARE_LOST = Slip(
    "h0-not-squared",
    "Рабочая высота не возведена в квадрат",
    "В знаменателе относительного момента рабочая высота стоит в квадрате. Проверьте "
    "размерность: результат должен быть безразмерным.",
)
WHOLE_FLANGE = Slip(
    "whole-flange-for-overhangs",
    "Вся полка вместо свесов",
    "Ширина свесов равна ширине полки за вычетом ребра. Середина полки уже вошла в ребро, и "
    "второй раз её не учитывают.",
)
OVERHANG_FORCE_OMITTED = Slip(
    "overhang-force-omitted",
    "В площади арматуры не учтена сила свесов",
    "Растянутая арматура уравновешивает и сжатое ребро, и свесы полки. Момент свесов вы вычли, "
    "а их силу в уравнение для площади арматуры не добавили.",
)


def rectangle_steel(s: Sheet, M: float, R_b: float, b: float, h0: float) -> None:
    s.confused(q.ALPHA_M, SQUARE_LOST, M / (R_b * b * h0))
    alpha_m = s.step(q.ALPHA_M, M / (R_b * b * h0**2), BOOK.example("2.1", 6))
    R_s, alpha_R = steps.steel_in_tension(s), steps.limiting_alpha(s)
    if s.holds("single", _SINGLE, alpha_m, "<=", alpha_R):
        xi = s.step(q.XI, 1 - sqrt(1 - 2 * alpha_m), BOOK.example("2.1", 10))
        s.step(q.A_SC, s.number(0), BOOK.example("2.1", 7))
        s.step(q.A_S, xi * R_b * b * h0 / R_s, BOOK.example("2.1", 11))
        return
    xi = s.step(q.XI, steps.limiting_xi(s), BOOK.example("2.2", 9), dash=True)
    R_sc, a_c = steps.steel_in_compression(s), s.given(inputs.A_C)
    excess = M - alpha_R * R_b * b * h0**2
    A_sc = s.step(q.A_SC, excess / (R_sc * (h0 - a_c)), BOOK.example("2.2", 8))
    s.step(q.A_S, (xi * R_b * b * h0 + R_sc * A_sc) / R_s, BOOK.example("2.2", 9))


def _web_steel(s: Sheet, M: float, R_b: float, h0: float) -> None:
    b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
    s.confused(A_OV, WHOLE_FLANGE, b_f * h_f)
    A_ov = s.step(A_OV, (b_f - b) * h_f, BOOK.example("3.1", 9), exact=True)
    b = s.either(slips.FLANGE_FOR_WEB, b, b_f)
    web_moment = M - R_b * A_ov * (h0 - 0.5 * h_f)
    alpha_m = s.step(q.ALPHA_M, web_moment / (R_b * b * h0**2), BOOK.example("3.1", 9))
    R_s, alpha_R = steps.steel_in_tension(s), steps.limiting_alpha(s)
    A_ov = s.either(OVERHANG_FORCE_OMITTED, A_ov, 0)
    if s.holds("single_web", _SINGLE, alpha_m, "<=", alpha_R):
        xi = s.step(q.XI, 1 - sqrt(1 - 2 * alpha_m), BOOK.example("3.1", 12))
        s.step(q.A_SC, s.number(0), BOOK.example("3.1", 11))
        s.step(q.A_S, R_b * (xi * b * h0 + A_ov) / R_s, BOOK.example("3.1", 12))
        return
    xi = s.step(q.XI, steps.limiting_xi(s), BOOK.example("2.2", 9), dash=True)
    R_sc, a_c = steps.steel_in_compression(s), s.given(inputs.A_C)
    excess = web_moment - alpha_R * R_b * b * h0**2
    A_sc = s.step(q.A_SC, excess / (R_sc * (h0 - a_c)), EQUILIBRIUM)
    s.step(q.A_S, (R_b * (xi * b * h0 + A_ov) + R_sc * A_sc) / R_s, EQUILIBRIUM)


def tee_steel(s: Sheet, M: float, R_b: float, h0: float) -> None:
    b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
    s.confused(M_F, slips.WEB_FOR_FLANGE, R_b * b * h_f * (h0 - 0.5 * h_f))
    M_f = s.step(M_F, R_b * b_f * h_f * (h0 - 0.5 * h_f), BOOK.example("3.1", 8))
    in_flange = s.holds("in_flange", "Граница сжатой зоны проходит в полке?", M, "<=", M_f)
    xi_R = s.peek(q.XI_R, steps.steel_tables(s).xi_R, inputs.STEEL)
    if in_flange or steps.is_flange_thick(s, xi_R, h0):
        rectangle_steel(s, M, R_b, s.either(slips.WEB_FOR_FLANGE, b_f, b), h0)
        if not s[q.A_SC.key]:
            s.confused(q.A_S, slips.WEB_FOR_FLANGE, s[q.A_S.key] * b / b_f)
    else:
        _web_steel(s, M, R_b, h0)


def design_weaknesses(s: Sheet) -> Iterator[str]:
    b, a, a_c = s.given(inputs.B), s.given(inputs.A), s.given(inputs.A_C)
    steel = s.option(inputs.STEEL)
    if s["A_s"] < materials.LEAST_STEEL_RATIO * b * s["h0"]:
        yield "Арматуры по расчёту нужно меньше конструктивного минимума."
    if select_bars(s["A_s"], steel, b, a) is None:
        yield "Требуемая растянутая арматура не размещается в сечении даже в два ряда."
    if s["A_sc"] and select_bars(s["A_sc"], steel, b, a_c, top=True) is None:
        yield "Требуемая сжатая арматура не размещается в сечении."
