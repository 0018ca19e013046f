"""Each table and limit, as the reference page shows it and the exercises use it."""

from functools import partial

import pytest
from pytest import approx

from tests.support.changed_example import Example
from tests.support.printed import numbers, shown, shown_table, side_by_side
from tests.tasks.sp52_101.printed import R_SW
from tests.tasks.sp52_102 import printed as code

COURSE = "sp52-102"
page = partial(shown, COURSE)
losses, bending = Example("prestress-losses"), Example("prestress-bending")
transfer, anchorage = Example("prestress-transfer"), Example("prestress-anchorage")
shear, cracks = Example("prestress-shear"), Example("prestress-cracks")
deflection = Example("prestress-deflection")

SIZES = [(steel, d) for steel, diameters in code.DIAMETERS.items() for d in diameters]


def test_concrete():
    table = side_by_side(code.R_B, code.R_BT, code.R_B_SER, code.R_BT_SER, code.E_B)
    assert page("Тяжёлый бетон") == table
    for name in code.CONCRETES[1:]:
        used = shear.steps("R_b R_bt", concrete=name)
        used += deflection.steps("R_b_ser R_bt_ser", concrete=name)
        assert used + cracks.steps("E_b", concrete=name) == table[name]


def test_creep_and_shrinkage():
    rows = page("Ползучесть")
    assert tuple(rows) == code.CONCRETES[1:]
    for name, row in rows.items():
        creep = [each[name] for each in code.CREEP]
        assert row[:4] == approx([*creep, code.SHRINKAGE[name] * 1e4])
        for humidity in (76, 75, 40, 39):
            given = {"concrete": name, "R_bp": max(20, int(name[1:]) / 2), "humidity": humidity}
            used = losses.steps("phi_b_cr eps_sh", **given)
            assert used == [code.creep(given), code.SHRINKAGE[name]]


def test_reduced_strains():
    rows = shown_table(COURSE, "приведённого модуля").rows
    assert [numbers(row[-1])[0] for row in rows] == [code.EPS_B1_RED, *code.EPS_B1_RED_LONG]
    used = tuple(deflection.sheet(humidity=each)["eps_b1_red"] for each in (76, 75, 39))
    assert used == code.EPS_B1_RED_LONG


def test_steel():
    table = side_by_side(code.R_S_N, code.R_S, code.R_SC_LONG, code.R_SC_SHORT, code.E_S)
    assert page("Напрягаемая") == {name: table[name] for name in code.TENDONS}
    assert page("Ненапрягаемая") == {name: [*table[name], R_SW[name]] for name in code.PLAIN}
    for gamma_b1, R_sc in {0.9: code.R_SC_LONG, 1: code.R_SC_SHORT}.items():
        for name in code.TENDONS:
            used = bending.steps("R_sp R_spc E_s", steel=name, gamma_b1=gamma_b1)
            assert used == [code.R_S[name], R_sc[name], code.E_S[name]]
        for name in code.PLAIN:
            used = bending.steps("R_s R_sc", plain_steel=name, gamma_b1=gamma_b1)
            assert used == [code.R_S[name], R_sc[name]]


def test_the_page_of_bond_factors_and_crack_limits():
    rows = shown_table(COURSE, "сцепления").rows
    ends = [(steel, d, cells) for steel, sizes, *cells in rows for d in numbers(sizes)]
    assert {(steel, d) for steel, d, _ in ends} == set(SIZES) - {("Bp1400", 5)}
    for steel, d, cells in ends:
        expected = [code.bond_factor(steel, d), *code.crack_limits(steel, d)]
        assert numbers(" ".join(cells)) == expected


@pytest.mark.parametrize(("steel", "d"), SIZES)
def test_bond_factors_and_crack_limits_in_use(steel, d):
    assert anchorage.steps("eta", steel=steel, d_s=d, sigma_sp1=400) == [code.bond_factor(steel, d)]
    assert cracks.limits(steel=steel, d_s=d)[:2] == code.crack_limits(steel, d)


@pytest.mark.parametrize("steel", code.TENDONS)
def test_largest_prestress(steel):
    """2.2.3.1."""
    most = (0.9 if steel.startswith("A") else 0.8) * code.R_S_N[steel]
    assert losses.accepts("sigma_sp", most, most + 1, steel=steel, A_sp=400)


def test_least_strength_at_transfer_and_largest_compression():
    """2.1.1.5: 15 MPa and half the class. 2.2.3.10: 0.9·R_bp."""
    assert losses.accepts("R_bp", 15, 14.9, concrete="B20")
    assert losses.accepts("R_bp", 25, 24.9, concrete="B50")
    assert losses.limits(R_bp=20) == approx([18])


def test_anchors_give_2_mm_when_nothing_is_known():
    """2.2.3.6."""
    assert losses.given(dl_anchor="")["dl_anchor"] == 2


def test_limiting_depth_at_transfer_and_in_service():
    """Formulas (32) and (33) with γ_sp = 0.9; 3.1.3.2 takes 0.003 for 0.0035."""
    strain = (695 + 400 - 0.9 * 480) / 2e5
    assert bending.steps("xi_R") == approx([0.8 / (1 + strain / 0.0035)])
    assert transfer.steps("xi_R R_sc") == approx([0.8 / (1 + 355 / 2e5 / 0.003), 330])


def test_least_anchorage():
    """5.3.3: 15 diameters and 200 mm."""
    assert [anchorage.sheet(d_s=d, A_cal=10)["l_an"] for d in (12, 16)] == [200, 240]


def test_bounds_of_an_inclined_section():
    """3.1.5.3: Q_b from 0.5 to 2.5 R_bt·b·h0 puts c within 0.6h0 and 3h0; c0 is at most 2h0."""
    steps = shear.sheet().steps
    bounds = [end / 450 for key in ("c1", "c2", "c_M") for end in (steps[key].low, steps[key].high)]
    assert bounds == approx([0.6, 2, 2, 3, 1, 2])
    # q_sw = 285·A_sw/150 reaches R_bt·b/4 at 30.3 mm².
    assert shear.turns("dense", "A_sw", 30, 30.5)


def test_crack_spacing_and_the_stretched_zone_keep_their_bounds():
    """4.2.3.3."""
    for d, bounds in {8: (100, 320), 12: (120, 400)}.items():
        steps = cracks.sheet(steel="Bp1200" if d == 8 else "A800", d_s=d).steps
        assert (steps["l_s"].low, steps["l_s"].high) == bounds
        assert (steps["y"].low, steps["y"].high) == (2 * 50, 500 / 2)
    assert cracks.accepts("h", 1050, 1051, M=400)


def test_psi_stays_between_its_value_at_cracking_and_one():
    """4.2.3.4. The bounds are not printed: formula (96) gives them at its two ends."""
    psi = cracks.sheet().steps["psi_sl"]
    assert (psi.low, psi.high) == (0.2, 1)


def test_deflection_is_never_allowed_past_a_150th_of_the_span():
    """4.3.2.1."""
    assert deflection.limits(n_ult="") == [6000 / 150]
    assert deflection.accepts("n_ult", 150, 149)
