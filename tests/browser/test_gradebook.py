from django.urls import reverse
from openpyxl import load_workbook
from playwright.sync_api import expect

from courses.talons.submission import submit_talon
from tests.support.browser import fill_talon, overflows, serious_violations, sign_in
from tests.support.grades import A_LITTLE_OFF, VARIANT_1, WRONG_ALPHA, coloured


def test_the_gradebook_follows_a_class_without_a_reload(page, instructor, course, variant):
    sign_in(page, instructor.username)
    page.goto(reverse("gradebook", args=[course.slug]))
    page.evaluate("window.neverReloaded = true")
    submit_talon(variant, WRONG_ALPHA)
    expect(page.locator("td.stuck")).to_contain_text("α", timeout=30_000)
    assert page.evaluate("window.neverReloaded")

    page.locator("td.stuck a").click()
    topic = page.locator("#topic-2")
    topic.get_by_text("Поставить оценку вручную").click()
    topic.get_by_label("Оценка").select_option(label="хорошо")
    topic.get_by_label("Причина").fill("Ответ у доски")
    topic.get_by_role("button", name="Поставить").click()
    page.get_by_role("link", name="Журнал").click()
    expect(page.locator("td.credited")).to_contain_text("вручную")


def test_paper_talons_typed_in_and_uploaded(page, instructor, course, variant, tmp_path):
    sign_in(page, instructor.username)
    page.goto(reverse("paper", args=[course.slug]))
    page.get_by_role("link", name="Ёлкин").click()
    fill_talon(page, WRONG_ALPHA)
    page.get_by_role("button", name="Внести талон").click()
    expect(page.locator(".badge.error")).to_contain_text("α")

    path = tmp_path / "talons.xlsx"
    with page.expect_download() as blank:
        page.get_by_role("link", name="Скачать таблицу").click()
    blank.value.save_as(path)
    book = load_workbook(path)
    for column, text in enumerate((VARIANT_1 | {"h0": "600"}).values(), start=6):
        book.active.cell(5, column, text)
    book.save(path)
    page.get_by_label("Заполненная таблица").set_input_files(path)
    page.get_by_role("button", name="Проверить таблицу").click()
    with page.expect_download() as marked:
        page.get_by_role("link", name="с отметками").click()
    marked.value.save_as(path)
    assert coloured(load_workbook(path).active) == ["H5"]
    page.get_by_role("button", name="Внести в журнал").click()
    expect(page.get_by_text("новых талонов: 1")).to_be_visible()


def test_a_regrade_in_the_background(page, instructor, course, variant, settings):
    talon = submit_talon(variant, A_LITTLE_OFF)
    course.tolerance = 0.05
    course.save()
    settings.TALON_BACKGROUND_THREADS = True
    sign_in(page, instructor.username)
    page.goto(reverse("regrade", args=[course.slug]))
    page.get_by_role("button", name="Показать, что изменится").click()
    page.get_by_role("button", name="Применить").click()
    expect(page.get_by_text("Новых протоколов: 1")).to_be_visible(timeout=30_000)
    talon.refresh_from_db()
    assert talon.passed


def test_the_pages_fit_a_phone_and_pass_axe(phone, instructor, course, student, variant):
    submit_talon(variant, WRONG_ALPHA)
    sign_in(phone, instructor.username)
    names = ("gradebook", "gradebook-charts", "export", "paper", "regrade", "audit-log")
    addresses = [reverse(name, args=[course.slug]) for name in names]
    addresses.append(reverse("gradebook-student", args=[course.slug, student.pk]))
    addresses.append(reverse("paper-enter", args=[course.slug, variant.pk]))
    for address in addresses:
        assert phone.goto(address).ok
        assert (address, overflows(phone), serious_violations(phone)) == (address, False, [])
