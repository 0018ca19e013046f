"""A small, seeded run of the simulation in `benchmarks/fairness.py`."""

from functools import cache

import pytest

import tasks
from benchmarks.fairness import Tally, simulate
from tests.support.sweeps import every_exercise

COURSES = list(dict.fromkeys(each.course for each in tasks.exercises()))
VARIANTS = range(18, 34)


@cache
def tally_of(exercise, variants):
    return simulate(exercise, variants)


def total(course=None):
    return Tally(
        sum((tally_of(each, VARIANTS).counts for each in tasks.exercises(course)), Tally().counts)
    )


@pytest.mark.parametrize("exercise", every_exercise())
@pytest.mark.parametrize(
    "variants", [range(25, 28), pytest.param(VARIANTS, marks=pytest.mark.slow)], ids=len
)
def test_no_correct_student_is_failed(exercise, variants):
    tally = tally_of(exercise, variants)
    assert tally.counts["correct"] == 10 * len(variants)
    assert [case for case in tally.cases if case.startswith("failed")] == []


@pytest.mark.slow
@pytest.mark.parametrize("course", COURSES)
def test_errors_are_flagged_at_the_value_that_slipped(course):
    assert total(course).share("located by Talon", "errors") >= 0.99


@pytest.mark.slow
def test_known_slips_are_named_and_random_errors_are_not():
    assert total().share("slips named", "slips") >= 0.95
    assert total().share("errors named", "errors") < 0.02


@pytest.mark.slow
def test_a_flat_tolerance_fails_correct_students_in_the_same_simulation():
    assert total("sp52-101").counts["failed by flat 5%"] > 0
