import re

from openpyxl import load_workbook

from courses.models import Variant
from courses.variants import issuing
from tests.support.browser import PHONE, overflows, send_talon, serious_violations, sign_in

ROSTER = (
    "Список студентов\r\n\r\n"
    "№ п/п;Ф.И.О. студента;Группа;№ зачетной книжки\r\n"
    "1;Ёлкин Пётр Ильич;03-11;007123\r\n"
    "2;Яшина Анна Олеговна;03-11;007124\r\n"
    "\r\n;Декан ________ Седов А.А.;;\r\n"
)
# Variant 1 by hand: b = 300, h0 = 550, R_b = 0.9 · 11.5, M = 208.3, R_s = 355.
DESIGN = {
    "gamma_b1": "0,9",
    "R_b": "10,35",
    "h0": "550",
    "alpha_m": "0,222",
    "xi": "0,254",
    "A_sc": "0",
    "A_s": "1222",
}


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()
    page.wait_for_load_state()


def test_from_a_windows_1251_roster_to_the_workbook(
    page, open_page, live_server, instructor, tmp_path
):
    sign_in(page, instructor.username)
    press(page, "Создать курс", "link")
    page.get_by_label("по СП 52-101-2003").check()
    press(page, "Создать курс")
    course_url = page.url

    press(page, "Загрузить список", "link")
    (roster := tmp_path / "список.csv").write_bytes(ROSTER.encode("cp1251"))
    page.get_by_label("Файл").set_input_files(roster)
    press(page, "Показать список")
    assert page.locator("tbody td:nth-child(2)").all_inner_texts() == [
        "Ёлкин Пётр Ильич",
        "Яшина Анна Олеговна",
    ]
    assert page.get_by_text("Строка 7: «Декан").is_visible()
    assert serious_violations(page) == []
    press(page, "Сохранить список")

    press(page, "Выдать варианты", "link")
    press(page, "Проверить перед выдачей")
    press(page, "Выдать варианты")
    press(page, "Напечатать пароли", "link")
    login, password = page.locator(".handout", has_text="Ёлкин").locator("code").all_inner_texts()

    press(page, "Настройки", "link")
    page.get_by_label("Талоны темы открываются после теста").uncheck()
    page.get_by_label("Следующая тема открывается").uncheck()
    press(page, "Сохранить")

    student = open_page(live_server.url, PHONE)
    sign_in(student, login, password)
    for field in student.locator("input[type=password]").all():
        is_old = field.get_attribute("name") == "old_password"
        field.fill(password if is_old else "балка-на-двух-опорах")
    student.locator("main button.primary").click()
    student.wait_for_url(lambda url: "/password/" not in url)
    student.goto(course_url.replace("/teach/", "/courses/") + "exercises/rect-design/")
    send_talon(student, DESIGN | {"alpha_m": "0,3"})
    send_talon(student, DESIGN)

    press(page, "Журнал", "link")
    press(page, "Выгрузка", "link")
    with page.expect_download() as download:
        page.get_by_role("button", name="Скачать книгу Excel").click()
    download.value.save_as(path := tmp_path / "grades.xlsx")
    book = load_workbook(path)

    elkin = table(book["03-11"], "Группа")[0]
    assert list(elkin.values())[:4] == [1, "Ёлкин Пётр Ильич", "03-11", "007123"]
    assert [row["Тема 2, попыток"] for row in table(book["Попытки"], "Группа")] == [2, None]
    wrong, right = table(book["Талоны"], "Автор талона")
    assert wrong["Автор талона"] == right["Автор талона"] == "Ёлкин Пётр Ильич"
    assert (wrong["Попытка"], right["Попытка"]) == (1, 2)
    assert re.search("α_?[mₘ]", wrong["Первая ошибка"])
    assert right["Первая ошибка"] is None


def table(sheet, heading):
    rows = list(sheet.values)
    start = next(index for index, row in enumerate(rows) if heading in row)
    return [dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 :]]


def test_a_long_issue_goes_on_by_itself(page, instructor, course, factories, monkeypatch):
    students = {factories.make_student(course).pk for _ in range(3)}
    monkeypatch.setattr(issuing, "PART_SECONDS", 0)
    sign_in(page, instructor.username)
    page.goto(f"/teach/{course.slug}/variants/")
    press(page, "Отметить или снять все")
    page.locator('[value="rect-design"]').check()
    page.get_by_label("Новые каждому").check()
    press(page, "Проверить перед выдачей")
    page.get_by_role("button", name="Выдать варианты").click()
    page.get_by_text("Выдано вариантов: 3.").wait_for()
    assert set(Variant.objects.values_list("student", flat=True)) == students


def test_the_desk_fits_a_phone_and_passes_axe(phone, instructor, course, variant):
    sign_in(phone, instructor.username)
    group, student = variant.student.group_id, variant.student_id
    for path in [
        "",
        "settings/",
        "plan/",
        f"deadlines/{group}/",
        "students/",
        f"students/{student}/",
        "variants/",
        "variants/exercises/rect-design/",
        "questions/?topic=2",
        "questions/new/",
    ]:
        assert phone.goto(f"/teach/{course.slug}/{path}").ok
        assert not overflows(phone), path
        assert serious_violations(phone) == [], path
