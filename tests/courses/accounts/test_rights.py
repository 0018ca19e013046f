"""An instructor may change an account only if they teach all of its live courses."""

from io import StringIO
from types import SimpleNamespace

import pytest
from django.contrib.auth import authenticate
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pytest_django.asserts import assertNotContains

from courses.accounts import handouts
from courses.common.refusals import RefusedError
from courses.models import AuditEntry, Student, User
from courses.rosters import enrolling
from courses.rosters.enrolling import enrol_student
from courses.rosters.files.roster import read_roster
from courses.setup import configuration
from courses.spreadsheets.tables import read_pasted

NAME = "Ёлкин Пётр Ильич"
LIST = f"ФИО;Группа;Зачётка\n{NAME};03-11;007123"


def load(course, actor, text=LIST):
    return enrolling.import_roster(course, read_roster(read_pasted(text)), actor)


def url(name, student):
    return reverse(name, args=[student.course.slug, student.pk])


def edit(client, student, **changes):
    form = {"name": NAME, "group": student.group_id, "number": 1, "record_book": "007123"}
    return client.post(url("student-card", student), form | {"action": "edit"} | changes)


def logged(action):
    return sorted(AuditEntry.objects.filter(action=action).values_list("course__title", flat=True))


@pytest.fixture
def linked(factories, instructor, client_for):
    """A colleague has linked the owner's student into a course of their own."""
    first = factories.make_course(instructor, title="Первый")
    colleague = factories.make_instructor("Орлов Олег")
    second = factories.make_course(colleague, title="Второй")
    configuration.add_instructor(first, colleague, instructor)
    load(first, instructor)
    load(second, colleague)
    here, there = first.students.get(), second.students.get()
    assert here.user == there.user
    return SimpleNamespace(
        first=first,
        colleague=colleague,
        client=client_for(colleague),
        here=here,
        there=there,
        account=lambda: User.objects.values("password", "full_name").get(pk=here.user_id),
    )


@pytest.fixture
def removed(linked, instructor):
    configuration.remove_instructor(linked.first, linked.colleague, instructor)
    return linked


@pytest.mark.parametrize("dropped", [False, True])
def test_a_removed_instructor_changes_nothing_in_the_account(removed, instructor, dropped):
    enrolling.set_dropped(removed.here, dropped, instructor)
    before, client, there = removed.account(), removed.client, removed.there
    sheet = reverse("slips", args=[there.course.slug])

    answers = [
        client.post(url("student-password", there), follow=True),
        edit(client, there, name="Другой Человек"),
        client.post(sheet, {"action": "renew"}, follow=True),
    ]

    for answer in answers:
        assert "в курсе «Первый», который вы не ведёте" in answer.text
        assert "меняет администратор" in answer.text
    with pytest.raises(RefusedError):
        enrolling.update_student(there, there.group, 1, "Другой Человек", "", removed.colleague)
    assert removed.account() == before


def test_the_handout_is_printed_only_for_who_teaches_both_courses(linked, instructor):
    there, password = linked.there, handouts.handout_password(linked.there.user)
    pages = [
        url("student-slip", there),
        reverse("slips", args=[there.course.slug]),
        reverse("group-slips", args=[there.course.slug, there.group_id]),
    ]
    assert all(password in linked.client.get(page).text for page in pages)
    configuration.remove_instructor(linked.first, linked.colleague, instructor)
    for page in pages:
        assertNotContains(linked.client.get(page, follow=True), password)


def test_the_handouts_page_makes_passwords_only_for_the_instructors_own(removed):
    course = removed.there.course
    own = enrol_student(removed.there.group, "Анина Анна", 2)
    User.objects.filter(pk=removed.there.user_id).update(password="!")
    page = removed.client.post(reverse("slips", args=[course.slug]), follow=True)
    assert [student for student, _ in page.context["handouts"]] == [own]
    assert removed.account()["password"] == "!"


def test_a_refusal_names_the_colleague_who_can_help(linked, instructor_client):
    assert (
        "все его курсы: Орлов Олег" in instructor_client.get(url("student-card", linked.here)).text
    )


def test_a_roster_keeps_the_name_and_imports_the_rest(removed):
    text = "ФИО;Группа;Зачётка\nСосновский Пётр Ильич;03-12;007123"
    plan = load(removed.there.course, removed.colleague, text)
    student = Student.objects.get(pk=removed.there.pk)
    assert (student.full_name, student.group.name) == (NAME, "03-12")
    assert "«Первый»" in plan.warnings[0]
    assert logged("student.rename") == []


