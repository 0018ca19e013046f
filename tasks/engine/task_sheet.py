"""What a student is told: the given values, further conditions and the drawing."""

from dataclasses import dataclass

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import MATERIALS_KEY, Given, Input, Option
from tasks.engine.material import Figure, Table
from tasks.engine.notation import number_text
from tasks.engine.standalone import Standalone


@dataclass(frozen=True)
class GivenRow:
    key: str
    title: str
    symbol: str
    text: str
    unit: str


@dataclass(frozen=True)
class TaskSheet:
    rows: tuple[GivenRow, ...]
    notes: tuple[str, ...]
    drawing: Figure
    """Its `svg` is empty when the exercise has none."""
    tables: tuple[Table, ...] = ()
    """Those that the student needs and no reference page holds."""
    caution: str = ""
    """The one of the notes that overrides the reference page, if any."""


def _row(spec: Input, value: float | str) -> GivenRow | None:
    if isinstance(spec, Option):
        return GivenRow(spec.key, spec.title, "", spec.labels[str(value)], "")
    number = float(value)
    if number in spec.words:
        return GivenRow(spec.key, spec.words_title, "", spec.words[number], "")
    if spec.hide_zero and number == 0:
        return None
    return GivenRow(spec.key, spec.title, spec.symbol, number_text(number, 10), spec.unit.label)


def _tables(exercise: Exercise, materials: str) -> tuple[Table, ...]:
    if not isinstance(exercise, Standalone):
        return ()
    return exercise.tables_with(materials) if exercise.tables_with else exercise.tables


def write_task_sheet(exercise: Exercise, given: Given) -> TaskSheet:
    rows = (_row(spec, given[spec.key]) for spec in exercise.inputs)
    return TaskSheet(
        tuple(row for row in rows if row),
        tuple(exercise.notes(given)),
        exercise.draw(given),
        _tables(exercise, str(given.get(MATERIALS_KEY, ""))),
    )
