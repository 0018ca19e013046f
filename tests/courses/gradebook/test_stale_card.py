"""A student's page that was opened before something else changed."""

from datetime import UTC, datetime

import pytest
from django.urls import reverse

from courses.progress import deadlines
from courses.setup.topics import move_topic
from tests.support.control import make_work, work_url
from tests.support.factories import make_student
from tests.support.grades import untouched

STALE = "Пока страница была открыта"


@pytest.fixture
def card(course, student, instructor_client):
    url = reverse("student-card", args=[course.slug, student.pk])
    return lambda form=None: (
        instructor_client.post(url, form, follow=True) if form else instructor_client.get(url)
    )


@pytest.fixture
def decide(course, student, instructor_client):
    def send(page, number, **fields):
        seen = untouched(page.context["topics"][number - 1][1])
        url = reverse("gradebook-decide", args=[course.slug, student.pk, number])
        return instructor_client.post(url, seen | fields, follow=True).text

    return send


def test_a_record_book_does_not_move_the_student_back(course, student, card):
    other = make_student(course, "Яшина Вера", group="Б").group
    tab = untouched(card().context["details"]) | {"action": "edit"}
    card(tab | {"group": other.pk})
    refused = card(tab | {"record_book": "007"})
    assert STALE in refused.text
    card(untouched(refused.context["details"]) | {"action": "edit"})
    student.refresh_from_db()
    assert (student.group, student.record_book) == (other, "007")


def test_decisions_do_not_hit_another_topic(course, student, instructor, card, decide):
    page = card()
    assert page.text.count('name="seen"') > 2 * course.topics.count()
    move_topic(course.topics.get(number=3), 2, instructor)
    assert STALE in decide(page, 2, action="admit")
    assert STALE in decide(page, 3, action="grade", grade=5, reason="У доски")
    assert not (student.oral_admissions.exists() or student.manual_grades.exists())
    assert STALE not in decide(page, 1, action="admit")


def test_a_colleagues_grade_is_not_replaced_unseen(course, student, card, decide):
    page, grade = card(), {"action": "grade", "grade": 4, "reason": "У доски"}
    for _ in range(2):  # A double click.
        assert STALE not in decide(page, 2, **grade)
    assert STALE in decide(page, 2, **grade | {"grade": 5})
    assert STALE in decide(page, 2, action="clear")
    assert student.manual_grades.get().grade == 4


def test_a_newer_extension_is_neither_replaced_nor_cancelled(course, student, card):
    topic = course.topics.get(number=2)
    deadlines.set_extension(student, topic, datetime(2090, 1, 1, tzinfo=UTC), "", None)
    page = card().context
    deadlines.set_extension(student, topic, datetime(2091, 1, 1, tzinfo=UTC), "", None)

    def cancel(context):
        [(extension, form, _)] = context["extensions"]
        return card(untouched(form) | {"action": "unextend", "extension": extension.pk})

    typed = {"action": "extend", "topic": topic.pk, "day": "2090-06-01"}
    assert STALE in card(untouched(page["extension"]) | typed).text
    assert STALE in cancel(page).text
    assert student.extensions.get().due_at.year == 2091
    cancel(card().context)
    assert not student.extensions.exists()


def test_a_control_works_terms_keep_both_changes(student, instructor_client):
    work = make_work(student.group)
    url = work_url(work, "control-edit")
    tab = untouched(instructor_client.get(url).context["form"])
    del tab["assignments"], tab["minutes"]  # They are disabled once the work has begun.
    instructor_client.post(url, tab | {"attempts": 5})
    refused = instructor_client.post(url, tab | {"title": "Срез"})
    assert STALE in refused.text
    instructor_client.post(url, untouched(refused.context["form"]))
    work.refresh_from_db()
    assert (work.title, work.attempts, work.minutes) == ("Срез", 5, 45)
