"""Opening steps that the strength exercises share, each with the slips that go with it."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from tasks.editions.edition import Edition
from tasks.editions.reading import edition_of, mistaken_tables, other_than, tables_for
from tasks.engine import slips
from tasks.engine.inputs import Number
from tasks.engine.quantity import Quantity, Slip, Source
from tasks.engine.sheet import Sheet
from tasks.engine.tables import Column
from tasks.sp52_101 import inputs, materials
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.sources import BOOK


def concrete_tables(s: Sheet) -> Edition:
    return tables_for(s, s.option(inputs.CONCRETE))


def steel_tables(s: Sheet) -> Edition:
    return tables_for(s, s.option(inputs.STEEL))


@cache
def with_upright_gamma(given: Number, gamma: float) -> Number:
    """The same words on the task sheet, standing for an edition's factor."""
    return replace(given, words={1 if x == 1 else gamma: text for x, text in given.words.items()})


def working_factor(s: Sheet, given: Number = inputs.GAMMA_B1) -> float:
    """γ_b1 or γ_b, which the task sheet states in words."""
    edition, stated = edition_of(s.inputs), float(s.inputs[given.key])
    reduced, source = edition.upright_gamma
    if given is inputs.GAMMA_B1:
        reduced = materials.REDUCED_GAMMA
    else:
        given = with_upright_gamma(given, reduced)
        if stated == reduced:
            s.confused(given.quantity, slips.OTHER_EDITION, other_than(edition).upright_gamma.value)
    gamma = s.step(given.quantity, s.given(given), source, exact=True)
    if stated == 1:
        s.confused(given.quantity, slips.GAMMA_MISAPPLIED, reduced)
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
    tables = concrete_tables(s)
    wrong = {slips.NORMATIVE_FOR_DESIGN: tables.R_b_ser, slips.R_BT_FOR_R_B: tables.R_bt}
    return _design_strength(s, gamma, (q.R_B_TABLE, q.R_B), tables.R_b, wrong)


def tensile_strength(s: Sheet, gamma: float) -> float:
    tables = concrete_tables(s)
    wrong = {slips.NORMATIVE_FOR_DESIGN: tables.R_bt_ser, slips.R_B_FOR_R_BT: tables.R_b}
    return _design_strength(s, gamma, (q.R_BT_TABLE, q.R_BT), tables.R_bt, wrong)


def _steel_strength(s: Sheet, quantity: Quantity, steel: str) -> float:
    tables = tables_for(s, steel)
    value = s.lookup(quantity, tables.column(quantity.key), steel)
    for slip, wrong in mistaken_tables(edition_of(s.inputs), steel):
        s.confused(quantity, slip, wrong.column(quantity.key)[steel])
    normative = s.slip(slips.NORMATIVE_FOR_DESIGN)
    s.confused(quantity, slips.NORMATIVE_FOR_DESIGN, tables.R_s_ser[steel])
    return tables.R_s_ser[steel] if normative else value


def steel_in_tension(s: Sheet) -> float:
    steel, gamma = s.option(inputs.STEEL), float(s.inputs.get(inputs.GAMMA_B1.key, 1))
    s.confused(q.R_S, slips.GAMMA_MISAPPLIED, gamma * steel_tables(s).R_s[steel])
    return _steel_strength(s, q.R_S, steel)


def steel_in_compression(s: Sheet) -> float:
    steel = s.option(inputs.STEEL)
    s.confused(q.R_SC, slips.R_S_FOR_R_SC, steel_tables(s).R_s[steel])
    return _steel_strength(s, q.R_SC, steel)


def stirrup_strength(s: Sheet) -> float:
    steel = s.option(inputs.STIRRUP_STEEL)
    s.confused(q.R_SW, slips.R_S_FOR_R_SW, tables_for(s, steel).R_s[steel])
    return _steel_strength(s, q.R_SW, steel)


# Students round these two like any other coefficient, so they are not exact.
def limiting_xi(s: Sheet) -> float:
    return s.lookup(q.XI_R, steel_tables(s).xi_R, s.option(inputs.STEEL), exact=False)


def is_flange_thick(s: Sheet, xi_R: float, h0: float) -> bool:
    """A flange deeper than the limiting depth holds the whole compressed zone at any moment."""
    question = "Полка толще граничной высоты сжатой зоны?"
    thick = s.asks("thick_flange", question, s.given(inputs.H_F), ">=", xi_R * h0)
    if thick:
        s.note("Полка толще граничной высоты сжатой зоны, поэтому сечение прямоугольное.")
    return thick


def limiting_alpha(s: Sheet) -> float:
    steel = s.option(inputs.STEEL)
    return s.lookup(q.ALPHA_R, steel_tables(s).alpha_R, steel, exact=False)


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
