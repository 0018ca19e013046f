"""A form that does not undo what another tab or a colleague saved while it was open."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from courses.text import formats

_MEANWHILE = "Пока страница была открыта, коллега или вы сами в другой вкладке изменили"
_MOST_NAMED = 5

# A value as its widget shows and posts it.
_Shown = str | list[str] | bool


class StaleGuard(forms.Form):
    """Show `{{ form.seen }}`, and give a bound form the stored values as `initial` too.

    A stale form is refused once. It comes back with what was typed, and with the newer values
    in the fields that were not touched, so saving it again loses neither.
    """

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def identity(self, name: str) -> str:
        """What a field is about, for a form whose fields can change their names."""
        return name

    def stored_besides(self) -> Mapping[str, object]:
        """What else is saved with the form, by its title. A change there needs a fresh page."""
        return {}

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        if field_name != "seen":
            return super().get_initial_for_field(field, field_name)
        return json.dumps([self._stored_fields(), self._stored_besides()])

    def full_clean(self) -> None:
        # A program written for release 1 does not send the field.
        posted = self.data.get(self.add_prefix("seen"))
        refusals = self._catch_up(posted) if posted and posted != self["seen"].initial else {}
        super().full_clean()
        if self.is_bound:
            self.cleaned_data.pop("seen", None)
        for name, text in refusals.items():
            self.add_error(name, text)

    def _catch_up(self, posted: str) -> dict[str | None, str]:
        try:
            fields, besides = json.loads(posted)
            seen = {key: (str(name), digest) for key, (name, digest) in fields.items()}
            outdated = [key for key, now in self._stored_besides().items() if besides[key] != now]
        except (ValueError, TypeError, AttributeError, LookupError, RecursionError):
            return {None: "Страница устарела. Откройте её заново и повторите свои изменения."}
        if outdated:
            return {None: f"{_MEANWHILE} {_listed(outdated)}. Откройте страницу заново."}
        typed, changed = self.data, []
        refusals: dict[str | None, str] = {}
        self.data = typed.copy() if isinstance(typed, QueryDict) else dict(typed)
        for field in self._guarded():
            old_name, was = seen.get(self.identity(field.name), (None, None))
            stored = own = _shown(field.field, field.initial)
            if old_name:
                raw = field.field.widget.value_from_datadict(typed, self.files, old_name)
                own = _shown(field.field, raw)
            is_touched, would_undo = _digest(own) != was, own != stored and was != _digest(stored)
            self._put(field.html_name, own if is_touched else stored)
            if would_undo or old_name != field.html_name:
                changed.append(str(field.label))
            if would_undo and is_touched:
                refusals[field.name] = f"Здесь уже сохранено: {_in_words(field.field, stored)}."
        self._put(self.add_prefix("seen"), self["seen"].initial)
        if changed:
            refusals[None] = (
                f"{_MEANWHILE} {_listed(changed)}. Эти изменения уже в форме, и всё, что ввели вы, "
                "тоже на месте. Проверьте и сохраните ещё раз."
            )
        return refusals

    def _guarded(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name != "seen"]

    def _stored_fields(self) -> dict[str, tuple[str, str]]:
        return {
            self.identity(each.name): (each.html_name, _digest(_shown(each.field, each.initial)))
            for each in self._guarded()
        }

    def _stored_besides(self) -> dict[str, str]:
        return {title: _digest(value) for title, value in self.stored_besides().items()}

    def _put(self, name: str, value: _Shown) -> None:
        data: Any = self.data
        if isinstance(value, bool):
            data[name] = "true" if value else "false"
        elif isinstance(value, list) and isinstance(data, QueryDict):
            data.setlist(name, value)
        else:
            data[name] = value


def _shown(field: forms.Field, value: Any) -> _Shown:
    if isinstance(field.widget, forms.CheckboxInput):
        return bool(value)
    shown: Any = field.widget.format_value(field.prepare_value(value))
    if getattr(field.widget, "allow_multiple_selected", False):
        return sorted(shown)
    return ("".join(shown or "")).replace("\r\n", "\n").strip()


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:10]


def _in_words(field: forms.Field, value: _Shown) -> str:
    if isinstance(value, bool):
        return "да" if value else "нет"
    if value and isinstance(field, forms.DateField) and (day := field.to_python(str(value))):
        return formats.calendar_day(day)
    titles = {str(key): str(title) for key, title in getattr(field, "choices", ())}
    values = value if isinstance(value, list) else [value]
    return ", ".join(titles.get(each, each) for each in values) or "пустое поле"


def _listed(titles: list[str]) -> str:
    named = ", ".join(f"«{title}»" for title in titles[:_MOST_NAMED])
    return f"{named} и другое" if len(titles) > _MOST_NAMED else named
