"""The administrator's work, from the pages and from the commands."""

from io import StringIO

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse
from pytest_django.asserts import assertNotContains

from courses.accounts import credentials, instructors
from courses.models import Course, User
from courses.rosters.enrolling import enrol_student
from courses.setup import configuration
from tests.support.factories import PASSWORD, make_course, make_instructor, make_user

pytestmark = pytest.mark.django_db


def command(*args):
    out, err = StringIO(), StringIO()
    call_command(*args, stdout=out, stderr=err)
    return out.getvalue(), err.getvalue()


def sign_in(user, password=PASSWORD):
    return Client().post("/sign-in/", {"username": user.username, "password": password})


@pytest.fixture
def admin_page(client_for, administrator):
    return client_for(administrator)


@pytest.fixture
def act(admin_page):
    def post(person, action, **fields):
        url = reverse("administration-account", args=[person.pk])
        return admin_page.post(url, {"action": action, **fields}, follow=True)

    return post


@pytest.fixture
def on_course(admin_page):
    def post(course, action, **fields):
        url = reverse("administration-course", args=[course.slug])
        return admin_page.post(url, {"action": action, **fields}, follow=True)

    return post


def test_the_first_real_instructor_and_those_asked_for_are_administrators():
    make_user(is_instructor=True, is_demo=True)
    out, _ = command("add_instructor", "Анина")
    command("add_instructor", "Борисов")
    command("add_instructor", "Верина", "--administrator")
    assert {user.username for user in instructors.administrators()} == {"anina", "verina"}
    assert out == f"Логин: anina\nОдноразовый пароль: {out.split()[-1]}\n"


def test_disabling_ends_sessions_for_good_and_points_out_the_course(
    course, instructor, instructor_client, student_client, client_for, act
):
    idle = client_for(instructor)

    assert "некому вести" in act(instructor, "disable").text

    assert instructor_client.get("/teach/").url.startswith("/sign-in/")
    assert student_client.get("/password/").status_code == 200
    assert "запись отключена" in sign_in(instructor).text
    assert "Неверный логин" in sign_in(instructor, "guess").text

    assertNotContains(act(instructor, "enable"), "некому вести")
    assert idle.get("/teach/").url.startswith("/sign-in/")
    assert sign_in(instructor).status_code == 302
    assert course.audit_entries.filter(action__regex="disable|enable").count() == 2


@pytest.mark.parametrize("action", ["disable", "withdraw"])
def test_the_last_administrator_stays(administrator, instructor, factories, act, action):
    act(factories.make_administrator(), "disable")
    assert "единственный действующий" in act(administrator, action).text
    assert instructors.administrators().get() == administrator

    act(instructor, "grant")
    assert act(administrator, action).status_code == 200
    assert instructors.administrators().get() == instructor


def test_only_real_working_staff_become_administrators(student, administrator, act):
    for person, cause in [
        (student.user, "учётная запись студента"),
        (make_user(is_instructor=True, is_demo=True), "Демонстрационная"),
        (make_user(is_instructor=True, is_active=False), "Сначала включите"),
    ]:
        assert cause in act(person, "grant").text
        with pytest.raises(CommandError, match=cause):
            command("set_administrator", person.username)
    assert User.objects.get(is_administrator=True) == administrator


def test_a_student_of_two_instructors_is_found_and_helped(student, administrator, admin_page, act):
    other = make_course()
    enrol_student(other.groups.create(name="Б"), "", 1, user=student.user)
    for text in ("елкин п", student.user.username.upper()):
        found = admin_page.get(reverse("administration-search"), {"q": text}).context["people"]
        assert list(found) == [student.user]

    password = act(student.user, "password").context["password"]
    act(student.user, "rename", full_name="Ёлкин Пётр Иванович")

    user = authenticate(username=student.user.username, password=password)
    assert (user.must_change_password, user.full_name) == (True, "Ёлкин Пётр Иванович")
    for course in (student.course, other):
        entries = course.audit_entries.filter(actor=administrator)
        assert {entry.action for entry in entries} == {"student.password", "student.rename"}


def test_an_instructors_new_password_shows_in_their_courses(course, instructor, administrator, act):
    act(instructor, "password")
    assert course.audit_entries.get(action="instructor.password").actor == administrator


