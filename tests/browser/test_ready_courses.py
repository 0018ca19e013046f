"""Every ready-made course works in the pages with no code of its own there."""

import pytest
from django.urls import reverse

import tasks
from tests.support.browser import overflows, send_talon, sign_in
from tests.support.factories import (
    make_course,
    make_student,
    make_variant,
    right_answers,
    wrong_answers,
)
from tests.support.sweeps import every_course


@pytest.mark.parametrize("ready", every_course())
def test_a_student_completes_an_exercise(phone, ready):
    exercise = tasks.exercises(ready.id)[0]
    student = make_student(make_course(ready_id=ready.id))
    variant = make_variant(student, exercise.id)
    sign_in(phone, student.user.username)
    phone.locator(f'[data-topic="{exercise.topic}"] a').click()
    phone.locator(f'[data-exercise="{exercise.id}"]').get_by_role("link").first.click()

    send_talon(phone, wrong_answers(variant))
    key = phone.locator("[data-first-wrong]").get_attribute("data-first-wrong")
    phone.get_by_role("link", name="Этот шаг в уроке").click()
    phone.locator(f'.targeted[data-step~="step-{exercise.id}-{key}"]').first.wait_for()
    assert not overflows(phone)

    phone.goto(reverse("exercise", args=[student.course.slug, exercise.id]))
    send_talon(phone, right_answers(variant))
    assert "Оценка за задачу: отлично" in phone.locator("#standing").inner_text()
    phone.get_by_role("link", name="Полное решение").click()
    phone.locator(".solution math").first.wait_for()
