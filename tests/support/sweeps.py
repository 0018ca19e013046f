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
    return sampled(tasks.exercises(), lambda each: each == tasks.exercises(each.course)[0])


def every_course():
    """The sample is the smallest."""
    from courses import library

    return sampled(library.ready_courses(), lambda ready: ready.id == "st-sev-1406")


def every_fifth(numbers):
    return [pytest.param(n, marks=() if n % 5 == 1 else pytest.mark.slow) for n in numbers]
