"""Finding the slip among the steps that are not on the talon."""

import random
from dataclasses import replace

import pytest

import tasks
from benchmarks.students import HELD_OUT, STUDENTS, work
from tests.support.hand_worked import LIGHT_BEAM, LIGHT_BEAM_RIGHT, VARIANT_1, WRONG_STEEL
from tests.support.sweeps import every_calculation

DESIGN = tasks.exercise("rect-design")
BEAM = tasks.variant(DESIGN, 1)


def test_steps_are_judged_in_order_and_may_be_blank():
    # A400 has α_R = 0.39 and R_sc = 355, so A′s = (800e6 − 0.39 · 1837.9e6) / (355 · 620) = 378.
    given = LIGHT_BEAM | {"M": 800}
    answers = LIGHT_BEAM_RIGHT | {"alpha_m": "0,4353", "xi": "-", "A_sc": "469", "A_s": "4700"}
    right, wrong = {"alpha_R": "0,39", "R_sc": "355"}, {"alpha_R": "0,372", "R_sc": "400"}
    first, second = (step.key for step in tasks.steps_behind(DESIGN, given, answers))

    def states(entered):
        return [step.state for step in tasks.find_error(DESIGN, given, answers, entered)]

    assert states(right) == ["right", "right"]
    assert states(wrong) == ["wrong", "unchecked"]
    assert states(wrong | {first: right[first]}) == ["right", "wrong"]
    assert states({second: wrong[second]}) == ["blank", "wrong"]


def test_a_right_or_unreadable_talon_has_no_steps():
    for answers in (VARIANT_1, WRONG_STEEL | {"xi": "?"}):
        assert tasks.steps_behind(DESIGN, BEAM, answers) == ()
    with pytest.raises(tasks.UnreadableError):
        tasks.find_error(DESIGN, BEAM, WRONG_STEEL, {"R_s": "много"})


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


@pytest.mark.parametrize("exercise", every_calculation())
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


def test_a_wrong_choice_lists_the_steps_that_its_rules_rest_on():
    exercise = tasks.exercise("stirrup-design")
    given = tasks.variant(exercise, 13)
    answers = tasks.solve(exercise, given).printed | {"s_w": "900"}
    assert "s_max" in [step.key for step in tasks.steps_behind(exercise, given, answers)]
