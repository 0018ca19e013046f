"""Every route, as each of six people."""

import pytest
from django.db import transaction
from django.test import Client

from tests.support import factories
from tests.support.routes import PUBLIC, ROUTES, all_patterns, url_of


@pytest.fixture
def people(world):
    classmate = factories.make_student(world.course, "Соседова Ольга")
    factories.make_variant(classmate)
    outsider = factories.make_instructor("Чужой Иван")
    factories.make_course(outsider)
    return {
        "stranger": None,
        "student": world.student.user,
        "other student": classmate.user,
        "instructor": world.instructor,
        "other instructor": outsider,
        "administrator": factories.make_administrator(),
    }


def visit(user, method, url):
    """The response, with whatever the request changed undone."""
    with transaction.atomic():
        client = Client()
        if user:
            client.force_login(user)
        response = getattr(client, method)(url)
        transaction.set_rollback(True)
    return response


def is_refused(response):
    asks_to_sign_in = response.get("Location", "").startswith("/sign-in/?next=")
    return asks_to_sign_in or response.status_code in (403, 404)


def test_every_route_is_in_the_table():
    assert sorted(str(pattern.name) for pattern in all_patterns()) == sorted(ROUTES)


@pytest.mark.parametrize("name", ROUTES)
def test_a_route_admits_only_its_own_people(name, world, people):
    route, url = ROUTES[name], url_of(name, world)
    assert set(people) == PUBLIC
    for role, user in people.items():
        response = visit(user, route.method, url)
        assert is_refused(response) == (role not in route.who), (role, response.status_code)
        assert response.status_code not in (405, 500), role
        assert "default-src 'none'" in response["Content-Security-Policy"]
        if role not in route.who:
            other = visit(user, "post" if route.method == "get" else "get", url)
            assert is_refused(other) or other.status_code == 405, (role, other.status_code)


@pytest.mark.parametrize("name", [name for name in ROUTES if ROUTES[name].method == "get"])
def test_names_stay_inert_and_pages_hold_nothing_inline(name, world, people):
    hostile = '"><script>alert(1)</script>'
    for row, field in [
        (world.student.user, "full_name"),
        (world.student, "record_book"),
        (world.instructor, "full_name"),
        (world.group, "name"),
        (world.course, "title"),
    ]:
        setattr(row, field, hostile)
        row.save()
    for role in ROUTES[name].who & {"stranger", "student", "instructor", "administrator"}:
        response = visit(people[role], "get", url_of(name, world))
        if response["Content-Type"].startswith("text/html"):
            assert response.status_code < 400, role
            for forbidden in ("<script>", "<style", ' style="', " onclick="):
                assert forbidden not in response.text


def test_a_dropped_student_loses_the_course(world, student_client):
    world.student.dropped = True
    world.student.save()
    for name in ("exercise", "talon"):
        assert student_client.get(url_of(name, world)).status_code == 404


def test_a_form_without_its_csrf_token_is_refused(world):
    client = Client(enforce_csrf_checks=True)
    client.force_login(world.student.user)
    response = client.post(url_of("exercise", world), factories.right_answers(world.variant))
    assert response.status_code == 403
    assert "Форма устарела" in response.text
    assert world.variant.talons.count() == 1


def test_a_request_past_the_size_limit_is_refused_unread(instructor_client):
    response = instructor_client.post("/instructors/", CONTENT_LENGTH=str(12 * 2**20))
    assert response.status_code == 413
    assert "10 МБ" in response.text
