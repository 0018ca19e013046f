"""`column-axial`, against example 7.2 and appendix 3 of the book."""

import pytest
from pytest import approx

import tasks

AXIAL = tasks.exercise("column-axial")
EXAMPLE = AXIAL.example
PRINTED = {
    "R_b": "15,3", "l0": "3,3 м", "A_s_req": "2001,4", "phi_b": "0,888", "phi_sb": "0,903",
    "alpha_s": "0,506", "phi": "0,903", "N_u": "1872,7", "ok": "обеспечена",
}  # fmt: skip
SLENDER = EXAMPLE | {"l": 6, "N_l": 1670}


def test_example_7_2():
    reference = tasks.solve(AXIAL, EXAMPLE).reference
    assert reference["A_s_req"] == approx(2001.4, rel=1e-3)
    assert reference["N_u"] == approx(1872.7, rel=1e-3)
    assert tasks.mark(AXIAL, EXAMPLE, PRINTED).status == "passed"


@pytest.mark.parametrize(
    ("change", "phi_sb"),
    [
        ({}, 0.74),
        ({"n": 8, "n_mid": 2}, 0.74),
        ({"a": 45}, 0.62),
        ({"n": 6, "n_mid": 2}, 0.62),
        ({"n": 6, "n_mid": 2, "a": 80}, 0.62),
    ],
)
def test_the_part_of_the_table_follows_the_place_of_the_bars(change, phi_sb):
    reference = tasks.solve(AXIAL, SLENDER | change).reference
    assert (reference["phi_b"], reference["phi_sb"]) == approx((0.60, phi_sb))


def test_light_steel_leaves_phi_between_the_tables():
    # 4Ø16 = 804 mm²: α_s = 355·804/(15.3·90000) = 0.2073, φ = 0.60 + 0.28·0.2073.
    reference = tasks.solve(AXIAL, SLENDER | {"d": 16}).reference
    assert (reference["phi"], reference["N_u"]) == approx((0.658, 1094), rel=1e-3)
    assert reference["ok"] is False


@pytest.mark.parametrize(
    ("key", "typed", "slip"),
    [("N_u", "1659", "first-phi-kept"), ("alpha_s", "0,516", "required-for-provided")],
)
def test_slips_are_named(key, typed, slip):
    # Among the book's three-digit values, a slip of 2% could be rounding.
    protocol = tasks.mark(AXIAL, EXAMPLE, tasks.solve(AXIAL, EXAMPLE).printed | {key: typed})
    assert (protocol.first_wrong, protocol.slip) == (key, slip)


@pytest.mark.parametrize(
    "change",
    [
        {"l": 6.3}, {"l": 1.5}, {"a": 75}, {"M": 20}, {"concrete": "B40"}, {"h": 350}, {"d": 24},
        {"n": 5}, {"n_mid": 2}, {"N_l": 1700},
    ],
    ids=str,
)  # fmt: skip
def test_values_outside_the_method_are_named(change):
    with pytest.raises(tasks.InputError, match=f"^{next(iter(change))} "):
        tasks.read_given(AXIAL, EXAMPLE | change)
