"""An instructor makes a topic in an empty course and writes its lesson."""

from PIL import Image
from playwright.sync_api import expect

from tests.support.browser import PHONE, overflows, serious_violations, sign_in


def test_a_lesson_is_written_and_survives_a_reload(page, instructor, tmp_path):
    sign_in(page, instructor.username)
    page.goto("/teach/new/")
    page.get_by_text("Пустой курс").click()
    page.get_by_role("button", name="Создать курс").click()
    page.get_by_role("link", name="Добавить тему").click()
    page.get_by_label("Название темы").fill("Растяжение")
    page.get_by_role("button", name="Добавить свою тему").click()
    page.get_by_role("link", name="Написать урок").click()

    text, preview = page.get_by_label("Текст", exact=True), page.locator("#preview")
    page.get_by_role("button", name="Заголовок").click()
    page.keyboard.type("Напряжение\n\nОно равно ")
    page.get_by_role("button", name="Дробь").click()
    page.get_by_role("button", name="σ", exact=True).click()
    page.keyboard.press("Control+End")
    page.get_by_role("button", name="Таблица").click()
    Image.new("RGB", (200, 60), "grey").save(tmp_path / "Стержень.png")
    page.locator("#picture").set_input_files(tmp_path / "Стержень.png")
    expect(preview.get_by_alt_text("Стержень")).to_be_visible()
    typed = text.input_value()

    page.reload()
    expect(text).to_have_value(typed)
    expect(preview.locator("mfrac")).to_contain_text("σ")
    assert serious_violations(page) == []
    page.get_by_role("button", name="Сохранить").click()
    expect(page.get_by_text("Текст сохранён")).to_be_visible()
    expect(page.locator("#draft")).to_be_hidden()
    page.set_viewport_size(PHONE)
    assert not overflows(page)
    page.get_by_role("link", name="Открыть страницу").click()
    expect(page.locator("#theory :is(h2, mfrac, table, img)")).to_have_count(4)
