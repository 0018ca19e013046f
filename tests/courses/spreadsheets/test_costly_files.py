"""A small file must not cost much, and an honest large one must still be read."""

import io
import struct
import zipfile
from itertools import islice, product
from unittest.mock import patch

import pytest
from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference

from courses.paper import layout
from courses.paper.reader import read_pages
from courses.questions.reading import read_questions
from courses.rosters.files import merge
from courses.rosters.files.roster import read_roster
from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.tables import FileError, read_pasted, read_table
from courses.spreadsheets.xlsx_trim import trimmed
from tests.support.workbooks import (
    ods,
    ods_cell,
    ods_row,
    record,
    xls,
    xls_blank,
    xls_number,
    xlsx,
    zipped,
)

ONE = "<row><c><v>1</v></c></row>"
LAST_ROW = '<row r="1048576"><c r="XFD1048576" s="1"/></row>'
SHARED = '<c t="s"><v>0</v></c>'
INFLATED = "слишком много повторов или оформления"
TANGLED = "слишком длинные или слишком глубоко"


def words(count):
    return ["".join(word).title() for word in islice(product("бвгдклмнпрст", repeat=4), count)]


def xls_with_a_loop():
    """The book is said to lie in short sectors, of which the second leads to the first."""
    data = bytearray(xls(xls_number(0, 0)))
    struct.pack_into("<3i", data, 56, 8192, 7, 1)
    struct.pack_into("<2i", data, 8 * 512, 1, 0)
    struct.pack_into("<2i", data, 9 * 512 + 116, 0, 3584)
    struct.pack_into("<i", data, 10 * 512 + 6 * 4, -2)
    return bytes(data)


