"""Cracks and deflection, against an elastic section cut into fibres."""

import numpy as np
import pytest
from scipy.optimize import brentq

from tasks.engine.sheet import Setup
from tasks.sp52_102.cracks import PRESTRESS_CRACKS
from tasks.sp52_102.deflection import PRESTRESS_DEFLECTION
from tests.tasks.sp52_102 import printed as code
from tests.tasks.sp52_102.prestressed import elastic_stresses, fibres, group, run

CRACKS, DEFLECTION = "prestress-cracks", "prestress-deflection"


def cracked_state(given, P, M, E_b, E_s):
    """Depth of the neutral axis, curvature, and lever, with no concrete in tension."""
    (depths, areas), h0 = fibres(given, 4000), given["h"] - given["a"]

    def state(x):
        push = E_b * areas * np.maximum(x - depths, 0)
        lever = h0 - (push * depths).sum() / push.sum()
        curvature = M / (lever * push.sum())
        return curvature, lever, M / lever - P - E_s * given["A_sp"] * curvature * (h0 - x)

    x = brentq(lambda x: state(x)[2], 1, given["h"], xtol=1e-4)
    return x, *state(x)[:2]


def with_cracks(exercise_id):
    cracked = [(given, sheet) for given, sheet in group(exercise_id) if "z" in sheet.steps]
    assert len(cracked) >= 10
    return cracked


def prestress(given):
    return given["sigma_sp2"] * given["A_sp"]


@pytest.mark.parametrize("exercise_id", [CRACKS, DEFLECTION])
def test_cracking_moment_brings_the_bottom_fibre_to_its_strength(exercise_id):
    for given, sheet in group(exercise_id):
        concrete = given["concrete"]
        alpha = code.E_S[given["steel"]] / code.E_B[concrete] if exercise_id == CRACKS else 0
        stress = elastic_stresses(given, alpha, prestress(given), sheet["M_crc"])
        assert -stress(given["h"]) == pytest.approx(code.R_BT_SER[concrete], rel=5e-3)
        if "y" in sheet.steps:
            assert stress(given["h"] - sheet.steps["y"].raw) == pytest.approx(0, abs=0.01)


def test_with_the_true_lever_formula_93_gives_the_true_stress():
    for given, sheet in with_cracks(CRACKS):
        E_s = code.E_S[given["steel"]]
        x, curvature, z = cracked_state(given, prestress(given), given["M"] * 1e6, 15_000, E_s)
        true = E_s * curvature * (given["h"] - given["a"] - x)
        assert PRESTRESS_CRACKS.run(given, Setup(pins={"z": z}))["sigma_s"] == pytest.approx(
            true, rel=1e-3
        )
        assert sheet["sigma_s"] > true, "0.7·h0 should err on the safe side"


def test_widths_by_hand():
    """M_crc = 90.26 kN·m, P·z = 83.08 kN·m, z·A_sp = 197 820 mm³, and y is 2a."""
    at_cracking, total, long_term = ((M - 83.08) / 0.19782 for M in (90.26, 135, 115))
    l_s = 0.5 * 200 * 100 / 628 * 20
    a_2, a_3 = (0.5 * (each - 0.8 * at_cracking) / 2e5 * l_s for each in (total, long_term))
    sheet = run(CRACKS)
    assert sheet["a_crc_long"] == pytest.approx(1.4 * a_3, rel=1e-3)
    assert sheet["a_crc"] == pytest.approx(a_2 + 0.4 * a_3, rel=1e-3)


def test_with_no_prestress_psi_is_that_of_an_ordinary_beam():
    sheet = run(CRACKS, sigma_sp2=0, M=50, M_l=40)
    assert sheet["psi_s"] == pytest.approx(1 - 0.8 * sheet["M_crc"] / 50e6)
    assert sheet["M_crc"] == pytest.approx(1.75 * sheet["I_red"] / sheet["y_t"])


def test_long_term_width_vanishes_as_the_cracks_close():
    assert 0 < run(CRACKS, M_l=83.2)["a_crc_long"] < 0.001
    closed = run(CRACKS, M_l=83)
    assert (closed["a_crc_long"], closed["a_crc"]) == (0, closed["a_crc2"])


def test_no_cracks_have_no_width():
    sheet = run(CRACKS, M=85, M_l=60)
    assert (sheet["a_crc_long"], sheet["a_crc"], sheet.verdicts["ok"].outcome) == (0, 0, True)


def test_steel_past_its_normative_strength_fails_whatever_the_width():
    sheet = run(CRACKS, steel="A600", d_s=10, sigma_sp2=400, M=130, M_l=100)
    assert [test.outcome for test in sheet.verdicts["ok"].tests] == [True, True, False]


