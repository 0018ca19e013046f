"""Talons as students write them: right, with a known slip, or with a slip of the finger."""

import random

import tasks
from tasks.engine.sheet import Setup


def right_answers(exercise: tasks.Exercise, given: tasks.Given) -> dict[str, str]:
    return dict(tasks.solve(exercise, given).printed)


def mistaken_answers(
    exercise: tasks.Exercise, given: tasks.Given, right: dict[str, str], chance: random.Random
) -> dict[str, str]:
    """One mistake, carried through the later steps. It may be too small to fail the talon."""
    reference = exercise.run(given)
    known = [Setup(switches=frozenset([name])) for name in reference.slips]
    known += [Setup(pins={slip.key: slip.value}) for slip in reference.confusions]
    numbers = {
        field.key: step.value
        for field in exercise.talon
        if (step := reference.steps.get(field.key)) and step.value and step.kind == "computed"
    }
    if known and (chance.random() < 0.6 or not numbers):
        setup = chance.choice(known)
    elif numbers:
        key = chance.choice(list(numbers))
        setup = Setup(pins={key: numbers[key] * chance.choice((0.1, 10, 0.82, 0.9, 1.13, 1.25))})
    else:
        return right
    sheet, answers = exercise.attempt(given, setup), dict(right)
    for field in exercise.talon:
        if verdict := sheet.verdicts.get(field.key):
            answers[field.key] = "да" if verdict.outcome else "нет"
        elif field.kind == "number" and (step := sheet.steps.get(field.key)):
            value = setup.pins.get(field.key, step.value) / field.unit.scale
            answers[field.key] = tasks.decimal_text(float(f"{value:.4g}"))
    return answers
