"""A document's lines and tables, one under another, as one sheet."""

import re

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.runs import Runs
from courses.spreadsheets.source_sheet import SheetBuilder, SourceSheet, clean


class DocumentSheet:
    def __init__(self, allowance: Allowance) -> None:
        self._builder = SheetBuilder(allowance=allowance)
        self._row = 0
        self._has_number_heading = False

    def add_line(self, line: Runs) -> None:
        """Tabs part the cells. «1.» stays with its name, unless a heading gives it a column."""
        cells = [cell for cell in line.text.split("\t") if clean(cell)]
        if len(cells) > 1:
            self._has_number_heading |= cells[0].strip().startswith("№")
            if re.fullmatch(r"\d+[.)]", cells[0].strip()) and not self._has_number_heading:
                cells[:2] = [" ".join(cells[:2])]
        mark = line.mark
        for column, cell in enumerate(cells):
            self._builder.put(self._row, column, cell, mark=mark)
        self.end_row()

    def add_cell(self, column: int, cell: Runs) -> None:
        self._builder.put(self._row, column, cell.text, mark=cell.mark)

    def end_row(self) -> None:
        self._row += 1

    def build(self) -> SourceSheet:
        return self._builder.build()


def span(text: str | None) -> int:
    """How many columns or rows a cell takes, as an attribute says."""
    return max(int(text), 1) if text and re.fullmatch(r"[0-9]{1,5}", text) else 1
