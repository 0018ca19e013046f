"""Generated members could be built. Nothing here uses the generators' own filters."""

from math import pi

import pytest

import tasks
from tests.tasks.sp52_101 import printed as book

DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)


_SLOW = pytest.mark.slow
# SP 63 proposes and filters its members with the same code, so fewer of them do.
_SWEEPS = [
    ("", range(26, 31)),
    pytest.param(("", range(31, 201)), marks=_SLOW),
    pytest.param(("sp63-", range(1, 41)), marks=_SLOW),
]


@pytest.fixture(params=_SWEEPS, ids=str)
def members(request):
    prefix, numbers = request.param

    def of(exercise_id):
        """Given values, with the sizes and areas that the reference adds."""
        exercise = tasks.exercise(prefix + exercise_id)
        for number in numbers:
            given = tasks.variant(exercise, number)
            found = {key: step.value for key, step in exercise.run(given).steps.items()}
            yield {"A_sc": 0, "b_f": 0, "h_f": 0, "gamma_b1": 1, "prefix": prefix} | found | given

    return of


def holds(exercise_id, member):
    exercise = tasks.exercise(member["prefix"] + exercise_id)
    given = {spec.key: member[spec.key] for spec in exercise.inputs}
    return exercise.run(given).verdicts["ok"].outcome


def areas_that_fit(b, a, clear):
    """Of bars in one or two rows with their centre at `a`, covered by 20 mm and a diameter."""
    for d in DIAMETERS:
        cover, gap = max(20, d), max(clear, d)
        for lower in range(2, 13):
            if lower * d + (lower - 1) * gap + 2 * cover <= b:
                for upper in range(lower + 1):
                    if a - upper / (lower + upper) * (d + gap) - d / 2 >= cover:
                        yield (lower + upper) * pi * d**2 / 4


def concrete_area(m):
    return m["b"] * m["h"] + (m["b_f"] - m["b"]) * m["h_f"]


def check_section(m, *, given_bars):
    for area, a, clear in ((m["A_s"], m["a"], 25), (m["A_sc"], m.get("a_c"), 30)):
        if area:
            most = area + 1 if given_bars else float("inf")
            assert any(area - 1 <= each <= most for each in areas_that_fit(m["b"], a, clear)), m
    assert m["A_s"] >= 0.001 * m["b"] * (m["h"] - m["a"]), m
    assert m["A_s"] + m["A_sc"] <= 0.03 * concrete_area(m), m
    overhang = (m["b_f"] - m["b"]) / 2
    assert overhang <= m["h_f"] * (6 if 10 * m["h_f"] >= m["h"] else 3), m
    assert overhang <= m.get("l", 100) * 1e3 / 6, m


@pytest.mark.parametrize(
    "exercise_id",
    ["rect-design", "rect-size", "tee-design", "tee-size", "tension-design", "rect-check",
     "tee-check"],
)  # fmt: skip
def test_the_steel_of_a_section_fits_and_is_within_its_limits(members, exercise_id):
    for member in members(exercise_id):
        check_section(member, given_bars=exercise_id.endswith("check"))


@pytest.mark.parametrize(
    "exercise_id", ["crack-moment", "crack-width", "deflection", "deflection-tables"]
)
def test_a_beam_in_service_is_strong_enough_and_carries_more_than_itself(members, exercise_id):
    for beam in members(exercise_id):
        check_section(beam, given_bars=True)
        assert holds("tee-check", beam | {"M": 1.1 * beam["M"]}), beam
        if "l" in beam:
            assert beam["M_l"] >= 25 * concrete_area(beam) / 1e6 * beam["l"] ** 2 / 8, beam
            assert holds("shear-strip", beam | {"Q": 1.4 * 4 * beam["M"] / beam["l"]}), beam
        if "d_s" not in beam:
            # The fewest bars that have this area.
            sets = ((n * pi * d**2 / 4, d) for n in range(2, 10) for d in DIAMETERS)
            d = next(d for area, d in sets if abs(area - beam["A_s"]) <= 1)
            assert holds("crack-width", {"M_l": beam["M"], "d_s": d} | beam), beam


@pytest.mark.slow
def test_either_width_of_cracks_is_at_times_the_only_one_too_large():
    exercise = tasks.exercise("crack-width")
    found = [tasks.solve(exercise, tasks.variant(exercise, n)).reference for n in range(26, 51)]
    assert len({(each["a_crc_long"] > 0.3, each["a_crc"] > 0.4) for each in found}) == 4