def test_the_place_in_the_list_is_still_the_instructors_to_change(removed):
    assert edit(removed.client, removed.there, number=7).status_code == 302
    assert Student.objects.get(pk=removed.there.pk).list_number == 7


def test_removing_a_group_keeps_an_account_that_another_course_knows(removed):
    before = removed.account()
    enrolling.remove_group(removed.there.group, removed.colleague)
    assert not Student.objects.filter(pk=removed.there.pk).exists()
    assert removed.account() == before


def test_every_change_is_logged_in_every_course(linked, client_for):
    assert logged("student.link") == ["Первый"]
    edit(linked.client, linked.there, name="Ёлкин Пётр Иванович")
    assert (logged("student.update"), logged("student.rename")) == (["Второй"], ["Первый"])
    linked.client.post(url("student-password", linked.there))
    call_command("reset_password", linked.here.user.username, stdout=StringIO())
    assert logged("student.password") == ["Второй", "Второй", "Первый", "Первый"]
    own = dict.fromkeys(["new_password1", "new_password2"], "арматура-А400")
    client_for(User.objects.get(pk=linked.here.user_id)).post("/password/", own)
    assert logged("student.own_password") == ["Второй", "Первый"]


def test_an_archived_course_does_not_count_until_it_is_reopened(
    removed, instructor, instructor_client
):
    configuration.set_archived(removed.first, True, instructor)
    page = removed.client.post(url("student-password", removed.there), follow=True)
    ((_, password),) = page.context["handouts"]
    assert logged("student.password") == ["Второй", "Первый"]

    manage = reverse("course-manage", args=[removed.first.slug])
    reopened = instructor_client.post(manage, {"action": "reopen"}, follow=True)

    assert f"меняли имя или пароль студентам: {NAME}." in reopened.text
    assertNotContains(removed.client.get(url("student-slip", removed.there), follow=True), password)


def test_an_archived_course_gives_no_hold_on_this_years_student(removed, instructor):
    configuration.set_archived(removed.first, True, instructor)
    with pytest.raises(RefusedError, match="«Второй»"):
        handouts.reset_passwords([removed.here], instructor)


def test_a_colleague_enrolled_as_a_student_keeps_their_account(
    student, factories, instructor_client
):
    colleague = factories.make_instructor(NAME)
    enrolled = enrol_student(student.group, NAME, 2, user=colleague)
    for answer in (
        instructor_client.post(url("student-password", enrolled), follow=True),
        edit(instructor_client, enrolled, name="Другой Человек"),
    ):
        assert "учётная запись преподавателя" in answer.text
    assert authenticate(username=colleague.username, password=factories.PASSWORD).full_name == NAME


def test_handouts_that_a_removed_colleague_saw_can_be_replaced(
    course, instructor, factories, client
):
    colleague = factories.make_instructor()
    configuration.add_instructor(course, colleague, instructor)
    load(course, colleague)
    seen = handouts.handout_password(course.students.get().user)
    client.force_login(instructor)

    page = client.post(reverse("course-leave", args=[course.slug, colleague.pk]), follow=True)
    assert "У 1 студента всё ещё одноразовый пароль" in page.text
    page = client.post(reverse("slips", args=[course.slug]), {"action": "renew"}, follow=True)

    ((_, new),) = page.context["handouts"]
    assert authenticate(username="elkin.pi", password=new)
    assert not authenticate(username="elkin.pi", password=seen)


def test_the_handouts_page_grows_in_step_with_the_class(student, instructor_client, monkeypatch):
    compared = []
    monkeypatch.setattr(Student, "__eq__", lambda one, other: compared.append(1) or one is other)

    def queries_after_adding(count):
        for number in range(count):
            enrol_student(student.group, "Ким Ир", number + 2)
        with CaptureQueriesContext(connection) as queries:
            page = instructor_client.get(reverse("slips", args=[student.course.slug]))
        return len(queries), len(page.context["lacking"])

    (few, _), (many, lacking) = queries_after_adding(2), queries_after_adding(58)
    assert (many, lacking) == (few, 60)
    assert len(compared) < 60


def test_the_administrator_replaces_the_handouts_that_no_instructor_may(
    removed, factories, client_for
):
    user, course = removed.there.user, removed.there.course
    user.password, user.must_change_password = handouts.new_hashes(1)[0], True
    user.save()
    seen = handouts.handout_password(user)
    client = client_for(factories.make_administrator())

    page = reverse("administration-handouts", args=[course.slug])
    ((_, new),) = client.post(page, {"action": "renew"}, follow=True).context["handouts"]

    user.refresh_from_db()
    assert user.check_password(new) and not user.check_password(seen)