def test_grades_open_only_after_a_logged_hand_over(
    course, instructor, administrator, admin_page, on_course
):
    gradebook = reverse("gradebook", args=[course.slug])
    assert admin_page.get(gradebook).status_code == 404

    on_course(course, "hand-over", owner=administrator.username)

    assert admin_page.get(gradebook).status_code == 200
    assert set(course.instructors.all()) == {instructor, administrator}
    entries = course.audit_entries.filter(actor=administrator)
    assert {entry.action for entry in entries} == {"instructor.add", "course.owner"}


def test_the_administrator_removes_a_colleague_from_outside(course, instructor, on_course):
    colleague = make_instructor()
    configuration.add_instructor(course, colleague, instructor)
    for login in (instructor.username, colleague.username):
        on_course(course, "remove", login=login)
    assert on_course(course, "remove", login="no\0body").status_code == 404
    assert course.instructors.get() == instructor


def test_a_course_of_the_demo_instructor_is_rescued(instructor, settings, admin_page, on_course):
    course = make_course(make_user(is_instructor=True, is_demo=True))
    assert admin_page.get("/administration/").context["stranded"] == []
    settings.TALON_PRODUCTION = True
    assert admin_page.get("/administration/").context["stranded"] == [(course, "некому вести")]

    on_course(course, "hand-over", owner=instructor.username)

    assert admin_page.get("/administration/").context["stranded"] == []
    assert course.instructors.get() == instructor


def test_a_real_class_in_the_demo_course_can_sign_in_after_a_hand_over(instructor, settings):
    teacher = make_user(is_instructor=True, is_demo=True)
    course = make_course(teacher, is_demo=True)
    group = course.groups.create(name="А")
    invented = credentials.create_account("Ким Ир (демо)", login="demo-student", is_demo=True)
    enrol_student(group, "", 1, user=invented)
    settings.TALON_PRODUCTION = True
    listed = command("list_courses")[0]
    assert course.slug in listed and "некому вести" not in listed
    real = enrol_student(group, "Анина Анна", 2).user
    for user in (invented, real):
        credentials.set_password(user, PASSWORD)
    assert "отключены" in sign_in(real).text
    assert "некому вести" in command("list_courses")[0]

    command("hand_over_course", course.slug, instructor.username)

    assert sign_in(real).status_code == 302
    assert "отключены" in sign_in(invented).text
    assert "отключены" in sign_in(teacher).text
    assert not enrol_student(Course.objects.get().groups.get(), "Борисов", 3).user.is_demo


def test_an_instructor_is_replaced_by_commands_alone(course, instructor):
    old, heir = instructor.username, make_instructor("Орлов Олег")
    assert "set_administrator" in command("list_staff")[1]
    command("set_administrator", heir.username.upper())
    assert f"hand_over_course {course.slug}" in command("disable_staff", old)[1]
    assert command("list_staff")[0] == (
        f"{heir.username}\tОрлов Олег\tадминистратор\tдействует\n"
        f"{old}\t{instructor}\tпреподаватель\tотключена\n"
    )

    command("hand_over_course", course.slug, heir.username, "--remove-previous")

    cells = [course.slug, course.title, heir.username, heir.username, "действует\n"]
    assert command("list_courses")[0] == "\t".join(cells)
    command("enable_staff", old)
    assert sign_in(instructor).status_code == 302
    assert "администраторов нет" in command("set_administrator", heir.username, "--withdraw")[1]


def test_commands_name_what_is_wrong(course, instructor, student):
    disabled = make_user(is_instructor=True, is_active=False)
    for args, cause in [
        (["hand_over_course", "nowhere", instructor.username], "Нет курса с адресом «nowhere»"),
        (["hand_over_course", course.slug, "nobody"], "с логином nobody нет"),
        (["hand_over_course", course.slug, student.user.username], "не преподаватель"),
        (["hand_over_course", course.slug, disabled.username], "отключена"),
        (["hand_over_course", course.slug, instructor.username], "уже"),
        (["disable_staff", student.user.username], "студента"),
    ]:
        with pytest.raises(CommandError, match=cause):
            command(*args)
    assert Course.objects.get().owner == instructor
