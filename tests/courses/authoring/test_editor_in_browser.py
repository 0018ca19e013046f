"""The editor's script: help while typing, and work that is never lost."""

from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import expect

import tasks
from courses.authoring import drafts
from tests.support import editor
from tests.support.browser import overflows, serious_violations, sign_in
from tests.support.own_exercises import file_of, png

RECT_DESIGN = Path(__file__).parents[2] / "tasks/authoring/rect-design.toml"
STATEMENT = "Условие: что дано и что найти"


@pytest.fixture
def opened(page, empty, instructor):
    sign_in(page, instructor.username)

    def open_draft(file):
        own = drafts.create_draft(empty, None, file)
        page.goto(own.get_absolute_url())
        return own

    return open_draft


def stored(own):
    own.refresh_from_db()
    return own.file


def with_every_key():
    file = tasks.example_exercise_files()["timber-beam"]
    given = tasks.FileGiven(
        name="k", symbol="k_1,2", values=(0.9, 1e-7, "a;b"), labels=("один;", "два", "три"),
        example=0.9, talon=True, cell="Лист1!B3", range=("b", 2, 0),
    )  # fmt: skip
    step = tasks.FileStep(
        name="y", when="k>0", dash="k=1", exact=False, within=0.01, source="с. 1\nи 2", cell="A1",
        counts=(2, 3), diameters=(12,), slips=(tasks.FileSlip(formula="y", known="h-for-h0"),),
    )  # fmt: skip
    table = tasks.FileTable(
        name="T", corner="a", source="b", columns=(1, "x"), rows=((0, "", 2), (1,))
    )
    return replace(
        file, given=(*file.given, given), step=(*file.step, step), tables=(table,),
        edition="sp63", hide=("T", "Бетон"), realistic=("k>0",), notes=("раз\nдва", ""),
    )  # fmt: skip


def test_nothing_of_the_format_is_lost(page, opened):
    for file in (with_every_key(), tasks.read_exercise_file(RECT_DESIGN.read_bytes())):
        own = opened(file)
        page.get_by_label("Название задачи").fill("Иначе")
        editor.wait_saved(page)
        assert stored(own) == replace(file, title="Иначе")


def test_help_while_typing(page, opened):
    own = opened(file_of())
    step = editor.row(page, "Шаг 2")
    formula = step.get_by_label("Формула", exact=True)
    formula.fill("h - зазор")
    expect(step.locator(".fault mark")).to_have_text("зазор")
    expect(editor.row(page, "Шаг 3")).to_contain_text("когда вы исправите «h0»")
    step.locator(".fault").click()
    assert formula.evaluate("field => field.selectionStart") == 4

    formula.fill("")
    for panel, key in (("Функции", "ABS(число)"), ("Имена", "h")):
        page.get_by_role("button", name=panel).click()
        page.locator(".palette:visible").get_by_text(key, exact=True).click()
    expect(formula).to_have_value("ABS(h)")
    expect(step.locator(".value")).to_contain_text("мм")

    name = editor.row(page, "Величина 1").get_by_label("Имя", exact=True)
    name.fill("")
    page.get_by_role("button", name="Греческие буквы").click()
    page.get_by_role("button", name="δ", exact=True).click()
    name.blur()
    page.get_by_role("button", name="Заменить на «δ»").click()
    expect(formula).to_have_value("ABS(δ)")

    step.get_by_role("button", name="Выше").click()
    editor.row(page, "Шаг 4").get_by_role("button", name="Удалить", exact=True).click()
    page.get_by_label(STATEMENT).fill("Набрано после удаления")
    page.get_by_role("button", name="Отменить удаление «A′_тр»").click()
    page.locator("#picture summary").click()
    picture = {"name": "a.png", "mimeType": "image/png", "buffer": png()}
    page.locator("#picture [type=file]").set_input_files(picture)
    expect(page.get_by_alt_text("Рисунок к задаче")).to_be_visible()
    editor.wait_saved(page)

    file = stored(own)
    assert [row.name for row in file.step] == ["h0", "R_b", "α_m", "A′_тр"]
    assert file.step[2].slips[0].formula == "М_расч*10^6 / (R_b*1000*δ^2)"
    assert file.step[2].formula == "М_расч*10^6 / (R_b*1000*h0^2)"
    assert file.statement == "Набрано после удаления"
    assert serious_violations(page) == []
    page.set_viewport_size({"width": 390, "height": 800})
    assert not overflows(page)


def test_work_outlives_a_lost_connection_a_reload_and_a_second_tab(page, opened, empty):
    own = opened(file_of())
    statement, status = page.get_by_label(STATEMENT), page.locator("#saving")

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/draft/", lose_the_answer)
    statement.fill("Дошло без ответа")
    expect(status).to_contain_text("Не сохранено")
    statement.fill("Набрано без связи")
    assert stored(own).statement == "Дошло без ответа"
    page.unroute("**/draft/")
    page.reload()
    expect(statement).to_have_value("Набрано без связи")
    editor.wait_saved(page)
    assert [each.file.statement for each in empty.own_exercises.all()] == ["Набрано без связи"]

    second = page.context.new_page()
    second.goto(page.url)
    second.get_by_label(STATEMENT).fill("Из второго окна")
    editor.wait_saved(second)
    statement.fill("Из первого окна")
    expect(page.get_by_text("Сохранены обе правки")).to_be_visible()
    expect(statement).to_have_value("Из первого окна")
    texts = [each.file.statement for each in empty.own_exercises.all()]
    assert texts == ["Из второго окна", "Из первого окна"]
