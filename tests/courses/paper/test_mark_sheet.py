"""`mark_sheet` uses no database: these tests would fail if it did."""

import io
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from openpyxl import load_workbook

import tasks
from courses.models import Group
from courses.paper.blank import blank_sheet
from courses.paper.layout import exercise_named, lay_out
from tests.support.grades import A_LITTLE_OFF, VARIANT_1, WRONG_ALPHA, coloured, records, xlsx
from tests.support.hand_worked import LIGHT_BEAM, LIGHT_BEAM_COARSE
from tests.support.sweeps import every_exercise

KEYS = list(VARIANT_1)
RIGHT, WRONG = list(VARIANT_1.values()), list(WRONG_ALPHA.values())


@pytest.fixture
def mark(tmp_path):
    def run(content, *options, title="Лист1"):
        source, target = tmp_path / "in", tmp_path / "out.xlsx"
        source.write_bytes(content if isinstance(content, bytes) else xlsx(content, title))
        call_command("mark_sheet", source, target, *options, stdout=io.StringIO())
        return load_workbook(target).active

    return run


def results(page, heading_row=1):
    return [row["Результат проверки"] for row in records(page, heading_row)]


@pytest.mark.parametrize(
    "headings",
    [
        KEYS,
        ["γb1", "Rb, МПа", "h₀ (мм)", "αm", "ξ", "A′s, мм²", "As, мм2"],
        ["GAMMA_B1", "R b", "h_0 мм", "alpha m", "XI", "Аs'", "Аs [мм^2]"],
        [r"$\gamma_{b1}$", "R_b", "Рабочая высота h0, мм", "α_m", "ξ", "A'_s", "A_s — площадь"],
        [field.title.upper() for field in tasks.exercise("rect-design").talon],
    ],
)
def test_only_the_first_wrong_cell_is_marked_whatever_the_headings(mark, headings):
    wrong_twice = [*WRONG[:-1], "999"]
    page = mark([["ФИО", "Вариант", *headings], ["А", 1, *RIGHT], ["Б", 1, *wrong_twice]])
    assert results(page) == ["верно", "есть ошибка"]
    assert coloured(page) == ["F3"]
    assert (page["F3"].value, page["F3"].comment.text[:13]) == (0.3, "Первая ошибка")


@pytest.mark.parametrize("exercise", every_exercise())
@pytest.mark.parametrize("name", ["key", "plain", "title"])
def test_every_exercise_is_found_by_its_keys_symbols_or_titles(exercise, name):
    headings = [f"{getattr(q, name)}, {q.unit.label}".rstrip(", ") for q in exercise.talon]
    given = [
        f"Дано: {v.key if name == 'key' else v.title}, {v.unit.label}".rstrip(", ")
        for v in exercise.inputs
    ]
    layout = lay_out(exercise, headings + given)
    assert layout.answers == {field.key: n for n, field in enumerate(exercise.talon)}
    assert layout.given == {v.key: n for n, v in enumerate(exercise.inputs, len(headings))}


def test_a_blank_sheet_names_its_exercise_and_edition_now_as_in_release_1():
    everything = tasks.exercises()
    for exercise in everything:
        blank = blank_sheet(exercise, Group(name="А"), [])
        for title in (blank.above[0], f"{exercise.title} ({exercise.id})"):
            assert exercise_named(title) == exercise_named(title, everything) == exercise
        layout = lay_out(exercise, [column.title for column in blank.columns])
        assert layout.answers == {field.key: n for n, field in enumerate(exercise.talon, 5)}


def test_numbers_as_excel_stores_them(mark):
    numbers = [0.9, 11.5 * 0.9, 550.0, 0.22177028, 0.25404, 0, 1222.1]
    assert results(mark([["variant", *KEYS], [1.0, *numbers]])) == ["верно"]


def test_a_headings_unit_applies_to_its_column(mark):
    headings = ["Вариант", *KEYS[:-1], "A_s, см²"]
    page = mark([headings, [1, *RIGHT[:-1], 12.22], [1, *RIGHT[:-1], 1222]])
    assert results(page) == ["верно", "есть ошибка"]


def test_given_values_in_place_of_a_variant(mark):
    """Examples 2.1 and 2.2 of the textbook; the second computes with the wrong concrete."""
    page = mark(
        [
            ["b", "h", "a", "a′", "Бетон", "Арматура", "γb1", "M, кН·м", *KEYS],
            [250, 600, 40, 30, "В20", "А400", 0.9, 213, 0.9, 10.35, 560, 0.26, 0.31, "-", 1256],
            [250, 500, 65, 35, "b 25", "A400", 1, 220, "-", 14.5, 435, 0.404, "-", 55.15, 1925.8],
            [250, 600, 40, 30, "B99", "A400", 0.9, 213, 0.9, 10.35, 560, 0.26, 0.31, "-", 1256],
        ]
    )
    assert results(page) == ["верно", "есть ошибка", "не проверен"]
    assert coloured(page) == ["L3"]
    assert "B99" in records(page)[2]["Пояснение"]


CHECK = {"b": 250, "h": 550, "a": 35, "a_c": 30, "concrete": "B20", "steel": "A400", "M": 218}
CHECK |= {"A_s": 1473, "A_sc": 151, "gamma_b1": "-", "R_b": 11.5, "h0": 515, "x": 163.24}
CHECK |= {"xi": 0.317, "M_ult": 229.39, "ok": True}


