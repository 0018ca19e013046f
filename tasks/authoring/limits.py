"""The sizes that a file must keep to, so that reading and running it stays quick."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from tasks.authoring.document import ExerciseFile
from tasks.authoring.faults import Fault
from tasks.authoring.formulas.parser import MAX_FORMULA

MAX_STEPS = 300
MAX_GIVENS = 100
MAX_CELLS = 10_000
MAX_VALUES = 1000

_MAX_FORMULA_TEXT = 50_000
_COUNTS = {
    "step": MAX_STEPS, "given": MAX_GIVENS, "tables": 300, "require": 50, "notes": 20, "hide": 300,
    "values": MAX_VALUES, "labels": MAX_VALUES, "counts": 30, "diameters": 30, "slips": 10,
    "rules": 10, "realistic": 50,
}  # fmt: skip
_LENGTHS = {
    "title": 200, "statement": 5000, "source": 300, "unit": 30, "symbol": 40, "cell": 100,
    "hint": 1000, "text": 500, "corner": 100, "notes": 1000, "labels": 200, "values": 200,
    "value": 200, "example": 200, "columns": 200, "rows": 200,
}  # fmt: skip


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, tuple):
        for each in value:
            yield from _texts(each)


def _rows(file: ExerciseFile) -> Iterator[tuple[Any, Fault]]:
    yield file, Fault()
    if file.picture:
        yield file.picture, Fault("picture")
    yield from ((row, Fault("given", n, row.name)) for n, row in enumerate(file.given))
    yield from ((row, Fault("tables", n, row.name)) for n, row in enumerate(file.tables))
    for number, step in enumerate(file.step):
        place = Fault("step", number, step.name)
        yield step, place
        yield from ((slip, place.at("slips", n)) for n, slip in enumerate(step.slips))
        yield from ((rule, place.at("rules", n)) for n, rule in enumerate(step.rules))


def too_many(file: ExerciseFile) -> Iterator[Fault]:
    """With any of these, the file is examined no further."""
    if len(file.step) > MAX_STEPS:
        yield Fault(message=f"шагов {len(file.step)}, а может быть не больше {MAX_STEPS}")
        return
    cells = sum(
        max(len(table.columns), sum(max(len(row) - 1, 1) for row in table.rows))
        for table in file.tables
    )
    if cells > MAX_CELLS:
        yield Fault(message=f"в таблицах {cells} ячеек, а может быть не больше {MAX_CELLS}")
    formulas = 0
    for row, place in _rows(file):
        for name, value in vars(row).items():
            if name in _COUNTS and len(value) > _COUNTS[name]:
                here = place if place.field else place.at(name)
                yield here.saying(f"записей {len(value)}, а может быть не больше {_COUNTS[name]}")
            if name in ("formula", "when", "dash", "require", "realistic", "range"):
                # One that is too long by itself is refused unread, and named.
                formulas += sum(len(text) for text in _texts(value) if len(text) <= MAX_FORMULA)
    if formulas > _MAX_FORMULA_TEXT:
        yield Fault(message=f"во всех формулах вместе больше {_MAX_FORMULA_TEXT} знаков")


def too_long(file: ExerciseFile) -> Iterator[Fault]:
    for row, place in _rows(file):
        for field in fields(row):
            limit = _LENGTHS.get(field.name)
            if limit and any(len(text) > limit for text in _texts(getattr(row, field.name))):
                here = place if place.field else place.at(field.name)
                yield here.saying(f"текст длиннее {limit} знаков. Сократите его")
