"""One course with an instructor, a student and an issued variant."""

import pytest
from django.test import Client


@pytest.fixture
def factories(db):
    from tests.support import factories

    return factories


@pytest.fixture
def instructor(factories):
    return factories.make_instructor()


@pytest.fixture
def administrator(factories):
    return factories.make_administrator()


@pytest.fixture
def course(factories, instructor):
    return factories.make_course(instructor)


@pytest.fixture
def student(factories, course):
    return factories.make_student(course)


@pytest.fixture
def variant(factories, student):
    return factories.make_variant(student)


@pytest.fixture
def client_for(db):
    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def student_client(client_for, student):
    return client_for(student.user)


@pytest.fixture
def instructor_client(client_for, instructor):
    return client_for(instructor)
