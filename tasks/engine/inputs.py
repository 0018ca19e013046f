"""Given values: what an exercise accepts, and how a person may write it."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from tasks.engine.notation import number_text
from tasks.engine.quantity import Quantity
from tasks.engine.reading import is_dash, read_number
from tasks.engine.units import NONE, Unit
from tasks.errors import InputError, UnreadableError

Given = dict[str, float | str]

MATERIALS_KEY = "@materials"
"""Among given values: a course's own values for the tables of concrete and steel, as text."""
EDITION_KEY = "@edition"
"""Among a run's `inputs`: the edition that a shared calculation follows. It is never stored."""

_LOOK_ALIKES = str.maketrans("авкрсе,", "abkpce.")
_SMALLEST, _LARGEST = 1e-6, 1e9


def _spelling(text: str) -> str:
    return re.sub(r"[\s\-–_]", "", text.lower().translate(_LOOK_ALIKES)).rstrip(".")


def _shown(raw: object) -> str:
    text = str(raw)
    return text if len(text) <= 40 else text[:40] + "…"


@dataclass(frozen=True, eq=False)
class Number:
    """A given number, in the units of its quantity. Positive unless `low` says otherwise."""

    quantity: Quantity
    low: float = _SMALLEST
    high: float = _LARGEST
    whole: bool = False
    words: Mapping[float, str] = field(default_factory=dict)
    """Values that the task sheet states in words, for the student to find the number."""
    words_title: str = ""
    default: float | None = None
    hide_zero: bool = False
    """Zero means that there is no such thing, and the task sheet leaves the row out."""

    @property
    def key(self) -> str:
        return self.quantity.key

    @property
    def title(self) -> str:
        return self.quantity.title

    @property
    def symbol(self) -> str:
        return self.quantity.symbol

    @property
    def unit(self) -> Unit:
        return self.quantity.unit

    def _number(self, raw: object) -> float:
        if raw is None or (isinstance(raw, str) and (not raw.strip() or is_dash(raw))):
            # A table leaves the cell empty for steel or a flange that is not there.
            absent = self.hide_zero or self.unit.kind == "area"
            if self.low <= self.quantity.unused and (absent or is_dash(str(raw))):
                return self.quantity.unused
            raise UnreadableError("значение не задано")
        if isinstance(raw, str):
            return read_number(raw, self.unit)
        if isinstance(raw, bool) or not isinstance(raw, int | float):
            raise UnreadableError("это не число")
        if isinstance(raw, float) and not math.isfinite(raw):
            raise UnreadableError("это не число")
        return raw

    def read(self, raw: object) -> float:
        try:
            value = self._number(raw)
        except UnreadableError as error:
            raise refusal(self, f"«{_shown(raw)}» — {error}") from None
        if value < self.low:
            least = f"не меньше {number_text(self.low)}"
            bound = "больше нуля" if self.low == _SMALLEST else least
            raise refusal(self, f"задано {_shown(raw)}, а должно быть {bound}")
        if value > self.high:
            most = number_text(self.high)
            raise refusal(self, f"задано {_shown(raw)}, а должно быть не больше {most}")
        if value == int(value):
            return int(value)
        if self.whole:
            raise refusal(self, f"задано {_shown(raw)}, а нужно целое число")
        return value


@dataclass(frozen=True, eq=False)
class Option:
    """A given value from a list: a class of material, a way of support."""

    key: str
    title: str
    labels: Mapping[str, str]
    """Each value and how the task sheet states it."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    default: str | None = None
    is_class: bool = False
    """The values are neighbouring columns of a table, which a student can mix up."""
    symbol: str = ""
    unit: Unit = NONE

    def read(self, raw: object) -> str:
        if isinstance(raw, str) and raw in self.labels:
            return raw
        typed = _spelling(f"{raw:g}" if isinstance(raw, float) else str(raw))
        for value, label in self.labels.items():
            if typed in (_spelling(value), _spelling(label)):
                return value
        for alias, value in self.aliases.items():
            if typed == _spelling(alias):
                return value
        labels = self.labels.values()
        known = ("; " if any("," in label for label in labels) else ", ").join(labels)
        raise refusal(self, f"значение «{_shown(raw)}» неизвестно; допустимы {known}")


Input = Number | Option


def class_option(key: str, title: str, names: Sequence[str]) -> Option:
    return Option(key, title, {name: name for name in names}, is_class=True)


def refusal(value: Input | Quantity, cause: str) -> InputError:
    return InputError(f"{value.key} ({value.title}): {cause}", value.key)


def read_inputs(inputs: Sequence[Input], raw: Mapping[str, object]) -> Given:
    keys = [spec.key for spec in inputs]
    for key in raw:
        if key not in keys and key != MATERIALS_KEY:
            raise InputError(
                f"{_shown(key)}: в этой задаче нет такой величины; нужны {', '.join(keys)}", key
            )
    given: Given = {}
    for spec in inputs:
        if spec.default is not None and raw.get(spec.key) in (None, ""):
            given[spec.key] = spec.default
        elif spec.key not in raw:
            raise refusal(spec, "значение не задано")
        else:
            given[spec.key] = spec.read(raw[spec.key])
    return with_materials(given, str(raw.get(MATERIALS_KEY) or ""))


def stated_values(given: Given) -> Given:
    """The values on the task sheet, whichever tables go with them."""
    return {key: value for key, value in given.items() if key not in (MATERIALS_KEY, EDITION_KEY)}


def with_materials(given: Given, materials: str) -> Given:
    return stated_values(given) | ({MATERIALS_KEY: materials} if materials else {})


def neighbours(names: Sequence[str], name: str) -> list[str]:
    place = names.index(name)
    return [names[near] for near in (place - 1, place + 1) if 0 <= near < len(names)]