@pytest.mark.parametrize("exercise_id", ["stirrup-design", "shear-check", "shear-moment"])
def test_a_beams_end_belongs_to_a_span_and_its_stirrups_keep_the_rules(members, exercise_id):
    for beam in members(exercise_id):
        b, h0, Q, q = beam["b"], beam["h"] - beam["a"], beam["Q"] * 1e3, beam["q"]
        R_b, R_bt = (table[beam["concrete"]] * beam["gamma_b1"] for table in (book.R_B, book.R_BT))
        span = 2 * Q / q
        assert q > 1.1 * 25e-6 * b * beam["h"], beam
        assert span >= 5 * beam["h"], beam
        assert q * span**2 / 16 <= 0.6 * R_b * b * h0**2, beam
        assert Q <= 0.3 * R_b * b * h0, beam
        assert 100 <= beam["s_w"] <= min(h0 / 2, 300, R_bt * b * h0**2 / Q), beam
        assert beam["A_sw"] <= 453, beam
        if exercise_id != "stirrup-design":
            assert beam["A_sw"] >= 39, beam
        if exercise_id == "shear-moment":
            check_section(beam, given_bars=True)
            assert holds("shear-check", beam), beam
            assert beam["M"] * 1e6 <= q * span**2 / 8, beam
            assert holds("rect-check", beam) == holds("shear-moment", beam), beam


@pytest.mark.parametrize("exercise_id", ["column-design", "column-asymmetric"])
def test_a_columns_steel_fits_its_faces_and_it_is_far_from_buckling(members, exercise_id):
    for column in members(exercise_id):
        b, h, a, l0 = (column[key] for key in ("b", "h", "a", "l0"))
        faces = column["A_s"], column["A_sc"] or column["A_s"]
        clear = 30 if column["gamma_b"] == 1 else 50
        covered = [d for d in DIAMETERS if a - d / 2 >= max(20, d)]
        most = max(((b - 2 * a) // (d + max(clear, d)) + 1) * pi * d**2 / 4 for d in covered)
        assert max(faces) <= most, column
        assert column["A_s"] + column["A_sc"] <= 0.03 * b * h, column
        assert column["eta"] <= 2.5, column
        assert l0 / b <= 35, column
        assert column["N_l"] > 25e-6 * b * h * column["l"], column


def test_an_axial_columns_bars_suit_its_size(members):
    for column in members("column-axial"):
        if column["prefix"]:  # It finds an area, and has no bars.
            assert 0.003 <= column["A_s_tot"] / (column["b"] * column["h"]) <= 0.03, column
            continue
        b, h, a, n, d, between = (column[key] for key in ("b", "h", "a", "n", "d", "n_mid"))
        clear = 30 if column["gamma_b"] == 1 else 50
        for side, gaps in ((b, (n - between) / 2 - 1), (h, between / 2 + 1)):
            assert d + clear <= (side - 2 * a) / gaps <= 400, column
        assert 16 <= d <= a - d / 2, column
        assert 0.003 <= n * pi * d**2 / 4 / (b * h) <= 0.03, column


@pytest.mark.parametrize("exercise_id", ["punching", "punching-edge"])
def test_a_slabs_stirrups_are_close_and_its_column_carries_the_force(members, exercise_id):
    for slab in members(exercise_id):
        a, b, h0 = slab["col_a"], slab["col_b"], slab["h0"]
        assert 50 <= slab["s_w"] <= min(h0, (min(a, b) + h0) / 4), slab
        assert slab["F"] * 1e3 <= a * b * (book.R_B[slab["concrete"]] + 0.02 * 355), slab


def test_a_beam_to_detail_needs_no_compression_steel(members):
    for beam in members("beam-detailing"):
        R_s, xi_R = book.R_S[beam["steel"]], book.XI_R[beam["steel"]]
        if beam["prefix"] and beam["steel"] == "A400":
            R_s, xi_R = 340, 0.538
        x = R_s * beam["A_s"] / (book.R_B[beam["concrete"]] * beam["b"])
        assert x <= xi_R * (beam["h"] - beam["a"]), beam


def test_a_beam_to_detail_has_no_more_cages_than_its_width_is_usually_given(members):
    for beam in members("beam-detailing"):
        assert beam["n_1"] <= {200: 3, 250: 4, 300: 4, 350: 5, 400: 6}[beam["b"]], beam


@pytest.mark.parametrize("exercise_id", ["crack-moment", "crack-width", "deflection"])
def test_a_dealt_beam_without_cracks_uses_a_fair_share_of_its_steel(exercise_id):
    exercise = tasks.exercise(exercise_id)
    beams = [tasks.seeded_variant(exercise, str(seed)) for seed in range(60)]
    whole = [beam for beam in beams if beam["M"] * 1e6 <= exercise.run(beam)["M_crc"]]
    assert whole
    for beam in whole:
        pull = book.R_S[beam["steel"]] * beam["A_s"]
        assert beam["M"] * 1e6 >= 0.2 * pull * 0.9 * (beam["h"] - beam["a"]), beam
