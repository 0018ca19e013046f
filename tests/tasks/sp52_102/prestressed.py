"""What the tests of SP 52-102 share: runs, and a section cut into thin fibres."""

import numpy as np

import tasks
from tasks.engine.sheet import Setup

# The hand calculations are for these values. As members they would fail another check.
WORKED_BY_HAND = {
    "prestress-losses": {"a": 50},
    "prestress-deflection": {"a": 50},
    "prestress-shear": {"q": 36},
}


def run(exercise_id, switches=(), **changes):
    """The lesson's example, with some given values changed."""
    exercise = tasks.exercise(exercise_id)
    worked = WORKED_BY_HAND.get(exercise_id, {})
    given = tasks.read_given(exercise, exercise.example | worked | changes)
    return exercise.run(given, Setup(switches=frozenset(switches)))


def group(exercise_id, count=30):
    """Generated variants, which between them take every branch."""
    exercise = tasks.exercise(exercise_id)
    givens = (tasks.variant(exercise, number) for number in range(26, 26 + count))
    return [(given, exercise.run(given)) for given in givens]


def fibres(given, count=20_000):
    """Depths from the face that has the flange, and the area at each."""
    depths = (np.arange(count) + 0.5) * given["h"] / count
    widths = np.where(depths < given.get("h_f", 0), given.get("b_f", 0), given["b"])
    return depths, widths * given["h"] / count


def block(given, x):
    """The area within x of that face, and its static moment about the face."""
    depths, areas = fibres(given)
    inside = areas * np.clip((x - depths) / (depths[1] - depths[0]) + 0.5, 0, 1)
    return inside.sum(), (inside * depths).sum()


def elastic_stresses(given, alpha, P, M):
    """Compression at a depth, from the equilibrium of an uncracked plane section."""
    depths, areas = fibres(given)
    h0 = given["h"] - given["a"]
    depths, areas = np.append(depths, h0), np.append(areas, alpha * given["A_sp"])
    A, S, J = ((areas * depths**power).sum() for power in range(3))
    top, slope = np.linalg.solve([[A, S], [S, J]], [P, P * h0 - M])
    return lambda depth: top + slope * depth
