"""Send tables to the browser as files."""

import re
import tempfile
from collections.abc import Iterable
from typing import IO

from django.http import FileResponse

from courses.spreadsheets.csv_file import csv_chunks
from courses.spreadsheets.export_sheet import ExportSheet, writable

CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def workbook_response(sheets: Iterable[ExportSheet], name: str) -> FileResponse:
    from courses.spreadsheets.workbook import write_workbook  # Keeps openpyxl out of other pages.

    file = scratch_file()
    write_workbook(sheets, file)
    return file_response(file, f"{name}.xlsx", XLSX)


def csv_response(sheet: ExportSheet, name: str) -> FileResponse:
    file = scratch_file()
    file.writelines(csv_chunks(sheet))
    return file_response(file, f"{name}.csv", CSV)


def file_response(file: IO[bytes], filename: str, content_type: str) -> FileResponse:
    file.seek(0)
    stem, _, suffix = re.sub(r'[\\/:*?"<>|\s]+', " ", writable(filename)).rpartition(".")
    name = f"{stem[:100].strip()}.{suffix}"
    return FileResponse(file, as_attachment=True, filename=name, content_type=content_type)


def scratch_file() -> IO[bytes]:
    # Written in full before it is sent, so a failure is an error page and never half a file.
    return tempfile.SpooledTemporaryFile(max_size=2**20)
