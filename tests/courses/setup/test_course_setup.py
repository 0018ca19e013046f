import datetime as dt

import pytest
from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertNotContains

import tasks
from courses.models import Course, Deadline, OwnValues, Question
from courses.setup.configuration import title_of_copy
from courses.setup.forms.course import PlanForm, SettingsForm
from tests.support.grades import untouched


@pytest.fixture
def post(course, instructor_client):
    def send(name, form, *args):
        return instructor_client.post(reverse(name, args=[course.slug, *args]), form)

    return send


def test_a_new_course_is_seen_by_its_instructor_only(instructor_client, factories, client_for):
    form = {"ready_id": "sp52-101", "title": "ЖБК осень", "time_zone": "Asia/Novosibirsk"}
    urls = {instructor_client.post(reverse("course-new"), form).url for _ in range(2)}
    assert len(urls) == 2
    other = client_for(factories.make_instructor())
    assert "ЖБК осень" in instructor_client.get(reverse("instructor-home")).text
    assertNotContains(other.get(reverse("instructor-home")), "ЖБК осень")
    assert other.get(urls.pop()).status_code == 404


def test_settings_are_saved_and_logged(course, post):
    form = untouched(SettingsForm(course))
    post("course-settings", form)
    assert not course.audit_entries.filter(action="course.settings").exists()
    post("course-settings", form | {"tolerance": "1,5", "attempt_limit": 3, "quiz_questions": 7})
    course.refresh_from_db()
    assert (course.tolerance, course.attempt_limit, course.quiz_questions) == (0.015, 3, 7)
    assert "погрешность: 1\xa0% → 1,5\xa0%" in course.audit_entries.first().text


@pytest.mark.parametrize(
    "change",
    [
        {"tolerance": "0"},
        {"tolerance": "много"},
        {"excellent_attempts": 9},
        {"quiz_pass_percent": 101},
        {"time_zone": "Mars"},
        {"attempt_limit": 0},
        {"quiz_questions": 10**12},
        {"accepted_methods": "no-such"},
    ],
)
def test_bad_settings_save_nothing(course, post, change):
    response = post("course-settings", untouched(SettingsForm(course)) | {"title": "Икс"} | change)
    assert "Ничего не сохранено" in response.text
    assert Course.objects.get().title == course.title


def test_a_new_tolerance_leads_to_the_regrade(course, factories, variant, post):
    factories.make_talon(variant)
    response = post("course-settings", untouched(SettingsForm(course)) | {"tolerance": "2"})
    assert response.url == reverse("regrade", args=[course.slug])


def test_the_plan_keeps_linked_exercises_together(course, factories, post):
    form = untouched(PlanForm(course))
    assert "продолжает" in post("course-plan", form | {"rect-design": "off"}).text
    del form["topic_8"]
    post("course-plan", form | {"rect-design": "optional", "rect-check": "off"})
    design, check = (factories.assignment_of(course, id) for id in ("rect-design", "rect-check"))
    assert (design.enabled, design.required, check.enabled) == (True, False, False)
    assert not course.topics.get(number=8).enabled


def test_deadlines_are_in_the_courses_own_time(course, factories, student, post, instructor_client):
    factories.make_student(course, group="03-402")
    post("group-deadlines", {"day_2": "2027-03-01", "everybody": "on"}, student.group_id)
    in_moscow = dt.datetime(2027, 3, 1, 20, 59, 59, tzinfo=dt.UTC)
    assert [deadline.due_at for deadline in Deadline.objects.all()] == [in_moscow] * 2
    post("course-settings", untouched(SettingsForm(course)) | {"time_zone": "Asia/Novosibirsk"})
    assert Deadline.objects.first().due_at == in_moscow - dt.timedelta(hours=4)
    assert (
        "1 марта 2027, 23:59"
        in instructor_client.get(reverse("deadlines", args=[course.slug])).text
    )
    post("group-deadlines", {"clock_2": "23:59"}, student.group_id)
    assert Deadline.objects.get().group.name == "03-402"


def test_an_extension_is_given_and_cancelled(course, student, post):
    topic = course.topics.get(number=2)
    form = {"action": "extend", "topic": topic.pk, "day": "2027-03-08", "clock": "12:00"}
    post("student-card", form, student.pk)
    assert student.extensions.get().due_at == dt.datetime(2027, 3, 8, 9, tzinfo=dt.UTC)
    post("extension-cancel", {}, student.pk, 2)
    assert not student.extensions.exists()


