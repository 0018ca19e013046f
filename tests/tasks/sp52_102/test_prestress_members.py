"""Generated beams could be made and used. Judged by fibres and the printed tables alone."""

import math

import numpy as np
import pytest

import tasks
from tests.tasks.sp52_102 import printed as code
from tests.tasks.sp52_102.prestressed import elastic_stresses, fibres

LOSSES, BENDING, TRANSFER = "prestress-losses", "prestress-bending", "prestress-transfer"
SHEAR, CRACKS, DEFLECTION = "prestress-shear", "prestress-cracks", "prestress-deflection"
NONLINEAR = "nonlinear-section"

BARS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)
STRANDS = {6: 22.7, 9: 51.0, 12: 90.6, 14: 128.7, 15: 141.6}


@pytest.fixture(params=[25, pytest.param(200, marks=pytest.mark.slow)])
def beams(request):
    def numbered(exercise_id):
        exercise = tasks.exercise(exercise_id)
        givens = (tasks.variant(exercise, number) for number in range(1, request.param + 1))
        return [(given, exercise.run(given)) for given in givens]

    return numbered


def packings(steel, area, width):
    """For each diameter that gives the area: the centroid and the top of the tightest rows."""
    made = code.DIAMETERS[steel]
    for d in [d for d in BARS if made[0] <= d <= made[-1]] if steel[0] == "A" else made:
        one = STRANDS[d] if steel[0] == "K" else math.pi * d**2 / 4
        count, cover, gap = round(area / one), max(20, d), max(25, d) if steel[0] == "A" else 15
        in_row = int((width - 2 * cover + gap) / (d + gap))
        if in_row and abs(count * one - area) <= 1:
            levels = [cover + d / 2 + place // in_row * (d + gap) for place in range(count)]
            yield np.mean(levels), levels[-1] + d / 2


def strength(given, sigma):
    """In kN·m, by the stress block."""
    (depths, areas), h0 = fibres(given, 2000), given["h"] - given["a"]
    R_s = code.R_S[given["steel"]]
    xi_R = 0.8 / (1 + (R_s + 400 - 0.9 * sigma) / code.E_S[given["steel"]] / 0.0035)
    push = areas * given.get("gamma_b1", 1) * code.R_B[given["concrete"]]
    used = (np.cumsum(push) - push <= R_s * given["A_sp"]) & (depths <= xi_R * h0 + 0.5)
    return (push * (h0 - depths))[used].sum() / 1e6


def own_weight(given):
    """In kN/m."""
    return 25e-6 * fibres(given, 2000)[1].sum()


@pytest.mark.parametrize("exercise_id", [LOSSES, BENDING, SHEAR, CRACKS, DEFLECTION, NONLINEAR])
def test_whole_tendons_fit_the_web(beams, exercise_id):
    for given, _ in beams(exercise_id):
        assert 0.0008 < given["A_sp"] / given["b"] / given["h"] <= 0.04, given
        for area, a in ((given["A_sp"], given["a"]), (given.get("A_spc"), given.get("a_c"))):
            assert not area or any(c <= a for c, _ in packings(given["steel"], area, given["b"]))


def test_tendons_at_transfer_lie_within_their_flange(beams):
    for given, _ in beams(TRANSFER):
        a, rows = given["a_c"], packings(given["steel"], given["A_spc"], given["b_f"] or given["b"])
        room = given["h_f"] or given["h"] / 2
        assert any(centre <= a and top + a - centre <= room for centre, top in rows), given


def test_the_top_stays_whole_where_the_losses_are_found(beams):
    for given, sheet in beams(LOSSES):
        alpha = code.E_S[given["steel"]] / code.E_B[given["concrete"]]
        limit = np.interp(given["R_bp"], code.GRADES, list(code.R_BT_SER.values()))
        top = elastic_stresses(given, alpha, sheet["P1"], given["M_w"] * 1e6)(0)
        assert -top <= limit + 0.01, given


def test_losses_are_found_for_tendons_that_lie_low_and_can_be_used_in_full(beams):
    for given, _ in beams(LOSSES):
        (depths, areas), h0 = fibres(given, 2000), given["h"] - given["a"]
        push = code.R_B[given["concrete"]] * areas[depths <= h0 / 2].sum()
        assert code.R_S[given["steel"]] * given["A_sp"] <= 1.002 * push, given
        assert given["a"] <= 0.15 * given["h"], given
        span = math.sqrt(8 * given["M_w"] / own_weight(given))
        assert span <= min(1.02 * given["l"], 22 * given["h"] / 1e3), given


def test_stirrups_that_a_beam_relies_on_stand_close(beams):
    for given, sheet in beams(SHEAR):
        h0, c = sheet["h0"], np.linspace(0.6, 3, 500) * sheet["h0"]
        alone = (1.5 * sheet["R_bt"] * given["b"] * h0**2 / c + given["q"] * c).min()
        if sheet.verdicts["ok"].outcome or (sheet["q_sw"] and given["Q"] * 1e3 > alone):
            assert given["s_w"] <= min(0.5 * h0, 300), given


def test_the_sheet_gives_stirrups_that_do_not_count_the_whole_concrete():
    exercise = tasks.exercise(SHEAR)
    given = exercise.example | {"s_w": 450}
    # s_w,max = 1.15·200·450²/110 000 = 423 mm, and M_b = 1.5·1.15·200·450².
    assert tasks.solve(exercise, given).reference["M_b"] == pytest.approx(69.86, abs=0.01)
    notes = " ".join(exercise.notes(given))
    assert "q_sw = 0, M_b — с полным R_bt·b. Если хомуты учтены, но слабы" in notes


@pytest.mark.parametrize("exercise_id", [BENDING, CRACKS, DEFLECTION, NONLINEAR])
def test_the_concrete_can_take_the_prestress(beams, exercise_id):
    for given, _ in beams(exercise_id):
        sigma, h = given["sigma_sp2"] + 100, given["h"]
        top = sigma * given.get("A_spc", 0)
        lifted = top * (h - given["a"] - given.get("a_c", 0))
        bottom = elastic_stresses(given, 0, sigma * given["A_sp"] + top, lifted)(h)
        assert bottom <= 0.901 * int(given["concrete"][1:]), given


def test_a_beam_that_passes_at_transfer_is_not_overstressed(beams):
    for given, sheet in beams(TRANSFER):
        # Upside down, so that the flange is where the fibres have it.
        turned = given | {"a": given["h"] - given["a_c"]}
        low, high = (given["sigma_sp1"] * given[key] for key in ("A_spc", "A_sp"))
        weight = given["M_w"] * 1e6 * (1 if given["stage"] == "lifting" else -1)
        moment = weight - high * (given["h"] - given["a"] - given["a_c"])
        bottom = elastic_stresses(turned, 0, low + high, moment)(0)
        assert bottom <= 0.901 * given["R_bp"] or not sheet.verdicts["ok"].outcome, given


@pytest.mark.parametrize("exercise_id", [BENDING, TRANSFER])
def test_bars_that_count_as_compressed_lie_in_the_compressed_zone(beams, exercise_id):
    assert all(sheet["x"] >= given["a_c"] for given, sheet in beams(exercise_id) if given["A_sc"])


@pytest.mark.parametrize("exercise_id", [CRACKS, DEFLECTION])
def test_a_beam_in_service_is_strong_enough(beams, exercise_id):
    for given, _ in beams(exercise_id):
        assert 1.1 * given["M"] <= 1.002 * strength(given, given["sigma_sp2"]), given


def test_the_long_term_load_includes_the_own_weight(beams):
    for given, _ in beams(DEFLECTION):
        assert own_weight(given) * given["l"] ** 2 / 8 <= 1.002 * given["M_l"], given


def test_an_uncracked_verdict_is_the_same_with_the_steel_of_formula_108(beams):
    uncracked = [(given, sheet) for given, sheet in beams(DEFLECTION) if "k_p" in sheet.steps]
    assert uncracked
    for given, sheet in uncracked:
        E_b, span = code.E_B[given["concrete"]], given["l"] * 1e3

        def curvature(E_b1, P, M, given=given):
            stress = elastic_stresses(given, code.E_S[given["steel"]] / E_b1, P, M * 1e6)
            return (stress(0) - stress(1)) / E_b1

        long = E_b / (1 + code.creep(given))
        loads = curvature(0.85 * E_b, 0, given["M"] - given["M_l"])
        loads += curvature(long, 0, given["M_l"])
        f = span**2 * (5 / 48 * loads + curvature(long, given["sigma_sp2"] * given["A_sp"], 0) / 8)
        assert (f <= span / given["n_ult"]) == sheet.verdicts["ok"].outcome, given


def test_a_beam_checked_at_its_support_stands_in_its_span(beams):
    for given, _ in beams(SHEAR):
        assert given["q"] > own_weight(given)
        capacity = strength(given, 0.6 * code.R_S_N[given["steel"]])
        assert given["Q"] ** 2 / 2 / given["q"] <= 1.002 * capacity, given
        assert given["s_w"] <= 0.75 * (given["h"] - given["a"]), given


@pytest.mark.parametrize(("exercise_id", "conditions"), [(SHEAR, {1, 2}), (CRACKS, {0, 1})])
def test_a_failure_is_not_always_that_of_the_same_check(exercise_id, conditions):
    exercise = tasks.exercise(exercise_id)
    alone = []
    for number in range(1, 201):
        tests = exercise.run(tasks.variant(exercise, number)).verdicts["ok"].tests
        failed = [place for place, test in enumerate(tests) if not test.outcome]
        alone += failed if len(failed) == 1 else []
    assert all(alone.count(place) >= 5 for place in conditions)
