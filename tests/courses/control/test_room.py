"""What goes wrong in a classroom, and what the instructor can do about it."""

import pytest
from django.urls import reverse

from courses.models import ControlWork, Variant
from tests.support import grades
from tests.support.control import work_url
from tests.support.factories import assignment_of, right_answers, wrong_answers


def test_paper_is_taken_from_one_whose_phone_died(course, drawn, room, wait, instructor_client):
    entry = reverse("paper-enter", args=[course.slug, drawn.pk])
    wait(hours=1)
    assert entry in room().text
    instructor_client.post(entry, right_answers(drawn))
    page = room()
    assert page.context["rows"][0].points == 10
    assert entry not in page.text


def test_a_variant_in_use_is_replaced_only_after_a_question(student, drawn, send, room):
    answers = right_answers(drawn) | {"form_variant": drawn.pk}
    assert drawn.sitting.opened_at
    question = room(action="apart", student=student.pk, now=1)
    assert "Вариант будет заменён" in question.text
    assert Variant.objects.filter(pk=drawn.pk).exists()
    grades.confirm(question)
    assert "Вам выдан новый вариант" in send(drawn, answers).text


def test_groups_without_a_time_are_named(factories, course, student, instructor_client):
    factories.make_student(course, group="03-402")
    terms = {"title": "КР", "assignments": [assignment_of(course).pk], "minutes": 30, "attempts": 2}
    terms |= {"points": 10, "group": student.group_id, "now": 1}
    question = instructor_client.post(reverse("control-new", args=[course.slug]), terms)
    warning = "У группы 03-402 работа не назначена, но её баллы (10 из 100)"
    assert warning in question.text
    grades.confirm(question)
    work, listing = ControlWork.objects.get(), reverse("control-works", args=[course.slug])
    for url in (listing, work_url(work, "control-edit")):
        assert warning in instructor_client.get(url).text
    instructor_client.post(work_url(work, "control-edit"), terms | {"points": 0})
    assert "работа не назначена" not in instructor_client.get(listing).text


@pytest.mark.parametrize(("hints", "status"), [(False, 403), (True, 200)])
def test_lessons_close_with_the_hints(hints, status, course, work, wait, student_client):
    work.hints = hints
    work.save()
    own, other = (reverse("lesson", args=[course.slug, number]) for number in (2, 1))
    assert [student_client.get(url).status_code for url in (own, other)] == [status, 200]
    wait(minutes=45)
    assert student_client.get(own).status_code == 200


def test_one_more_attempt_is_one_students(factories, course, student, drawn, send, room, wait):
    factories.make_student(course)
    for factor in (1.4, 1.6):
        send(drawn, wrong_answers(drawn, factor=factor))
    wait(hours=1)
    page = room(action="extra", student=student.pk, minutes=10)
    assert "Добавьте и попытку" in page.text
    assert "ещё пишут: 1" in page.text and "закончена" not in page.text
    assert send(drawn, right_answers(drawn)).status_code == 403
    rows = room(action="attempt", student=student.pk).context["rows"]
    assert [row.allowed_attempts for row in rows] == [3, 2]
    assert "Расчёт верен" in send(drawn, right_answers(drawn)).text


def test_a_students_exercises_share_a_printed_page(
    factories, course, student, work, instructor_client
):
    factories.make_student(course)
    page = instructor_client.post(work_url(work, "control-sheets", student.group_id), follow=True)
    assert (page.text.count("follows"), page.text.count("45 мин")) == (2, 4)
