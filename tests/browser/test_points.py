from django.urls import reverse
from playwright.sync_api import expect

from courses.models import PointEntry
from tests.support.browser import PHONE, overflows, serious_violations, sign_in

PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}"""


def test_a_column_is_added_filled_in_corrected_and_seen(page, instructor, course, factories):
    students = [factories.make_student(course, name) for name in ("Ёлкин П", "Ким О", "Яшина В")]
    page.set_viewport_size(PHONE)

    def is_sound():
        return not overflows(page) and serious_violations(page) == []

    sign_in(page, instructor.username)
    page.goto(reverse("points", args=[course.slug]))
    page.get_by_role("link", name="Добавить посещаемость").click()
    page.get_by_label("Название").first.fill("Экзамен")
    page.get_by_label("Максимум").first.fill("30")
    assert is_sound()
    page.get_by_role("button", name="Сохранить").click()
    page.get_by_role("link", name="Журнал", exact=True).click()
    page.get_by_role("link", name="Баллы", exact=True).click()

    page.get_by_label("Экзамен: Ёлкин").focus()
    page.keyboard.type("25\n18,5\n30\n\n")
    expect(page.get_by_text("сохранены в 3 клетках")).to_be_visible()
    assert is_sound()

    second = page.get_by_label("Экзамен: Ким")
    second.evaluate(PASTE, "1\r\n2\r\n3\r\n")
    expect(page.get_by_text("Ничего не вставлено")).to_be_visible()
    second.evaluate(PASTE, "20\r\n28\r\n")
    page.get_by_role("button", name="Сохранить баллы").click()
    expect(page.get_by_text("Экзамен: 30 → 28")).to_be_visible()
    assert is_sound()
    page.get_by_role("button", name="Снизить и сохранить").click()
    expect(page.get_by_text("сохранены в 2 клетках")).to_be_visible()
    assert [entry.points for entry in PointEntry.objects.order_by("student")] == [25, 20, 28]

    page.context.clear_cookies()
    sign_in(page, students[0].user.username)
    page.get_by_role("link", name="Баллы: 25 из 100").click()
    expect(page.get_by_text("Можно набрать ещё 70")).to_be_visible()
    assert is_sound()
