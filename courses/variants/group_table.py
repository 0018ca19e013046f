"""A group's given values for one exercise, narrow enough for one page."""

from collections.abc import Sequence
from dataclasses import dataclass

import tasks
from courses.models import Assignment, Variant
from courses.variants.short_words import SHORT_WORDS


@dataclass(frozen=True)
class GroupTable:
    assignment: Assignment
    columns: list[tasks.GivenRow]
    rows: list[tuple[Variant, list[str]]]
    # Values that are the same for everybody stand once, under the table.
    shared: list[tasks.GivenRow]
    # The short words in the rows, each with what it stands for.
    legend: list[tuple[str, str]]


def group_table(assignment: Assignment, variants: Sequence[Variant]) -> GroupTable:
    """Worded as on the task sheet, which leaves some coefficients for the student to choose."""
    exercise = variants[0].exercise if variants else assignment.exercise
    sheets = [
        {row.key: row for row in tasks.task_sheet(exercise, variant.given).rows}
        for variant in variants
    ]
    shared, varied = [], {}
    for spec in exercise.inputs:
        stated = [sheet[spec.key] for sheet in sheets if spec.key in sheet]
        cells = [sheet[spec.key].text if spec.key in sheet else "—" for sheet in sheets]
        if len(set(cells)) > 1:
            varied[max(stated, key=lambda row: bool(row.symbol))] = cells
        elif stated:
            shared.append(stated[0])
    rows = [
        (variant, [SHORT_WORDS.get(cells[row], cells[row]) for cells in varied.values()])
        for row, variant in enumerate(variants)
    ]
    used = dict.fromkeys(cell for cells in varied.values() for cell in cells)
    legend = [(SHORT_WORDS[text], text) for text in used if text in SHORT_WORDS]
    return GroupTable(assignment, list(varied), rows, shared, legend)
