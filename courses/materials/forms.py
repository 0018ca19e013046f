"""An edition's two tables, a field to a cell."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms

import tasks
from courses.common.fields import DecimalField
from courses.common.stale import StaleGuard

_Row = tuple[str, list[tuple[forms.BoundField, str]]]


def _name(cell: str) -> str:
    return cell.replace(" ", "-")


class MaterialsForm(StaleGuard):
    """An empty cell takes the edition's value."""

    def __init__(self, edition: str, changes: Mapping[str, float], data: Any = None) -> None:
        super().__init__(data, prefix=edition)
        self.edition, self.source = edition, tasks.MATERIAL_TABLES[edition]
        self.is_changed = bool(changes)
        self.in_words = self.source.in_words(changes)
        rows = (row for table in self.source.tables for row in table.rows.values())
        self.standard = {cell: value for row in rows for cell, value in row.items()}
        for cell, value in self.standard.items():
            title, initial = self.source.title_of(cell), float(changes.get(cell, value))
            field = DecimalField(label=title, initial=initial, required=False)
            field.widget.attrs["aria-label"] = title
            self.fields[_name(cell)] = field

    @property
    def changes(self) -> dict[str, float]:
        typed = ((cell, self.cleaned_data.get(_name(cell))) for cell in self.standard)
        return {cell: x for cell, x in typed if x is not None and x != self.standard[cell]}

    def clean(self) -> dict[str, Any]:
        for cell, message in self.source.faults(self.changes).items():
            self.add_error(_name(cell), message)
        return self.cleaned_data

    def sections(self) -> Iterator[tuple[tasks.MaterialTable, list[_Row]]]:
        """Each field comes with the edition's value, where the course's is another."""
        for table in self.source.tables:
            yield table, [(name, list(map(self._cell, row))) for name, row in table.rows.items()]

    def _cell(self, cell: str) -> tuple[forms.BoundField, str]:
        field, standard = self[_name(cell)], self.standard[cell]
        return field, tasks.number_text(standard, 6) if field.initial != standard else ""
