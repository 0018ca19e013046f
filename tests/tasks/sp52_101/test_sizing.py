"""`rect-size` and `tee-size`: every section that keeps the rules passes, and no other."""

from itertools import product
from math import sqrt

import pytest
from pytest import approx

import tasks

RECT, TEE = tasks.exercise("rect-size"), tasks.exercise("tee-size")


def typed(**values):
    return {key: f"{value:.5g}" for key, value in values.items()}


def rectangle_talon(b, h):
    """Example 2.1, worked for this section."""
    h0 = h - 40
    alpha_m = 213e6 / (10.35 * b * h0**2)
    xi = 1 - sqrt(max(1 - 2 * alpha_m, 0))
    return typed(
        gamma_b1=0.9, R_b=10.35, b=b, h0_req=sqrt(213e6 / (0.28875 * 10.35 * b)), h=h, h0=h0,
        alpha_m=alpha_m, xi=xi, A_s=213e6 / (355 * h0 * (1 - xi / 2)),
    )  # fmt: skip


def tee_talon(h, b, h_f, b_f, R_b=22):
    """Example 3.1, worked for this section."""
    h0 = h - 65
    M_f = R_b * b_f * h_f * (h0 - h_f / 2)
    width = b_f if M_f >= 300e6 else b
    overhangs = R_b * (b_f - width) * h_f
    alpha_m = (300e6 - overhangs * (h0 - h_f / 2)) / (R_b * width * h0**2)
    xi = 1 - sqrt(max(1 - 2 * alpha_m, 0))
    return typed(
        R_b=R_b, h_req=520, h=h, b=b, h_f=h_f, b_f=b_f, h0=h0, M_f=M_f / 1e6, alpha_m=alpha_m,
        xi=xi, A_s=(xi * R_b * width * h0 + overhangs) / 355,
    )  # fmt: skip


def test_example_2_1_passes_as_printed_and_is_the_reference():
    printed = typed(
        gamma_b1=0.9, R_b=10.35, b=250, h0_req=533.94, h=600, h0=560, alpha_m=0.262, xi=0.31,
        A_s=1265.32,
    )  # fmt: skip
    assert tasks.mark(RECT, RECT.example, printed).status == "passed"
    assert tasks.solve(RECT, RECT.example).reference["A_s"] == approx(1268.6, rel=1e-3)


def test_exactly_the_rectangles_within_the_rules_pass():
    # h0_req + a is 574 mm for b = 250 and 527 mm for b = 300; b = 350 would need h = 700.
    sections = product(range(200, 401, 25), range(450, 801, 25))
    marked = {each: tasks.mark(RECT, RECT.example, rectangle_talon(*each)) for each in sections}
    passed = {each for each, protocol in marked.items() if protocol.status == "passed"}
    assert passed == {(250, 600), (250, 650), (300, 600)}
    assert [marked[each].first_wrong for each in ((200, 650), (350, 700), (300, 550))] == [*"bbh"]


def test_later_steps_and_the_solution_follow_the_students_section():
    own = rectangle_talon(250, 650)
    assert tasks.solve(RECT, RECT.example, own).reference["h0"] == 610
    assert tasks.mark(RECT, RECT.example, own | {"h0": "560"}).first_wrong == "h0"


def test_example_3_1_is_the_reference():
    reference = tasks.solve(TEE, TEE.example).reference
    assert [reference[key] for key in ("h", "b", "h_f", "b_f")] == [550, 200, 60, 360]
    assert (reference["M_f"], reference["A_s"]) == approx((216.22, 1926.7), rel=1e-3)


@pytest.mark.parametrize(
    ("section", "first_wrong"),
    [
        ((550, 200, 60, 360), None),
        ((600, 300, 120, 1200), None),
        ((550, 250, 30, 430), None),
        ((600, 200, 60, 920), None),
        ((500, 200, 60, 360), "h"),
        ((650, 200, 70, 360), "h"),
        ((550, 150, 60, 360), "b"),
        ((550, 220, 60, 360), "b"),
        ((550, 200, 20, 300), "h_f"),
        ((550, 200, 120, 360), "h_f"),
        ((550, 200, 60, 200), "b_f"),
        ((550, 250, 30, 440), "b_f"),
        ((600, 200, 60, 930), "b_f"),
        ((600, 300, 120, 1210), "b_f"),
    ],
    ids=str,
)
def test_a_tee_is_judged_by_the_rules(section, first_wrong):
    beam = TEE.example | {"b_f_max": 1200}
    protocol = tasks.mark(TEE, beam, tee_talon(*section))
    assert protocol.first_wrong == first_wrong
    notes = " ".join(tasks.task_sheet(TEE, beam).notes)
    broken = [line.message for line in protocol.lines if line.state == "wrong"]
    assert bool(broken) == bool(first_wrong)
    assert all(message and message in notes for message in broken)


@pytest.mark.parametrize(("b_f", "first_wrong"), [(800, None), (810, "b_f")])
def test_the_span_limits_the_overhang(b_f, first_wrong):
    beam = TEE.example | {"b_f_max": 1200, "l": 1.8}
    assert tasks.mark(TEE, beam, tee_talon(550, 200, 60, b_f)).first_wrong == first_wrong


@pytest.mark.parametrize(("h", "b", "first_wrong"), [(600, 250, None), (550, 200, "b_f")])
def test_a_tee_that_needs_compression_steel_is_refused(h, b, first_wrong):
    beam = TEE.example | {"concrete": "B20"}
    assert tasks.mark(TEE, beam, tee_talon(h, b, 60, 360, 11.5)).first_wrong == first_wrong


@pytest.mark.parametrize(("exercise", "change"), [(RECT, {"M": 20}), (TEE, {"concrete": "B10"})])
def test_a_task_that_no_section_can_meet_is_refused(exercise, change):
    with pytest.raises(tasks.InputError, match=r"^M "):
        tasks.read_given(exercise, exercise.example | change)
