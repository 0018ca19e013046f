"""A group's given values for one exercise, narrow enough for one page."""

from collections.abc import Sequence
from dataclasses import dataclass

import tasks
from courses.models import Assignment, Variant
from courses.variants.variant_table import texts

_LONGEST_CELL = 12
_LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦЧШЭЮЯ"


@dataclass(frozen=True)
class GroupTable:
    assignment: Assignment
    columns: list[tasks.Input]
    rows: list[tuple[Variant, list[str]]]
    # Values that are the same for everybody stand once, under the table.
    shared: list[tuple[tasks.Input, str]]
    # Long values are shown as letters.
    legend: list[tuple[str, str]]


def group_table(assignment: Assignment, variants: Sequence[Variant]) -> GroupTable:
    exercise = assignment.exercise
    rows = [texts(exercise, tasks.read_given(exercise, variant.given)) for variant in variants]
    columns = dict(zip(exercise.inputs, zip(*rows, strict=True), strict=True))
    varied = {spec: cells for spec, cells in columns.items() if len(set(cells)) > 1}
    long = dict.fromkeys(
        cell
        for cells in varied.values()
        if max(map(len, cells)) > _LONGEST_CELL
        for cell in sorted(cells)
    )
    letters = dict(zip(long, _LETTERS, strict=False))
    return GroupTable(
        assignment,
        list(varied),
        [
            (variant, [letters.get(cells[row], cells[row]) for cells in varied.values()])
            for row, variant in enumerate(variants)
        ],
        [(spec, cells[0]) for spec, cells in columns.items() if spec not in varied],
        [(letter, text) for text, letter in letters.items()],
    )
