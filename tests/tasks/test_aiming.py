import pytest

import tasks
from tests.support.sweeps import every_exercise


def answers_in(exercise, given):
    lines = tasks.solve(exercise, given).lines
    return {line.key: line.comment == "да" for line in lines if line.kind == "branch"}


@pytest.mark.parametrize("exercise", every_exercise())
def test_each_main_branch_can_be_drawn(exercise):
    branches = tasks.main_branches(exercise)
    assert 1 <= len({branch.key for branch in branches}) == len(branches) <= 7
    for branch in branches:
        given = tasks.aimed_variant(exercise, "seed", branch=branch)
        named = {each.key: each.answer for each in branch.decisions}
        assert named.items() <= answers_in(exercise, given).items()
        assert given == tasks.aimed_variant(exercise, "seed", branch=branch)


def test_a_check_has_the_three_cases_of_its_lesson():
    """0 < ξ ≤ ξ_R, ξ > ξ_R and x ≤ 0."""
    exercise = tasks.exercise("rect-check")
    ways = {tuple(d.answer for d in each.decisions) for each in tasks.main_branches(exercise)}
    assert ways == {(True, True), (True, False), (False,)}


def test_an_exercise_with_no_decision_has_one_branch():
    [branch] = tasks.main_branches(tasks.exercise("shear-strip"))
    assert (branch.decisions, branch.has_example) == ((), True)


@pytest.mark.parametrize("seed", "abcde")
def test_the_web_is_taken_for_the_flange_only_with_the_axis_in_the_flange(seed):
    exercise = tasks.exercise("tee-design")
    given = tasks.aimed_variant(exercise, seed, slip="b-for-b-f")
    assert given["M"] <= tasks.solve(exercise, given).reference["M_f"]


@pytest.mark.parametrize("slip", ["b-for-b-f", "no-such-slip"])
def test_a_slip_that_cannot_be_made_has_no_variant(slip):
    assert tasks.aimed_variant(tasks.exercise("rect-design"), "seed", slip=slip) is None
