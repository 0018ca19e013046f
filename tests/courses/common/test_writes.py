"""Over every route: reading writes nothing, and an archived course takes no change."""

import re
from contextlib import contextmanager
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from courses.consultations import asking
from courses.progress.loading import topic_standing
from tests.support.factories import make_talon, right_answers
from tests.support.grades import confirm
from tests.support.routes import ROUTES, parameters_of, url_of

# They change accounts, staff, or help that counts for nothing.
ALLOWED_IN_ARCHIVE = {
    *("course-manage", "course-leave", "course-owner", "administration-course"),
    *("slips", "group-slips", "student-slip", "student-password", "administration-handouts"),
    *("practice", "consultation-answer", "consultation-read"),
    "lms-unlink",
    "trial",
}
OF_A_COURSE = [
    name for name in ROUTES if {"slug", "talon_id", "consultation_id"} & set(parameters_of(name))
]


@contextmanager
def no_writes():
    with CaptureQueriesContext(connection) as queries:
        yield
    assert queries
    assert [q["sql"] for q in queries if re.match("INSERT|UPDATE|DELETE", q["sql"])] == []


def people_of(name, world):
    people = {"student": world.student.user, "instructor": world.instructor}
    roles = ROUTES[name].who
    if "administrator" in roles:
        world.instructor.is_administrator = True
        world.instructor.save()
        roles = roles | {"instructor"}
    return [user for role, user in people.items() if role in roles] or [world.student.user]


def archive(course):
    course.archived = True
    course.save()


@pytest.mark.parametrize("name", sorted(set(ROUTES) - {"healthz", "healthz-queue"}))
def test_a_page_that_is_only_read_writes_nothing(name, world, client_for):
    # What a page could be tempted to settle: an unread answer, and an exercise new to the course.
    asking.answer(asking.ask(world.talon, "Почему?"), "Проверьте h0.", world.instructor)
    world.course.topics.get(number=8).assignments.all().delete()
    url = url_of(name, world)
    for client in map(client_for, people_of(name, world)):
        with no_writes():
            assert client.get(url).status_code < 500


@pytest.mark.parametrize("name", OF_A_COURSE)
def test_an_archived_course_takes_no_change(name, world, client_for):
    url, answers = url_of(name, world), right_answers(world.variant)
    archive(world.course)
    for client in map(client_for, people_of(name, world)):
        if name in ALLOWED_IN_ARCHIVE:
            assert client.post(url).status_code in (200, 302, 400)
            continue
        with no_writes():
            response = client.post(url, answers)
        if response.status_code != 405:
            assert response.status_code == 403
            assert "убран в архив" in response.text


def test_a_deadline_cannot_lower_an_archived_grade(world, instructor_client):
    world.course.topics.get(number=2).assignments.exclude(pk=world.assignment.pk).delete()
    make_talon(world.variant)
    url = reverse("group-deadlines", args=[world.course.slug, world.group.pk])
    last_week = {"day_2": timezone.localdate() - timedelta(weeks=1)}
    archive(world.course)

    assert instructor_client.post(url, last_week).status_code == 403
    assert topic_standing(world.student, 2).grade == 5

    instructor_client.post(reverse("course-manage", args=[world.course.slug]), {"action": "reopen"})
    confirm(instructor_client.post(url, last_week))
    assert topic_standing(world.student, 2).grade == 3


def test_a_command_does_not_enrol_into_the_archive(course, tmp_path):
    (path := tmp_path / "list.csv").write_text("ФИО;Группа\nЁлкин Пётр;03-11", "utf-8")
    archive(course)
    with pytest.raises(CommandError, match="убран в архив"):
        call_command("import_roster", path, "--course", course.slug)
    assert not course.students.exists()
