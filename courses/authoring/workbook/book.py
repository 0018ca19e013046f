"""A workbook as plain data: its cells with their formulas and saved values, and its names."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from openpyxl.utils import column_index_from_string, get_column_letter

from courses.spreadsheets.limits import MAX_COLUMNS, MAX_ROWS, FileError
from tasks import number_text

Saved = float | str | bool | None

_CORNER = re.compile(r"\$?([A-Za-z]{1,3})?\$?([1-9][0-9]{0,6})?")
_LAST_ROW, _LAST_COLUMN = 1_048_576, 16_384
_LISTED = re.compile(r"(?:'[^']*'|[^,;])+")
_AS_LATIN = str.maketrans("АВСЕНКМОРТХавсенкмортх", "ABCEHKMOPTX" * 2)
_TABLE_ITEM = re.compile(r"\[((?:'.|[^'\[\]])*)\]")
_MOST_NAMED = 300


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def local(self) -> str:
        return f"{get_column_letter(self.column)}{self.row}"

    @property
    def typed(self) -> str:
        """As it is written in a list, where a comma in a sheet's name would end it."""
        if re.search("[,;']", self.sheet):
            return "'{}'!{}".format(self.sheet.replace("'", "''"), self.local)
        return str(self)

    def __str__(self) -> str:
        return f"{self.sheet}!{self.local}"


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @property
    def first(self) -> Address:
        return Address(self.sheet, self.top, self.left)

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    def holds(self, cell: Address) -> bool:
        inside = self.top <= cell.row <= self.bottom and self.left <= cell.column <= self.right
        return inside and cell.sheet == self.sheet

    def addresses(self) -> list[Address]:
        rows, columns = range(self.top, self.bottom + 1), range(self.left, self.right + 1)
        return [Address(self.sheet, row, column) for row in rows for column in columns]


class Cell(NamedTuple):
    value: Saved = None
    formula: str = ""
    origin: str = ""
    """The cell for which a shared or an array formula is written."""
    is_array: bool = False
    is_error: bool = False
    is_percent: bool = False
    label: str = ""
    """A text as it looks: with Greek for the Symbol font, and `_` before a subscript."""

    @property
    def shown(self) -> str:
        if isinstance(self.value, bool):
            return "ИСТИНА" if self.value else "ЛОЖЬ"
        if isinstance(self.value, float):
            return number_text(self.value * (100 if self.is_percent else 1), 6) + (
                " %" if self.is_percent else ""
            )
        return self.label or self.value or ""


class CellError(FileError):
    def __init__(self, cell: Address, cause: str) -> None:
        super().__init__(f"Ячейка {cell}: {cause.rstrip('.')}.")


class UnsupportedError(Exception):
    """What is wrong with a formula. Whoever catches it knows the cell."""


class NamedTable(NamedTuple):
    """What Excel's «Format as table» makes."""

    whole: Area
    heading_rows: int
    total_rows: int
    columns: list[str]

    def part(self, inside: str, row: int) -> Area:
        """From what is inside the brackets of `Table[[#This Row],[a]:[c]]` or of `Table[a]`."""
        items = _TABLE_ITEM.findall(inside) if inside.startswith("[") else [inside] * bool(inside)
        _, top, left, bottom, right = self.whole
        first, last = top + self.heading_rows, bottom - self.total_rows
        spans = {
            "#all": (top, bottom), "#data": (first, last), "#headers": (top, top),
            "#totals": (bottom, bottom), "#this row": (row or first,),
        }  # fmt: skip
        rows = [edge for item in items for edge in spans.get(item, ())] or [first, last]
        names = [re.sub("'(.)", r"\1", item) for item in items if item not in spans]
        if unknown := set(names) - set(self.columns):
            raise UnsupportedError(f"в таблице нет столбца «{min(unknown)[:80]}»")
        columns = [left + self.columns.index(name) for name in names] or [left, right]
        return Area(self.whole.sheet, min(rows), min(columns), max(rows), max(columns))


_EMPTY = Cell()


