import pytest

from tests.support.browser import DESKTOP, PHONE, overflows, serious_violations, sign_in
from tests.support.factories import PASSWORD, make_instructor


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()
    page.wait_for_load_state()
    assert not overflows(page)
    assert serious_violations(page) == []


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_an_instructor_is_replaced_and_a_student_helped(
    open_page, live_server, administrator, instructor, course, student, viewport
):
    heir = make_instructor("Орлов Олег Петрович")
    page, leaver = open_page(live_server.url, viewport), open_page(live_server.url)
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(leaver, instructor.username)
    sign_in(page, administrator.username)

    page.locator(".account summary").click()
    press(page, "Администрирование", "link")
    press(page, instructor.full_name, "link")
    press(page, "Отключить")
    leaver.reload()
    assert "/sign-in/" in leaver.url
    assert page.get_by_text("некому вести").is_visible()

    press(page, course.title, "link")
    page.get_by_label("Новый владелец").select_option(heir.username)
    press(page, "Передать")
    assert page.get_by_text(f"Курс передан. Владелец: {heir}").is_visible()

    page.goto("/administration/")
    page.get_by_label("Фамилия или логин").fill("елкин")
    press(page, "Найти")
    press(page, student.full_name, "link")
    press(page, "Выдать новый пароль")
    sign_in(leaver, *page.locator(".notice code").all_inner_texts())
    assert leaver.url.endswith("/password/")


@pytest.mark.parametrize("remember", [False, True])
def test_the_cookie_outlives_the_browser_only_if_asked(phone, student, remember):
    phone.goto("/sign-in/")
    phone.get_by_label("Логин").fill(student.user.username)
    phone.get_by_label("Пароль").fill(PASSWORD)
    phone.get_by_label("Запомнить меня").set_checked(remember)
    press(phone, "Войти")
    [cookie] = [each for each in phone.context.cookies() if each["name"] == "sessionid"]
    assert (cookie["expires"] > 0) == remember
