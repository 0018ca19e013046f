"""Form fields that several features use."""

import re
from typing import Any

from django import forms

import tasks
from courses.spreadsheets.source_sheet import clean

MAX_TYPED_LENGTH = 100


# PostgreSQL takes neither NUL nor half of a surrogate pair, even inside JSON.
UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class LineField(forms.CharField):
    """Text cleaned as a roster's cell is."""

    def to_python(self, value: Any) -> str:
        return clean(super().to_python(value) or "")


class DecimalField(forms.FloatField):
    """Takes a decimal comma or a point, and shows a comma."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "short"})

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        try:
            return float(tasks.read_number(str(value).strip().removesuffix("%")))
        except tasks.UnreadableError:
            raise forms.ValidationError("Введите число, например 1,5.") from None

    def prepare_value(self, value: Any) -> Any:
        return tasks.decimal_text(value) if isinstance(value, float) else value


def storable(typed: str) -> str:
    """A typed value that any database takes. One too long stays too long, and so unreadable."""
    return UNSTORABLE.sub("\ufffd", typed).strip()[: MAX_TYPED_LENGTH + 1]