COSTLY = {
    "xlsx, cells with no address": (
        "200 столбцов",
        lambda: xlsx(f"<row>{'<c><v>1</v></c>' * 2_000_000}</row>"),
    ),
    "xlsx, rows with no address": ("20 000 строк", lambda: xlsx("<row/>" * 20_000 + ONE)),
    "xlsx, empty cells": (INFLATED, lambda: xlsx(f"{ONE}<row>{'<c/>' * 200_000}</row>")),
    "xlsx, strings": (INFLATED, lambda: xlsx(ONE, strings="<si><t>a</t></si>" * 100_000)),
    "xlsx, styles": (INFLATED, lambda: xlsx(ONE, styles="<xf/>" * 20_000)),
    "xlsx, one long string everywhere": (
        INFLATED,
        lambda: xlsx(f"<row>{SHARED * 200}</row>", strings=f"<si><t>{' ' * 30_000}</t></si>"),
    ),
    "xlsx, one part as every sheet": (
        "повторяют друг друга|повреждена",
        lambda: xlsx("<row><c><v>1</v></c></row>" * 1000, listed=[0] * 15),
    ),
    "xlsx, sheets": ("500 листов", lambda: xlsx(ONE, listed=[0] * 501)),
    "xlsx, a long attribute": (TANGLED, lambda: xlsx(ONE, after=f'<x a="{"a" * 2_000_000}"/>')),
    "xlsx, a long namespace": (TANGLED, lambda: xlsx(ONE, after=f'<x xmlns="{"a" * 1000}"/>')),
    "xlsx, depth": (TANGLED, lambda: xlsx(ONE, after="<x>" * 200 + "</x>" * 200)),
    "zip, bzip2": ("необычным", lambda: zipped({"content.xml": "a"}, zipfile.ZIP_BZIP2)),
    "ods, one cell repeated": (INFLATED, lambda: ods(ods_row(ods_cell("x", 200), 20_000))),
    "ods, a long text repeated": (INFLATED, lambda: ods(ods_row(ods_cell("я" * 30_000), 100))),
    "ods, a huge row": (INFLATED, lambda: ods(ods_row("<table:table-cell/>" * 200_000))),
    "ods, a huge cell": ("32 767 знаков", lambda: ods(ods_row(ods_cell("я" * 1_000_000)))),
    "xls, far rows": (INFLATED, lambda: xls(xls_blank(65_535, 0), copies=100)),
    "xls, far columns": (INFLATED, lambda: xls(b"".join(xls_blank(n, 255) for n in range(30_000)))),
    "xls, rows begun anew": (
        INFLATED,
        lambda: xls((record(0x200, "14x") + xls_blank(65_535, 0)) * 100),
    ),
    "xls, far merges": (INFLATED, lambda: xls(record(0xE5, "5H", 1, 0, 65_535, 0, 0), copies=100)),
    "xls, a loop": ("кольцо", xls_with_a_loop),
    "csv, one far cell": (INFLATED, lambda: b"a\n" * 19_999 + b";" * 199 + b"x"),
    "csv, many cells": ("500 000 заполненных", lambda: (b"a;" * 200 + b"\n") * 2_501),
    "csv, a huge cell": ("32 767 знаков", lambda: b"a" * 32_768),
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_costly_table_is_refused(name):
    cause, make = COSTLY[name]
    with pytest.raises(FileError, match=cause):
        read_table(make())


FORMATTED = {
    "xlsx, last cell of many sheets": lambda: xlsx(ONE + LAST_ROW, *[LAST_ROW] * 499),
    "xlsx, whole rows": lambda: xlsx(ONE + ("<row>" + '<c s="1"/>' * 16_384 + "</row>")),
    "xlsx, a long column": lambda: xlsx(
        ONE + "".join(f'<row r="{n}"><c r="A{n}" s="1"/></row>' for n in range(2, 65_537))
    ),
    "ods": lambda: ods(
        ods_row(ods_cell("1") + ods_cell("", 16_383)) + ods_row(ods_cell("", 16_384), 1_048_575)
    ),
    "xls": lambda: xls(xls_number(0, 0) + xls_blank(0, 255) + xls_blank(65_535, 255)),
}


@pytest.mark.parametrize("name", FORMATTED)
def test_formatting_may_reach_the_last_row_and_column(name):
    assert [sheet.rows for sheet in read_table(FORMATTED[name]())] == [(("1",),)]


def test_openpyxl_is_given_only_the_filled_cells():
    data = xlsx(ONE + LAST_ROW, after='<mergeCells><mergeCell ref="A1:B2"/></mergeCells>')
    copy = trimmed(zipfile.ZipFile(io.BytesIO(data)), Allowance(len(data)))
    assert (copy.count(b"<row "), copy.count(b"<c "), copy.count(b"merge")) == (1, 1, 0)


def test_trimming_keeps_every_kind_of_value():
    cells = (
        f'<c s="1"/>{SHARED}<c t="inlineStr"><is><r><t>a&lt;</t></r><r><t>b</t></r></is></c>'
        '<c r="E2" t="b"><v>1</v></c><c t="e"><v>#N/A</v></c><c><f>1+1</f><v>2</v></c>'
        '<c s="2"><v>45599</v></c>'
    )
    strings = "<si><r><t>Ёл</t></r><r><rPr><b/></rPr><t>кин</t></r><rPh><t>x</t></rPh></si>"
    data = xlsx(f"<row/><row>{cells}</row>", strings=strings, styles='<xf numFmtId="14"/>')
    assert read_table(data)[0].rows[1] == ("", "Ёлкин", "a<b", "", "да", "#N/A", "2", "03.11.2024")


def test_a_book_with_a_chart_sheet_and_names_is_read():
    book = Workbook()
    book.active.append([1])
    book.active.print_area = "A1:B2"
    chart = BarChart()
    chart.add_data(Reference(book.active, 1, 1))
    book.create_chartsheet(index=0).add_chart(chart)
    book.save(file := io.BytesIO())
    assert [sheet.rows for sheet in read_table(file.getvalue())] == [(("1",),)]


def test_a_comment_is_no_part_of_an_ods_cell():
    note = "<office:annotation><text:p>нет</text:p></office:annotation>"
    cell = (
        f"<table:table-cell>{note}<text:p>a<text:s/>b</text:p><text:p>c</text:p></table:table-cell>"
    )
    assert read_table(ods(ods_row(cell)))[0].rows == (("a b c",),)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_the_longest_list_is_read(kind):
    names = [f"{word}ов Иван Ильич" for word in words(20_000)]
    if kind == "ods":
        data = ods("".join(ods_row(ods_cell(name) + ods_cell("да", 3)) for name in names))
    else:
        cell = '<c t="inlineStr"><is><t>{}</t></is></c>'
        data = xlsx("".join(f"<row>{cell.format(name)}{cell.format('да')}</row>" for name in names))
    assert [row[0] for row in read_table(data)[0].rows] == names


def test_relatives_are_not_all_compared_with_each_other():
    rows = [f"{n % 200 + 1 if n < 400 else ''};Иванов {word}" for n, word in enumerate(words(600))]
    with (
        patch.object(merge, "may_be_one_person", return_value=False) as compare,
        pytest.raises(FileError, match="стоит у двоих"),
    ):
        read_roster(read_pasted("\n".join(["№;ФИО", *rows])))
    assert 0 < compare.call_count < 20 * len(rows)


def test_titles_over_repeated_headings_are_read_once():
    with (
        patch.object(layout, "exercise_named", return_value=None) as named,
        pytest.raises(FileError, match="ни одного заполненного талона"),
    ):
        read_pages(read_pasted("h0;xi\n" * 100))
    assert 0 < named.call_count <= 100
    with pytest.raises(FileError, match="Заголовки повторяются больше 1000 раз"):
        read_pages(read_pasted("h0;xi\n" * 1001))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[html]" + "<div>" * 1000 + "a", "вложенных или незакрытых"),
        ("[html]<p>" + "".join(f"<b a{n}>" for n in range(900)) + "<p>x" * 900, "незакрытых"),
        ("[html]<p>" + "".join(f"<b a{n}>" for n in range(50)) + "<p>x" * 900, "незакрытых"),
        ("[markdown]" + "|a" * 300 + "\n" + "|-" * 300 + "\na" * 300, "5000 ячеек"),
    ],
    ids=["nested", "reopened", "reopened less", "table"],
)
def test_a_costly_question_is_not_taken(text, cause):
    found = read_questions(f"{text}{{T}}\n\nВерно?{{T}}".encode())
    assert [question.text for question in found.questions] == ["Верно?"]
    assert cause in found.rejected[0]


def test_default_attributes_are_refused():
    with pytest.raises(FileError, match="объявления"):
        read_questions(b'<!DOCTYPE quiz [<!ATTLIST a b CDATA "long">]><quiz><a/></quiz>')
