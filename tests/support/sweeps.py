"""Parameters for a test over everything, of which a bare `./run test` takes a sample."""

import pytest

import tasks


def sampled(items, is_in_sample):
    return [
        pytest.param(item, id=item.id, marks=() if is_in_sample(item) else pytest.mark.slow)
        for item in items
    ]


def every_exercise():
    """The sample is the first exercise of each course."""
    return sampled(tasks.exercises(), _is_first)


def every_calculation():
    """For a test of pages or of marking, to which a plain twin shows nothing new."""
    return sampled([each for each in tasks.exercises() if not is_plain_twin(each)], _is_first)


def _is_first(exercise):
    return exercise == tasks.exercises(exercise.course)[0]


def every_course():
    """The sample is the smallest."""
    from courses import library

    return sampled(library.ready_courses(), lambda ready: ready.id == "st-sev-1406")


def every_fifth(numbers):
    return [pytest.param(n, marks=() if n % 5 == 1 else pytest.mark.slow) for n in numbers]


# Under SP 63 these take steps of their own. Its other twins differ from the book's in data alone.
_OWN_RULES = {
    "stirrup-design", "shear-check", "crack-width", "deflection", "deflection-tables",
    "column-design", "column-asymmetric", "punching", "punching-edge",
}  # fmt: skip


def is_plain_twin(exercise):
    """It runs the very code that another exercise's sweep has covered, so a few variants do."""
    return bool(exercise.original) and exercise.original not in _OWN_RULES
