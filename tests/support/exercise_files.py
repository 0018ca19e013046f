"""Small exercise files, made in code."""

from pathlib import Path

import tasks

RECT_DESIGN = Path(__file__).parents[1] / "tasks" / "authoring" / "rect-design.toml"


def given(name, spread, **fields):
    """A tuple is a range, a list holds the values, and anything else is the one value."""
    key = {tuple: "range", list: "values"}.get(type(spread), "value")
    return {"name": name, key: spread, **fields}


def step(name, formula="", **fields):
    return {"name": name, "formula": formula, "talon": True, **fields}


def file_of(givens, steps, **fields):
    return tasks.exercise_file_from({"title": "Задача", "given": givens, "step": steps, **fields})


def built(givens, steps, **fields):
    return tasks.build_exercise(file_of(givens, steps, **fields), "own")


def value_of(formula, tables=None, **values):
    givens = [given(name, value) for name, value in values.items()]
    exercise = built(givens, [step("y", formula)], tables=tables or {})
    return tasks.solve(exercise, values).reference["y"]


def marked(exercise, values, **typed):
    """The printed answers, but for those typed."""
    protocol = tasks.mark(exercise, values, tasks.solve(exercise, values).printed | typed)
    return protocol.status, protocol.first_wrong, protocol.slip
