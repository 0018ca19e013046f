from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from courses.gradebook.statistics import bar_widths
from courses.models import Deadline, ManualGrade, OralAdmission, Talon, User
from courses.talons.submission import submit_talon
from courses.variants.individual import issue_variant
from tests.support import factories
from tests.support.grades import VARIANT_1, WRONG_ALPHA, confirm


def page(client, course, name="gradebook", **query):
    return client.get(reverse(name, args=[course.slug]), query)


def cell(response, topic=2):
    cells = response.context["book"].rows[0].cells
    return next(cell for cell in cells if cell.standing.topic.number == topic)


def test_shows_who_is_stuck_and_at_which_parameter(instructor_client, course, variant):
    for answers in (VARIANT_1 | {"h0": "600"}, WRONG_ALPHA, VARIANT_1 | {"alpha_m": "0,4"}):
        last = submit_talon(variant, answers)
    response = page(instructor_client, course)
    [obstacle] = response.context["book"].obstacles
    assert (obstacle.field.key, obstacle.times, obstacle.exercise.attempts) == ("alpha_m", 2, 3)
    assert reverse("talon-review", args=[last.pk]) in response.text
    submit_talon(variant, VARIANT_1)
    assert page(instructor_client, course).context["book"].obstacles == []


def test_shows_attempts_grade_and_lateness(instructor_client, course, student, variant):
    topic = variant.assignment.topic
    topic.assignments.exclude(pk=variant.assignment_id).update(required=False)
    due_at = datetime(2020, 3, 1, tzinfo=UTC)
    Deadline.objects.create(topic=topic, group=student.group, due_at=due_at)
    assert "срок прошёл" in page(instructor_client, course).text
    submit_talon(variant, WRONG_ALPHA)
    submit_talon(variant, VARIANT_1)
    text = page(instructor_client, course).text
    for shown in ('<b title="удовлетворительно">3</b>', "попыток: 2", "после срока"):
        assert shown in text


def test_shows_a_suspected_copy(instructor_client, course, variant):
    copier = factories.make_student(course, "Соседова Ольга")
    submit_talon(factories.make_variant(copier), VARIANT_1)
    assert "Ёлкин Пётр Ильич, вариант № 1" in page(instructor_client, course).text


def test_our_failure_is_not_shown_as_the_students(instructor_client, course, variant):
    Talon.objects.create(variant=variant, answers=VARIANT_1, token="t", state="failed")
    response = page(instructor_client, course)
    assert "Не проверены из-за сбоя сервиса" in response.text
    assert (cell(response).standing.attempts, cell(response).obstacles) == (0, [])


def test_an_open_page_is_rebuilt_only_after_a_change(
    instructor_client, course, variant, monkeypatch
):
    now = datetime.now(UTC)
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)
    stamp = page(instructor_client, course).context["stamp"]
    assert page(instructor_client, course, since=stamp).status_code == 204
    submit_talon(variant, WRONG_ALPHA)
    assert page(instructor_client, course, since=stamp).status_code == 200


def enrol_with_work(course, group, assignment, numbers):
    for number in numbers:
        user = User.objects.create(username=f"s{number}", full_name=f"Студент {number}")
        student = group.students.create(user=user, course=course, list_number=number)
        variant = issue_variant(student, assignment, number=1 + number % 2)
        submit_talon(variant, VARIANT_1 if number % 3 else WRONG_ALPHA)


@pytest.mark.slow
def test_300_students_take_as_many_queries_as_30(instructor_client, course):
    group, assignment = course.groups.create(name="А"), factories.assignment_of(course)
    counts = []
    for numbers in (range(1, 31), range(31, 301)):
        enrol_with_work(course, group, assignment, numbers)
        with CaptureQueriesContext(connection) as queries:
            response = page(instructor_client, course)
            page(instructor_client, course, "gradebook-charts")
        counts.append(len(queries))
        assert len(response.context["book"].rows) == numbers[-1]
        assert response.context["copies"]
    assert counts[0] == counts[1]


@pytest.mark.parametrize("value", ["x", "-1", "²", "9" * 30])
def test_a_group_that_does_not_exist_is_not_found(instructor_client, course, value):
    assert page(instructor_client, course, group=value).status_code == 404


def test_another_courses_group_is_not_found(instructor_client, course):
    stranger = factories.make_student(factories.make_course())
    for name in ("gradebook", "gradebook-charts", "export-download", "paper", "paper-blank"):
        assert page(instructor_client, course, name, group=stranger.group_id).status_code == 404


def test_charts_count_talons_and_students(instructor_client, course, variant):
    other = factories.make_variant(factories.make_student(course, "Б В", group="Б"), number=1)
    submit_talon(variant, WRONG_ALPHA)
    submit_talon(variant, VARIANT_1 | {"alpha_m": "0,4"})
    submit_talon(other, WRONG_ALPHA)
    submit_talon(other, VARIANT_1 | {"A_s": "12,22"})
    context = page(instructor_client, course, "gradebook-charts").context
    bars = [(v.field.key, v.talons, v.students, width) for v, width in context["values"]]
    assert bars == [("alpha_m", 3, 2, "100.0%"), ("A_s", 1, 1, "33.3%")]
    assert ("Ошибка в единицах измерения", 1) in [(s.title, s.talons) for s, _ in context["slips"]]
    one_group = page(instructor_client, course, "gradebook-charts", group=other.student.group_id)
    assert one_group.context["wrong_talons"] == 2


def test_bars_of_nothing_have_no_length():
    assert bar_widths([0, 0]) == ["0.0%", "0.0%"]


def decide(client, student, **data):
    url = reverse("gradebook-decide", args=[student.course.slug, student.pk, 2])
    return client.post(url, data, follow=True)


def test_a_grade_by_hand_needs_a_reason_and_is_logged(instructor_client, course, student):
    refused = decide(instructor_client, student, action="grade", grade=4, reason=" ")
    assert "Укажите причину" in refused.text
    assert not ManualGrade.objects.exists()
    decide(instructor_client, student, action="grade", grade=4, reason="Ответ у доски")
    assert cell(page(instructor_client, course)).standing.grade == 4
    log = page(instructor_client, course, "audit-log", student=student.pk).text
    assert "Ответ у доски" in log and "Седова Анна Николаевна" in log
    confirm(decide(instructor_client, student, action="clear"))
    assert cell(page(instructor_client, course)).standing.grade is None


def test_oral_admission_is_given_and_taken_back(instructor_client, student):
    assert "Отменить зачёт опроса" in decide(instructor_client, student, action="admit").text
    decide(instructor_client, student, action="revoke")
    assert not OralAdmission.objects.exists()


def test_an_archived_course_is_not_changed(instructor_client, course, student):
    course.archived = True
    course.save()
    assert decide(instructor_client, student, action="admit").status_code == 403
    assert not OralAdmission.objects.exists()
