import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import tasks
from tests.support.sweeps import every_fifth
from tests.tasks.sp52_101 import printed as book

DESIGN, CHECK = tasks.exercise("stirrup-design"), tasks.exercise("shear-check")
WEB = {"b": 250, "h": 550, "a": 50, "concrete": "B20", "gamma_b1": 1, "stirrup_steel": "A240"}
seeded = settings(derandomize=True, max_examples=100, deadline=None, database=None)


def swept_strength(beam, q_sw):
    """The least force at the support, in kN, that some inclined section can carry."""
    h0 = beam["h"] - beam["a"]
    U = book.R_BT[beam["concrete"]] * beam["gamma_b1"] * beam["b"]
    U = min(U, 4 * q_sw) if q_sw else U
    lengths = (h0 * n / 200 for n in range(120, 601))
    return (
        min(1.5 * U * h0**2 / c + 0.75 * q_sw * min(c, 2 * h0) + beam["q"] * c for c in lengths)
        / 1e3
    )


def checked_strength(beam):
    found = tasks.solve(CHECK, beam).reference
    q_sw = book.R_SW[beam["stirrup_steel"]] * beam["A_sw"] / beam["s_w"]
    return found["Q_b"] + found["Q_sw"] + beam["q"] * found["c"] / 1e3, q_sw


@pytest.mark.parametrize("number", every_fifth(range(1, 61)))
def test_closed_forms_agree_with_a_sweep_over_c_in_issued_variants(number):
    beam = tasks.variant(DESIGN, number)
    found = tasks.solve(DESIGN, beam).reference
    strength = swept_strength(beam, found["q_sw"])
    assert strength >= beam["Q"] * 0.99
    if found["q_sw"] >= book.R_BT[beam["concrete"]] * beam["gamma_b1"] * beam["b"] / 4:
        assert strength == pytest.approx(beam["Q"], rel=0.01)
    beam = tasks.variant(CHECK, number)
    strength, q_sw = checked_strength(beam)
    assert strength == pytest.approx(swept_strength(beam, q_sw), rel=0.01)


@seeded
@given(st.integers(0, 150), st.integers(30, 420))
@example(10, 275)
@example(90, 185)
def test_designed_stirrups_carry_the_force_or_the_variant_is_reported(q, Q):
    beam = WEB | {"q": q, "Q": Q}
    strength = swept_strength(beam, tasks.solve(DESIGN, beam).reference["q_sw"])
    assert strength >= 0.95 * Q
    reported = "пропускают" in " ".join(tasks.review_variant(DESIGN, beam).weaknesses)
    assert reported or strength >= 0.989 * Q


@seeded
@given(st.integers(0, 150), st.integers(20, 700))
def test_the_checked_section_is_within_5_percent_of_the_weakest_under_any_load(q, A_sw):
    beam = WEB | {"q": q, "Q": 200, "A_sw": A_sw, "s_w": 150}
    strength, q_sw = checked_strength(beam)
    assert 0.999 <= strength / swept_strength(beam, q_sw) <= 1.05


def test_with_no_distributed_load_the_short_section_governs():
    # The closed form would take (Q − 0.5U·h0)/(1.5h0) = 358 kN/m, which carries 301 kN.
    beam = WEB | {"q": 0, "Q": 325}
    short_section = 325e3**2 / (3 * 1.5 * 225 * 500**2)
    assert tasks.solve(DESIGN, beam).reference["q_sw"] == pytest.approx(short_section)


def test_the_exact_least_q_sw_is_a_second_permitted_route():
    # Weak stirrups: the closed form gives 37.4 kN/m, but the section at 3h0 needs only 35.4.
    beam = WEB | {"q": 12, "Q": 80}
    solution = tasks.solve(DESIGN, beam)
    least = (80e3 / 500 - 3 * 12) / 3.5
    assert swept_strength(beam, least) == pytest.approx(80)
    answers = solution.printed | {"q_sw": f"{least:.2f}", "A_sw": f"{least * 250 / 170:.2f}"}
    assert tasks.mark(DESIGN, beam, answers).status == "passed"


