"""A table of text cells: what every format is read into."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.limits import MAX_BYTES, check_cell_length, check_extent

_LONGEST_NAME = 200
_LONGEST_MASK = 100
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff"
    "\ud800-\udfff\ufffe\uffff]"
)
_MONTH = (
    "(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
    "|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)
# Case matters: Excel writes «дек.24» and "Dec-24", while «ДЕК-24» may well be a group.
_EXCEL_MONTH = rf"(?=[а-яA-Z][а-яa-z]{{2}})(?i:{_MONTH})"
_DATE_TEXT = re.compile(
    rf"\d{{1,2}}[-. ]{_EXCEL_MONTH}\.?(?:[-. ]\d{{2,4}})?|{_EXCEL_MONTH}[-. ]\d{{2,4}}"
    r"|(?:[0-3]?\d[./][0-3]?\d[./](?:19|20)\d\d|(?:19|20)\d\d-[01]\d-[0-3]\d)(?:[ T][\d:]+)?"
)


class Mark(StrEnum):
    """How a file sets a cell aside without deleting it."""

    HIDDEN = "hidden"
    STRUCK = "struck"


@dataclass(frozen=True)
class SourceSheet:
    """`rows[0]` is row 1 of the file. Blank rows are kept, and all rows are of one length."""

    name: str
    rows: tuple[tuple[str, ...], ...]
    dates: frozenset[tuple[int, int]] = frozenset()
    hidden: bool = False
    marks: Mapping[tuple[int, int], Mark] = field(default_factory=dict, hash=False)

    def is_date(self, row: int, column: int) -> bool:
        """Whether the cell holds a date, or the text that Excel saves in a CSV for one."""
        return (row, column) in self.dates or bool(_DATE_TEXT.fullmatch(self.rows[row][column]))

    def place(self, row: int) -> str:
        """Where a row is, in words for a message."""
        return f"Лист «{self.name}», строка {row + 1}" if self.name else f"Строка {row + 1}"


def clean(text: str) -> str:
    """Drop invisible characters, compose «й» and «ё», and leave single spaces."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def number_text(value: float, number_format: str = "") -> str:
    """A number as typed. A format such as 000000 keeps the zeros that it shows."""
    if not (abs(value) < 1e15 and value == int(value)):
        return f"{value:.15g}"
    digits = str(int(value))
    mask = re.sub(r'[\\"]', "", number_format) if len(number_format) <= _LONGEST_MASK else ""
    if value < 0 or not re.fullmatch(r"0[-/0]*0", mask):
        return digits
    places = mask.count("0")
    digits = digits.zfill(places)
    overflow, rest = digits[:-places], iter(digits[-places:])
    return overflow + "".join(next(rest) if char == "0" else char for char in mask)


class SheetBuilder:
    """Collects cells and holds the limits while a file is still being read."""

    def __init__(
        self,
        name: str = "",
        *,
        hidden: bool = False,
        rows_before: int = 0,
        allowance: Allowance | None = None,
    ) -> None:
        # Every message about a row repeats the name.
        self._name = clean(name[:_LONGEST_NAME])
        self._allowance = allowance or Allowance(MAX_BYTES)
        self._hidden = hidden
        self._rows_before = rows_before
        self._rows: dict[int, dict[int, str]] = {}
        self._dates: set[tuple[int, int]] = set()
        self._marks: dict[tuple[int, int], Mark] = {}

    def put(
        self,
        row: int,
        column: int,
        value: object,
        number_format: str = "",
        mark: Mark | None = None,
    ) -> None:
        if isinstance(value, str):
            check_cell_length(len(value))
            self._allowance.characters.spend(len(value))
        text = _cell_text(value, number_format)
        if not text:
            return
        check_extent(self._rows_before + row + 1, column + 1)
        self._allowance.cells.spend()
        if not isinstance(value, str):
            self._allowance.characters.spend(len(text))
        self._rows.setdefault(row, {})[column] = text
        if isinstance(value, dt.date | dt.time | dt.timedelta):
            self._dates.add((row, column))
        if mark:
            self._marks[row, column] = mark

    def build(self) -> SourceSheet:
        width = max((max(cells) for cells in self._rows.values()), default=-1) + 1
        height = max(self._rows, default=-1) + 1
        self._allowance.area.spend(height * width)
        blank = ("",) * width
        rows = tuple(
            tuple(cells.get(column, "") for column in range(width))
            if (cells := self._rows.get(row))
            else blank
            for row in range(height)
        )
        return SourceSheet(self._name, rows, frozenset(self._dates), self._hidden, self._marks)


def count_rows(sheets: Iterable[SourceSheet]) -> int:
    return sum(len(sheet.rows) for sheet in sheets)


def _cell_text(value: object, number_format: str) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "да" if value else "нет"
        case int() | float():
            return number_text(value, number_format)
        case dt.date():
            return f"{value.day:02}.{value.month:02}.{value.year}"
        case _:
            return clean(str(value))


LIST_NUMBER = re.compile(r"(?:№ ?)?(?!0{2}\d\d)(\d{1,5})(?:[.,]0+|[.)])?")
