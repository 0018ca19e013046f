"""The fields of the three stages. Each is bound to what was last typed, or else to a suggestion."""

from collections.abc import Mapping
from typing import Any

from django import forms

from courses.authoring.workbook.book import Address, Book
from courses.authoring.workbook.cells import plain
from courses.authoring.workbook.labels import Label
from courses.authoring.workbook.spreads import Spread
from courses.common.fields import LineField
from courses.spreadsheets.limits import FileError
from tasks import FormulaError, decimal_text, read_pasted_rows
from tasks.authoring.document import Cell as Plain
from tasks.authoring.row import name_fault
from tasks.authoring.series import series, step_of

VARIED, FIXED, ADOPTED = "varied", "fixed", "adopted"


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Книга Excel",
        help_text="Файл .xlsx или .xlsm, до 10 МБ. Макросы не выполняются.",
        error_messages={"empty": "Файл пуст."},
    )


def _cells_in(book: Book, text: str) -> list[Address]:
    try:
        return book.named_cells(text)
    except FileError as error:
        raise forms.ValidationError(str(error)) from None


class CellsForm(forms.Form):
    results = forms.CharField(label="Результаты", required=False)
    talon = forms.CharField(label="Промежуточные значения для талона", required=False)
    inputs = forms.CharField(label="Задать числом вместо формулы", required=False)

    def __init__(self, book: Book, typed: Mapping[str, str]) -> None:
        super().__init__(dict(typed))
        self._book = book

    def clean(self) -> dict[str, Any]:
        cells = {}
        for name in self.fields:
            try:
                cells[name] = _cells_in(self._book, self.cleaned_data.get(name, ""))
            except forms.ValidationError as error:
                self.add_error(name, error)
        return cells


class _CellForm(forms.Form):
    def __init__(
        self, book: Book, address: Address, typed: Mapping[str, str], **suggested: str
    ) -> None:
        prefix = f"s{book.place(address)[0]}{address.local}"
        data = {f"{prefix}-{name}": text for name, text in suggested.items()}
        super().__init__({key: typed.get(key, text) for key, text in data.items()}, prefix=prefix)
        self.book, self.address, self.cell = book, address, book[address]


def _typed(value: Plain) -> str:
    return value if isinstance(value, str) else decimal_text(value)


def spread_text(spread: Spread) -> str:
    if spread.range:
        return "{}..{} шаг {}".format(*map(_typed, spread.range))
    return "; ".join(map(_typed, spread.values))


class ConstantForm(_CellForm):
    kind = forms.ChoiceField(
        label="Что это за величина",
        choices={
            VARIED: "меняется по вариантам",
            FIXED: "одна для всех",
            ADOPTED: "принимает студент",
        },
        widget=forms.RadioSelect,
    )
    spread = LineField(label="Значения", required=False)
    bound = LineField(label="Не меньше, чем в ячейке", required=False)

    @property
    def is_text(self) -> bool:
        return isinstance(plain(self.cell.value), str)

    def clean_kind(self) -> str:
        if self.cleaned_data["kind"] == ADOPTED and self.is_text:
            raise forms.ValidationError("Студент может принять только число, а здесь текст.")
        return str(self.cleaned_data["kind"])

    def clean_spread(self) -> Spread | None:
        if self.cleaned_data.get("kind", FIXED) == FIXED:
            return None
        text = self.cleaned_data["spread"]
        values = tuple(plain(each) for each in text.split(";") if each.strip())
        if values and (self.is_text or not any(isinstance(each, str) for each in values)):
            return Spread(values=values)
        bounds = next((given.range for given in read_pasted_rows(f"x = {text}").given), ())
        if not bounds:
            raise forms.ValidationError("Пишите так: «120..200 шаг 10» или списком: «12; 14; 16».")
        try:
            series(bounds[0], bounds[1], step_of(bounds))
        except FormulaError as error:
            raise forms.ValidationError(f"Диапазон не подходит: {error}.") from None
        return Spread(range=bounds)

    def clean_bound(self) -> Address | None:
        if self.cleaned_data.get("kind") != ADOPTED:
            return None
        cells = _cells_in(self.book, self.cleaned_data["bound"])
        if cells[1:] or not all(self.book[cell].formula for cell in cells):
            raise forms.ValidationError("Назовите одну ячейку, в которой есть формула.")
        return cells[0] if cells else None


class LabelForm(_CellForm):
    name = LineField(label="Имя")
    title = LineField(label="Название", required=False, max_length=200)
    unit = LineField(label="Единица", required=False, max_length=30)

    def clean_name(self) -> str:
        if fault := name_fault(self.cleaned_data["name"]):
            raise forms.ValidationError(f"Имя не подходит: {fault}.")
        return str(self.cleaned_data["name"])

    @property
    def label(self) -> Label:
        return Label(**self.cleaned_data)
