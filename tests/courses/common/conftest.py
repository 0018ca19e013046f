from types import SimpleNamespace

import pytest


@pytest.fixture
def world(factories, instructor, course, student, variant):
    return SimpleNamespace(
        instructor=instructor,
        course=course,
        group=student.group,
        student=student,
        topic=variant.assignment.topic,
        assignment=variant.assignment,
        variant=variant,
        talon=factories.make_talon(variant, passed=False),
    )
