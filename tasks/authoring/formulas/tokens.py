"""A formula cut into numbers, texts, words and signs."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from tasks.authoring.formulas.names import NAME
from tasks.authoring.formulas.tree import FormulaError

SEPARATE_WITH_SEMICOLON = (
    "аргументы разделяют точкой с запятой, а запятая отделяет дробную часть: МАКС(a; 2,5)"
)

_SAME_SIGN = (
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("·×⋅∙•", "*")
    | {"÷": "/", "**": "^", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "<>", "!=": "<>"}
    | {"==": "=", "=<": "<=", "=>": ">="}
)
_FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TOKEN = re.compile(
    r"[\s\u200b\ufeff]++"
    r"|(?P<number>(?:[0-9]++(?:[.,][0-9]++|\.)?|\.[0-9]++)(?:[eEеЕ][-+−]?[0-9]++)?)"
    rf"|(?P<word>{NAME}(?:\.{NAME})?)"
    r'|(?P<text>"(?>(?:[^"]|"")*)"|«[^»]*+»|[“„][^“”]*+[”“])'
    r"|(?P<superscript>⁻?[⁰¹²³⁴-⁹]++)"
    r"|(?P<sign>\*\*|<[=>]|>=|!=|=[=<>]|[-+*/^()%;<>=√−–—‐‑·×⋅∙•÷≤⩽≥⩾≠])"
    r"|(?P<stray>.)"
)
_STRAYS = (
    {",": SEPARATE_WITH_SEMICOLON, ":": "деление записывают знаком /"}
    | dict.fromkeys('"«“„', "кавычка не закрыта")
    | dict.fromkeys("[]{}", "скобки в формуле бывают только круглые")
    | {"|": "модуль записывают так: ABS(x)", "°": "градусы переводят так: РАДИАНЫ(30)"}
)


class Token(NamedTuple):
    kind: str
    """`number`, `word`, `text`, `superscript`, `end`, or the sign itself."""
    text: str
    position: int

    @property
    def number(self) -> float:
        digits = self.text.translate(_FROM_SUPERSCRIPT).replace(",", ".").replace("−", "-")
        value = float(re.sub("[еЕ]", "e", digits))
        if not math.isfinite(value):
            raise FormulaError("число слишком велико", self.position)
        return value


def tokens(text: str) -> Iterator[Token]:
    for match in _TOKEN.finditer(text):
        kind, found = match.lastgroup, match[0]
        if kind == "stray":
            shown = f"«{found}»" if found.isprintable() else f"с кодом {ord(found)}"
            message = _STRAYS.get(found, f"знак {shown} в формуле не используется. Уберите его")
            raise FormulaError(message, match.start())
        if kind:
            yield Token(
                _SAME_SIGN.get(found, found) if kind == "sign" else kind, found, match.start()
            )
    yield Token("end", "", len(text))
