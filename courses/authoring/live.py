"""What the editor's script is told: the draft, its preview, and what it may offer."""

import re
from dataclasses import asdict
from itertools import dropwhile
from typing import Any

from django.urls import reverse

import tasks
from courses.authoring import checking
from courses.models import OwnExercise
from courses.spreadsheets.tables import FileError, read_pasted
from courses.text.mathml import to_mathml

_KINDS = {
    "exact": "точное значение", "chart": "по графику", "choice": "выбор студента",
    "verdict": "вывод", "branch": "ветвь", "text": "пояснение",
}  # fmt: skip
_EDITIONS = {
    "sp63": "СП 63.13330", "sp52-101": "СП 52-101-2003", "sp52-102": "СП 52-102-2004",
    "st-sev-1406": "СТ СЭВ 1406-78",
}  # fmt: skip
_SPACED_NUMBER = re.compile(r"[-−]?\d{1,3}(?:\s\d{3})+(?:[.,]\d+)?")
_NUMBER = re.compile(r"[-−]?\d+(?:[.,]\d+)?")


def _row(row: tasks.PreviewRow) -> dict[str, str]:
    return {
        "math": to_mathml(row.latex and rf"\displaystyle {row.latex}"),
        "value": row.value,
        "kind": _KINDS.get(row.kind, ""),
        "waits": row.waits_for,
    }


def preview_data(file: tasks.ExerciseFile, sample: int = 0) -> dict[str, Any]:
    preview = tasks.preview_exercise_file(file, sample)
    sections = ("given", "tables", "step", "require")
    return {
        "rows": {each: list(map(_row, getattr(preview, each))) for each in sections},
        "faults": [
            asdict(each) | {"message": checking.in_plain_words(each.message), "place": each.place}
            for each in (*preview.faults, *checking.taken_names(file))
        ],
    }


def addresses(own: OwnExercise) -> dict[str, str]:
    names = {
        "editor": "exercise-editor", "save": "exercise-draft", "paste": "exercise-paste",
        "picture": "exercise-draft-picture",
    }  # fmt: skip
    return {
        key: reverse(name, args=[own.course.slug, own.exercise_id]) for key, name in names.items()
    }


def start_data(own: OwnExercise) -> dict[str, Any]:
    file = own.file
    blanks: dict[str, Any] = {
        "given": tasks.FileGiven(), "step": tasks.FileStep(), "tables": tasks.FileTable(),
        "slips": tasks.FileSlip(), "rules": tasks.FileRule(),
    }  # fmt: skip
    return {
        "file": asdict(file),
        "revision": own.revision,
        "preview": preview_data(file),
        "addresses": addresses(own),
        "blanks": {key: asdict(row) for key, row in blanks.items()},
        "editions": {
            key: {"title": _EDITIONS.get(key, key), "tables": [table.name for table in tables]}
            for key, tables in tasks.EDITIONS.items()
        },
    }


def _pasted_cells(text: str) -> list[list[str]]:
    """Without empty rows and columns, or a title above. Only a tab parts cells: 8,5 is a number."""
    rows = [row for row in read_pasted(text)[0].rows if any(row)] if "\t" in text else []
    rows = list(dropwhile(lambda row: sum(map(bool, row)) < 2, rows))
    columns = [column for column in zip(*rows, strict=True) if any(column)]
    return [
        [re.sub(r"\s", "", cell) if _SPACED_NUMBER.fullmatch(cell) else cell for cell in row]
        for row in zip(*columns, strict=True)
    ]


def pasted_table(text: str) -> dict[str, Any]:
    """Cells copied from a spreadsheet. With two columns, a row of headings is optional."""
    rows = _pasted_cells(text)
    if not rows:
        raise FileError(
            "Скопируйте из Excel не меньше двух столбцов: в первом ключи, дальше значения."
        )
    head, *body = rows
    if len(head) > 2:
        return {"corner": head[0], "columns": head[1:], "rows": body}
    if not _NUMBER.fullmatch(head[1]) and any(_NUMBER.fullmatch(row[1]) for row in body):
        return {"corner": head[0], "columns": [], "rows": body}
    return {"columns": [], "rows": rows}
