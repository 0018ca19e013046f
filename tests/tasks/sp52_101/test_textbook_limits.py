"""Normative limits and coefficients, each with the place in the book that gives it.

The book cites SP 52-101-2003 without reprinting it. So the least and the most steel, the rules for
ties in heavy columns, the floor of ψ_s and the clear spacings of 30 and 50 mm have no source at
hand. The last tests here, and `test_detailing.py`, only keep them from drifting.
"""

import pytest
from pytest import approx

from tests.support.changed_example import Example

width, deflection = Example("crack-width"), Example("deflection")
stirrups, shear = Example("stirrup-design"), Example("shear-check")
column, axial = Example("column-design"), Example("column-axial")


def test_crack_widths_are_limited_to_0_3_and_0_4_mm():
    """Example 5.2, step 21; both figures are in SP 52-102-2004, 4.2.1.3, for A240 to A600."""
    for steel in ("A240", "A300", "A400", "A500", "B500"):
        assert width.limits(steel=steel, d_s=12) == [0.3, 0.4]


@pytest.mark.parametrize(
    ("M", "M_l", "ok"), [(118, 116, True), (122, 120, False), (180, 60, True), (188, 60, False)]
)
def test_either_crack_width_can_fail_the_beam(M, M_l, ok):
    # With M_crc = 35.8 kN·m, z_s = 514 mm and l_s = 400 mm, a = (M − 0.8·M_crc)/413 in mm.
    short, long = ((moment - 0.8 * 35.8) / 413 for moment in (M, M_l))
    assert (1.4 * long <= 0.3 and short + 0.4 * long <= 0.4) is ok
    assert width.reference(M=M, M_l=M_l)["ok"] is ok


def test_crack_spacing_and_the_stretched_zone_keep_their_bounds():
    """Example 5.2, steps 6 to 16; SP 52-102-2004, 4.2.3.3."""
    for d, bounds in {8: (100, 320), 12: (120, 400)}.items():
        spacing = width.sheet(d_s=d).steps["l_s"]
        assert (spacing.low, spacing.high) == bounds
        assert spacing.raw == approx(0.5 * 250 * 300 / 804 * d)
    zone = width.sheet().steps["y"]
    assert (zone.low, zone.raw, zone.high) == approx((2 * 40, 306.07, 600 / 2), rel=1e-4)


def test_bar_profile_factor():
    """Appendix 2, after table 7."""
    found = [width.sheet(steel=name)["phi_2"] for name in ("A240", "A300", "A400", "A500")]
    assert found == [0.8, 0.5, 0.5, 0.5]


@pytest.mark.parametrize("flange", [{}, {"b_f": 0, "h_f": 0}], ids=["tee", "rectangle"])
def test_plastic_factor(flange):
    """Appendix 2, table 4."""
    W_pl, I_red, y_t = Example("crack-moment").steps("W_pl I_red y_t", **flange)
    assert W_pl * y_t / I_red == approx(1.30)


@pytest.mark.parametrize("name", ["deflection", "deflection-tables"])
def test_a_span_may_sag_by_one_two_hundredth(name):
    """Examples 6.1 and 6.2, step 17."""
    assert [Example(name).limits(l=span) for span in (6, 4.8)] == [[30], [24]]


def test_the_strip_carries_0_3_of_its_strength():
    """Example 4.1, step 3."""
    assert Example("shear-strip").limits() == approx([0.3 * 11.5 * 250 * 515])


def test_bounds_of_an_inclined_section():
    """Example 4.2, steps 8 to 14; SP 52-102-2004, 3.1.5.3."""
    steps, h0, U = shear.sheet().steps, 515, 0.9 * 250
    assert (steps["c"].high, steps["c0"].high) == (3 * h0, 2 * h0)
    assert shear.sheet(A_sw=400, s_w=100).steps["c"].high == 3 * h0
    assert (steps["Q_b"].low, steps["Q_b"].high) == approx((0.5 * U * h0, 2.5 * U * h0))
    # q_sw = 170·A_sw/250 reaches U/4 at 82.7 mm².
    assert shear.turns("counted", "A_sw", 82, 83)
    assert stirrups.sheet().branches["counted"].right == approx(1.05 * 200 / 4)


@pytest.mark.parametrize(
    ("changes", "limit"),
    [({"Q": 100}, 415 / 2), ({"h": 800}, 300), ({"Q": 250}, 1.05 * 200 * 415**2 / 250e3)],
)
def test_largest_spacing_of_stirrups(changes, limit):
    """Example 4.4, step 16, and question 8 of chapter 4."""
    assert stirrups.steps("s_max", **changes) == approx([limit])


@pytest.mark.parametrize(
    ("changes", "e_a"), [({"l": 7.2}, 7200 / 600), ({"h": 450}, 450 / 30), ({"h": 250}, 10)]
)
def test_accidental_eccentricity(changes, e_a):
    """Chapter 7: the largest of l/600, h/30 and 10 mm."""
    assert column.steps("e0", M=0, M_l=0, **changes) == approx([e_a])


@pytest.mark.parametrize(
    ("changes", "e_a"),
    [({"l": 7.2, "ends": "fixed"}, 12), ({"b": 450, "h": 450}, 15), ({"b": 280, "h": 280}, 10)],
)
def test_a_column_is_axial_only_within_that_eccentricity(changes, e_a):
    assert axial.accepts("M", 1.67 * e_a, 1.68 * e_a, **changes)


def test_slenderness_counts_past_four_and_delta_e_is_at_least_0_15():
    """Example 7.1, steps 8 and 13."""
    assert column.turns("slender", "l", 2.4, 2.41)
    assert column.steps("delta_e") == [0.15]


def test_range_of_the_buckling_tables():
    """Appendix 3: l0/h from 6 to 20, a < 0.25h, and a third of the bars between the corners."""
    assert axial.accepts("l", 1.8, 1.79) and axial.accepts("l", 6, 6.01)
    assert axial.accepts("a", 74, 75)
    assert axial.turns("many_between", "n", 18, 20, n_mid=6, d=12)


def test_ties_stand_within_15_diameters():
    """Example 7.2, step 28."""
    assert Example("column-detailing").steps("d s_max") == [25, 375]


def test_cover_is_at_least_20_mm():
    """Example 2.1, step 12. The example's bars are Ø16."""
    assert width.warns("Защитный слой", "a", 28, 27.9)


def test_punching_steel_counts_from_a_quarter_of_the_concrete():
    """Chapter 8: 0.8·170·A_sw/150 reaches 1.05·180/4 at 52.1 mm²."""
    assert Example("punching").turns("counted", "A_sw", 52, 52.3)
    assert Example("punching").limits() == Example("punching-edge").limits() == [1]


def test_psi_is_never_under_its_value_at_cracking():
    """1 − 0.8·M_crc/M is 0.2 at M = M_crc."""
    steps = width.sheet().steps | deflection.sheet().steps
    assert [steps[key].low for key in ("psi_s", "psi_sl", "psi_s_1", "psi_s_3")] == [0.2] * 4


def test_the_least_and_the_most_steel_bring_a_warning():
    # 0.1% of 250 × 515 is 128.75 mm², and 4Ø32 are 3% of 300 × 357.4.
    assert Example("rect-check").warns("минимума", "A_s", 129, 128, A_sc=0)
    assert Example("column-detailing").warns("3 %", "h", 358, 357, a=50, A_s=1600)


def test_ties_of_a_heavy_column_stand_within_300_mm():
    assert Example("column-detailing").steps("d s_max", a=50, A_s=1600) == [32, 300]
