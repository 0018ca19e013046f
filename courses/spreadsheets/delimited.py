"""CSV, tab-separated and pasted text."""

import csv
import io
import re
from itertools import islice

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.limits import FileError, check_extent
from courses.spreadsheets.source_sheet import SheetBuilder, SourceSheet

# In order of trust: commas also stand in titles and in decimal numbers.
_DELIMITERS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*\n', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-=+@\d].*)""", re.DOTALL)


def read_delimited(text: str) -> SourceSheet:
    text = re.sub(r"\r\r?\n|[\r\x0b\x0c\u2028\u2029]", "\n", text)
    declared = _DECLARED.match(text)
    if declared and declared[1] != '"':
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _find_delimiter(text)
    lines = io.StringIO(text.rstrip(f"\n {delimiter}")).readlines()
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    builder = SheetBuilder(allowance=Allowance(len(text)))
    start = 0
    try:
        for row, cells in enumerate(reader):
            check_extent(rows=row + 1)
            if reader.line_num > start + 1:
                # A stray quote would swallow the rows after it without a word.
                list(csv.reader(lines[start : reader.line_num], reader.dialect, strict=True))
            start = reader.line_num
            for column, cell in enumerate(cells):
                if cell:
                    builder.put(row, column, _unguard(cell))
    except csv.Error:
        raise FileError(
            f"Строка {start + 1}: не закрыта кавычка или ячейка слишком длинная."
        ) from None
    return builder.build()


def _find_delimiter(text: str) -> str:
    unquoted = re.sub(r'"[^"]{0,500}"', "x", text[:200_000])
    if re.search(r"[\t;]", unquoted) and not re.search(r"(?m)^[^\t;\n]*,[^\s\d]", unquoted):
        unquoted = unquoted.replace(", ", " ")  # the commas of sentences
    lines = list(islice(filter(str.strip, unquoted.split("\n")), 500))
    split = {mark: sum(mark in line.strip() for line in lines) for mark in _DELIMITERS}
    most = max(split.values())
    if not most:
        return next((mark for mark in _DELIMITERS if mark in unquoted), ";")
    return next(mark for mark in _DELIMITERS if split[mark] * 2 > most)


def _unguard(cell: str) -> str:
    """Undo ="007123" and '007123, the two ways to keep Excel from touching a value."""
    guarded = _KEPT_AS_TEXT.fullmatch(cell.strip())
    return (guarded[1] or guarded[2] or "") if guarded else cell
