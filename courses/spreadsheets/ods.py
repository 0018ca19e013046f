"""OpenDocument spreadsheets (.ods), streamed: one element may stand for a million rows."""

import datetime as dt
import re
import zipfile

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.archive import packed_size
from courses.spreadsheets.limits import MAX_COLUMNS, FileError, check_extent
from courses.spreadsheets.runs import Runs
from courses.spreadsheets.source_sheet import Mark, SheetBuilder, SourceSheet, clean, count_rows
from courses.spreadsheets.xml_stream import XmlReader

_ODF = "urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
_TABLE, _OFFICE, _TEXT, _STYLE = (_ODF % part for part in ("table", "office", "text", "style"))
_SPACES = {f"{_TEXT}p", f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"}
_DEFAULT_STYLE = f"{_TABLE}default-cell-style-name"


def read_ods(archive: zipfile.ZipFile) -> list[SourceSheet]:
    with archive.open("META-INF/manifest.xml") as manifest:
        if b"encryption-data" in manifest.read(1024 * 1024):
            raise FileError("Книга защищена паролем. Сохраните её без пароля.")
    content = _Content(Allowance(packed_size(archive)))
    with archive.open("content.xml") as stream:
        content.read(stream)
    return content.sheets


class _Content(XmlReader):
    def __init__(self, allowance: Allowance) -> None:
        super().__init__(allowance.tags)
        self.allowance = allowance
        self.sheets: list[SourceSheet] = []
        self.hidden_styles: set[str] = set()
        self.struck_styles: set[str] = set()
        self.column_styles: list[str] = []
        self.style = self.row_style = self.span_style = ""
        self.shown = Runs()
        self.row_is_hidden = False
        self.builder = SheetBuilder()
        self.cell: dict[str, str] = {}
        self.row = self.column = self.height = 0
        # The depth of the open row's cells; 0 outside a row.
        self.cell_depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.path) == self.cell_depth:
            self.cell, self.shown = attributes, Runs()
        elif self.cell_depth:
            if tag in _SPACES:
                self.text(" ")
            elif tag == f"{_TEXT}span":
                self.span_style = attributes.get(f"{_TEXT}style-name", "")
        elif tag == f"{_TABLE}table-row":
            self.column, self.height = 0, _repeats(attributes, "rows")
            self.cell_depth = len(self.path) + 1
            self.row_is_hidden = attributes.get(f"{_TABLE}visibility", "visible") != "visible"
            self.row_style = attributes.get(_DEFAULT_STYLE, "")
        elif tag == f"{_TABLE}table-column":
            count = min(_repeats(attributes, "columns"), MAX_COLUMNS - len(self.column_styles))
            self.column_styles += [attributes.get(_DEFAULT_STYLE, "")] * count
        elif tag == f"{_TABLE}table":
            self._start_sheet(attributes)
        elif tag == f"{_STYLE}style":
            self.style = attributes.get(f"{_STYLE}name", "")
        elif self.path[-2:-1] == ["style"] and attributes.get(f"{_TABLE}display") == "false":
            self.hidden_styles.add(self.style)
        elif self.path[-2:-1] == ["style"] and _is_struck(attributes):
            self.struck_styles.add(self.style)

    def text(self, text: str) -> None:
        # Only the cell's own paragraphs: a comment's lie deeper.
        if 0 < self.cell_depth < len(self.path) and self.path[self.cell_depth] == "p":
            self.shown.add(text, Mark.STRUCK if self.span_style in self.struck_styles else None)

    def end(self, tag: str) -> None:
        if len(self.path) == self.cell_depth:
            self._put_cell()
        elif tag == f"{_TEXT}span":
            self.span_style = ""
        elif len(self.path) == self.cell_depth - 1:
            self.row, self.cell_depth = self.row + self.height, 0
        elif tag == f"{_TABLE}table" and not self.cell_depth:
            self.sheets.append(self.builder.build())

    def _start_sheet(self, table: dict[str, str]) -> None:
        check_extent(sheets=len(self.sheets) + 1)
        self.row, self.column_styles = 0, []
        self.builder = SheetBuilder(
            table.get(f"{_TABLE}name", ""),
            hidden=table.get(f"{_TABLE}style-name") in self.hidden_styles,
            rows_before=count_rows(self.sheets),
            allowance=self.allowance,
        )

    def _put_cell(self) -> None:
        width = _repeats(self.cell, "columns")
        if (value := _value(self.cell, clean(self.shown.text))) != "":
            check_extent(self.row + self.height, self.column + width)
            mark = self._mark()
            for row in range(self.row, self.row + self.height):
                for column in range(self.column, self.column + width):
                    self.builder.put(row, column, value, mark=mark)
        self.column += width

    def _mark(self) -> Mark | None:
        if self.row_is_hidden:
            return Mark.HIDDEN
        of_column = "".join(self.column_styles[self.column : self.column + 1])
        style = self.cell.get(f"{_TABLE}style-name") or self.row_style or of_column
        return Mark.STRUCK if style in self.struck_styles else self.shown.mark


def _is_struck(style: dict[str, str]) -> bool:
    lines = {style.get(f"{_STYLE}text-line-through-{key}") for key in ("style", "type")} - {None}
    return bool(lines) and "none" not in lines


def _repeats(attributes: dict[str, str], what: str) -> int:
    return max(int(attributes.get(f"{_TABLE}number-{what}-repeated", "1")), 1)


def _value(cell: dict[str, str], shown: str) -> object:
    match cell.get(f"{_OFFICE}value-type"):
        case "float" | "percentage" | "currency":
            # What is shown keeps the leading zeros of a format such as 000000.
            if re.fullmatch(r"0\d+|\d+(?:[-/]\d+)+", shown):
                return shown
            return float(cell.get(f"{_OFFICE}value", ""))
        case "date":
            return dt.date.fromisoformat(cell.get(f"{_OFFICE}date-value", "")[:10])
        case "boolean":
            return cell.get(f"{_OFFICE}boolean-value", "").lower() == "true"
        case _:
            return shown or clean(cell.get(f"{_OFFICE}string-value", ""))
