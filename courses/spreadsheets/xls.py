"""Excel 97-2003 workbooks (.xls)."""

import io
from itertools import pairwise

import xlrd

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.runs import Runs
from courses.spreadsheets.source_sheet import Mark, SheetBuilder, SourceSheet, count_rows
from courses.spreadsheets.xls_weight import weigh

_UNFILLED = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
_MOST_RUNS = 20


def read_xls(data: bytes) -> list[SourceSheet]:
    allowance = Allowance(len(data))
    weigh(data, allowance.places)
    book = _open(data)
    if book.biff_version < 80 and book.codepage is None:
        # Old accounting programs name no code page, and xlrd would take it for Western.
        book = _open(data, "cp1251")
    sheets: list[SourceSheet] = []
    for index, source in enumerate(book):
        builder = SheetBuilder(
            source.name,
            hidden=bool(source.visibility),
            rows_before=count_rows(sheets),
            allowance=allowance,
        )
        for row in range(source.nrows):
            for column, kind in enumerate(source.row_types(row)):
                if kind not in _UNFILLED:
                    value, number_format = _value_and_format(book, source.cell(row, column))
                    builder.put(row, column, value, number_format, _mark(book, source, row, column))
        sheets.append(builder.build())
        book.unload_sheet(index)
    return sheets


def _open(data: bytes, encoding: str | None = None) -> xlrd.Book:
    return xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
        encoding_override=encoding,
    )


def _mark(book: xlrd.Book, source: xlrd.sheet.Sheet, row: int, column: int) -> Mark | None:
    if (info := source.rowinfo_map.get(row)) and info.hidden:
        return Mark.HIDDEN
    cell = source.cell(row, column)
    style = book.xf_list[cell.xf_index : cell.xf_index + 1]
    font = style[0].font_index if style else 0
    if not (changes := source.rich_text_runlist_map.get((row, column))):
        return _font_mark(book, font)
    runs = Runs()
    for (start, index), (end, _) in pairwise([(0, font), *changes[:_MOST_RUNS], (None, 0)]):
        runs.add(cell.value[start:end], _font_mark(book, index))
    return runs.mark


def _font_mark(book: xlrd.Book, index: int) -> Mark | None:
    return Mark.STRUCK if index < len(book.font_list) and book.font_list[index].struck_out else None


def _value_and_format(book: xlrd.Book, cell: xlrd.sheet.Cell) -> tuple[object, str]:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return cell.value, number_format.format_str if number_format else ""
        case xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode), ""
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value), ""
        case xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A"), ""
        case _:
            return cell.value, ""
