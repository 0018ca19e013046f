"""A returned talon and «Найти ошибку» on a phone."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.support import factories
from tests.support.browser import overflows, send_talon, serious_violations, sign_in
from tests.support.hand_worked import LIGHT_BEAM, LIGHT_BEAM_COARSE, LIGHT_BEAM_RIGHT, WRONG_STEEL


def open_task(page, student):
    sign_in(page, student.user.username)
    page.goto(reverse("exercise", args=[student.course.slug, "rect-design"]))


def test_a_returned_talon_is_sent_again_and_then_made_exact(phone, student):
    factories.make_variant(student, given=LIGHT_BEAM)
    open_task(phone, student)
    send_talon(phone, LIGHT_BEAM_COARSE)
    expect(phone.locator(".finding")).to_contain_text("Талон возвращён")
    expect(phone.locator(".flagged")).to_contain_text("три значащие цифры")

    phone.get_by_role("button", name="Отправить талон").click()
    expect(phone.locator("#resent")).to_be_in_viewport()
    assert not overflows(phone)

    send_talon(phone, LIGHT_BEAM_RIGHT)
    expect(phone.locator("#protocol")).to_contain_text("Попытка 1")
    expect(phone.locator("#history .badge")).to_have_text(["верно", "возвращён"])


def test_the_error_is_found_in_a_step_off_the_talon(phone, student, variant):
    open_task(phone, student)
    send_talon(phone, WRONG_STEEL)
    phone.get_by_role("link", name="Найти ошибку").click()
    phone.locator('[name="R_s"]').fill("4,0,0")
    phone.get_by_role("button", name="Проверить шаги").click()
    expect(phone.get_by_role("alert")).to_contain_text("Поиск не потрачен")
    assert not overflows(phone) and serious_violations(phone) == []

    phone.locator('[name="R_s"]').fill("400")
    phone.get_by_role("button", name="Проверить шаги").click()
    expect(phone.locator(".finding")).to_have_attribute("data-first-wrong", "R_s")
    assert not overflows(phone)
    phone.get_by_role("link", name="К задаче").click()
    expect(phone.get_by_role("link", name="Итог поиска ошибки")).to_be_visible()
