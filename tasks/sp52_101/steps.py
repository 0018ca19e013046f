"""Opening steps that the strength exercises share, each with the slips that go with it."""

from collections.abc import Mapping

from tasks.engine import slips
from tasks.engine.inputs import Number
from tasks.engine.quantity import Quantity, Slip, Source
from tasks.engine.sheet import Sheet
from tasks.engine.tables import Column
from tasks.sp52_101 import inputs, materials
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.sources import BOOK


def working_factor(s: Sheet, given: Number = inputs.GAMMA_B1) -> float:
    """γ_b1 or γ_b, which the task sheet states in words."""
    gamma = s.step(given.quantity, s.given(given), BOOK.appendix(1, 1), exact=True)
    if float(s.inputs[given.key]) == 1:
        s.confused(given.quantity, slips.GAMMA_MISAPPLIED, materials.REDUCED_GAMMA)
    else:
        s.confused(given.quantity, slips.GAMMA_OMITTED, 1)
    return gamma


def _design_strength(
    s: Sheet,
    gamma: float,
    quantities: tuple[Quantity, Quantity],
    table: Column,
    wrong_tables: Mapping[Slip, Mapping[str, float]],
) -> float:
    in_table, factored = quantities
    concrete = s.option(inputs.CONCRETE)
    value = s.lookup(in_table, table, concrete)
    for slip, wrong in wrong_tables.items():
        s.confused(in_table, slip, wrong[concrete])
    if gamma != 1:
        s.confused(factored, slips.GAMMA_MISAPPLIED, value / gamma)
        s.confused(factored, slips.GAMMA_MISAPPLIED, value * gamma**2)
    return s.step(factored, gamma * value, BOOK.appendix(1, 1), exact=True)


def compressive_strength(s: Sheet, gamma: float) -> float:
    wrong = {slips.NORMATIVE_FOR_DESIGN: materials.R_B_SER, slips.R_BT_FOR_R_B: materials.R_BT}
    return _design_strength(s, gamma, (q.R_B_TABLE, q.R_B), materials.R_B, wrong)


def tensile_strength(s: Sheet, gamma: float) -> float:
    wrong = {slips.NORMATIVE_FOR_DESIGN: materials.R_BT_SER, slips.R_B_FOR_R_BT: materials.R_B}
    return _design_strength(s, gamma, (q.R_BT_TABLE, q.R_BT), materials.R_BT, wrong)


def _steel_strength(s: Sheet, quantity: Quantity, table: Column, steel: str) -> float:
    value = s.lookup(quantity, table, steel)
    normative = s.slip(slips.NORMATIVE_FOR_DESIGN)
    s.confused(quantity, slips.NORMATIVE_FOR_DESIGN, materials.R_S_SER[steel])
    return materials.R_S_SER[steel] if normative else value


def steel_in_tension(s: Sheet) -> float:
    steel, gamma = s.option(inputs.STEEL), float(s.inputs.get(inputs.GAMMA_B1.key, 1))
    s.confused(q.R_S, slips.GAMMA_MISAPPLIED, gamma * materials.R_S[steel])
    return _steel_strength(s, q.R_S, materials.R_S, steel)


def steel_in_compression(s: Sheet) -> float:
    steel = s.option(inputs.STEEL)
    s.confused(q.R_SC, slips.R_S_FOR_R_SC, materials.R_S[steel])
    return _steel_strength(s, q.R_SC, materials.R_SC, steel)


def stirrup_strength(s: Sheet) -> float:
    steel = s.option(inputs.STIRRUP_STEEL)
    s.confused(q.R_SW, slips.R_S_FOR_R_SW, materials.R_S[steel])
    return _steel_strength(s, q.R_SW, materials.R_SW, steel)


# Students round these two like any other coefficient, so they are not exact.
def limiting_xi(s: Sheet) -> float:
    return s.lookup(q.XI_R, materials.XI_R, s.option(inputs.STEEL), exact=False)


def is_flange_thick(s: Sheet, xi_R: float, h0: float) -> bool:
    """A flange deeper than the limiting depth holds the whole compressed zone at any moment."""
    question = "Полка толще граничной высоты сжатой зоны?"
    thick = s.asks("thick_flange", question, s.given(inputs.H_F), ">=", xi_R * h0)
    if thick:
        s.note("Полка толще граничной высоты сжатой зоны, поэтому сечение прямоугольное.")
    return thick


def limiting_alpha(s: Sheet) -> float:
    steel = s.option(inputs.STEEL)
    return s.lookup(q.ALPHA_R, materials.ALPHA_R, steel, exact=False)


def working_depth(s: Sheet, source: Source) -> float:
    """h0 = h − a, after a check that the steel lies inside the section."""
    h, a = s.given(inputs.H), s.given(inputs.A)
    s.require(a < h, inputs.A, "должно быть меньше высоты сечения h")
    s.confused(q.H0, slips.H_FOR_H0, h)
    if inputs.A_C.key in s.inputs:
        a_c = s.given(inputs.A_C)
        s.require(a_c < h - a, inputs.A_C, "должно быть меньше рабочей высоты h − a")
        s.confused(q.H0, slips.A_C_FOR_A, h - a_c)
    return s.step(q.H0, h - a, source, exact=True)


def has_flange(s: Sheet) -> bool:
    """Whether the given section is a tee, after a check of the flange's sizes."""
    b, h, a, b_f, h_f = (float(s.inputs.get(key, 0)) for key in ("b", "h", "a", "b_f", "h_f"))
    if b_f == 0 and h_f == 0:
        return False
    s.require(b_f >= b, inputs.B_F, "должна быть не меньше ширины ребра b")
    s.require(h_f > 0, inputs.H_F, "должна быть больше нуля, если задана ширина полки")
    s.require(h_f < h - a, inputs.H_F, "должна быть меньше рабочей высоты h − a")
    return True
