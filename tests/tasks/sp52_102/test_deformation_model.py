"""The solver and the hand solution, against each other, fibres and concreteproperties."""

import numpy as np
import pytest
from scipy.optimize import brentq

import tasks
from tasks.sp52_102.nonlinear import diagrams
from tasks.sp52_102.nonlinear.plots import rectangle
from tasks.sp52_102.nonlinear.solver import Section, State, Steel, Strip
from tests.tasks.sp52_102.prestressed import fibres, group, run

ID = "nonlinear-section"
TEE = {"b": 160, "h": 600, "b_f": 480, "h_f": 90}
R_B, E_B = 22, 36_000


def concrete_by_the_code(shortening):
    """Formulas (4) to (6) as printed."""
    first = 0.6 * R_B / E_B
    second = (0.4 * (shortening - first) / (0.002 - first) + 0.6) * R_B
    return np.clip(np.where(shortening <= first, E_B * shortening, second), 0, R_B)


def tendon_by_the_code(strain, R_s=1250, E_s=180_000):
    """Formulas (12), (15) and (16) as printed."""
    first, proof = 0.9 * R_s / E_s, R_s / E_s + 0.002
    second = (0.1 * (strain - first) / (proof - first) + 0.9) * R_s
    return E_s * strain if strain <= first else min(second, 1.1 * R_s)


def tee(area, prestrain=0.004):
    strand, bar = diagrams.three_line_steel(1250, 180_000), diagrams.two_line_steel(355, 200_000)
    steel = Steel(540, area, strand, prestrain), Steel(40, 90, strand, 0.003), Steel(565, 157, bar)
    strips = Strip(0, 90, 480), Strip(90, 600, 160)
    return Section(strips, diagrams.three_line_concrete(R_B, E_B), steel)


def tee_by_fibres(area, top, curvature):
    depths, areas = fibres(TEE)
    forces = -areas * concrete_by_the_code(-(top + curvature * depths))
    steel = [
        area * tendon_by_the_code(top + curvature * 540 + 0.004),
        90 * tendon_by_the_code(top + curvature * 40 + 0.003),
        157 * np.clip(200_000 * (top + curvature * 565), -355, 355),
    ]
    return forces.sum() + sum(steel), forces @ depths + np.dot(steel, [540, 40, 565])


def test_hand_solution_is_the_solvers_on_every_branch():
    for given, sheet in group(ID, 50):
        section = rectangle(given)
        state = section.failure()
        found = -state.top_strain, state.curvature, section.moment(state)
        assert found == pytest.approx((sheet["eps_b"], sheet["k"], sheet["M_ult"]), rel=1e-6)
        strain = state.strain(sheet["h0"]) + sheet["eps_sp"]
        assert sheet["eps_s"] == pytest.approx(strain, rel=1e-6)


@pytest.mark.parametrize(("area", "tendon_breaks"), [(180, True), (900, False), (2200, False)])
def test_three_line_tee_agrees_with_fibres_all_the_way_to_failure(area, tendon_breaks):
    section = tee(area)
    failure = section.failure()
    used = -failure.top_strain / 0.0035, (failure.strain(540) + 0.004) / 0.015
    assert used[tendon_breaks] == pytest.approx(1)
    assert used[not tendon_breaks] < 1
    for curvature, moment in section.moment_curvature(failure, 6):
        top = brentq(lambda top, k=curvature: tee_by_fibres(area, top, k)[0], -0.01, 0)
        assert moment == pytest.approx(tee_by_fibres(area, top, curvature)[1], rel=1e-4)


def test_a_wholly_compressed_section_has_the_lower_limit_of_formula_62():
    section = tee(900, prestrain=0)
    assert section.usage(State(-0.002, 0)) == pytest.approx(1)
    assert section.usage(State(-0.00275, 0.001375 / 600)) == pytest.approx(1)


def test_ordinary_steel_has_the_limit_strain_of_the_code():
    assert diagrams.two_line_steel(355, 200_000).limit == 0.025  # 2.2.2.8


def test_a_section_that_the_prestress_alone_crushes_is_refused():
    with pytest.raises(ValueError, match="no state of equilibrium"):
        tee(60_000, prestrain=0.006).failure()


@pytest.mark.slow  # The library takes seconds to import.
@pytest.mark.parametrize("A_sp", [628, 1600])
def test_agrees_with_concreteproperties(A_sp):
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.material import Concrete, SteelStrand
    from concreteproperties.pre import add_bar
    from concreteproperties.prestressed_section import PrestressedSection
    from sectionproperties.pre.library import rectangular_section

    ultimate = profiles.BilinearStressStrain(17, 0.0015, 0.0035)
    concrete = Concrete("B30", 0, profiles.ConcreteLinear(32_500), "grey", ultimate, 0)
    line = profiles.StrandHardening(695, 200_000, 0.015, 695.001)
    strand = SteelStrand("A800", 0, line, "red", prestress_stress=0.9 * 420)
    geometry = add_bar(rectangular_section(500, 200, concrete), A_sp, strand, 100, 50)
    theirs = PrestressedSection(geometry).ultimate_bending_capacity()
    sheet = run(ID, A_sp=A_sp)
    assert (sheet["x"], sheet["M_ult"]) == pytest.approx((theirs.d_n, theirs.m_x), rel=5e-3)


def test_solution_has_three_plots_and_compares_the_diagrams():
    exercise = tasks.exercise(ID)
    solution = tasks.solve(exercise, exercise.example)
    _section, *plots, table, _usage = solution.extras
    assert [type(each) for each in plots] == [tasks.Figure] * 3
    keys = ("x", "eps_b", "eps_s", "sigma_s", "M_ult")
    assert list(table.rows[0][1:]) == [solution.printed[key] for key in keys]
    assert table.rows[1][1:] != table.rows[0][1:]