@pytest.mark.parametrize("number", [7, 8, 9, 16, 22, 25])
def test_taking_q2_alone_is_named(number):
    beam = tasks.variant(DESIGN, number)
    solution = tasks.solve(DESIGN, beam)
    h0, U = beam["h"] - beam["a"], book.R_BT[beam["concrete"]] * beam["b"]
    q2 = (beam["Q"] * 1e3 - 0.5 * U * h0 - 3 * h0 * beam["q"]) / (1.5 * h0)
    A_sw = q2 * solution.reference["s_w"] / 170
    protocol = tasks.mark(
        DESIGN, beam, solution.printed | {"q_sw": f"{q2:.2f}", "A_sw": f"{A_sw:.2f}"}
    )
    assert (protocol.first_wrong, protocol.slip) == ("q_sw", "book-q-sw-replaced")


@pytest.mark.parametrize(
    ("spacing", "area", "first_wrong"),
    [
        ("150", "62,78", None),
        ("50", "20,93", None),
        ("207,5", "86,85", None),
        ("150", "83,71", "A_sw"),
        ("208", "87,06", "s_w"),
        ("45", "18,83", "s_w"),
    ],
)
def test_spacing_is_judged_by_the_rules_and_the_area_follows_it(spacing, area, first_wrong):
    answers = tasks.solve(DESIGN, DESIGN.example).printed | {"s_w": spacing, "A_sw": area}
    assert tasks.mark(DESIGN, DESIGN.example, answers).first_wrong == first_wrong


def test_no_stirrups_by_calculation():
    beam = WEB | {"q": 20, "Q": 70}
    solution = tasks.solve(DESIGN, beam)
    assert (solution.reference["q_sw"], solution.reference["A_sw"]) == (0, 0)
    dashes = dict.fromkeys(("M_b", "Q_b1", "q_sw", "s_w", "A_sw"), "-")
    assert tasks.mark(DESIGN, beam, solution.printed | dashes).status == "passed"


def test_weak_stirrups_reduce_the_concrete_term():
    found = tasks.solve(CHECK, WEB | {"q": 30, "Q": 100, "A_sw": 57, "s_w": 250}).reference
    assert found["M_b"] == pytest.approx(6 * (170 * 57 / 250) * 500**2 / 1e6)


def test_only_the_fourth_variant_crushes_its_strip():
    strip = tasks.exercise("shear-strip")
    failing = [
        n for n in range(1, 26) if not tasks.solve(strip, tasks.variant(strip, n)).reference["ok"]
    ]
    assert failing == [4]
    assert "полосы" in tasks.review_variant(DESIGN, tasks.variant(DESIGN, 4)).weaknesses[0]


def test_inclined_moment_without_compression_steel_and_with_a_capped_length():
    exercise = tasks.exercise("shear-moment")
    found = tasks.solve(exercise, exercise.example | {"A_sc": 0, "Q": 200}).reference
    assert found["z_s"] == pytest.approx(424.06, abs=0.01)  # example 4.3, step 4
    assert found["c"] == 1030


def test_a_student_who_follows_the_lesson_passes_even_where_its_formula_falls_short():
    beam = WEB | {"q": 0, "Q": 325}
    answers = tasks.solve(DESIGN, beam).printed | {"q_sw": "358,3", "s_w": "150", "A_sw": "316,2"}
    assert tasks.mark(DESIGN, beam, answers).status == "passed"


@pytest.mark.parametrize(
    ("A_sw", "Q", "verdicts"),
    [
        # U = 225 N/mm, and the concrete alone carries 0.5U·h0 + 3q·h0 = 56.25 + 30 = 86.25 kN.
        # With q_sw = 17 N/mm, c = √(6q_sw/q)·h0 = 1129 mm carries 45.2 + 12.75 = 57.9 kN.
        (25, 80, {"да"}),
        (25, 90, {"нет"}),
        # With q_sw = 51 N/mm it carries 3.5q_sw·h0 + 30 = 119.25 kN.
        (75, 110, {"да"}),
        (75, 119.5, {"да", "нет"}),
        (75, 125, {"нет"}),
    ],
)
def test_a_beam_with_weak_stirrups_holds_if_it_does_with_them_or_without(A_sw, Q, verdicts):
    beam = WEB | {"q": 20, "Q": Q, "A_sw": A_sw, "s_w": 250}
    printed = tasks.solve(CHECK, beam).printed
    marks = {word: tasks.mark(CHECK, beam, printed | {"ok": word}) for word in ("да", "нет")}
    assert {word for word, protocol in marks.items() if protocol.status == "passed"} == verdicts
