"""Each formula against equilibrium, integration over strips, a limit or the manual's table 23."""

import pytest
from pytest import approx

import tasks
from tests.tasks.marine import printed as manual

VARIANTS = range(1, 9)


def run(name, number=None, **changes):
    exercise = tasks.exercise(f"marine-{name}")
    base = tasks.variant(exercise, number) if number else exercise.example
    given = tasks.read_given(exercise, base | changes)
    return given, exercise.run(given)


def root(rising, low, high):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low


def resultant(g, x, top_stress=None):
    """Compression and its moment about mid-depth, for a plastic zone of depth x."""
    top_stress = g["sigma_y"] if top_stress is None else top_stress
    forces = (
        (manual.R_BENDING[g["concrete"]] * g["b"] * x, x / 2),
        (top_stress * g["A_sc"], g["a_c"]),
        (-g["sigma_y"] * g["A_s"], g["h"] - g["a"]),
    )
    return sum(f for f, _ in forces), sum(f * (g["h"] / 2 - depth) for f, depth in forces)


def shallow(g, unbalanced):
    """For x < 2a′: the top bars below yield at x = 2a′, or idle above a zone thinner than that."""
    x = root(lambda x: unbalanced(*resultant(g, x, 0)), 0, 2 * g["a_c"])
    stress = root(lambda s: unbalanced(*resultant(g, x, s)), 0, g["sigma_y"])
    return resultant(g, x, stress)


@pytest.mark.parametrize("number", VARIANTS)
def test_beam_is_in_equilibrium(number):
    g, sheet = run("beam", number)
    x, h0 = root(lambda x: resultant(g, x)[0], 0, g["h"]), g["h"] - g["a"]
    assert sheet["x"] == approx(x)
    if x < 2 * g["a_c"]:
        assert sheet["M_ult"] == approx(shallow(g, lambda force, _: force)[1])
        return
    assert sheet["M_ult"] == approx(resultant(g, x)[1])
    assert sheet["S_ratio"] == approx(g["b"] * x * (h0 - x / 2) / (g["b"] * h0 * h0 / 2))


def test_beam_with_excess_compression_steel_balances_at_a_stress_below_yield():
    g, sheet = run("beam", A_sc=19.63, a_c=6)
    stress = root(lambda stress: resultant(g, 12, stress)[0], 0, g["sigma_y"])
    assert 0 < stress < 0.99 * g["sigma_y"]
    assert sheet["M_ult"] == approx(resultant(g, 12, stress)[1])
    assert "M_b" not in sheet.steps


def test_compression_steel_never_weakens_a_beam():
    _, doubly = run("beam", A_s=12.57, A_sc=12.57)
    _, singly = run("beam", A_s=12.57, A_sc=0, a_c=0)
    assert (doubly["x"], doubly["M_ult"]) == approx((0, singly["M_ult"]))


def column_depth(g):
    e0 = 100 * g["M"] / g["N"]
    return root(lambda x: resultant(g, x)[0] * e0 - resultant(g, x)[1], 0, g["h"])


@pytest.mark.parametrize("number", range(1, 26))
def test_column_resultant_lies_on_the_line_of_the_force(number):
    g, sheet = run("column", number)
    x = column_depth(g)
    e0, h0, force = 100 * g["M"] / g["N"], g["h"] - g["a"], resultant(g, x)[0]
    if x < 2 * g["a_c"]:
        force = shallow(g, lambda force, moment: force * e0 - moment)[0]
    elif x > (1 - 0.2**0.5) * h0:
        concrete = manual.R_PRISM[g["concrete"]] * g["b"] * h0**2 / 2
        force = (concrete + g["sigma_y"] * g["A_sc"] * (h0 - g["a_c"])) / (e0 + h0 - g["h"] / 2)
    assert (sheet["x"], sheet["N_ult"]) == approx((x, force))


def test_column_with_the_force_between_the_layers():
    g, sheet = run("column", A_s=6.28, N=100, M=21)
    assert sheet["e_c"] < 0 and sheet.branches["large"].outcome
    assert sheet["N_ult"] == approx(resultant(g, column_depth(g))[0])


def test_column_with_a_shallow_zone_balances_at_a_stress_below_yield():
    g, sheet = run("column", N=40, M=26)
    assert not sheet.branches["steel_yields"].outcome
    stress = root(lambda s: resultant(g, 13, s)[0] * 65 - resultant(g, 13, s)[1], 0, g["sigma_y"])
    assert sheet["N_ult"] == approx(resultant(g, 13, stress)[0])


def test_column_with_a_remote_force_is_a_beam():
    g, column = run("column", N=0.001, M=30)
    _, beam = run("beam", **{key: value for key, value in g.items() if key != "N"})
    assert column["N_ult"] * column["e0"] == approx(beam["M_ult"], rel=1e-4)


def test_the_two_cases_of_eccentricity_meet():
    def small(moment):
        return not run("column", N=100, M=moment)[1].branches["large"].outcome

    border = root(lambda moment: 0.5 - small(moment), 5, 45)
    below, above = (run("column", N=100, M=border + step)[1] for step in (-0.01, 0.01))
    assert ("R_prism" in below.steps, "R_prism" in above.steps) == (True, False)
    assert below["N_ult"] == approx(above["N_ult"], rel=0.01)


def test_short_pile_is_a_column_without_eccentricity():
    _, pile = run("pile", l0=200, A_s=20)
    _, column = run("column", h=40, a=0.01, a_c=0.01, A_s=10, A_sc=10, N=100, M=0.001)
    assert pile["N_ult"] == approx(column["N_ult"], rel=1e-3)


