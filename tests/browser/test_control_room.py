"""Pages that are already open learn what the instructor has done."""

from django.utils import timezone
from playwright.sync_api import expect

from tests.support.browser import overflows, sign_in
from tests.support.control import make_work, work_url


def test_open_pages_follow_the_room(page, phone, instructor, student):
    work = make_work(student.group, ("rect-design", "rect-check"), starts_in=10)
    sign_in(page, instructor.username)
    page.goto(work_url(work, "control-room", student.group_id))
    take_off = page.get_by_text("Снять работу у этой группы")
    expect(take_off).to_be_visible()
    work.sessions.update(starts_at=timezone.now())
    sign_in(phone, student.user.username)
    phone.goto(work_url(work))
    phone.get_by_role("button", name="Получить задания").click()
    expect(take_off).to_be_hidden(timeout=15000)

    page.locator("#apart-student").select_option(str(student.pk))
    page.get_by_role("button", name="Начать сейчас").click()
    page.get_by_role("button", name="Всё верно — сохранить").click()
    expect(phone.get_by_role("timer")).to_contain_text("Вам выдан новый вариант", timeout=12000)
    phone.get_by_role("button", name="Отправить талон").click()
    expect(phone.locator("#replaced")).to_be_visible()
    assert not overflows(phone)
