"""Questions with fresh numbers, worked again from nothing but their text."""

import math
import re

import pytest

import tasks
from benchmarks.calculator import stated_values, work_out
from tasks.engine.expr import named, sqrt
from tasks.engine.quantity import Quantity
from tasks.engine.standalone import Standalone
from tasks.questions.arithmetic import hand_error

SAMPLE = ("rect-design", "punching", "marine-beam", "ferro-bending")
EXERCISES = [
    pytest.param(each, id=each.id, marks=() if each.id in SAMPLE else pytest.mark.slow)
    for each in tasks.exercises()
]


def questions(exercise_id, count, **options):
    exercise = tasks.exercise(exercise_id)
    return [tasks.fresh_question(exercise, str(seed), **options) for seed in range(count)]


def values_of(question):
    return {symbol: number for symbol, number, _ in stated_values(question.text)}


def steps(nodes):
    for node in nodes:
        if isinstance(node, tasks.FlowStep):
            yield node.key
        else:
            yield from steps((*node.yes, *node.no))


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_step_follows_from_its_text_and_passes_three_digits(exercise):
    converts = not isinstance(exercise, Standalone)
    for question in questions(exercise.id, 6):
        shown = question.text, question.explanation, question.unit
        assert work_out(*shown, float, converts=converts) == pytest.approx(
            question.answer, rel=6e-4
        )
        assert abs(work_out(*shown, converts=converts) - question.answer) <= question.tolerance
        assert question.tolerance <= 0.021 * question.answer
        for number in values_of(question).values():
            assert not math.isclose(number, question.answer, rel_tol=0.03)
        assert question.explanation.split(" = ")[1] not in question.text
        assert question.lesson_step in steps(tasks.flow_chart(exercise))


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_branch_follows_from_its_text_and_passes_three_digits(exercise):
    asked = questions(exercise.id, 3, branch=True)
    assert all(asked) or not any(asked)
    for question in filter(None, asked):
        assert work_out(question.text, question.explanation, "") == question.answer
        assert question.lesson_step in steps(tasks.flow_chart(exercise))


@pytest.mark.parametrize(
    ("exercise_id", "key", "by_hand"),
    [
        ("rect-design", "alpha_m", lambda v: v["M"] * 1e6 / (v["R_b"] * v["b"] * v["h_0"] ** 2)),
        ("shear-strip", "Q_ult", lambda v: 0.3 * v["R_b"] * v["b"] * v["h_0"] / 1000),
        ("punching", "u", lambda v: 2 * (v["a"] + v["h_0"]) + 2 * (v["b"] + v["h_0"])),
        ("crack-moment", "W_pl", lambda v: 1.3 * v["I_{red}"] / (v["y_t"] / 10)),
    ],
)
def test_keys_agree_with_the_codes_formulas(exercise_id, key, by_hand):
    exercise = tasks.exercise(exercise_id)
    others = [each.key for each in exercise.talon if each.key != key]
    for question in questions(exercise_id, 3, avoid=others):
        assert question.answer == pytest.approx(by_hand(values_of(question)), rel=6e-4)


def test_the_case_is_stated_where_the_formula_depends_on_it():
    asked = questions("rect-design", 12, avoid=("alpha_m", "xi"))
    cases = {
        (re.search(r"одной растянутой арматуры\? (\w+)", each.text)[1], "A'_s" in values_of(each))
        for each in asked
    }
    assert cases == {("Да", False), ("Нет", True)}


def test_both_ways_of_a_branch_are_asked():
    asked = questions("rect-design", 12, branch=True)
    assert {each.answer for each in asked} == {True, False}
    for each in asked:
        values = values_of(each)
        assert each.answer == (values[r"\alpha_m"] <= values[r"\alpha_R"])


def test_a_seed_gives_one_question_and_seeds_differ():
    asked = questions("rect-design", 20)
    assert asked == questions("rect-design", 20)
    assert len({each.answer for each in asked}) >= 18


def test_there_is_no_question_where_nothing_is_left_to_ask():
    strip = tasks.exercise("shear-strip")
    assert tasks.fresh_question(strip, "a", branch=True) is None
    assert tasks.fresh_question(strip, "a", avoid=["Q_ult"]) is None


def test_a_small_difference_of_large_numbers_has_a_large_hand_error():
    alpha = named(Quantity("alpha", "a", "a"), 0.01)
    # √0,98 = 0,98995 is written as 0,990, and may be half a unit of that digit out: 5% of ξ.
    assert hand_error(1 - sqrt(1 - 2 * alpha)) > 0.0005
