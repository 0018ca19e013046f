"""Write .xlsx files row by row, in constant memory, with users' text kept as text."""

import math
import re
import textwrap
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from itertools import chain, islice, repeat
from pathlib import Path
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from courses.spreadsheets.export_sheet import (
    MOMENT_FORMAT,
    Column,
    ExportSheet,
    Line,
    Marked,
    Row,
    Value,
    looks_like_formula,
    writable,
    yes_or_no,
)
from courses.spreadsheets.saving import replacing

ROWS_PER_SHEET = 1_000_000
FILLS = {"good": "DFF0DD", "warn": "FFF2CC", "bad": "F8CBCB", "muted": "EFEFEF", "head": "E4EAF1"}

_TITLE_LENGTH = 31
_CELL_LENGTH = 32_767
_LEGIBLE_WIDTH = 220  # characters across a printed page
_LINE_HEIGHT, _TALLEST = 15, 409
# Widths are counted in digits, and Russian letters are wider.
_LETTER_WIDTH = 1.15
_RULE = Side(style="thin", color="808080")
_PLAIN = Column("")


def write_workbook(sheets: Iterable[ExportSheet], target: Path | IO[bytes]) -> None:
    book = Workbook(write_only=True)
    book.properties.creator = "Талон"
    taken = {"history"}  # Excel keeps this name for itself.
    for sheet in sheets:
        for rows in _pages(sheet.rows):
            _SheetWriter(book.create_sheet(_free_title(sheet.title, taken)), sheet).write(rows)
    book.save(target)


def save_workbook(sheets: Iterable[ExportSheet], path: Path) -> None:
    with replacing(path) as file:
        write_workbook(sheets, file)


def _pages(rows: Iterable[Row]) -> Iterator[Iterable[Row]]:
    """Split a table that is longer than Excel's sheet; an empty one still gets its headings."""
    rest = iter(rows)
    yield islice(rest, ROWS_PER_SHEET)
    for first in rest:
        yield chain([first], islice(rest, ROWS_PER_SHEET - 1))


def _free_title(wanted: str, taken: set[str]) -> str:
    base = " ".join(re.sub(r"[\\/*?:\[\]]", "_", writable(wanted)).split()).strip("'") or "Лист"
    title, copy = _shortened(base, _TITLE_LENGTH), 1
    while title.casefold() in taken:
        copy += 1
        suffix = f" ({copy})"
        title = _shortened(base, _TITLE_LENGTH - len(suffix)) + suffix
    taken.add(title.casefold())
    return title


def _shortened(title: str, length: int) -> str:
    # Excel counts UTF-16 units, and refuses a title that ends with an apostrophe.
    return title.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore").rstrip("' ")


def _lines(text: str, width: float) -> int:
    letters = int(width / _LETTER_WIDTH)
    return sum(len(textwrap.wrap(line, letters)) or 1 for line in text.split("\n"))


def _lines_in(row: list[tuple[Value | Marked, Column]]) -> int:
    """Not every program makes a row grow with its text, and none does in a form."""
    wrapped = (_lines(text, c.width) for text, c in row if c.wrapped and isinstance(text, str))
    return max(wrapped, default=1)


