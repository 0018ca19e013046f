"""Saved values here are worked out by hand."""

import io
import zipfile

import pytest
from django.core.management import CommandError, call_command

import tasks
from courses.authoring.workbook.importing import Choices, Import
from courses.authoring.workbook.labels import Label, label_of
from courses.authoring.workbook.reading import read_book
from courses.authoring.workbook.spreads import range_about
from courses.spreadsheets.limits import FileError
from tests.support.workbooks import of_cells, xlsx, zipped

STRENGTHS = {"D1": "B15", "E1": 8.5, "D2": "B20", "E2": 11.5, "D3": "B25", "E3": 14.5}
STEPS = {"D1": 0, "E1": 10, "D2": 5, "E2": 20, "D3": 9, "E3": 30}


def imported(cells, inputs="A1", results="B1", after=""):
    book = read_book(of_cells(cells, after))
    return Import(book, Choices(book.named_cells(results), varied=book.named_cells(inputs)))


def book_with(cells, parts):
    archive = zipfile.ZipFile(io.BytesIO(of_cells(cells)))
    return read_book(zipped({name: archive.read(name) for name in archive.namelist()} | parts))


def answer(file, value):
    exercise = tasks.build_exercise(tasks.read_exercise_file(tasks.write_exercise_file(file)), "x")
    return [*tasks.solve(exercise, {file.given[0].name: value}).reference.values()]


@pytest.mark.parametrize(
    ("formula", "at_3", "at_6"),
    [
        ("-A1^2", 9, 36),
        ("0-A1^2", -9, -36),
        ("2^A1^2", 64, 4096),
        ("A1^-1*6", 2, 1),
        ("200*A1%", 6, 12),
        ("+A1 - -1 +\n1E+1", 14, 17),
        ('A1*"2"', 6, 12),
        ('IF(A1="",0,A1)', 3, 6),
        ('IF(A1<"a",A1,0)', 3, 6),
        ("_xlfn.IFS(A1<4,1,TRUE,2)", 1, 2),
        ("_xlfn.SWITCH(A1,3,10,20)", 10, 20),
        ("_xlfn.XLOOKUP(A1,D1:D3,E1:E3,,1)", 20, 30),
        ("_xlfn.XLOOKUP(A1-1,D1:D3,E1:E3,7)", 7, 20),
        ("INDEX(E1:E3,MATCH(A1,D1:D3)+1)", 20, 30),
        ("INDEX(E1:E3,A1/2)", 10, 30),
        ("INDEX(E1:E3,MATCH(TRUE,INDEX(D1:D3>=A1,0),0))", 20, 30),
        ('SUMIF(D1:D3,">"&A1,E1:E3)', 50, 30),
        ('SUMIF(D1:D3,"<>"&A1-1,E1)', 60, 40),
        ("A1*_xlfn.SINGLE(E1:E3)", 30, 60),
        ("A1+SUM(D1:XFC999999)", 77, 80),
        ("SUM(Лист1!D1:Лист1!E1,A1)", 13, 16),
    ],
)
def test_a_formula_keeps_its_meaning(formula, at_3, at_6):
    file = imported({"A1": 3, "B1": (formula, at_3), **STEPS}).file("x")
    assert answer(file, 6) == [pytest.approx(at_6)]


def test_shared_and_array_formulas():
    cells = {
        "A1": 2, "A2": 5,
        "B1": ("A1*$A$1", 4, 't="shared" ref="B1:B2" si="0"'), "B2": ("", 10, 't="shared" si="0"'),
        "C1": ("B1:B2+1", 5, 't="array" ref="C1:C2"'), "C2": 11,
    }  # fmt: skip
    assert answer(imported(cells, results="C1,C2").file("x"), 3) == [10, 16]


