"""A value in per cent or per mille is written so that its arithmetic gives the talon's number."""

import pytest

import tasks


def line_of(exercise_id, key):
    exercise = tasks.exercise(exercise_id)
    return next(each for each in tasks.solve(exercise, exercise.example).lines if each.key == key)


@pytest.mark.parametrize(
    ("exercise_id", "key", "written"),
    [
        ("beam-detailing", "excess", "(A_s,ef − A_s)/A_s·100 % = (1272 − 1265)/1265·100 % = "),
        ("nonlinear-section", "eps_sp", "= 0,9·420/200000·1000 ‰ = 1,89 ‰"),
        ("marine-pile", "light", "μ ≤ 3 %: "),
    ],
)
def test_a_solution_shows_the_factor(exercise_id, key, written):
    assert written in line_of(exercise_id, key).text


def test_a_protocol_shows_the_factor():
    exercise = tasks.exercise("beam-detailing")
    answers = tasks.solve(exercise, exercise.example).printed | {"excess": "0,058"}
    lines = tasks.mark(exercise, exercise.example, answers).lines
    assert next(line for line in lines if line.state == "wrong").formula.endswith(r"100\ \%")


def test_each_condition_of_a_verdict_has_its_own_row():
    assert [len(row) for row in line_of("prestress-shear", "ok").rows] == [2, 2, 2]
