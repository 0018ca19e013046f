"""Write CSV that Russian Excel opens with a double click."""

import csv
import io
import math
from collections.abc import Iterator
from datetime import date, datetime

import tasks
from courses.spreadsheets.export_sheet import (
    ExportSheet,
    Marked,
    Value,
    looks_like_formula,
    writable,
    yes_or_no,
)

_CHUNK = 64 * 1024


def csv_chunks(sheet: ExportSheet) -> Iterator[bytes]:
    """The headings and the rows, as UTF-8 with a BOM, semicolons and decimal commas."""
    buffer = io.StringIO()
    buffer.write("\ufeff")
    writer = csv.writer(buffer, delimiter=";")
    writer.writerow(_field(column.title) for column in sheet.columns)
    for row in sheet.rows:
        writer.writerow(map(_field, row))
        if buffer.tell() > _CHUNK:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def _field(entry: Value | Marked) -> str:
    value = entry.value if isinstance(entry, Marked) else entry
    match value:
        case bool():
            return yes_or_no(value)
        case str():
            text = writable(value)
            # CSV has no cell types: an apostrophe is the only way to say "not a formula".
            return f"'{text}" if looks_like_formula(text) else text
        case datetime():
            return f"{value:%d.%m.%Y %H:%M:%S}"
        case date():
            return f"{value:%d.%m.%Y}"
        case int() | float() if math.isfinite(value):
            return tasks.decimal_text(value, ".15g")
    return ""