@pytest.mark.parametrize(
    "formula",
    [
        "VLOOKUP(A1,Ряд[],2)",
        "INDEX(Ряд[R '[МПа']],MATCH(A1,Ряд[[#Data],[d]]))",
        "HLOOKUP(Ряд[[#Headers],[R '[МПа']]],Ряд[#All],MATCH(A1,Ряд[d])+1,0)",
    ],
)
def test_a_range_formatted_as_a_table(formula):
    rows = {"D1": "d", "E1": "R [МПа]", "D2": 0, "E2": 10, "D3": 5, "E3": 20}
    table = (
        '<table displayName="Ряд" ref="D1:E3"><tableColumns><tableColumn name="d"/>'
        '<tableColumn name="R [МПа]"/></tableColumns></table>'
    )
    link = '<Relationships><Relationship Id="1" Type="x/table" Target="../t.xml"/></Relationships>'
    parts = {"xl/t.xml": table, "xl/worksheets/_rels/0.xml.rels": link}
    book = book_with({"A1": 3, "B1": (formula, 10), **rows}, parts)
    file = Import(book, Choices(book.named_cells("B1"), varied=book.named_cells("A1"))).file("x")
    assert answer(file, 6) == [20]


def test_with_no_variant_nearby_the_saved_number_stays():
    result = imported({"A1": 3.1416, "B1": ("SQRT(1E-9-ABS(A1-3.1416))", 1e-9**0.5)})
    assert result.file("x").given[0].values == (3.1416,)
    assert "задайте диапазоны сами" in result.warnings[0]


def test_only_what_the_results_need_is_read_and_a_formula_of_constants_is_a_constant():
    cells = {"A1": 2, "A2": ("0.6-0.1", 0.5), "B1": ("A1*A2", 1), "C1": ("TODAY()+C1", 9)}
    file = imported(cells).file("x")
    assert [(each.cell, each.value) for each in file.given] == [
        ("Лист1!A1", None),
        ("Лист1!A2", 0.5),
    ]
    assert [step.cell for step in file.step] == ["Лист1!B1"]


def test_a_long_chain_is_read():
    chain = {f"A{n}": (f"A{n - 1}+1", n) for n in range(2, 291)}
    assert answer(imported({"A1": 1, **chain}, results="A290").file("x"), 11) == [300]


def test_a_key_takes_the_keys_of_its_table_in_either_alphabet():
    file = imported({"A1": "B20", "B1": ("VLOOKUP(A1,D:E,2,0)", 11.5), **STRENGTHS}).file("x")
    assert file.given[0].values == ("B15", "B20", "B25")
    assert answer(file, "В25") == [14.5]


def test_a_text_takes_the_values_of_its_drop_down_list():
    listed = (
        '<dataValidations><dataValidation type="list" sqref="A1">'
        '<formula1>"шарнир,заделка"</formula1></dataValidation></dataValidations>'
    )
    file = imported({"A1": "шарнир", "B1": ('IF(A1="шарнир",1,0.7)', 1)}, after=listed).file("x")
    assert answer(file, "заделка") == [0.7]


def test_an_error_in_a_branch_not_taken_does_no_harm():
    cells = {"A1": -4, "A2": ("SQRT(A1)", "#NUM!"), "B1": ("IF(A1>0,A2,0)+IFERROR(A2,1)", 1)}
    file = imported(cells).file("x")
    assert (answer(file, -9), answer(file, 9)) == ([1], [6])


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"B1": ("A1+B2", 0), "B2": ("B1", 0)}, "B1: циклическая ссылка: .*B1 → .*B2 → "),
        ({"B1": ("B2", "#REF!"), "B2": ("A1+#REF!", "#REF!")}, "B2: ссылка на удалённую"),
        ({"B1": ("A1+Лист1!#REF!", "#REF!")}, "B1: ссылка на удалённую"),
        ({"B1": ("A1*B2", 3), "B2": ("RAND()", 1)}, "B2: функция RAND не поддерживается"),
        ({"B1": ("A1*[1]Лист1!A1", 9)}, "B1: ссылка на другую книгу"),
        ({"B1": ("A1*высота", 9)}, "B1: имя «высота»"),
        ({"B1": ("A1*2", None)}, "B1: у формулы нет сохранённого значения"),
        (
            {"B1": ("B2+1", 8), "B2": ("A1*2", 7)},
            "B2: в книге сохранено «7», а по формуле выходит «6»",
        ),
        ({"A1": "В25", "B1": ('IF(A1="B25",1,2)', 2)}, "B1: в книге .* русские и латинские"),
        ({"B1": ("A1/0", "#DIV/0!")}, "B1: в ней ошибка #DIV/0!"),
        ({"B1": ('"d = "&A1', "d = 3")}, "B1: текст склеивается"),
        ({"B1": ("(A1", 3)}, "B1: формулу не удалось разобрать"),
        ({"B1": ("VLOOKUP(A1,D1:E3,2)", 10), **STEPS, "D3": 4}, "B1: .*по возрастанию"),
        ({"B1": ("INDEX(C1:GA19000,A1,A1)", 3)}, "B1: формула слишком сложна"),
        ({"B1": ("(" * 900 + "A1" + ")" * 900, 3)}, "B1: формула слишком сложна"),
        ({"B1": 5, "B2": ("A1", 3)}, "B1: в ней нет формулы"),
        ({"A1": None, "B1": ("A1", 0)}, "A1: она пуста"),
    ],
)
def test_a_refusal_names_the_cell(cells, message):
    with pytest.raises(FileError, match=f"Ячейка Лист1!{message}"):
        imported({"A1": 3, **cells}).file("x")


