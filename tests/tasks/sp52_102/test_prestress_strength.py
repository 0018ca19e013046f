"""Normal sections in service and at transfer, against the equilibrium of the stress block."""

import numpy as np
import pytest
from scipy.optimize import brentq

from tasks.sp52_102.nonlinear.diagrams import three_line_steel
from tests.tasks.sp52_102 import printed as code
from tests.tasks.sp52_102.prestressed import block, group, run

BENDING, TRANSFER = "prestress-bending", "prestress-transfer"


def ultimate_moment(given):
    strain = (code.R_S[given["steel"]] + 400 - 0.9 * given["sigma_sp2"]) / code.E_S[given["steel"]]
    xi_R = 0.8 / (1 + strain / 0.0035)
    long_term, h0 = given["gamma_b1"] == 0.9, given["h"] - given["a"]
    R_b, R_sc = given["gamma_b1"] * code.R_B[given["concrete"]], code.R_SC_SHORT
    if long_term:
        R_sc = code.R_SC_LONG
    left_in_top = (500 if long_term else 400) - 1.1 * given["sigma_sp2"]
    top = given["A_spc"] * min(left_in_top, R_sc[given["steel"]])
    top += given["A_sc"] * R_sc[given["plain_steel"]]
    bottom = (
        given["A_sp"] * code.R_S[given["steel"]] + given["A_s"] * code.R_S[given["plain_steel"]]
    )
    x = brentq(lambda x: R_b * block(given, x)[0] + top - bottom, 0, given["h"], xtol=1e-3)
    area, static = block(given, min(x, xi_R * h0))
    return R_b * (area * h0 - static) + top * (h0 - given["a_c"])


def test_capacity_in_service_agrees_with_the_stress_block():
    thick_flange = run(BENDING, b_f=400, h_f=280, A_sp=3500)
    little_prestress = run(BENDING, steel="A600", gamma_b1=0.9, sigma_sp2=10)
    assert thick_flange["x_R"] < 280 < thick_flange["x"]
    assert little_prestress["sigma_sc"] == 470
    special = [(each.inputs, each) for each in (thick_flange, little_prestress)]
    for given, sheet in group(BENDING) + special:
        assert sheet["M_ult"] == pytest.approx(ultimate_moment(given), rel=1e-3)


def test_at_the_limiting_depth_the_diagram_of_the_tendon_gives_its_strength():
    """Exactly so for bars and wire; for strands, 400 MPa is a little over 0.002·E_s."""
    for given, sheet in group(BENDING):
        R_s, E_s = code.R_S[given["steel"]], code.E_S[given["steel"]]
        axis = sheet["xi_R"] / 0.8
        strain = 0.0035 * (1 - axis) / axis + 0.9 * given["sigma_sp2"] / E_s
        close = 0.01 if given["steel"].startswith("K") else 1e-9
        assert three_line_steel(R_s, E_s).stress(strain) == pytest.approx(R_s, rel=close)


def test_with_no_tendon_it_is_the_textbooks_beam():
    """Example 2.3 of Sokolov et al. is the lesson's example of `rect-check`."""
    ordinary = run("rect-check")
    beam = {k: ordinary.inputs[k] for k in ("b", "h", "a", "a_c", "concrete", "A_s", "A_sc")}
    sheet = run(BENDING, **beam, A_sp=1e-6, A_spc=0, sigma_sp2=500)
    x = 355 * (1473 - 151) / (11.5 * 250)
    assert sheet["M_ult"] == pytest.approx(11.5 * 250 * x * (515 - x / 2) + 355 * 151 * (515 - 30))


def test_prestress_adds_strength_only_to_an_over_reinforced_section():
    def capacity(A_sp, sigma):
        return run(BENDING, A_spc=0, A_sp=A_sp, sigma_sp2=sigma)["M_ult"]

    assert capacity(600, 0) == capacity(600, 600)
    assert capacity(2000, 0) < capacity(2000, 600)


def depth_at_transfer(given, R_b, N_p):
    R_s, h0 = code.R_S[given["plain_steel"]], given["h"] - given["a"]
    xi_R = 0.8 / (1 + R_s / 600)

    def unbalanced(x):
        # The stress falls in a straight line from R_s at ξ_R to −R_s at ξ = 1.
        stress = R_s * min(1, 1 - 2 * (x / h0 - xi_R) / (1 - xi_R))
        steel = min(R_s, 330) * given["A_sc"] - stress * given["A_s"]
        return R_b * block(given, x)[0] + steel - N_p

    return brentq(unbalanced, 0, h0, xtol=1e-3)


def test_transfer_agrees_with_equilibrium_and_with_formula_42():
    for given, sheet in group(TRANSFER):
        h, a, a_c, stress = given["h"], given["a"], given["a_c"], 1.1 * given["sigma_sp1"]
        bottom, top = (stress - 330) * given["A_spc"], stress * given["A_sp"]
        N_p = bottom + top
        e_op = (bottom * (h / 2 - a_c) - top * (h / 2 - a)) / N_p
        M = given["M_w"] * 1e6 * (1.4 if given["stage"] == "lifting" else -1)
        assert sheet["e_p"] == pytest.approx(e_op + h / 2 - a + M / N_p)
        R_b = np.interp(given["R_bp"], code.GRADES, list(code.R_B.values()))
        x = depth_at_transfer(given, R_b, N_p)
        area, static = block(given, x)
        steel = min(code.R_S[given["plain_steel"]], 330) * given["A_sc"] * (h - a - a_c)
        moment = R_b * (area * (h - a) - static) + steel
        assert (sheet["x"], sheet["M_ult"]) == pytest.approx((x, moment), rel=1e-3)


def test_formula_44_as_scanned_breaks_equilibrium():
    heavy = {"A_spc": 1800, "A_s": 600}
    scanned = run(TRANSFER, ["prestress-depth-misprint"], **heavy)
    x = depth_at_transfer(scanned.inputs, 11.5 + 0.4 * 3, (1.1 * 600 - 330) * 1800)
    assert run(TRANSFER, **heavy)["x"] == pytest.approx(x, rel=1e-4)
    assert scanned["x"] > 1.2 * x


def test_strength_at_transfer_is_read_between_the_classes():
    assert run(TRANSFER, R_bp=22)["R_b"] == pytest.approx(11.5 + 0.4 * 3)
    assert run(TRANSFER, R_bp=15)["R_b"] == pytest.approx(8.5)
