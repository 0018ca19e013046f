"""Anchorage and inclined sections."""

import math

import numpy as np
import pytest

from tests.tasks.sp52_101.printed import R_SW
from tests.tasks.sp52_102 import printed as code
from tests.tasks.sp52_102.prestressed import group, run

ANCHORAGE, SHEAR = "prestress-anchorage", "prestress-shear"


def test_bond_along_each_length_balances_the_force_in_the_tendon():
    for given, sheet in group(ANCHORAGE):
        d, eta = given["d_s"], code.bond_factor(given["steel"], given["d_s"])
        area, perimeter = math.pi * d**2 / 4, math.pi * d
        early = np.interp(given["R_bp"], code.GRADES, list(code.R_BT.values()))
        transfer = given["sigma_sp1"] * area / (eta * early * perimeter)
        force = code.R_S[given["steel"]] * area * given["A_cal"] / given["A_ef"]
        anchorage = force / (eta * code.R_BT[given["concrete"]] * perimeter)
        assert sheet["l_p"] == pytest.approx(max(transfer, 10 * d, 200))
        assert sheet["l_an"] == pytest.approx(max(anchorage, 15 * d, 200))
        assert sheet.verdicts["ok"].outcome == (max(anchorage, 15 * d, 200) <= given["l_x"])


@pytest.mark.parametrize(
    ("steel", "d", "least"), [("A800", 10, 200), ("A800", 25, 250), ("K1500", 9, 300)]
)
def test_least_transfer_length(steel, d, least):
    sheet = run(ANCHORAGE, steel=steel, d_s=d, sigma_sp1=50)
    assert (sheet["l_p"], sheet["l_ties"]) == pytest.approx((least, 0.6 * least))


def stirrups_and_concrete(given):
    h0, U = given["h"] - given["a"], given["gamma_b1"] * code.R_BT[given["concrete"]] * given["b"]
    if given["s_w"] / h0 > U * h0 / (given["Q"] * 1e3):
        return h0, 0, U
    q_sw = R_SW[given["stirrup_steel"]] * given["A_sw"] / given["s_w"]
    return h0, q_sw, min(U, 4 * q_sw)


def least_reaction(given, q_sw, U):
    h0 = given["h"] - given["a"]
    c = np.linspace(1, 6 * h0, 30_000)
    Q_b = np.clip(1.5 * U * h0**2 / c, 0.5 * U * h0, 2.5 * U * h0)
    return (Q_b + 0.75 * q_sw * np.minimum(c, 2 * h0) + given["q"] * c).min()


def test_shear_capacity_is_the_least_over_all_projections_with_stirrups_or_without():
    for given, sheet in group(SHEAR, 60):
        _, q_sw, U = stirrups_and_concrete(given)
        whole = given["gamma_b1"] * code.R_BT[given["concrete"]] * given["b"]
        best = max(least_reaction(given, q_sw, U), least_reaction(given, 0, whole))
        assert sheet["Q_ult"] == pytest.approx(best, rel=1e-4)


WEAKLY_TIED = {
    "b": 340, "h": 800, "a": 50, "concrete": "B45", "steel": "K1400", "A_sp": 1274, "l_0an": 1330,
    "stirrup_steel": "A240", "A_sw": 101, "s_w": 400, "Q": 370, "q": 94,
}  # fmt: skip


@pytest.mark.parametrize("stirrups", [{}, {"A_sw": 50.5}, {"s_w": 800}])
def test_weak_stirrups_are_left_out_by_hand(stirrups):
    """With them 270 kN. Without, M_b = 1.5·1.5·340·750² and c = √(M_b/94) = 2140 mm < 3h0."""
    assert run(SHEAR, **WEAKLY_TIED | stirrups)["Q_ult"] == pytest.approx(402_240, rel=1e-4)


def test_weak_stirrups_are_counted_where_they_help_by_hand():
    """q_sw = 114.47 < 127.5 kN/m and M_b = 386.3 kN·m: c = 2027 mm gives 381.1 + 128.8 kN."""
    sheet = run(SHEAR, **WEAKLY_TIED | {"s_w": 150})
    assert not sheet.branches["dense"].outcome
    assert sheet["Q_ult"] == pytest.approx(509_900, rel=2e-4)


def test_moment_is_checked_at_the_projection_with_the_least_reserve():
    for given, sheet in group(SHEAR, 60):
        h0, q_sw, _ = stirrups_and_concrete(given)
        c = np.linspace(h0, 2 * h0, 5000) if q_sw else np.array([2 * h0])
        outer = given["Q"] * 1e3 * (c + given["l_sup"] / 2) - given["q"] * c**2 / 2
        stress = code.R_S[given["steel"]] * min(given["l_sup"] / given["l_0an"], 1)
        reserve = (stress * given["A_sp"] * 0.9 * h0 + q_sw * c**2 / 2 - outer).min()
        assert sheet["M_ult"] - sheet["M_c"] == pytest.approx(reserve, abs=1e3)


def test_anchored_steel_gives_no_more_than_its_strength():
    assert run(SHEAR, l_0an=200)["N_s"] == 695 * 603


def test_strip_alone_can_fail_the_beam():
    sheet = run(SHEAR, Q=470, q=300, A_sw=400, s_w=80, l_0an=250)
    assert sheet["Q_strip"] == pytest.approx(0.3 * 17 * 200 * 450)
    assert [test.outcome for test in sheet.verdicts["ok"].tests] == [False, True, True]
