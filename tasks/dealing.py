"""A variant of any exercise: from its own dealer if it has one, else from its generator."""

from contextlib import suppress

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, with_materials
from tasks.engine.standalone import Standalone
from tasks.errors import InputError
from tasks.variants import generation

_MOST_SEEDS = 30


def variant(exercise: Exercise, number: int) -> Given:
    """A row of the book's table up to 25, where the exercise has one; else a generated variant.

    A number is the same member whatever a course's own materials are.
    """
    # The generator refuses a number that is not one.
    if isinstance(exercise, Standalone) and type(number) is int and number >= 1:
        given = exercise.dealer.numbered(number)
    else:
        given = generation.variant(exercise.standard or exercise, number)
    return with_materials(given, exercise.materials)


def _seeded(exercise: Exercise, seed: str) -> Given:
    if isinstance(exercise, Standalone):
        return with_materials(exercise.dealer.seeded(seed), exercise.materials)
    return with_materials(generation.seeded_variant(exercise, seed), exercise.materials)


def seeded_variant(exercise: Exercise, seed: str) -> Given:
    """A member that has no solution under a course's own materials gives way to another."""
    for attempt in range(_MOST_SEEDS if exercise.materials else 0):
        with suppress(InputError):
            exercise.run(given := _seeded(exercise, seed + "+" * attempt))
            return given
    return _seeded(exercise, seed)
