"""What people do on the pages, found by what they see there: roles, labels and text."""

import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.semester.formulas import work_out
from tests.support.browser import fill_talon, overflows, sign_in


def follow(page, name, role="link"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def press(page, name):
    follow(page, name, "button")


def heading(page):
    return page.get_by_role("heading", level=1).inner_text()


def text_of(element):
    """Formulas and the words meant for screen readers included."""
    return " ".join(element.text_content().split())


# Accounts


def accept_welcome(page, link, name, login, password):
    page.goto(link)
    page.get_by_label("Фамилия, имя, отчество").fill(name)
    page.get_by_label("Логин").fill(login)
    for field in page.get_by_label("Пароль").all():
        field.fill(password)
    press(page, "Создать и войти")


def sign_in_first_time(page, login, one_time, password):
    sign_in(page, login, one_time)
    assert heading(page) == "Новый пароль"
    for field in page.get_by_label(re.compile("парол", re.IGNORECASE)).all():
        field.fill(password)
    press(page, "Сохранить пароль")
    expect(page.get_by_text("Пароль сохранён.")).to_be_visible()


# The instructor


def create_course(page, title):
    follow(page, "Создать курс")
    page.get_by_label("по СП 52-101-2003").check()
    page.get_by_label("Название").fill(title)
    press(page, "Создать курс")


def open_tab(page, name):
    follow_in(page.get_by_role("navigation", name="Разделы курса"), name)


def follow_in(part, name):
    with part.page.expect_navigation():
        part.get_by_role("link", name=name).click()


def upload_roster(page, file):
    open_tab(page, "Студенты")
    follow(page, "Загрузить список")
    page.get_by_label("Файл").set_input_files(file)
    press(page, "Показать список")


def read_slips(page):
    """By student: the address, login and password."""
    open_tab(page, "Студенты")
    follow(page, "Пароли")
    slip = r"([^\n]+)\s+Адрес\s+(\S+)\s+Логин\s+(\S+)\s+Пароль\s+(\S+)"
    return {name: rest for name, *rest in re.findall(slip, page.get_by_role("main").inner_text())}


def issue_variants(page):
    open_tab(page, "Варианты")
    page.get_by_label("По номеру в списке").check()
    press(page, "Проверить перед выдачей")
    page.get_by_role("button", name="Выдать варианты").click()
    page.get_by_text("Выдано вариантов").wait_for()


def read_quiz_key(page, topic):
    """By question: its right options, or its number."""
    open_tab(page, "Настройки")
    follow(page, "Вопросы тестов")
    follow_in(page.get_by_role("navigation", name="Темы"), f"Тема {topic}")
    key = {}
    for question in page.get_by_role("article").all():
        answers = [
            " ".join(t.split()) for t in question.get_by_role("listitem").all_text_contents()
        ]
        right = [text.removeprefix("Верно: ") for text in answers if text.startswith("Верно: ")]
        key[text_of(question.get_by_role("paragraph").nth(1))] = right or answers[0].split(" ±")[0]
    return key


def start_control_work(page, exercise, points):
    """Returns the text of the preview, which is confirmed."""
    open_tab(page, "Контрольные")
    follow(page, "Назначить работу")
    page.get_by_label(exercise).check()
    page.get_by_label("Баллы за всю работу").fill(str(points))
    press(page, "Начать сейчас")
    preview = text_of(page.get_by_role("main"))
    press(page, "Снизить и сохранить")
    return preview


def read_gradebook(page, student):
    """The student's cells, from the first topic on."""
    open_tab(page, "Журнал")
    cells = page.get_by_role("row").filter(has_text=student).get_by_role("cell")
    return [" ".join(text.split()) for text in cells.all_inner_texts()]


def download_workbook(page, path):
    open_tab(page, "Журнал")
    page.get_by_role("link", name="Выгрузка", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Скачать книгу Excel").click()
    download.value.save_as(path)
    return load_workbook(path)


def rows_of(sheet, column):
    """The rows of the table that has this column, as far as it is filled."""
    rows = list(sheet.values)
    start = next(index for index, row in enumerate(rows) if column in row)
    table = [dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 :]]
    return [row for row in table if row[column]]


# The student


def pass_quiz(page, key):
    """From the next step, by way of the lesson. Returns how many answers had to be computed."""
    computed = 0
    follow(page, "Открыть урок")
    follow(page, "Перейти к тесту")
    press(page, "Начать тест")
    for question in page.get_by_role("group", name="Вопрос").all():
        answer = key.get(text_of(question.get_by_role("paragraph").first))
        if answer is None:
            stated = [text_of(line) for line in question.get_by_role("listitem").all()]
            answer = work_out(text_of(question.get_by_text("Чему равна").locator("..")), stated)
            computed += 1
        if isinstance(answer, str):
            question.get_by_label("Ответ").fill(answer)
            continue
        for option in question.locator("label").all():
            if text_of(option).partition(":")[2].strip() in answer:
                option.check()
    assert not overflows(page)
    press(page, "Завершить тест")
    assert heading(page) == "Тест сдан"
    expect(page.get_by_text("5 из 5").first).to_be_visible()
    return computed


def send_talon(page, answers, attempt):
    """What the protocol of this attempt begins with."""
    fill_talon(page, answers)
    page.get_by_role("button", name="Отправить талон").click()
    protocol = page.get_by_text(f"Попытка {attempt} · талон получен").locator("..")
    finding = protocol.get_by_text(
        re.compile("^(Первая ошибка:|Расчёт верен|В талоне есть ошибка)")
    )
    finding.wait_for()
    assert not overflows(page)
    return text_of(finding)
