"""A small, seeded run of the simulation in `benchmarks/fairness.py`."""

import pytest

import tasks
from benchmarks.fairness import simulate
from benchmarks.students import HELD_OUT, STUDENTS
from tests.support.sweeps import every_exercise, is_plain_twin

EVERYONE = STUDENTS | HELD_OUT


@pytest.mark.parametrize("exercise", every_exercise())
@pytest.mark.parametrize(
    "variants", [range(301, 302), pytest.param(range(302, 305), marks=pytest.mark.slow)], ids=len
)
def test_no_honest_student_is_failed_and_none_with_three_digits_is_returned(exercise, variants):
    variants = variants[:1] if is_plain_twin(exercise) else variants
    tally = simulate([exercise], variants, EVERYONE, errors_every=0)
    assert tally.tried["honest"] + tally.tried["concealed"] == len(EVERYONE) * len(variants)
    assert tally.amiss("honest") == tally.amiss("three digits") == []


@pytest.mark.parametrize(
    ("exercise_id", "number"),
    [
        *(("deflection-tables", number) for number in (414, 424, 426)),
        *(("column-detailing", number) for number in (413, 415, 449)),
    ],
)
def test_the_textbooks_way_is_seen_where_one_value_shows_it(exercise_id, number):
    tally = simulate([tasks.exercise(exercise_id)], range(number, number + 1), EVERYONE, 0)
    assert tally.tried["honest"]
    assert tally.amiss("honest") == []


@pytest.mark.slow
def test_wrong_values_do_not_pass_though_a_flat_tolerance_would_fail_honest_ones():
    tally = simulate(tasks.exercises(), range(321, 322), EVERYONE)
    assert tally.share("5%") <= 0.03
    # The target is 0.5%, which is two of these 400 values: one more is chance.
    assert tally.share("10%") <= 0.01
    assert tally.share("carried") <= 0.01
    assert tally.amiss("cut") == []
    assert tally.share("flat 1%") > 0.1
