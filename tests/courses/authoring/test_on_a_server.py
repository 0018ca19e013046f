"""From an empty course to a passed talon, in Chromium, on PostgreSQL with a worker."""

import math

from playwright.sync_api import expect

from tests.semester import pages
from tests.support import editor
from tests.support.browser import send_talon
from tests.support.own_exercises import typed

LINES = """a = ЕСЛИ(h < 155; 20; 35) [мм] # Защитный слой
h0 = h - a [мм] # Рабочая высота
M = q*l^2/8 [кН·м] # Момент
α_m = M*10^6/(R_b*1000*h0^2) # Относительный момент
ξ = 1 - КОРЕНЬ(1 - 2*α_m) # Относительная высота
x = ξ*h0 [мм] # Высота сжатой зоны
z = h0 - x/2 [мм] # Плечо
A_s = M*10^6/(355*z) [мм²] # Площадь арматуры
μ = A_s/(10*h0) [%] # Процент армирования
q = 8..16 шаг 0,5 [кН/м] # Нагрузка
l = 2,4..3,6 шаг 0,2 [м] # Пролёт"""


def by_hand(sheet, steel):
    strength = {"B15": 8.5, "B20": 11.5}[sheet["Класс бетона"]]
    depth = sheet["Толщина"] - (20 if sheet["Толщина"] < 155 else 35)
    moment = sheet["Нагрузка"] * sheet["Пролёт"] ** 2 / 8
    zone = depth - math.sqrt(depth**2 - 2 * moment * 1e3 / strength)
    return {"R_b": strength, "M": moment, "A_s": strength * 1000 * zone / steel}


def type_the_exercise(page):
    pages.press(page, "Новая задача")
    editor.fill(
        page, **{"Название задачи": "Плита", "Условие: что дано и что найти": "Найдите A_s."}
    )
    first = editor.row(page, "Величина 1")
    editor.fill(first, Имя="h", Название="Толщина", Единица="мм", От="120", До="200", Шаг="10")
    page.get_by_role("button", name="Добавить величину").click()
    second = editor.row(page, "Величина 2")
    second.get_by_label("Какой бывает").select_option("values")
    editor.fill(second, Имя="бетон", Название="Класс бетона", **{"Значения через «;»": "B15; B20"})
    page.get_by_role("button", name="Добавить таблицу").click()
    table = editor.row(page, "Таблица 1")
    editor.fill(table, Имя="Прочность")
    editor.paste(table.get_by_label("Вставить ячейки из Excel"), "B15\t8,5\r\nB20\t11,5\r\n")
    expect(table.get_by_label("Строка 2, столбец 2")).to_have_value("11,5")
    step = editor.row(page, "Шаг 1")
    editor.fill(step, Имя="R_b", Единица="МПа", Формула="ТАБЛИЦА(Прочность; бетон)")
    editor.paste(step.get_by_label("Формула", exact=True), LINES)
    expect(editor.row(page, "Шаг 10").locator(".value")).to_contain_text("%")
    for number in (1, 4, 9):
        editor.row(page, f"Шаг {number}").get_by_label("в талон", exact=True).check()


def test_an_exercise_is_typed_published_solved_and_corrected(distributed, open_page):
    account = distributed.seed(students=0)["instructor"]
    distributed.start_web()
    distributed.start_worker()
    author, student = open_page(distributed.url), open_page(distributed.url)

    editor.start_empty_course(author, account, "Строительные конструкции")
    type_the_exercise(author)
    address = author.url
    editor.publish(author)
    expect(author.get_by_text("Осталось выдать студентам варианты")).to_be_visible()
    editor.enrol_and_issue(author, student, "Ёлкин Пётр Ильич")

    _, _, _, _, slug, _, exercise_id, *_ = address.split("/")
    student.goto(f"/courses/{slug}/exercises/{exercise_id}/")
    expect(student.locator("#sheet")).to_contain_text("11,5")
    sheet = editor.given_on_sheet(student)
    right, corrected = by_hand(sheet, 355), by_hand(sheet, 435)
    send_talon(student, typed(right | {"M": right["M"] * 1.3, "A_s": right["A_s"] * 1.33}))
    expect(student.locator("[data-first-wrong]")).to_have_attribute("data-first-wrong", "M")
    send_talon(student, typed(corrected))
    expect(student.locator("[data-first-wrong]")).to_have_attribute("data-first-wrong", "A_s")

    # The worker has the first version in its memory by now.
    author.goto(address)
    editor.fill(editor.row(author, "Шаг 9"), Формула="M*10^6/(435*z)")
    editor.publish(author)
    expect(author.get_by_text("Становятся верными").first).to_be_visible(timeout=30_000)
    send_talon(student, typed(corrected | {"A_s": corrected["A_s"] * 1.003}))
    expect(student.get_by_text("Расчёт верен.")).to_be_visible()
    stored = distributed.sql("SELECT exercise_version, status FROM courses_protocol ORDER BY id")
    assert stored == [(1, "wrong"), (1, "wrong"), (2, "passed")]
