"""Excel workbooks (.xlsx, .xlsm)."""

import io
import warnings
import zipfile
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.limits import FileError
from courses.spreadsheets.source_sheet import Mark, SheetBuilder, SourceSheet, count_rows
from courses.spreadsheets.xlsx_trim import ADDED_COLUMNS, STRUCK, trimmed


class _MeteredFile(io.BytesIO):
    """A book may name one part as each of its sheets, to have it read over and over."""

    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self._left = 3 * len(data)

    def read(self, size: int | None = -1, /) -> bytes:
        piece = super().read(size)
        self._left -= len(piece)
        if self._left < 0:
            raise FileError("Книга повреждена: её листы повторяют друг друга. Сохраните её заново.")
        return piece


def read_xlsx(data: bytes, archive: zipfile.ZipFile) -> list[SourceSheet]:
    file = _MeteredFile(trimmed(archive, Allowance(len(data))))
    # Counted afresh: a shared string is copied once, and may then fill every cell.
    allowance = Allowance(len(data))
    sheets: list[SourceSheet] = []
    with warnings.catch_warnings(action="ignore"):
        book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
        for source in book.worksheets:
            builder = SheetBuilder(
                source.title,
                hidden=source.sheet_state != "visible",
                rows_before=count_rows(sheets),
                allowance=allowance,
            )
            source.reset_dimensions()
            for row, cells in enumerate(source.iter_rows()):
                for column, cell in enumerate(cells[ADDED_COLUMNS:]):
                    if (value := cell.value) is not None:
                        mark = Mark.HIDDEN if cells[0].value else _struck(cell)
                        if isinstance(value, str):
                            value = unescape(value.removeprefix(STRUCK))
                        builder.put(row, column, value, cell.number_format or "", mark)
            sheets.append(builder.build())
    return sheets


def _struck(cell: Any) -> Mark | None:
    try:
        return Mark.STRUCK if str(cell.value).startswith(STRUCK) or cell.font.strike else None
    except IndexError:
        return None  # Some programs name fonts that they do not list.