def test_slender_pile_loses_phi_under_any_load_and_m_under_a_lasting_one():
    _, short = run("pile", l0=320, N_l=100, N_sh=0)
    _, lasting = run("pile", l0=1200, N_l=100, N_sh=0)
    _, brief = run("pile", l0=1200, N_l=1e-5, N_sh=100)
    assert brief["k_actual"] == approx(0.59 * short["k_actual"])
    assert lasting["k_actual"] == approx(0.63 * brief["k_actual"])


def test_heavy_steel_displaces_concrete_in_a_pile():
    _, sheet = run("pile", l0=320, A_s=64)
    assert sheet["N_ult"] == approx(210 * 1536 + 3650 * 64)


def strips(g, count=1200):
    depth = g["h"] / count
    heights = ((place + 0.5) * depth for place in range(count))
    return [(y, depth * (g["b_f"] if y < g["h_f"] else g["b"])) for y in heights]


@pytest.mark.parametrize("flange", [{}, {"h_f": 24}, {"b_f": 180, "h_f": 18}, {"b_f": 30}])
def test_tee_by_integration_over_strips(flange):
    g, sheet = run("plain-tee", **flange)
    parts = strips(g)

    def forces(t):
        # Tension is uniform; compression is on a line that would reach 2·Rр at the tension face.
        return [(y, area * (1 if y < t else -2 * (y - t) / t)) for y, area in parts]

    t = root(lambda t: sum(force for _, force in forces(t)), 1, g["h"])
    y0 = sum(y * area for y, area in parts) / sum(area for _, area in parts)
    expected = t, sum(force * (t - y) for y, force in forces(t)), y0
    assert (sheet["t"], sheet["W_pl"], sheet["y0"]) == approx(expected, rel=2e-3)
    assert sheet["I"] == approx(sum(area * (y - y0) ** 2 for y, area in parts), rel=1e-4)


@pytest.mark.parametrize(
    ("widths", "depths", "gamma"),
    [(1, 0.2, 1.75), (2, 0.1, 1.61), (3, 0.2, 1.57), (4, 0.3, 1.76), (6, 0.1, 1.42),
     (6, 0.4, 1.84), (8, 0.3, 1.87)],
)  # fmt: skip
def test_tee_agrees_with_table_23_of_the_manual(widths, depths, gamma):
    _, sheet = run("plain-tee", b_f=30 * widths, h_f=60 * depths)
    assert sheet["gamma"] == approx(gamma, abs=0.011)


@pytest.mark.parametrize("number", VARIANTS)
def test_cracking_moment_brings_the_bottom_face_to_gamma_times_its_strength(number):
    g, sheet = run("cracking", number)
    b, h, n = g["b"], g["h"], g["E_s"] / g["E_b"]
    layers = (g["A_sp"], g["sigma_0"], g["a"]), (g["A_spc"], g["sigma_0c"], h - g["a_c"])
    # Equilibrium of the stress line s + k·y about the bottom face: no centroid and no core.
    F, S, J = (
        b * h ** (power + 1) / (power + 1) + sum(n * area * y**power for area, _, y in layers)
        for power in range(3)
    )
    force = -sum(area * stress for area, stress, _ in layers)
    moment = -sum(area * stress * y for area, stress, y in layers) - sheet["M_crc"]
    assert (force * J - moment * S) / (F * J - S * S) == approx(
        1.75 * manual.R_TENSION[g["concrete"]]
    )


def test_light_steel_without_prestress_cracks_like_plain_concrete():
    _, beam = run("cracking", A_sp=5, A_spc=5, sigma_0=1e-4, sigma_0c=1e-4)
    _, plain = run("plain-tee", b=40, b_f=40, concrete="400")
    assert beam["M_crc"] == approx(plain["M_ult"])


def test_symmetric_tendons_have_no_eccentricity_at_all():
    assert run("cracking", h=55, A_sp=15.21, A_spc=15.21)[1]["e0"] == 0


@pytest.mark.parametrize("number", VARIANTS)
def test_tie_by_following_the_strains(number):
    g, sheet = run("tie", number, E_s=2e6)
    E, share = g["E_s"], {"wet": 0.5, "deck": 0.75, "normal": 1}[g["exposure"]]
    shortening = share * (400 + g["loss_creep"]) / E
    lost = g["anchor_slip"] / g["l"] + 20 * g["delta_t"] / E + shortening
    tendon, stretch = g["sigma_sp"] / E - max(lost, 1000 / E), 0.00015
    concrete = manual.R_TENSION[g["concrete"]] * g["b"] * g["h"]
    steel = E * ((tendon + stretch) * g["A_sp"] + (stretch - shortening) * g["A_s"])
    assert sheet["N_crc"] == approx(concrete + steel)
    assert sheet["sigma_0"] == approx(tendon * E)
    plastic = ((g["A_sp"], g["sigma_yp"], tendon), (g["A_s"], g["sigma_y"], -shortening))
    assert sheet["N_ult"] == approx(sum(a * min(E * (e + 0.01), top) for a, top, e in plastic))


def test_tie_that_breaks_on_cracking_loses_15_percent():
    _, sheet = run("tie", b=40, h=40, A_sp=8, A_s=0)
    assert sheet["N_crc"] > 44_000
    assert sheet["N_ult"] == approx(37_400)
