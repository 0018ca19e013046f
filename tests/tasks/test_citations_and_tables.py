"""The engine's citations and tables, on documents and numbers made up for the test."""

import pytest

import tasks
from tasks.engine.citation import Document, source_line
from tasks.engine.quantity import Quantity, Source
from tasks.engine.sheet import Sheet
from tasks.engine.tables import Column, Grid, class_table, exhibit
from tasks.sp52_101.book import example

CODE, BOOK = Document("СП 1"), Document("Учебник")
X, Y = Quantity("x", "x", "Строка"), Quantity("y", "y", "Графа")
STRENGTH = Column(("B7.5", "B10"), "$R$", CODE.table(2), (4.5, 6))
MODULUS = Column(("B7.5", "B10"), "$E$", CODE.table(1), (16000, 18000))


def grid(**options):
    return Grid(
        title="φ", source=CODE.table(9), corner="x", rows=(0, 0.5), columns=(10, 20),
        cells=((1, 0.8), (0.6, 0.2)), **options,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("source", "text", "rebuilt"),
    [
        (CODE.chapter(3), "СП 1, разд. 3", False),
        (CODE.clause("3.1", rebuilt=True), "СП 1, п. 3.1", True),
        (CODE.clause("3.1", "3.2", "4"), "СП 1, пп. 3.1, 3.2 и 4", False),
        (CODE.formula(7, rebuilt=True), "СП 1, формула (7)", True),
        (CODE.formula(7, 8, clause="2.1"), "СП 1, п. 2.1, формулы (7), (8)", False),
        (CODE.table(8, item="1а", rebuilt=True), "СП 1, табл. 8, поз. 1а", True),
        (CODE.derived("4.1"), "СП 1, вывод из предпосылок п. 4.1", True),
        (BOOK.appendix(2, 5), "Учебник, прил. 2, табл. 5", False),
        (BOOK.example("2.1", 3).repaired("опечатка"), "Учебник, пример 2.1, п. 3; опечатка", False),
        (Source("равновесие", rebuilt=True), "равновесие", True),
        (example("2.3", 2), "Соколов и др., пример 2.3, п. 2", False),
    ],
)
def test_wording_of_a_citation(source, text, rebuilt):
    assert (source.text, source.rebuilt) == (text, rebuilt)


def test_a_source_line_names_each_document_and_place_once():
    line = source_line(
        CODE.table(10).repaired("опечатка"),
        BOOK.appendix(2, 3),
        CODE.table(2),
        CODE.table(2),
        CODE.table(8, item="4"),
        BOOK.appendix(2, 1),
        BOOK.appendix(1, 1),
    )
    assert line == (
        "СП 1, табл. 2 и 10; табл. 8, поз. 4; "
        "Учебник, прил. 2, табл. 1 и 3; прил. 1, табл. 1; опечатка"
    )


def test_a_column_gives_the_step_and_the_exhibit_with_one_source():
    sheet = Sheet({})
    assert sheet.lookup(X, STRENGTH, "B7.5") == 4.5
    assert sheet.steps["x"].source.text == "СП 1, табл. 2"
    assert class_table("Бетон", STRENGTH, (STRENGTH, MODULUS.headed("$E_b$"))) == tasks.Table(
        "Бетон",
        ("Класс", "$R$", "$E_b$"),
        (("B7,5", "4,5", "16000"), ("B10", "6", "18000")),
        "СП 1, табл. 1 и 2",
    )


def test_a_plain_table_is_looked_up_only_with_a_source():
    assert Sheet({}).lookup(X, {"B10": 6}, "B10", CODE.table(2)) == 6
    with pytest.raises(TypeError, match="needs a source"):
        Sheet({}).lookup(X, {"B10": 6}, "B10")


def test_a_column_with_a_value_left_out_is_refused():
    with pytest.raises(ValueError, match="shorter"):
        Column(("B10", "B15"), "$R$", CODE.table(2), (6,))


def test_an_exhibit_tells_zero_from_no_value():
    assert exhibit("Т", ("a", 1), [("1.", 0), (0.25, None)]).rows == (("1.", "0"), ("0,25", "—"))


def test_a_grid_is_read_between_rows_and_columns():
    # A quarter of the way along, the rows give 0.95 and 0.5.
    assert grid().read(0.25, 12.5, (X, Y)) == pytest.approx(0.725)
    assert grid().exhibit().rows == (("0", "1,00", "0,80"), ("0,5", "0,60", "0,20"))


@pytest.mark.parametrize(("column", "value"), [(1, 1), (10, 1), (10.1, 0.8), (25, 0.8)])
def test_a_band_includes_its_upper_edge(column, value):
    assert grid(banded=True).read(0, column, (X, Y)) == value


@pytest.mark.parametrize(("row", "column", "key"), [(0.6, 10, "x"), (0, 9, "y")])
def test_outside_a_grid_the_error_names_the_value(row, column, key):
    with pytest.raises(tasks.InputError) as refused:
        grid().read(row, column, (X, Y))
    assert refused.value.key == key
