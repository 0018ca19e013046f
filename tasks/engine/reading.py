"""Reading what a person typed: numbers with units, dashes, verdicts and bars."""

import math
import re
from typing import NamedTuple

from tasks.engine.quantity import Bars, Quantity
from tasks.engine.units import NONE, Unit, conversion
from tasks.errors import UnreadableError

MAX_LENGTH = 100
_MAX_POWER = 100

_SAME_MEANING = str.maketrans(
    dict.fromkeys("−‐‑‒–—―﹣－", "-") | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\xad", "")
)
_FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_POWER = (
    r"10 ?(?:(?:\^|\*\*) ?(?:[({{] ?(?P<{0}1>[-+]? ?[0-9]+) ?[)}}]|(?P<{0}2>[-+]? ?[0-9]+))"
    r"|(?P<{0}3>[⁻⁺-]?[⁰¹²³⁴-⁹]+){1})"
)
_NUMBER = re.compile(
    r"(?:[≈~=∼≃≅] ?){0,2}(?P<sign>[-+])? ?(?:"
    + _POWER.format("alone", "")
    + r"|(?P<whole>[0-9]{1,3}(?: [0-9]{3}(?![0-9]))+|[0-9]*)(?:[.,](?P<fraction>[0-9]*))?"
    + r"(?: ?[eEеЕ] ?(?P<e>[-+]?[0-9]+)| ?[*·⋅•∙×xXхХ] ?"
    + _POWER.format("times", r"|(?P<times4>-[0-9]+)")
    + r")?) ?(?P<unit>.*)"
)
_POWER_GROUPS = ("e", "times1", "times2", "times3", "times4", "alone1", "alone2", "alone3")
_BARS = re.compile(r"([0-9]{1,3}) ?[øфd⌀∅φϕд] ?([0-9]{1,2})(?: ?мм)?(?: ?[aаbв] ?[0-9]{3}[cс]?)?")
_VERDICT = re.compile(
    r"(?:(?:прочность|условие|трещины|несущая способность) )?(не ?)?"
    r"(?:обеспечен[аоы]?|выполняется|выполнено|проходит|образуются)"
)
_WORDS = {"да": True, "yes": True, "true": True, "нет": False, "no": False, "false": False}


class Dash:
    """The mark "not used"."""


DASH = Dash()


class Typed(NamedTuple):
    """A number in the units of its field."""

    value: float
    grain: float
    """The place of the last decimal written; infinite for a whole number, which may be rounded."""


Answer = Typed | Dash | bool | Bars


def _tidy(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise UnreadableError(f"запись длиннее {MAX_LENGTH} знаков")
    tidy = " ".join(text.translate(_SAME_MEANING).split())
    if not tidy:
        raise UnreadableError("поле не заполнено")
    return tidy


def is_dash(text: str) -> bool:
    return text.translate(_SAME_MEANING).strip() in ("-", "--", "---")


def _unit_factor(typed: str, unit: Unit) -> float:
    if not typed:
        return 1.0
    factor = conversion(typed, unit)
    if factor is not None:
        return factor
    if re.match(r"[.,]\s?[0-9]", typed):
        raise UnreadableError("в числе больше одной запятой или точки")
    if not (typed[0].isalpha() or typed[0] in "%‰°" or typed.startswith("1/")):
        raise UnreadableError("в записи числа есть лишние знаки")
    if unit.label:
        raise UnreadableError(f"единица измерения не подходит: нужны {unit.label}")
    raise UnreadableError("величина безразмерная, единица измерения не нужна")


def read_typed(text: str, unit: Unit = NONE) -> Typed:
    match = _NUMBER.fullmatch(_tidy(text))
    if match is None:
        raise UnreadableError("это не число")
    power_text = next((match[name] for name in _POWER_GROUPS if match[name]), "")
    whole = "1" if match["whole"] is None else match["whole"].replace(" ", "")
    fraction = match["fraction"] or ""
    if not whole and not fraction:
        raise UnreadableError("это не число")
    factor = _unit_factor(match["unit"], unit)
    power = int(power_text.translate(_FROM_SUPERSCRIPT).replace(" ", "") or 0)
    if abs(power) > _MAX_POWER:
        raise UnreadableError("порядок числа слишком велик")
    value = float(f"{match['sign'] or ''}{whole or 0}.{fraction}0e{power}")
    grain = 10.0 ** (power - len(fraction)) * factor if fraction else math.inf
    return Typed(value if factor == 1 else float(f"{value * factor:.14g}"), grain)


def read_number(text: str, unit: Unit = NONE) -> float:
    """A number in any of the forms that students type, converted to `unit`."""
    return read_typed(text, unit).value


def _words(text: str) -> str:
    return " ".join(text.lower().replace("ё", "е").split()).rstrip(".!")


def _read_verdict(field: Quantity, text: str) -> bool:
    words = _words(_tidy(text))
    for own, meaning in field.words:
        if words == _words(own):
            return meaning
    if words in _WORDS:
        return _WORDS[words]
    if match := _VERDICT.fullmatch(words):
        return match[1] is None
    raise UnreadableError("нужен ответ «да» или «нет»")


def read_bars(text: str) -> Bars:
    match = _BARS.fullmatch(_tidy(text).lower())
    if match is None or not int(match[1]) or not int(match[2]):
        raise UnreadableError("нужны число стержней и диаметр, например 4Ø25 или 4d25")
    return Bars(int(match[1]), int(match[2]))


def read_answer(field: Quantity, text: str) -> Answer:
    if len(text) <= MAX_LENGTH and is_dash(text):
        return DASH
    if field.kind == "verdict":
        return _read_verdict(field, text)
    if field.kind == "bars":
        return read_bars(text)
    return read_typed(text, field.unit)
