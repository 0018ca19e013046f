"""The control talon of any exercise. Values stay text: the calculation core reads them."""

from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html
from django.utils.safestring import SafeString

import tasks
from courses.text import formats

VERDICTS = (("да", "да"), ("нет", "нет"))


def same_talon(one: tasks.Exercise, other: tasks.Exercise) -> bool:
    """Whether values typed for one mean the same for the other."""
    first, second = ({(q.key, q.kind, q.unit.label) for q in each.talon} for each in (one, other))
    return first == second


class _ValuesForm(forms.Form):
    def __init__(
        self,
        quantities: tuple[tasks.Quantity, ...],
        data: Mapping[str, Any] | None = None,
        initial: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(data, initial=dict(initial or {}))
        self.quantities = quantities
        for quantity in quantities:
            self.fields[quantity.key] = forms.CharField(
                label=quantity.title, required=False, strip=False, widget=_widget(quantity.kind)
            )

    def unreadable(self) -> dict[str, str]:
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        for key, message in self.unreadable().items():
            if key not in self.errors:
                self.add_error(key, formats.readable(message))
        return self.cleaned_data

    @property
    def answers(self) -> dict[str, str]:
        return {key: self.cleaned_data.get(key, "") for key in self.fields}

    def rows(self) -> Iterator[tuple[Any, forms.BoundField]]:
        return ((quantity, self[quantity.key]) for quantity in self.quantities)


class TalonForm(_ValuesForm):
    def __init__(
        self,
        exercise: tasks.Exercise,
        data: Mapping[str, Any] | None = None,
        initial: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(exercise.talon, data, initial)
        self.exercise = exercise

    def unreadable(self) -> dict[str, str]:
        return tasks.read_talon(self.exercise, self.answers)


class StepsForm(_ValuesForm):
    """The steps behind a wrong value. Any may be left blank."""

    def unreadable(self) -> dict[str, str]:
        return tasks.read_steps(self.quantities, self.answers)


class _QuickTextInput(forms.TextInput):
    """Django's widget templates took a fifth of the task page's time."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        rest = flatatt(self.build_attrs(self.attrs, attrs))
        text = self.format_value(value) or ""
        return format_html('<input type="text" name="{}" value="{}"{}>', name, text, rest)


def _widget(kind: str) -> forms.Widget:
    if kind == "verdict":
        return forms.RadioSelect(choices=VERDICTS)
    attributes = {
        "autocomplete": "off",
        "autocapitalize": "off",
        "spellcheck": "false",
        "enterkeyhint": "next",
        "data-kind": kind,
    }
    if kind == "bars":
        attributes["placeholder"] = "число Ø диаметр"
    return _QuickTextInput(attributes)
