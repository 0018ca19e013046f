"""Who becomes an owner or the administrator when release 1's data is carried forward."""

import pytest
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from courses.models import Course, User
from tests.support.strict_sqlite import without_triggers

pytestmark = pytest.mark.slow

BEFORE = ("courses", "0002_longer_password_hash")


@pytest.fixture
def old(transactional_db):
    with without_triggers():
        call_command("migrate", *BEFORE, verbosity=0)
        apps = MigrationLoader(connection).project_state(BEFORE).apps
        yield lambda model, **fields: apps.get_model("courses", model).objects.create(**fields)
        call_command("migrate", verbosity=0)


def test_the_creator_owns_a_course_unless_they_have_left(old):
    anna, boris, vera = (old("User", username=name, is_instructor=True) for name in "abv")
    for slug, action, creator, teachers in [
        ("made", "course.create", anna, [anna, boris]),
        ("copied", "course.copy", vera, [anna, vera, boris]),
        ("left", "course.create", anna, [vera, boris]),
        ("empty", "course.create", anna, []),
    ]:
        course = old("Course", slug=slug)
        old("AuditEntry", course=course, actor=creator, action=action)
        old("AuditEntry", course=course, actor=boris, action="course.settings")
        for teacher in teachers:
            course.instructors.add(teacher)

    call_command("migrate", verbosity=0)

    owners = dict(Course.objects.values_list("slug", "owner__username"))
    assert owners == {"made": "a", "copied": "v", "left": "v", "empty": None}
    assert not User.objects.filter(is_administrator=True).exists()


def test_a_sole_real_instructor_becomes_the_administrator(old):
    old("User", username="demo-teacher", is_instructor=True, is_demo=True)
    old("User", username="student")
    old("Course", slug="own").instructors.add(old("User", username="real", is_instructor=True))
    call_command("migrate", verbosity=0)
    assert User.objects.get(is_administrator=True).username == "real"


def test_a_real_class_in_the_demo_course_of_a_real_owner_can_sign_in(old):
    course = old("Course", slug="demo", is_demo=True)
    course.instructors.add(old("User", username="real", is_instructor=True))
    place = {"course": course, "group": old("Group", course=course), "list_number": 1}
    for login, name in [("elkin.p", "Ёлкин Пётр"), ("demo-3101", "Ким Артём (демо)")]:
        old("Student", user=old("User", username=login, full_name=name, is_demo=True), **place)
    call_command("migrate", verbosity=0)
    assert User.objects.get(is_demo=True).username == "demo-3101"
