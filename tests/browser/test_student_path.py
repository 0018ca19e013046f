"""One student's way through a course, on a phone."""

import re

import pytest
from django.urls import reverse

import tasks
from courses.accounts import credentials
from courses.consultations import asking
from courses.models import Practice, QuizTry
from tests.support.browser import overflows, send_talon, serious_violations, sign_in
from tests.support.factories import (
    make_course,
    make_student,
    make_talon,
    make_variant,
    right_answers,
    wrong_answers,
)
from tests.support.quizzes import answer_quiz


def inspect(page):
    assert (page.url, serious_violations(page), overflows(page)) == (page.url, [], False)


def follow(page, name, role="link"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def take_quiz(page, wrong=0):
    follow(page, "Начать тест", "button")
    answer_quiz(page, QuizTry.objects.latest("pk"), wrong)
    page.reload()
    inspect(page)
    follow(page, "Завершить тест", "button")
    return page.locator("h1").inner_text()


def test_from_first_sign_in_to_the_third_topic(phone):
    course = make_course(admission_required=True, topics_in_order=True)
    student = make_student(course)
    design, check = (make_variant(student, each) for each in ("rect-design", "rect-check"))
    third = reverse("topic", args=[course.slug, 3])

    sign_in(phone, student.user.username, credentials.reset_password(student.user))
    for field in phone.locator('input[type="password"]').all():
        field.fill("моя-первая-балка")
    with phone.expect_navigation():
        field.press("Enter")
    inspect(phone)

    follow(phone, "Открыть урок")
    follow(phone, "Перейти к тесту")
    inspect(phone)
    assert take_quiz(phone) == "Тест сдан"

    follow(phone, "Открыть урок")
    inspect(phone)
    follow(phone, "Перейти к тесту")
    assert take_quiz(phone, wrong=2) == "Тест не сдан"
    inspect(phone)
    assert phone.request.get(reverse("exercise", args=[course.slug, "rect-design"])).status == 403
    follow(phone, "Пройти ещё раз")
    assert take_quiz(phone) == "Тест сдан"

    follow(phone, "Открыть задачу")
    send_talon(phone, wrong_answers(design, "alpha_m"))
    inspect(phone)
    send_talon(phone, right_answers(design))
    assert phone.request.get(third).status == 403
    follow(phone, "Решите задачу")
    send_talon(phone, right_answers(check))
    assert "Тема 2 зачтена: отлично" in phone.locator("#standing").inner_text()

    follow(phone, "Мои занятия")
    assert "зачёт · отлично" in phone.locator('[data-topic="2"]').inner_text()
    assert phone.locator('[data-topic="4"] a').count() == 0
    with phone.expect_navigation():
        phone.locator('[data-topic="3"] a').click()
    assert phone.url.endswith(third)
    inspect(phone)


def test_practice_by_keyboard(phone, course, student):
    sign_in(phone, student.user.username)
    phone.goto(reverse("practice", args=[course.slug, "rect-design"]))

    def enter(value):
        phone.locator("#value:focus").fill(value)
        with phone.expect_navigation():
            phone.keyboard.press("Enter")

    phone.locator("#value").focus()
    enter("7")
    printed = tasks.solve(tasks.exercise("rect-design"), Practice.objects.get().given).printed
    assert "неверно" in phone.get_by_role("alert").inner_text()
    inspect(phone)
    for value in printed.values():
        enter(value)
    assert "Вариант решён" in phone.locator("#here").inner_text()
    follow(phone, "Показать решение", "button")
    inspect(phone)


def test_the_other_pages_are_accessible(phone, course, student, variant, instructor):
    talon = make_talon(variant, passed=False)
    asking.answer(asking.ask(talon, "Почему?"), "Проверьте $h_0$.", instructor)
    sign_in(phone, student.user.username)
    for url in (
        reverse("student-guide"),
        reverse("reference", args=[course.slug]),
        reverse("talon", args=[talon.pk]),
    ):
        phone.goto(url)
        inspect(phone)
    follow(phone, "Как проверяется талон")
    inspect(phone)
    assert len(re.findall(rb"/Type /Page\b", phone.pdf(prefer_css_page_size=True))) == 1


def sheet_length(exercise):
    sheet = tasks.task_sheet(exercise, tasks.variant(exercise, 1))
    return len(sheet.rows) + sum(len(note) for note in sheet.notes) / 90


@pytest.mark.parametrize("name", ["print-sheet", "print-talon", "print-protocol"])
def test_the_longest_form_prints_on_one_a4_page(phone, name):
    length = sheet_length if name == "print-sheet" else lambda exercise: len(exercise.talon)
    longest = max(tasks.exercises(), key=length)
    student = make_student(make_course(ready_id=longest.course))
    student.course.topics.get(number=longest.topic).assignments.filter(
        exercise_id=longest.after
    ).delete()
    talon = make_talon(make_variant(student, longest.id), passed=False)
    sign_in(phone, student.user.username)
    where = [talon.pk] if name == "print-protocol" else [student.course.slug, longest.id]
    phone.goto(reverse(name, args=where))
    inspect(phone)
    pdf = phone.pdf(prefer_css_page_size=True)
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 1
    assert re.search(rb"/MediaBox \[0 0 59[45]\S* 84[12]", pdf)


@pytest.mark.parametrize("scripts", [True, False], ids=["by itself", "by its button"])
def test_an_answer_once_read_is_no_longer_news(
    live_server, open_page, student, variant, instructor, scripts
):
    asking.answer(asking.ask(make_talon(variant, passed=False), "Почему?"), "Так.", instructor)
    page = open_page(live_server.url, java_script_enabled=scripts)
    sign_in(page, student.user.username)
    with page.expect_response(lambda response: response.request.method == "POST"):
        follow(page, "Прочитать ответ")
        if not scripts:
            follow(page, "Отметить прочитанным", "button")
    assert page.get_by_role("button", name="Отметить прочитанным").is_hidden()
    follow(page, "Мои занятия")
    assert page.get_by_role("link", name="Прочитать ответ").count() == 0


def test_the_print_button_prints(page, course, student, variant):
    sign_in(page, student.user.username)
    page.goto(reverse("print-talon", args=[course.slug, variant.assignment.exercise_id]))
    page.evaluate("() => { window.print = () => { window.printed = true; }; }")
    page.get_by_role("button", name="Напечатать").click()
    assert page.evaluate("window.printed")


def test_the_longest_task_shares_a_groups_sheet_with_its_talon(page, instructor):
    longest = max(tasks.exercises(), key=sheet_length)
    student = make_student(make_course(instructor, ready_id=longest.course))
    make_variant(student, longest.id)
    sign_in(page, instructor.username)
    page.goto(reverse("group-sheets", args=[student.course.slug, student.group_id]))
    assert page.locator(".blank-talon dd").count() == len(longest.talon)
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 1