def test_a_student_cannot_be_moved_into_another_course(factories, student, post):
    foreign = factories.make_student(factories.make_course()).group
    form = {"action": "edit", "name": "Ёлкин Павел", "number": 3}
    assert post("student-card", form | {"group": foreign.pk}, student.pk).status_code == 200
    post("student-card", form | {"group": student.group_id}, student.pk)
    student.refresh_from_db()
    assert (student.full_name, student.list_number) == ("Ёлкин Павел", 3)


def test_co_instructors(course, instructor, factories, student, post):
    colleague = factories.make_instructor("Орлов Олег")
    post("course-leave", {}, instructor.pk)
    for user in (student.user, colleague):
        post("course-manage", {"action": "add", "login": user.username.upper()})
    assert set(course.instructors.all()) == {instructor, colleague}
    post("course-leave", {}, colleague.pk)
    assert course.instructors.get() == instructor


def test_a_colleague_is_added_by_name(course, factories, post, client):
    factories.make_instructor("Орлов Олег")
    known = post("course-manage", {"action": "create", "new-full_name": "орлов  олег"})
    assert "Такой преподаватель уже есть" in known.text and ">Орлов Олег (" in known.text
    for _ in range(2):
        page = post("course-manage", {"action": "create", "new-full_name": "Ким Анна"})
        if page.context["added"]:
            assert client.login(username="kim.a", password=page.context["password"])
    assert course.instructors.get(full_name="Ким Анна").must_change_password


def test_a_demo_instructor_makes_no_colleague(course, post):
    course.instructors.update(is_demo=True)
    assert post("course-manage", {"action": "create", "new-full_name": "Ким"}).status_code == 403
    assert course.instructors.count() == 1


def test_a_copy_takes_the_set_up_and_leaves_the_people(course, variant, post):
    Course.objects.update(tolerance=0.02)
    OwnValues.objects.create(assignment=variant.assignment, fixed={"a": 40})
    variant.assignment.topic.questions.create(text="Свой вопрос")
    post("course-manage", {"action": "copy", "title": "Новый год", "archive": "on"})
    copy = Course.objects.get(archived=False)
    assert (copy.title, copy.tolerance, copy.students.count()) == ("Новый год", 0.02, 0)
    assert OwnValues.objects.get(assignment__topic__course=copy).fixed == {"a": 40}
    old, new = (
        Question.objects.filter(topic__course=c).values_list("text") for c in (course, copy)
    )
    assert sorted(old) == sorted(new)
    assert course.students.count() == 1


def test_an_accepted_method_reaches_the_marking_rules(course, post):
    method = tasks.book_methods(course.ready_id)[0]
    post("course-settings", untouched(SettingsForm(course)) | {"accepted_methods": method.name})
    assert Course.objects.get().rules.accepted_methods == {method.name}
    post(
        "course-settings", untouched(SettingsForm(Course.objects.get())) | {"accepted_methods": []}
    )
    assert not Course.objects.get().rules.accepted_methods


def test_what_a_later_version_brought_is_offered_and_comes_switched_off(course, instructor_client):
    course.topics.get(number=8).delete()
    url = reverse("course-plan", args=[course.slug])
    assert "которых нет в вашем курсе" in instructor_client.get(url).text

    page = instructor_client.post(url, {"action": "add-new"}, follow=True)

    assertNotContains(page, "которых нет в вашем курсе")
    topic = course.topics.get(number=8)
    assert not topic.enabled
    assert set(topic.assignments.values_list("enabled", flat=True)) == {False}


@pytest.mark.parametrize(
    ("title", "offered"),
    [
        ("ЖБК, осень", "ЖБК, осень, 2091"),
        ("ЖБК, осень 2026", "ЖБК, осень 2027"),
        ("ЖБК 2029/30 по СП 63.13330.2018", "ЖБК 2030/31 по СП 63.13330.2018"),
        ("ЖБК по СП 52-101-2003", "ЖБК по СП 52-101-2003, 2091"),
    ],
)
def test_a_copy_is_offered_next_years_title(title, offered):
    course = Course(title=title, created_at=timezone.now().replace(2090, 9, 1))
    assert title_of_copy(course) == offered
