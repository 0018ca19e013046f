"""From a workbook in an empty course to a passed talon: Chromium, PostgreSQL and a worker."""

from playwright.sync_api import expect

from tests.semester import pages
from tests.support import editor
from tests.support.browser import PHONE, overflows, send_talon
from tests.support.own_exercises import typed
from tests.support.workbooks import of_cells

STRENGTHS = {"С245": 240, "С345": 340}
BEAM = of_cells(
    {
        "A1": "Нагрузка q, кН/м", "B1": 20, "E1": "С245", "F1": 240,
        "A2": "Пролёт l, м", "B2": 6, "E2": "С345", "F2": 340,
        "A3": "Сталь", "B3": "С245",
        "A4": "Момент M, кН·м", "B4": ("B1*B2^2/8", 90),
        "A5": "Сопротивление R, МПа", "B5": ("VLOOKUP(B3,E1:F2,2,0)", 240),
        "A6": "Момент сопротивления", "B6": ("B4*1000/B5", 375), "C6": "см3",
    }
)  # fmt: skip


def import_the_beam(page):
    pages.follow(page, "Из книги Excel")
    file = {"name": "Балка.xlsx", "mimeType": "application/octet-stream", "buffer": BEAM}
    page.get_by_label("Книга Excel").set_input_files(file)
    pages.press(page, "Показать листы")
    for cell in ("B5", "B6", "B5"):
        page.get_by_role("button", name=f"{cell}:").click()
    page.get_by_role("radio", name="Промежуточные").check()
    page.get_by_role("button", name="B4:").click()
    pages.press(page, "Дальше")
    for cell in ("B1", "B3"):
        page.get_by_role("region", name=f"Лист1!{cell}").get_by_label("меняется").check()
    pages.press(page, "Назад")
    expect(page.get_by_role("button", pressed=True)).to_have_text(["90", "375"])
    page.go_back()
    pages.press(page, "Дальше")
    with page.expect_response(lambda response: response.status == 204):
        editor.fill(page.get_by_role("region", name="Лист1!B6"), Имя="W")
        page.keyboard.press("Tab")
    page.set_viewport_size(PHONE)
    page.reload()
    assert not overflows(page)
    pages.press(page, "Открыть в редакторе")


def test_a_workbook_is_imported_published_and_solved(distributed, open_page):
    account = distributed.seed(students=0)["instructor"]
    distributed.start_web()
    distributed.start_worker()
    author, student = open_page(distributed.url), open_page(distributed.url)

    editor.start_empty_course(author, account, "Стальные конструкции")
    import_the_beam(author)
    _, _, _, _, slug, _, exercise_id, *_ = author.url.split("/")
    editor.publish(author)
    editor.enrol_and_issue(author, student, "Ёлкин Пётр Ильич")

    student.goto(f"/courses/{slug}/exercises/{exercise_id}/")
    sheet = editor.given_on_sheet(student)
    moment = sheet["Нагрузка"] * 4.5
    right = {"M": moment, "W": moment * 1000 / STRENGTHS[sheet["Сталь"]]}
    send_talon(student, typed({key: 1.3 * value for key, value in right.items()}))
    expect(student.locator("[data-first-wrong]")).to_have_attribute("data-first-wrong", "M")
    send_talon(student, typed(right))
    expect(student.get_by_text("Расчёт верен.")).to_be_visible()
    stored = distributed.sql("SELECT status FROM courses_protocol ORDER BY id")
    assert stored == [("wrong",), ("passed",)]
