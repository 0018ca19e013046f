"""Filling in a talon in a real browser."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from courses.models import Talon
from courses.talons import marking, submission
from tests.support import factories
from tests.support.browser import fill_talon, overflows, send_talon, serious_violations, sign_in
from tests.support.deployment import TASK_PAGE


def open_task(page, variant):
    sign_in(page, variant.student.user.username)
    page.goto(f"/courses/{variant.student.course.slug}/exercises/{variant.assignment.exercise_id}/")


def test_a_student_finds_a_wrong_alpha_m_corrects_it_and_passes(site, open_page):
    [student] = site.seed()["students"]
    site.start_web()
    page = open_page(site.url)
    sign_in(page, student["login"], student["password"])
    page.goto(TASK_PAGE)
    page.evaluate("window.neverReloaded = true")
    table_values = {"gamma_b1": "0,9", "R_b": "10,35", "h0": "550", "A_sc": "-"}

    send_talon(page, table_values | {"alpha_m": "0,31", "xi": "0,384", "A_s": "1847"})

    expect(page.locator("#protocol .line-wrong")).to_have_attribute("data-key", "alpha_m")
    expect(page.locator("#protocol .line-right")).to_have_count(3)
    expect(page.locator('[name="xi"]')).to_have_value("0,384")
    for reference in ("0,2218", "0,222", "0,254", ">1222"):
        assert reference not in page.content()

    send_talon(page, {"alpha_m": "0,222", "xi": "0,254", "A_s": "1222"})

    expect(page.locator("#protocol")).to_contain_text("Расчёт верен")
    expect(page.locator("#history tbody tr")).to_have_count(2)
    assert page.evaluate("window.neverReloaded")
    assert site.talons() == [("done", "wrong", 1, 1), ("done", "passed", 2, 1)]
    if "REDIS_URL" in site.environment:
        assert site.log.count("Task talon.mark[") >= 2
    page.get_by_role("link", name="Полное решение").click()
    expect(page.locator(".solution")).to_contain_text("0,2218")


def test_the_talon_works_without_javascript(live_server, open_page, student):
    factories.make_talon(factories.make_variant(student))
    variant = factories.make_variant(student, "rect-check")
    page = open_page(live_server.url, java_script_enabled=False)
    open_task(page, variant)
    send_talon(page, factories.right_answers(variant))
    expect(page.locator("#protocol")).to_contain_text("Расчёт верен")


def test_on_a_phone(phone, variant):
    open_task(phone, variant)
    fill_talon(phone, factories.right_answers(variant) | {"alpha_m": "", "A_sc": "", "xi": "1,2,3"})
    field = phone.locator('[name="alpha_m"]')
    field.tap()
    expect(field).to_have_attribute("inputmode", "decimal")
    for typed, key in [("3", "Запятая"), ("1", "Умножить на десять в степени"), ("", "Минус")]:
        phone.keyboard.type(typed)
        phone.get_by_role("button", name=key).tap()
    phone.keyboard.type("1")
    phone.locator('[name="A_sc"]').tap()
    phone.get_by_role("button", name="Прочерк").tap()

    phone.reload()
    expect(field).to_have_value("3,1·10^-1")
    phone.get_by_role("button", name="Отправить талон").tap()
    expect(phone.locator('[name="xi"]')).to_have_attribute("aria-invalid", "true")
    assert serious_violations(phone) == []

    send_talon(phone, {"xi": "0,384"})
    assert Talon.objects.get().protocol.first_wrong == "alpha_m"
    assert serious_violations(phone) == []
    assert not overflows(phone)

    send_talon(phone, factories.right_answers(variant))
    phone.get_by_role("link", name="Полное решение").tap()
    phone.locator(".solution").wait_for()
    assert serious_violations(phone) == []
    assert not overflows(phone)


def test_by_keyboard_alone(page, variant):
    open_task(page, variant)
    page.locator('[name="gamma_b1"]').focus()
    for text in factories.right_answers(variant).values():
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Отправить талон")).to_be_focused()
    assert not Talon.objects.exists()
    page.keyboard.press("Enter")
    expect(page.locator("#protocol")).to_be_focused()
    expect(page.locator("#protocol")).to_contain_text("Расчёт верен")


def test_an_answer_lost_on_the_way_back_costs_no_second_attempt(page, variant):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    open_task(page, variant)
    fill_talon(page, factories.wrong_answers(variant))
    page.route("**/rect-design/", lose_the_answer, times=1)
    page.get_by_role("button", name="Отправить талон").click()
    expect(page.locator("#offline")).to_be_visible()

    send_talon(page, {})

    assert Talon.objects.count() == 1


@pytest.mark.parametrize("own_page", [False, True], ids=["task page", "protocol page"])
def test_a_waiting_page_gets_its_protocol_and_keeps_what_is_typed(
    page, variant, monkeypatch, own_page
):
    monkeypatch.setattr(submission, "dispatch", lambda talon: None)
    talon = factories.make_talon(variant, passed=False)
    page.route("**" + reverse("talon-state", args=[talon.pk]), lambda route: route.abort(), times=1)
    open_task(page, variant)
    if own_page:
        page.goto(reverse("talon", args=[talon.pk]))
    expect(page.locator("#protocol")).to_contain_text("принят и проверяется")
    field = page.get_by_label("Ваш вопрос") if own_page else page.locator('[name="xi"]')
    field.fill("0,25")

    marking.process_talon(talon.pk)

    expect(page.locator("#protocol")).to_contain_text("Первая ошибка", timeout=15_000)
    expect(page.locator("#history .badge.error")).to_have_count(1)
    expect(field).to_have_value("0,25")
    expect(field).to_be_focused()
