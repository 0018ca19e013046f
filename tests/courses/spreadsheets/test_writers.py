import io
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from openpyxl import load_workbook

from courses.spreadsheets import workbook
from courses.spreadsheets.csv_file import csv_chunks
from courses.spreadsheets.export_sheet import Column, ExportSheet, Marked


def written(*sheets):
    file = io.BytesIO()
    workbook.write_workbook(sheets, file)
    return load_workbook(file)


def one_column(*values, title="Лист"):
    return ExportSheet(title, [Column("Значение")], [[value] for value in values])


@pytest.mark.parametrize("text", ["=1+1", "+7 900", "-Иванов", "@СУММ(A1)", "#N/A", "007123"])
def test_text_stays_text(text):
    cell = written(one_column(text)).active["A2"]
    assert (cell.value, cell.data_type) == (text, "s")


def test_a_negative_number_stays_a_number():
    cell = written(one_column(Marked(-3.5, "bad"))).active["A2"]
    assert (cell.value, cell.data_type, cell.fill.fgColor.rgb) == (-3.5, "n", "00F8CBCB")


def test_control_characters_do_not_stop_the_export():
    assert written(one_column("Ёлкин\x0bПётр\uffff")).active["A2"].value == "Ёлкин Пётр "


def test_any_group_name_makes_a_sheet_title_of_its_own():
    names = ["ПГС/1", "пгс:1", "я" * 40, "я" * 41, "''", "History"]
    book = written(*(one_column(title=name) for name in names))
    expected = ["ПГС_1", "пгс_1 (2)", "я" * 31, "я" * 27 + " (2)", "Лист", "History (2)"]
    assert book.sheetnames == expected


def test_a_time_keeps_its_wall_clock():
    moment = datetime(2026, 3, 1, 16, 59, tzinfo=UTC).astimezone(ZoneInfo("Asia/Novosibirsk"))
    assert written(one_column(moment)).active["A2"].value.isoformat() == "2026-03-01T23:59:00"


def test_headings_under_a_title_are_frozen_and_printed_on_every_page():
    sheet = ExportSheet(
        "Л", [Column("№"), Column("ФИО", 30)], [], above=["Ведомость"], frozen_columns=1
    )
    page = written(sheet).active
    assert (page["B3"].value, page.freeze_panes, page.print_title_rows) == ("ФИО", "B4", "$3:$3")
    assert page.column_dimensions["B"].width == 30


def test_a_table_longer_than_a_sheet_goes_on_to_the_next(monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 2)
    pages = [[row[0] for row in page.values] for page in written(one_column(1, 2, 3))]
    assert pages == [["Значение", 1, 2], ["Значение", 3]]


def test_csv_is_what_russian_excel_expects():
    sheet = ExportSheet("", [Column("ФИО"), Column("x"), Column("Зачёт")], [["=A1;b", -3.5, True]])
    expected = '\ufeffФИО;x;Зачёт\r\n"\'=A1;b";-3,5;да\r\n'
    assert b"".join(csv_chunks(sheet)) == expected.encode()
