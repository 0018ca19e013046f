import pytest

from tests.support import own_exercises


@pytest.fixture
def empty(factories, instructor):
    """A course of the instructor's own, with one topic and nothing in it."""
    from courses.setup import topics

    course = factories.make_course(instructor, ready_id="")
    topics.add_topic(course, "Плиты", instructor)
    return course


@pytest.fixture
def slab(empty):
    return own_exercises.publish(empty, own_exercises.file_of(picture=own_exercises.PICTURE))


@pytest.fixture
def issued(factories, empty, slab):
    return factories.make_variant(factories.make_student(empty), slab.exercise_id)
