import pytest

import tasks
from tests.support.sweeps import every_fifth
from tests.tasks.sp52_101 import printed as book

WIDTH, DEFLECTION = tasks.exercise("crack-width"), tasks.exercise("deflection")
RECTANGLE = {"b_f": 0, "h_f": 0, "A_sc": 0}


def cracked_by_strips(beam, alpha, alpha_c):
    """The neutral axis, inertia and lever arm of the cracked section, by summing thin strips."""
    h0 = beam["h"] - beam["a"]

    def moments(x, power):
        parts = [(0, min(x, beam["h_f"]), beam["b_f"]), (min(x, beam["h_f"]), x, beam["b"])]
        concrete = sum(
            width * (end - start) / 100 * (x - start - (n + 0.5) * (end - start) / 100) ** power
            for start, end, width in parts
            for n in range(100)
        )
        top = alpha_c * beam["A_sc"] * (x - beam["a_c"]) ** power
        return concrete + top + alpha * beam["A_s"] * (x - h0) ** power

    low, high = 0, h0
    for _ in range(30):
        x = (low + high) / 2
        low, high = (low, x) if moments(x, 1) > 0 else (x, high)
    return x, moments(x, 2), moments(x, 2) / (alpha * beam["A_s"] * (h0 - x))


def cracking_moment(beam):
    """Example 5.1, from the moments of the parts about the top face."""
    h, alpha = beam["h"], 200_000 / book.E_B[beam["concrete"]]
    parts = [(h, beam["b"]), (beam["h_f"], max(beam["b_f"] - beam["b"], 0))]
    bars = [(h - beam["a"], beam["A_s"]), (beam["a_c"], beam["A_sc"])]
    A, S, J = (
        sum(width * depth ** (n + 1) / (n + 1) for depth, width in parts)
        + sum(alpha * area * depth**n for depth, area in bars)
        for n in range(3)
    )
    return 1.3 * book.R_BT_SER[beam["concrete"]] * (J - S**2 / A) / (h - S / A) / 1e6


@pytest.mark.parametrize("number", every_fifth(range(20, 47)))
def test_curvatures_and_zeta_agree_with_numerical_integration(number):
    beam = tasks.variant(DEFLECTION, number)
    found, M_crc = tasks.solve(DEFLECTION, beam).reference, cracking_moment(beam)
    if beam["M"] < M_crc:
        assert (found["x"], found["k2"]) == (None, None)
        return
    R = book.R_B_SER[beam["concrete"]]
    creep = 0.0034 if beam["humidity"] < 40 else 0.0028 if beam["humidity"] <= 75 else 0.0024
    stages = {"k1": (beam["M"], 0.0015), "k2": (beam["M_l"], 0.0015), "k3": (beam["M_l"], creep)}
    for key, (M, strain) in stages.items():
        alpha = 200_000 * strain / R
        x, inertia, _ = cracked_by_strips(beam, alpha / max(1 - 0.8 * M_crc / M, 0.2), alpha)
        assert found[key] == pytest.approx(M * 1e6 * strain / (R * inertia), rel=1e-4)
        assert key != "k1" or found["x"] == pytest.approx(x, rel=1e-5)
    section = {spec.key: beam.get(spec.key, 20) for spec in WIDTH.inputs}
    lever = cracked_by_strips(beam, 300 / R, 0)[2]
    zeta = tasks.solve(WIDTH, section).reference["zeta"]
    assert zeta == pytest.approx(lever / (beam["h"] - beam["a"]), rel=1e-4)


def test_an_uncracked_beam_is_elastic():
    beam = DEFLECTION.example | RECTANGLE | {"A_s": 1e-3, "M": 20, "M_l": 15}
    inertia = 250 * 600**3 / 12
    k1, k3 = 5e6 / (0.85 * 27500 * inertia), 15e6 * 3.8 / (27500 * inertia)
    found = tasks.solve(DEFLECTION, beam).reference
    assert (found["k1"], found["k3"]) == pytest.approx((k1, k3), rel=1e-5)
    assert found["f"] == pytest.approx(5 / 48 * 6000**2 * (k1 + k3), rel=1e-5)


@pytest.mark.parametrize(
    ("scheme", "distance", "factor"),
    [  # f·EI/(M·l²) from the elastic line
        ("midspan-force", 0, (1 / 48) / (1 / 4)),
        ("two-forces", 2, (23 / 648) / (1 / 3)),
        ("cantilever-uniform", 0, (1 / 8) / (1 / 2)),
        ("cantilever-end-force", 0, 1 / 3),
        ("cantilever-force", 3, (5 / 48) / (1 / 2)),
    ],
)
def test_load_schemes(scheme, distance, factor):
    beam = DEFLECTION.example | {"scheme": scheme, "l_F": distance}
    assert tasks.solve(DEFLECTION, beam).reference["f"] == pytest.approx(
        9.6553 * factor / (5 / 48), rel=1e-4
    )