@pytest.mark.parametrize(
    ("n", "moment", "psi"), [(1, "M", "psi_s"), (2, "M_l", "psi_sl"), (3, "M_l", "psi_sl")]
)
def test_with_the_true_lever_formula_115_gives_the_true_curvature(n, moment, psi):
    """This is what settles M_p = M − P·z: the other reading misses the neutral axis."""
    for given, sheet in with_cracks(DEFLECTION):
        if psi not in sheet.steps:
            assert given["M_l"] * 1e6 <= prestress(given) * 0.7 * (given["h"] - given["a"])
            continue
        E_s = code.E_S[given["steel"]] / sheet[psi]
        lasting = code.EPS_B1_RED_LONG[code.humidity_band(given["humidity"])]
        E_b = code.R_B_SER[given["concrete"]] / (lasting if n == 3 else code.EPS_B1_RED)
        x, curvature, z = cracked_state(given, prestress(given), given[moment] * 1e6, E_b, E_s)
        pins = {"z": z, psi: sheet[psi]}
        exact = PRESTRESS_DEFLECTION.attempt(given, Setup(pins=pins))
        if f"x{n}" not in exact.steps:
            assert given["M_l"] * 1e6 <= prestress(given) * z
            continue
        assert (exact[f"x{n}"], exact[f"k{n}"]) == pytest.approx((x, curvature), rel=2e-3)
        literal = Setup(pins=pins, switches=frozenset({"m-p-about-centroid"}))
        assert PRESTRESS_DEFLECTION.attempt(given, literal)[f"x{n}"] < 0.99 * x


def test_cracked_deflection_by_hand():
    sheet = run(DEFLECTION)
    assert (sheet["E_b_red"], sheet["E_b_red_l"]) == pytest.approx((22 / 0.0015, 22 / 0.0028))
    curvature = sheet["k1"] - sheet["k2"] + sheet["k3"]
    assert (sheet["f"], sheet["f_ult"]) == pytest.approx((3.75e6 * curvature, 30))


def test_cracks_that_close_under_the_long_term_load_by_hand():
    """P = 263.76 kN, P·z = 83.08 kN·m > M_l, P·e_op = 52.752 kN·m and I = 2.0833·10⁹ mm⁴."""
    sheet = run(DEFLECTION, M_l=70)
    k2, k3 = (17.248e6 / (22 / strain * 2.0833e9) for strain in (0.0015, 0.0028))
    # M_crc = 1.75·8.333 + 263.76·0.28333 = 89.315, ψ_s = 1 − 0.8·6.231/51.916 = 0.9040,
    # A_e = 628·13.636/0.9040·135/51.916 = 24 633 mm², and x = 231.8 mm.
    k1 = 0.9040 * 51.916e6 / (2e5 * 628 * 315 * (450 - 231.8))
    found = [sheet[key] for key in ("k1", "k2", "k3", "f")]
    assert found == pytest.approx([k1, k2, k3, 3.75e6 * (k1 - k2 + k3)], rel=1e-3)


@pytest.mark.parametrize("changes", [{"M_l": 70}, {"M_l": 40}, {"M_l": 70, "b_f": 500, "h_f": 80}])
def test_a_closed_section_is_compressed_throughout_and_bends_as_a_whole(changes):
    sheet = run(DEFLECTION, **changes)
    given = sheet.inputs
    stress = elastic_stresses(given, 0, prestress(given), given["M_l"] * 1e6)
    assert min(stress(0), stress(500)) > 0
    assert sheet["k3"] == pytest.approx((stress(0) - stress(500)) / 500 / (22 / 0.0028), rel=1e-3)


def test_deflection_hardly_jumps_where_the_cracks_close():
    closed, open_ = (run(DEFLECTION, M_l=M_l) for M_l in (83, 83.2))
    assert ("x3" in closed.steps, "x3" in open_.steps) == (False, True)
    assert closed["f"] == pytest.approx(open_["f"], rel=0.03)


def test_uncracked_deflection_agrees_with_the_integral_of_formula_98():
    uncracked = [each for each in group(DEFLECTION) if "k_p" in each[1].steps]
    assert len(uncracked) >= 5
    for given, sheet in uncracked:
        span, h = given["l"] * 1e3, given["h"]
        at = (np.arange(2000) + 0.5) / 2000

        def slope(P, M, given=given, h=h):
            stress = elastic_stresses(given, 0, P, M * 1e6)
            return (stress(0) - stress(h)) / h

        E_b = code.E_B[given["concrete"]]
        short, long = 0.85 * E_b, E_b / (1 + code.creep(given))
        loads = slope(0, given["M"] - given["M_l"]) / short + slope(0, given["M_l"]) / long
        curvature = loads * 4 * at * (1 - at) + slope(prestress(given), 0) / long
        f = (curvature * np.minimum(at, 1 - at) * span / 2).mean() * span
        assert sheet["f"] == pytest.approx(f, rel=5e-3)