@dataclass
class Book:
    sheets: dict[str, tuple[int, int]] = field(default_factory=dict)
    """In their order, each with its last filled row and column."""
    cells: dict[Address, Cell] = field(default_factory=dict)
    names: dict[tuple[str, str], str] = field(default_factory=dict)
    """Formulas by sheet and name. The sheet is empty for a name of the whole book."""
    lists: list[tuple[Area, str]] = field(default_factory=list)
    """Drop-down lists: where each is, and its formula."""
    has_macros: bool = False
    tables: dict[str, NamedTable] = field(default_factory=dict)
    """By name, in lower case."""

    def __post_init__(self) -> None:
        self._names = {(sheet, name.casefold()): text for (sheet, name), text in self.names.items()}
        self._sheets = {name.casefold(): name for name in self.sheets}
        self._order = {name: place for place, name in enumerate(self.sheets)}

    def __getitem__(self, address: Address) -> Cell:
        return self.cells.get(address, _EMPTY)

    def place(self, address: Address) -> tuple[int, int, int]:
        """Sorts cells as they are read."""
        return self._order[address.sheet], address.row, address.column

    def _split(self, reference: str, sheet: str) -> tuple[str, str]:
        prefix, mark, rest = reference.rpartition("!")
        if not mark:
            return sheet, rest
        if repeated := re.fullmatch(r"(.+)!([$\w]+):\1", prefix):
            prefix, rest = repeated[1], f"{repeated[2]}:{rest}"
        name = prefix[1:-1].replace("''", "'") if prefix.startswith("'") else prefix
        if name == "[0]":
            return "", rest
        if "[" in name:
            raise UnsupportedError(f"ссылка на другую книгу ({reference[:80]})")
        if name.casefold() not in self._sheets:
            raise UnsupportedError(f"в книге нет листа «{name[:80]}»")
        return self._sheets[name.casefold()], rest

    def area(self, reference: str, sheet: str, row: int = 0) -> Area | None:
        """None for a name. A whole column or row is cut to the length of the longest sheet."""
        name, _, inside = reference.lower().partition("[")
        if name in self.tables:
            return self.tables[name].part(inside.removesuffix("]"), row)
        sheet, rest = self._split(reference, sheet)
        if (bounds := bounds_of(rest)) is None or not sheet:
            return None
        top, left, bottom, right = bounds
        if bottom - top > MAX_ROWS:
            bottom = top + max(rows for rows, _ in self.sheets.values())
        if right - left > MAX_COLUMNS:
            right = left + max(columns for _, columns in self.sheets.values())
        return Area(sheet, top, left, bottom, right)

    def definition(self, reference: str, sheet: str) -> str | None:
        sheet, name = self._split(reference, sheet)
        return self._names.get((sheet, name.casefold())) or self._names.get(("", name.casefold()))

    def named_cells(self, listed: str) -> list[Address]:
        """From `B3, Лист2!C4:C6, имя`, as a person types it. A bare cell is on the first sheet."""
        found: dict[Address, None] = {}
        first = next(iter(self.sheets))
        for text in filter(None, map(str.strip, _LISTED.findall(listed))):
            sheet, mark, cell = text.rpartition("!")
            try:
                reference = self.definition(text, first) or sheet + mark + cell.translate(_AS_LATIN)
                area = self.area(reference, first)
            except UnsupportedError as error:
                raise FileError(f"«{text[:80]}»: {error}.") from None
            if area is None:
                raise FileError(f"«{text[:80]}» — не адрес ячейки. Пишите так: B3 или Лист2!B3.")
            if len(found) + area.size > _MOST_NAMED:
                raise FileError(f"Названо больше {_MOST_NAMED} ячеек. Оставьте только нужные.")
            found |= dict.fromkeys(a for a in area.addresses() if area.size == 1 or a in self.cells)
        return list(found)


def bounds_of(text: str) -> tuple[int, int, int, int] | None:
    """Top, left, bottom and right of `B3`, `$A$1:C9`, `A:C` or `2:3`."""
    matches = [_CORNER.fullmatch(part) for part in text.split(":")]
    corners = [match.groups() for match in matches if match]
    columns = [column_index_from_string(letters) for letters, _ in corners if letters]
    rows = [int(digits) for _, digits in corners if digits]
    whole = len(matches)
    if (len(rows), len(columns)) not in ((whole, whole), (0, max(whole, 2)), (max(whole, 2), 0)):
        return None
    rows, columns = rows or [1, _LAST_ROW], columns or [1, _LAST_COLUMN]
    if max(rows) > _LAST_ROW or max(columns) > _LAST_COLUMN:
        return None
    return min(rows), min(columns), max(rows), max(columns)
