"""What follows from the typed fields, stage by stage: the cells, the constants, the names."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from functools import cached_property

from courses.authoring.workbook.book import Address, Book
from courses.authoring.workbook.forms import (
    ADOPTED,
    FIXED,
    VARIED,
    CellsForm,
    ConstantForm,
    LabelForm,
    spread_text,
)
from courses.authoring.workbook.importing import Choices, Import
from courses.spreadsheets.limits import FileError
from tasks import ExerciseFile
from tasks.authoring.formulas.names import outline

_MOST_CONSTANTS = 500
_MARKED = "Исправьте отмеченные поля."


class Stages:
    """Each property raises `FileError` while an earlier stage is at fault."""

    def __init__(self, book: Book, typed: Mapping[str, str]) -> None:
        self.book, self._typed = book, typed
        self.cells = CellsForm(book, typed)

    @cached_property
    def _picked(self) -> Choices:
        if not self.cells.is_valid():
            raise FileError(_MARKED)
        cells = self.cells.cleaned_data
        return Choices(cells["results"], cells["talon"], cells["inputs"])

    def _constant_forms(self, listed: Import) -> list[ConstantForm]:
        if len(listed.constants) > _MOST_CONSTANTS:
            raise FileError(f"Результаты зависят от слишком многих чисел: {len(listed.constants)}.")
        return [
            ConstantForm(
                self.book,
                address,
                self._typed,
                kind=VARIED if address in self._picked.varied else FIXED,
                spread=spread_text(listed.spread(address)),
                bound="",
            )
            for address in listed.constants
        ]

    @cached_property
    def listed(self) -> Import:
        """With every constant still fixed. A choice's bound may bring in more of them."""
        listed = Import(self.book, self._picked)
        forms = [form for form in self._constant_forms(listed) if form.is_valid()]
        if bounds := [form.cleaned_data["bound"] for form in forms if form.cleaned_data["bound"]]:
            with suppress(FileError):
                return Import(self.book, replace(self._picked, talon=self._picked.talon + bounds))
        return listed

    @cached_property
    def constants(self) -> list[ConstantForm]:
        return self._constant_forms(self.listed)

    @cached_property
    def classed(self) -> Import:
        if not all(form.is_valid() for form in self.constants):
            raise FileError(_MARKED)
        rows = {form.address: form.cleaned_data for form in self.constants}
        rows = {address: row for address, row in rows.items() if row["kind"] != FIXED}
        varied = [address for address, row in rows.items() if row["kind"] == VARIED]
        if not varied:
            raise FileError("Отметьте хотя бы одну величину, которая меняется по вариантам.")
        choices = replace(
            self._picked,
            varied=varied,
            adopted={a: row["bound"] for a, row in rows.items() if row["kind"] == ADOPTED},
            spreads={address: row["spread"] for address, row in rows.items()},
        )
        classed = Import(self.book, choices)
        classed.file("")
        return classed

    @cached_property
    def labels(self) -> list[LabelForm]:
        classed, seen = self.classed, dict[str, Address]()
        forms = [
            LabelForm(self.book, address, self._typed, **asdict(classed.labels[address]))
            for address in [*classed.stated, *classed.steps]
        ]
        for form in filter(LabelForm.is_valid, forms):
            first = seen.setdefault(outline(form.label.name), form.address)
            if first != form.address:
                form.add_error("name", f"Такое же или похожее имя уже у ячейки {first}.")
        return forms

    def file(self, title: str) -> ExerciseFile:
        if not all(form.is_valid() for form in self.labels):
            raise FileError(_MARKED)
        labels = {form.address: form.label for form in self.labels}
        return Import(self.book, replace(self.classed.choices, labels=labels)).file(title)
