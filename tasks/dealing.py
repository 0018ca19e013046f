"""A variant of any exercise: from its own dealer if it has one, else from its generator."""

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.standalone import Standalone
from tasks.variants import generation


def variant(exercise: Exercise, number: int) -> Given:
    """A row of the book's table up to 25, where the exercise has one; else a generated variant."""
    # The generator refuses a number that is not one.
    if isinstance(exercise, Standalone) and type(number) is int and number >= 1:
        return exercise.dealer.numbered(number)
    return generation.variant(exercise, number)


def seeded_variant(exercise: Exercise, seed: str) -> Given:
    if isinstance(exercise, Standalone):
        return exercise.dealer.seeded(seed)
    return generation.seeded_variant(exercise, seed)
