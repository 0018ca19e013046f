"""A sheet for the instructor to fill in from paper talons."""

from collections.abc import Sequence

import tasks
from courses.models import Group, Variant
from courses.paper.layout import full_title
from courses.spreadsheets.export_sheet import Column, ExportSheet, Row
from courses.text import formats
from courses.variants.variant_table import cell_value

_WHO = (
    Column("№", 5, centred=True),
    Column("Фамилия, имя, отчество", 36),
    Column("Группа", 12, "@"),
    Column("№ зачётной книжки", 13, "@"),
    Column("Вариант", 16, centred=True),
)


def blank_sheet(exercise: tasks.Exercise, group: Group, variants: Sequence[Variant]) -> ExportSheet:
    # Text cells: Russian Excel would take 11.5 for the 11th of May.
    fields = [
        Column(_heading(formats.readable(q.plain), q.unit.label), 13, "@", True)
        for q in exercise.talon
    ]
    # A variant with no number can be marked away from the course only by its given values.
    stated = exercise.inputs if any(not variant.number for variant in variants) else ()
    given = [Column(_heading(f"Дано: {value.title}", value.unit.label), 20) for value in stated]
    rows: list[Row] = [
        [
            variant.student.list_number,
            variant.student.full_name,
            group.name,
            variant.student.record_book,
            variant.number or variant.label,
            *[None] * len(fields),
            *(cell_value(value, variant.given.get(value.key)) for value in stated),
        ]
        for variant in variants
    ]
    return ExportSheet(
        group.name,
        [*_WHO, *fields, *given],
        rows,
        above=[
            full_title(exercise),
            "Строка — один талон. Неиспользуемое значение — прочерк, вывод — «да» или «нет». "
            "Строки тех, кто не сдал талон, оставьте пустыми.",
        ],
        frozen_columns=2,
        form=True,
        heading_height=64,
    )


def _heading(name: str, unit: str) -> str:
    return f"{name}, {unit}" if unit else name