@pytest.mark.parametrize("where", ["column", "title", "sheet", "option"])
def test_ways_to_name_the_exercise(mark, where):
    """Example 2.3 of the textbook."""
    row = CHECK | ({"Задача": "rect-check"} if where == "column" else {})
    above = [tasks.exercise("rect-check").title] if where == "title" else []
    options = ["--exercise", "rect-check"] if where == "option" else []
    title = "rect-check 03-401" if where == "sheet" else "Лист1"
    page = mark([above, list(row), list(row.values())], *options, title=title)
    assert results(page, 2) == ["верно"]


def test_an_ambiguous_sheet_is_refused_and_not_guessed(mark, tmp_path):
    keys = ["gamma_b1", "R_b", "h0", "x", "xi", "M_ult", "ok"]
    with pytest.raises(CommandError, match=r"прямоугольного.*таврового.*--exercise"):
        mark([["Вариант", *keys], [1, *(CHECK[key] for key in keys)]])
    assert not (tmp_path / "out.xlsx").exists()


def test_titles_blank_rows_and_signatures_stay_in_place(mark):
    page = mark(
        [
            ["Талоны группы 03-401"],
            ["№", "ФИО", "Вариант", "Ответы"],
            [None, None, None, *KEYS],
            [None, None, None, None, "МПа", "мм", None, None, "мм²", "мм²"],
            [1, "=Иванов", 1, *WRONG],
            [],
            [2, "Не Пришёл", 2],
            [None, "Преподаватель", None, "________"],
            [None, "Итого", 3, 0.9],
        ]
    )
    assert coloured(page) == ["G5"]
    assert (page["A1"].value, page["B8"].value) == ("Талоны группы 03-401", "Преподаватель")
    assert [page.cell(row, 11).value for row in (5, 7, 8, 9)] == ["есть ошибка", *[None] * 3]


def test_unreadable_cells_are_not_called_wrong(mark):
    turned_into_a_date = [RIGHT[0], date(2026, 5, 11), *RIGHT[2:]]
    page = mark([["Вариант", *KEYS], [1, *turned_into_a_date], [1, *RIGHT[:-1]], ["два", *RIGHT]])
    assert results(page) == ["не прочитан", "не прочитан", "не проверен"]
    assert (coloured(page), coloured(page, "FFF2CC")) == ([], ["C2", "H3"])
    assert "в дату" in records(page)[0]["Пояснение"]


def test_windows_csv(mark):
    text = "\r\n".join(";".join(row) for row in (["ФИО", "Вар.", *KEYS], ["Ёлкин", "1", *WRONG]))
    page = mark(text.encode("cp1251"))
    assert (page["A2"].value, coloured(page)) == ("Ёлкин", ["F2"])


def test_the_list_number_stands_in_for_a_missing_variant_with_a_remark(mark):
    [row] = records(mark([["№ п/п", *KEYS], [1, *RIGHT]]))
    assert (row["Результат проверки"], "по номеру в списке" in row["Пояснение"]) == ("верно", True)


def test_a_corrected_sheet_can_be_marked_again(mark):
    page = mark([["Вариант", *KEYS], [1, *WRONG]])
    page["E2"] = 0.222
    again = mark(list(page.values))
    assert (results(again), coloured(again), again.max_column) == (["верно"], [], page.max_column)


def test_tolerance(mark):
    rows = [["Вариант", *KEYS], [1, *A_LITTLE_OFF.values()]]
    assert results(mark(rows)) == ["есть ошибка"]
    assert results(mark(rows, "--tolerance", "5%")) == ["верно"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["ФИО", "Группа"], ["Ёлкин Пётр", "1"]], "строка заголовков"),
        ([["Вариант", *KEYS]], "ни одного"),
        ([["Вариант", *KEYS[:-1]], [1, *RIGHT[:-1]]], "не хватает столбцов: A"),
        ([["Вариант", *KEYS, "xi"], [1, *RIGHT, 1]], "дважды"),
        ([["ФИО", *KEYS], ["Ёлкин", *RIGHT]], "номера варианта"),
    ],
)
def test_an_unusable_sheet_is_refused_with_the_cause(mark, rows, cause):
    with pytest.raises(CommandError, match=cause):
        mark(rows, "--exercise", "rect-design")


def test_coarse_work_is_returned_for_more_digits(mark):
    headings = [*(f"Дано: {key}" for key in LIGHT_BEAM), *LIGHT_BEAM_COARSE]
    rows = [headings, [*LIGHT_BEAM.values(), *LIGHT_BEAM_COARSE.values()]]
    page = mark(rows, "--exercise", "rect-design")
    assert results(page) == ["возвращён"]
    assert page["L2"].comment.text.startswith("Талон возвращён")


def test_a_title_that_two_editions_share_means_the_courses_own():
    title, twin = tasks.exercise("rect-design").title, tasks.exercise("sp63-rect-design")
    assert exercise_named(title).id == "rect-design"
    assert exercise_named(title, tasks.exercises("sp63")) is twin
    assert exercise_named(f"{title} (sp63-rect-design)") is twin
