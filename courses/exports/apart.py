"""Run `export_grades` for a page, in a process of its own.

pandas would stay in the web process's memory for good, and a large export would hold the
interpreter lock against students' requests.
"""

import io
import shutil
import tempfile
import threading
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.management import call_command

from courses.common.refusals import RefusedError
from courses.common.subcommand import run_command
from courses.gradebook.selection import Selection
from courses.spreadsheets.download import scratch_file

TIME_LIMIT = 900
# Each export keeps a web thread waiting, and students need the others.
_SLOTS = threading.BoundedSemaphore(max(settings.TALON_THREADS // 2, 1))


def export_apart(selection: Selection, csv_table: str | None = None) -> IO[bytes]:
    """The workbook, or one table as CSV."""
    options = [f"--group={selection.group.name}"] if selection.group else []
    options += [f"--table={csv_table}"] if csv_table else []
    if not _SLOTS.acquire(timeout=3):
        raise RefusedError("Сейчас готовятся другие выгрузки. Повторите через минуту.")
    try:
        with tempfile.TemporaryDirectory(prefix="talon-export-") as folder:
            target = Path(folder, "grades.csv" if csv_table else "grades.xlsx")
            _run(["export_grades", *options, "--", selection.course.slug, str(target)])
            file = scratch_file()
            with target.open("rb") as written:
                shutil.copyfileobj(written, file)
            return file
    finally:
        _SLOTS.release()


def _run(command: list[str]) -> None:
    if not settings.TALON_BACKGROUND_THREADS:  # Tests: no other process sees their database.
        call_command(*command, stdout=io.StringIO())
    else:
        run_command(command, timeout=TIME_LIMIT)
