"""A part of a sheet, laid out for a page."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from courses.authoring.workbook.book import Address, Book, UnsupportedError
from courses.authoring.workbook.parsing import formula_in
from tasks.authoring.faults import shortened

_PAGE = 150

_SHOWN = 120


@dataclass(frozen=True)
class GridCell:
    address: Address
    text: str
    formula: str
    is_number: bool
    role: str
    """The field that names it, if any."""
    span: int
    """A text runs on over the empty cells after it, as in Excel."""


@dataclass(frozen=True)
class SheetGrid:
    letters: list[str]
    rows: list[tuple[int, list[GridCell]]]


def _row(book: Book, addresses: Sequence[Address], roles: Mapping[Address, str]) -> list[GridCell]:
    cells: list[GridCell] = []
    empty: list[GridCell] = []
    for address in reversed(addresses):
        cell, formula = book[address], ""
        with suppress(UnsupportedError):
            formula = shortened(formula_in(cell, address), 3 * _SHOWN)
        if address not in book.cells:
            empty.append(GridCell(address, "", "", False, "", 1))
            continue
        runs_on = bool(cell.label) and not cell.formula
        text, is_number = shortened(cell.shown, _SHOWN), isinstance(cell.value, float)
        span = 1 + len(empty) * runs_on
        cells += [] if runs_on else empty
        cells.append(GridCell(address, text, formula, is_number, roles.get(address, ""), span))
        empty = []
    return (cells + empty)[::-1]


def row_pages(book: Book, sheet: str) -> list[list[int]]:
    """The filled rows, a page at a time."""
    rows = sorted({address.row for address in book.cells if address.sheet == sheet})
    return [rows[start : start + _PAGE] for start in range(0, len(rows), _PAGE)]


def grid_of(book: Book, sheet: str, rows: list[int], roles: Mapping[Address, str]) -> SheetGrid:
    """Empty columns are left out too."""
    shown = set(rows)
    columns = sorted({a.column for a in book.cells if a.sheet == sheet and a.row in shown})
    return SheetGrid(
        list(map(get_column_letter, columns)),
        [(row, _row(book, [Address(sheet, row, n) for n in columns], roles)) for row in rows],
    )