def test_warnings_name_the_cell():
    cells = {"A1": 10, "A2": 7, "A3": ("A1/3", 10 / 3), "A4": 3.33, "B1": ("A1*A4+A5", 33.3)}
    empty, idle, retyped = imported(cells, inputs="A1,A2").warnings
    assert "B1: ссылка на пустую ячейку Лист1!A5" in empty
    assert "A2: от неё не зависит" in idle
    assert "A4: число совпадает с вычисленным в Лист1!A3" in retyped


def test_a_book_with_macros_is_read_with_a_warning():
    book = book_with({"A1": 3, "B1": ("A1*2", 6)}, {"xl/vbaProject.bin": b"\0"})
    assert "макросы" in Import(book, Choices(book.named_cells("B1"))).warnings[0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "старого формата"),
        (zipped({"content.xml": ""}), "сохраните как"),
        (b"a;b", "сохраните как"),
        (of_cells({"A1": 1})[:-40], "повреждена"),
        (of_cells({"A1": 1}), "нет ни одной формулы"),
        (of_cells({"A1": ("1", 1, 't="array" ref="A1:XFD1048576"')}), "слишком много"),
        (xlsx("<row><c/></row>" * 100_000), "слишком много"),
    ],
    ids=range(7),
)
def test_a_file_that_cannot_be_used(data, message):
    with pytest.raises(FileError, match=message):
        read_book(data)


@pytest.mark.parametrize(
    ("texts", "label"),
    [
        ({"A2": "Ширина сечения b, мм"}, Label("b", "Ширина сечения", "мм")),
        ({"D2": "Момент (кН*м)"}, Label("", "Момент", "кН·м")),
        ({"B2": "Сила", "D2": "N =", "F2": "[кН]"}, Label("N", "Сила", "кН")),
        ({"B2": "Span", "C2": "L", "D2": "m"}, Label("L", "Span", "m")),
        ({"D2": "Rb,ser", "F2": "МПа", "G2": "по нормам"}, Label("Rb_ser", "по нормам", "МПа")),
        ({"A2": "Стяжка", "D2": 3, "E1": "q, кН/м2"}, Label("q", "Стяжка", "кН/м²")),
        ({"D2": "Depth of slab", "F2": "Width", "G2": 5}, Label("", "Depth of slab", "")),
    ],
)
def test_labels(texts, label):
    book = read_book(of_cells({**texts, "E2": ("1+1", 2)}))
    assert label_of(book, *book.named_cells("E2"), ()) == label


@pytest.mark.parametrize(
    ("value", "bounds"),
    [(250.0, (200, 300, 10)), (2.0, (1, 3, 1)), (0.9, (0.72, 1, 0.02)), (-40.0, (-48, -32, 2))],
)
def test_a_modest_range(value, bounds):
    assert range_about(value) == bounds


def test_the_command_prints_only_the_file_and_needs_no_database(tmp_path, capsys):
    path = tmp_path / "Балка.xlsx"
    path.write_bytes(of_cells({"A1": 3, "A2": 1, "B1": ("A1*2", 6)}))
    call_command("import_workbook", path, "--inputs", "а1, лист1!$A$2", "--results", "В1")
    printed = capsys.readouterr()
    assert tasks.read_exercise_file(printed.out).title == "Балка"
    assert "A2: от неё не зависит" in printed.err
    with pytest.raises(CommandError, match="нет листа «Итог»"):
        call_command("import_workbook", path, "--inputs", "A1", "--results", "Итог!B1")
