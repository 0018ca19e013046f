"""Finding the slip among the steps that are not on the talon."""

import random
from dataclasses import replace

import pytest

import tasks
from benchmarks.students import HELD_OUT, STUDENTS, work
from tests.support.hand_worked import VARIANT_1, WRONG_STEEL
from tests.support.sweeps import every_exercise

DESIGN = tasks.exercise("rect-design")
BEAM = tasks.variant(DESIGN, 1)


def states(answers, entered):
    return {step.key: step.state for step in tasks.find_error(DESIGN, BEAM, answers, entered)}


def test_steps_are_judged_in_order_and_may_be_blank():
    # For A400: ξ_R = 0.8 / (1 + 355 / 200000 / 0.0035) = 0.531, α_R = ξ_R (1 − ξ_R / 2) = 0.390.
    answers = VARIANT_1 | {"xi": "0,531"}
    assert set(states(answers, {"xi_R": "0,531", "alpha_R": "0,39"}).values()) <= {"right", "blank"}
    found = states(answers, {"xi_R": "0,6", "alpha_R": "0,42"})
    assert (found["xi_R"], found["alpha_R"]) == ("wrong", "unchecked")
    found = states(answers, {"alpha_R": "0,42"})
    assert (found["xi_R"], found["alpha_R"]) == ("blank", "wrong")


def test_a_right_or_unreadable_talon_has_no_steps():
    for answers in (VARIANT_1, WRONG_STEEL | {"xi": "?"}):
        assert tasks.steps_behind(DESIGN, BEAM, answers) == ()
    with pytest.raises(tasks.UnreadableError):
        states(WRONG_STEEL, {"R_s": "много"})


def papers(exercise, number, student, error):
    """One piece of work twice: as a talon, and with every step written out."""
    given = tasks.variant(exercise, number)
    steps = exercise.run(given).steps.values()
    hidden = tuple(step.quantity for step in steps if step.quantity not in exercise.talon)
    paper = work(
        replace(exercise, talon=exercise.talon + hidden),
        given,
        student,
        random.Random(number),
        error=error,
    )
    return given, paper and paper.answers


def computed(exercise, number):
    steps = exercise.run(tasks.variant(exercise, number)).steps
    return [key for key, step in steps.items() if step.kind == "computed" and step.value]


@pytest.mark.parametrize("exercise", every_exercise())
def test_an_honest_step_is_never_wrong_and_a_slipped_one_is_named(exercise):
    styles = [*STUDENTS.values(), *HELD_OUT.values()]
    luck = random.Random(exercise.id)
    for number in luck.sample(range(1, 60), 2):
        for key in luck.sample(keys := computed(exercise, number), min(len(keys), 4)):
            given, written = papers(exercise, number, luck.choice(styles), (key, 1.4))
            if written is None:
                continue
            found = tasks.find_error(exercise, given, written, written)
            wrong = [step.key for step in found if step.state == "wrong"]
            assert wrong == [step.key for step in found if step.key == key], (number, key)