class _SheetWriter:
    def __init__(self, page: Any, sheet: ExportSheet) -> None:
        self.page = page
        self.sheet = sheet
        self.styles: dict[tuple[object, ...], Any] = {}
        self.written = 0

    def write(self, rows: Iterable[Row]) -> None:
        page, sheet = self.page, self.sheet
        heading_row = len(sheet.above) + 2 if sheet.above else len(sheet.preamble) + 1
        self._lay_out(heading_row)
        for texts in sheet.preamble:
            self._append([self._cell(text, _PLAIN, "line") if text else None for text in texts])
        for index, line in enumerate(sheet.above):
            self._line(line, "line" if index else "title")
        if sheet.above:
            self._append([])
        self._append([self._heading(column) for column in sheet.columns])
        for row in rows:
            pairs = list(zip(row, chain(sheet.columns, repeat(_PLAIN)), strict=False))
            self._append([self._entry(*pair) for pair in pairs], _lines_in(pairs))
        last_row = self.written
        for line in sheet.below:
            if isinstance(line, str):
                self._append([])
            self._line(line, "line")
        if not sheet.form:
            last_column = get_column_letter(len(sheet.columns))
            page.auto_filter.ref = f"A{heading_row}:{last_column}{last_row}"
        # Each open sheet holds a file, and a course may have hundreds of groups.
        page.close()

    def _append(self, cells: list[Cell | None], lines: int = 1) -> None:
        self.written += 1
        if lines > 1:
            self.page.row_dimensions[self.written].height = min(_LINE_HEIGHT * lines + 2, _TALLEST)
        self.page.append(cells)

    def _line(self, line: str | Line, role: str) -> None:
        if isinstance(line, str):
            self._append([self._cell(line, _PLAIN, role)])
            return
        columns, row = self.sheet.columns, self.written + 1
        width = sum(column.width for column in columns if not column.hidden)
        across = Column("", centred=line.centred, wrapped=True)
        cell = self._cell(line.text, across, "title" if line.is_title else "line")
        self.page.merged_cells.add(f"A{row}:{get_column_letter(len(columns))}{row}")
        self._append([cell], _lines(line.text, width) * (2 if line.is_title else 1))

    def _lay_out(self, heading_row: int) -> None:
        page, sheet = self.page, self.sheet
        for index, column in enumerate(sheet.columns, 1):
            dimension = page.column_dimensions[get_column_letter(index)]
            dimension.width, dimension.hidden = column.width, column.hidden
            if column.number_format:
                dimension.number_format = column.number_format
        page.row_dimensions[heading_row].height = sheet.heading_height
        if sheet.form:
            page.sheet_format.defaultRowHeight, page.sheet_format.customHeight = 19, True
        if not sheet.one_page:
            page.freeze_panes = f"{get_column_letter(sheet.frozen_columns + 1)}{heading_row + 1}"
        page.print_title_rows = f"{heading_row}:{heading_row}"
        page.page_setup.paperSize = 9  # A4
        page.page_setup.orientation = "landscape" if sheet.landscape else "portrait"
        width = sum(column.width for column in sheet.columns)
        page.page_setup.fitToWidth = 1 if sheet.form else math.ceil(width / _LEGIBLE_WIDTH)
        page.page_setup.fitToHeight = int(sheet.one_page)
        page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        margins = page.page_margins
        margins.left = margins.right = margins.top = 0.5
        margins.bottom, margins.footer = 0.6, 0.3
        page.oddFooter.right.text = "Стр. &P"

    def _heading(self, column: Column) -> Cell:
        cell = self._cell(column.title, _PLAIN, "head")
        turn = 90 if column.upright_heading else 0
        cell.alignment = Alignment("center", "center", textRotation=turn, wrap_text=True)
        return cell

    def _entry(self, entry: Value | Marked, column: Column) -> Cell | None:
        if isinstance(entry, Marked):
            cell = self._cell(entry.value, column, entry.tone)
            if entry.comment:
                cell.comment = Comment(writable(entry.comment), "Талон", height=140, width=340)
            return cell
        if entry is None and not self.sheet.form:
            return None
        return self._cell(entry, column, "")

    def _cell(self, value: Value, column: Column, role: str) -> Cell:
        number_format, quoted = column.number_format, False
        if isinstance(value, bool):
            value = yes_or_no(value)
        elif isinstance(value, str):
            value = writable(value)[:_CELL_LENGTH]
            quoted = looks_like_formula(value)
        elif isinstance(value, datetime):
            value = value.replace(tzinfo=None, microsecond=0)
            number_format = number_format or MOMENT_FORMAT
        elif isinstance(value, date):
            number_format = "DD.MM.YYYY"
        elif isinstance(value, float) and not math.isfinite(value):
            value = None
        key = (role, number_format, column.centred, column.wrapped, quoted)
        if key not in self.styles:
            self.styles[key] = self._style(role, number_format, column, quoted)
        cell = Cell(self.page, row=1, column=1, style_array=self.styles[key])
        cell.value = None if value == "" else value
        if value and isinstance(value, str):
            cell.data_type = "s"  # openpyxl takes "=…" for a formula and "#N/A" for an error.
        return cell

    def _style(self, role: str, number_format: str, column: Column, quoted: bool) -> Any:
        """Setting styles cell by cell takes most of the time, so each is built once."""
        cell: Any = Cell(self.page, row=1, column=1)
        cell.number_format = number_format or "General"
        cell.quotePrefix = quoted  # Stays text even after someone edits the cell.
        cell.alignment = Alignment(
            horizontal="center" if column.centred else None,
            vertical="center",
            wrap_text=column.wrapped,
        )
        if role in ("head", "title"):
            cell.font = Font(name="Calibri", bold=True, size=13 if role == "title" else 10)
        if role in FILLS:
            cell.fill = PatternFill("solid", fgColor=FILLS[role])
        if role == "head" or (self.sheet.form and role not in ("title", "line")):
            cell.border = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)
        return cell._style
