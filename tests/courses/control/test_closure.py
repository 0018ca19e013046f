"""What is closed while a control work is written, and what a protocol may say."""

import pytest
from django.urls import reverse

from courses.models import Consultation
from tests.support import quizzes
from tests.support.factories import right_answers, wrong_answers


def status(client, name, course, exercise="rect-design"):
    return client.get(reverse(name, args=[course.slug, exercise])).status_code


def test_help_closes_for_the_group_until_its_last_student_is_done(
    factories, course, variant, work, drawn, send, room, wait, student_client
):
    factories.make_talon(variant)
    passed = send(drawn, right_answers(drawn)).context["talon"]
    room(action="extra", student=factories.make_student(course).pk, minutes=10)

    def statuses():
        pages = ("practice", "method", "formulas", "solution")
        own = student_client.get(reverse("talon-solution", args=[passed.pk])).status_code
        return {own, *(status(student_client, name, course) for name in pages)}

    assert statuses() == {403}
    assert status(student_client, "practice", course, "tee-check") == 200
    wait(minutes=54)
    assert statuses() == {403}
    wait(minutes=1)
    assert statuses() == {200}


def test_the_drawings_of_a_pass_close_with_the_solution(drawn, send, wait, student_client):
    page = send(drawn, right_answers(drawn))
    assert page.context["passed"] and "Использовано" not in page.text
    wait(hours=2)
    assert "Использовано" in student_client.get(page.context["task_url"]).text


def test_one_who_sits_it_apart_closes_nothing_for_the_others(
    factories, course, room, wait, student_client, client_for
):
    absentee = factories.make_student(course)
    wait(hours=2)
    room(action="apart", student=absentee.pk, now=1)
    assert status(student_client, "practice", course) == 200
    assert status(client_for(absentee.user), "practice", course) == 403


@pytest.mark.parametrize("which", ["drawn", "variant"])
def test_without_hints_a_wrong_talon_is_only_wrong_until_the_end(
    request, which, course, drawn, wait, student_client
):
    """Homework is still taken, since its deadline may fall in these minutes."""
    variant = request.getfixturevalue(which)
    if variant.sitting:
        task = reverse("control-task", args=[course.slug, variant.sitting.work_id, "rect-design"])
    else:
        task = reverse("exercise", args=[course.slug, "rect-design"])
    student_client.post(task, wrong_answers(variant, "alpha_m"))
    talon = variant.talons.get()
    pages = [task, *(reverse(name, args=[talon.pk]) for name in ("talon", "print-protocol"))]
    for url in pages:
        page = student_client.get(url).text
        assert "В талоне есть ошибка" in page
        for hint in ("ервая ошибка", "flagged", "Найти ошибку", 'class="field-help', "Ваш вопрос"):
            assert hint not in page, (url, hint)
    assert "form" not in student_client.get(reverse("talon-search", args=[talon.pk])).context
    student_client.post(reverse("consultation-ask", args=[talon.pk]), {"text": "Где?"})
    assert not Consultation.objects.exists()
    wait(minutes=45)
    assert all("Первая ошибка" in student_client.get(url).text for url in pages)


def test_with_hints_the_protocol_and_formulas_are_open_even_in_a_locked_topic(
    course, work, drawn, send, student_client
):
    work.hints = course.topics_in_order = course.admission_required = True
    work.save()
    course.save()
    page = send(drawn, wrong_answers(drawn)).text
    assert "Первая ошибка" in page
    assert 'class="field-help' in page
    assert status(student_client, "formulas", course) == 200
    assert status(student_client, "method", course) == 403


def test_the_review_of_the_topics_quiz_waits(student, work, wait, student_client):
    own, other = (quizzes.url_of(quizzes.take_quiz(student, number)) for number in (2, 1))
    assert "Вопрос 1" not in student_client.get(own).text
    assert "Вопрос 1" in student_client.get(other).text
    wait(minutes=45)
    assert "Вопрос 1" in student_client.get(own).text