def test_without_cracks_the_widths_are_zero_and_nothing_else_applies():
    beam = WIDTH.example | {"M": 30, "M_l": 20}
    solution = tasks.solve(WIDTH, beam)
    assert list(solution.reference.values()) == [None] * 6 + [0, 0, True]
    assert tasks.mark(WIDTH, beam, solution.printed | {"l_s": "400"}).first_wrong == "l_s"


def test_smooth_bars_and_the_lower_limit_of_psi():
    beam = WIDTH.example | {"steel": "A240", "M_l": 30}
    stress = 30e6 / (0.91784 * 560 * 804)
    width = tasks.solve(WIDTH, beam).reference["a_crc_long"]
    assert width == pytest.approx(1.4 * 0.8 * 0.2 * stress / 200_000 * 400, rel=1e-4)


@pytest.mark.parametrize(
    ("zeta", "first_wrong"), [(0.9, None), (0.937, None), (0.94, "zeta"), (0.89, "zeta")]
)
def test_later_steps_follow_the_reading_of_the_chart(zeta, first_wrong):
    answers = tasks.solve(WIDTH, WIDTH.example).printed | {"zeta": str(zeta)}
    for key, value in {"sigma_s": 243.2, "a_crc_long": 0.19198, "a_crc": 0.22876}.items():
        answers[key] = f"{value * 0.91784 / zeta:.4f}"
    assert tasks.mark(WIDTH, WIDTH.example, answers).first_wrong == first_wrong


@pytest.mark.parametrize(
    "exercise_id",
    [
        "crack-moment",
        *(pytest.param(name, marks=pytest.mark.slow) for name in ("crack-width", "deflection")),
    ],
)
def test_weak_rows_of_table_5_2_are_found_by_rule(exercise_id):
    exercise = tasks.exercise(exercise_id)
    reviews = {n: tasks.review_variant(exercise, tasks.variant(exercise, n)) for n in range(1, 26)}

    def rows(word):
        return [n for n, review in reviews.items() if word in " ".join(review.weaknesses)]

    assert rows("течёт") == [5, 7, 9, 11, 19, 21, 23, 25]
    assert rows("Защитный слой") == [14, 22]


def test_the_sheet_names_the_bars_and_completes_the_row():
    named = {}
    for number in range(1, 26):
        beam = tasks.variant(WIDTH, number)
        named[beam["A_s"]] = tasks.task_sheet(WIDTH, beam).notes[0].split()[-1].rstrip(".")
        assert beam["M_l"] == pytest.approx(0.85 * beam["M"], abs=0.0501)
    assert named == {
        509: "2Ø18", 616: "4Ø14", 628: "2Ø20", 760: "2Ø22", 804: "4Ø16", 942: "3Ø20", 982: "2Ø25",
        1140: "3Ø22", 1256: "4Ø20",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("change", "key"),
    [({"humidity": 30}, "humidity"), ({"A_s": 300}, "mu_alpha"), ({"M_l": 90}, "M_l")],
)
def test_values_outside_the_tables_are_refused(change, key):
    exercise = tasks.exercise("deflection-tables")
    with pytest.raises(tasks.InputError, match=f"^{key} "):
        tasks.solve(exercise, exercise.example | change)


def test_each_uncracked_curvature_has_the_inertia_of_its_own_modulus():
    # B20, φ_b,cr = 2.8: E_b1 = 23 375 and 7237 MPa, so α = 8.556 and 27.64. The bars lie 260 mm
    # under the middle, and add α·A_s·A/(A + α·A_s)·260² to b·h³/12 = 4.5·10⁹ mm⁴.
    beam = DEFLECTION.example | RECTANGLE | {"A_s": 1473, "M": 20, "M_l": 15}
    solution = tasks.solve(DEFLECTION, beam)
    expected = 5e6 / (23375 * 5.28594e9), 15e6 / (7236.84 * 6.66448e9)
    assert (solution.reference["k1"], solution.reference["k3"]) == pytest.approx(expected, rel=1e-4)
    # With α = E_s/E_b = 7.273 the inertia is 5.176·10⁹ mm⁴.
    kept = {"k1": "4,133e-8", "k3": "4,005e-7", "f": "1,657"}
    protocol = tasks.mark(DEFLECTION, beam, solution.printed | kept)
    assert (protocol.status, protocol.slip) == ("wrong", "inertia-by-initial-modulus")


@pytest.mark.parametrize("exercise_id", ["deflection", "deflection-tables"])
@pytest.mark.parametrize(
    ("scheme", "distance"),
    [("cantilever-uniform", 0), ("cantilever-end-force", 0), ("cantilever-force", 2)],
)
def test_a_cantilever_counts_as_twice_its_reach(exercise_id, scheme, distance):
    exercise = tasks.exercise(exercise_id)
    beam = exercise.example | {"scheme": scheme, "l": 3, "l_F": distance}
    solution = tasks.solve(exercise, beam)
    assert solution.reference["f_ult"] == 30
    protocol = tasks.mark(exercise, beam, solution.printed | {"f_ult": "15"})
    assert (protocol.first_wrong, protocol.slip) == ("f_ult", "cantilever-reach-for-span")
