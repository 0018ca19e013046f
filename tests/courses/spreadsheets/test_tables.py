import contextlib
import datetime as dt
import io
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from courses.spreadsheets.tables import FileError, read_bytes, read_pasted, read_table

SAMPLES = Path(__file__).parent / "samples"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "koi8-r", "cp866"]


def workbook(cells, formats=None):
    book = Workbook()
    for address, value in cells.items():
        book.active[address] = value
    for address, number_format in (formats or {}).items():
        book.active[address].number_format = number_format
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def repacked(data, change):
    """`change(name, content)` gives each part's new name and content."""
    source = zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(*change(name, source.read(name)))
    return stream.getvalue()


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "name", ["Ёлкин Пётр", "ИВАНОВ И.И.", "петрова анна", "Ян Юй", "ЩЕРБАКОВ ЭДУАРД", "Цой Виктор"]
)
def test_one_name_is_enough_to_tell_the_encoding(name, encoding):
    assert read_table(name.encode(encoding))[0].rows == ((name,),)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("a;b\r\n1;208,3\r\n", [("a", "b"), ("1", "208,3")]),
        ('a,b\n1,"208,3"', [("a", "b"), ("1", "208,3")]),
        ("a\tb\r1\tx; y, z", [("a", "b"), ("1", "x; y, z")]),
        ("sep=,\na;x,b", [("", ""), ("a;x", "b")]),
        ('a;b\n="007";\'=1+1', [("a", "b"), ("007", "=1+1")]),
        ('a;"b\nc"\n\n\u200b1\xa0 2;и\u0306', [("a", "b c"), ("", ""), ("1 2", "й")]),
    ],
)
def test_text_tables(text, rows):
    assert list(read_pasted(text)[0].rows) == rows


@pytest.mark.parametrize("name", ["dean.xls", "dean.ods"])
def test_workbooks_saved_by_libreoffice(name):
    students, dates, hidden = read_table(read_bytes(SAMPLES / name))
    assert students.name == "03-401"
    assert students.rows[3:] == (
        ("1", "Ёлкин Пётр", "03-401", "007123"),
        ("2", "Иванов Иван", "03-11", "007124"),
    )
    assert not students.is_date(4, 2)
    assert dates.is_date(0, 0)
    assert dates.rows[0][1] == "208.3"
    assert hidden.hidden and not students.hidden


def test_xlsx_numbers_dates_and_shown_zeros():
    data = workbook(
        {"A1": 7123, "B1": 1.0, "C1": 0.1 + 0.2, "D1": dt.date(2024, 11, 3), "E1": 3401},
        {"A1": "000000", "E1": r"00\-000", "XFD900000": "0"},
    )
    (sheet,) = read_table(data)
    assert sheet.rows == (("007123", "1", "0.3", "03.11.2024", "03-401"),)
    assert [sheet.is_date(0, column) for column in range(5)] == [False, False, False, True, False]


def test_part_names_in_another_case_are_found():
    data = repacked(workbook({"A1": "Ёлкин"}), lambda n, c: (n.replace("shared", "Shared"), c))
    assert read_table(data)[0].rows == (("Ёлкин",),)


@pytest.mark.parametrize(
    ("text", "is_date"),
    [(text, True) for text in ["03.ноя", "дек.24", "3-Nov", "Dec-24", "03.11.2024", "2024-12-01"]]
    + [(text, False) for text in ["03-11", "12-2024", "08.03.01", "МАР-21", "03-401"]],
)
def test_dates_that_excel_writes_into_csv(text, is_date):
    assert read_pasted(text)[0].is_date(0, 0) is is_date


def ods_with(old, new):
    data = (SAMPLES / "dean.ods").read_bytes()
    return repacked(data, lambda name, content: (name, content.replace(old, new, 1)))


REFUSED = {
    "10 МБ": lambda: b"a" * (10 * 2**20 + 1),
    "20 000 строк": lambda: b"a\n" * 20_001,
    "200 столбцов": lambda: b"a;" * 201,
    "больше 20 000": lambda: workbook({"A1": 1, "A1048576": 1}),
    "больше 200": lambda: workbook({"A1": 1, "XFD1": "x"}),
    "000 строк": lambda: ods_with(
        b"<table:table-row ", b'<table:table-row table:number-rows-repeated="999999999" '
    ),
    "100 МБ": lambda: repacked(workbook({"A1": 1}), lambda n, c: (n, c + b" " * 13 * 2**20)),
    "ENTITY": lambda: ods_with(b"?>", b'?><!DOCTYPE x [<!ENTITY a "b">]>'),
    "повреждена": lambda: workbook({"A1": 1})[:2000],
    "пуст": lambda: b"\r\n;;\r\n",
    "PDF": lambda: b"%PDF-1.7",
    "веб-страница": lambda: b"<html><table>",
    "двоичные": lambda: b"\x7fELF\x02\x01\x01\x00\x00abcdefgh",
    "Строка 2: не закрыта кавычка": lambda: b'a;b\n1;"x\n2;y\n3;z',
    "Строка 2: файл повреждён": lambda: "Иванов\n".encode() + "Петров".encode("cp1251"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(cause):
    with pytest.raises(FileError, match=cause):
        read_table(REFUSED[cause]())


def test_the_limits_themselves_are_allowed():
    assert len(read_table(b"a\n" * 20_000)[0].rows) == 20_000
    assert len(read_table(b"a;" * 200)[0].rows[0]) == 200


@pytest.mark.parametrize("name", ["dean.xls", "dean.ods"])
@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.lists(st.tuples(st.integers(0, 10**6), st.integers(0, 255)), max_size=8))
def test_a_damaged_workbook_is_read_or_refused(name, damage):
    data = bytearray((SAMPLES / name).read_bytes())
    for position, byte in damage:
        data[position % len(data)] = byte
    with contextlib.suppress(FileError):
        assert all(sheet.rows for sheet in read_table(bytes(data)))
