"""Rows from pasted lines, such as `h0 = h - a` or `b = 250 мм`."""

import re
from dataclasses import dataclass

from tasks.authoring.document import FileGiven, FileStep
from tasks.authoring.formulas.names import NAME
from tasks.authoring.formulas.parser import MAX_FORMULA
from tasks.authoring.reading import number_in
from tasks.authoring.row import one_line

_LINE = re.compile(rf"(?:(?P<title>[^=]*?)[\s:,]+)??(?P<name>{NAME})\s*+:?=(?P<rest>.*)")
_NUMBERED = re.compile(r"^\s*+(?:[0-9]{1,3}[.)]|[-•*])\s++")
_AMOUNT = re.compile(r"([-−]?[0-9]++(?:[.,][0-9]++)?)(?: ?([^\W\d_][^\s+]*+|[%‰°]\S*+|1/\D\S*+))?")
_RANGE = re.compile(r"(\S+?) ?(?:\.\.\.?|…) ?(\S+?),? (?:шаг|с шагом) (.+)")
_REMARK = re.compile(r"#|//")
_UNIT = re.compile(r"\[([^\[\]]*+)\]$")


@dataclass(frozen=True)
class PastedRows:
    given: tuple[FileGiven, ...]
    step: tuple[FileStep, ...]
    """A formula is kept as typed, for the preview to point at its faults."""
    unread: tuple[str, ...]
    """The lines that are not `name = …`."""


def _amount(text: str) -> tuple[float, str] | None:
    found = _AMOUNT.fullmatch(text.strip())
    number = number_in(found[1]) if found else None
    is_exponent = found and re.match(r"[eEеЕ][-−]?\d", found[2] or "")
    return (number, found[2] or "") if found and number is not None and not is_exponent else None


def _sides(text: str) -> list[str]:
    """Cut at each `=` that is outside brackets and is no part of another sign."""
    sides, depth, start = [], 0, 0
    for sign in re.finditer(r"[()]|(?<![<>!=])=(?![<>=])", text):
        depth += {"(": 1, ")": -1}.get(sign[0], 0)
        if sign[0] == "=" and not depth:
            sides.append(text[start : sign.start()].strip())
            start = sign.end()
    return [*sides, text[start:].strip()]


def _row(name: str, text: str, title: str) -> FileGiven | FileStep:
    text, unit = text.strip().removeprefix("=").strip().rstrip(";."), ""
    if found := _UNIT.search(text):
        text, unit = text[: found.start()].strip(), found[1].strip()
    if amount := _amount(text):
        return FileGiven(name=name, title=title, value=amount[0], unit=unit or amount[1])
    if found := _RANGE.fullmatch(text):
        amounts = [each for each in map(_amount, found.groups()) if each]
        if len(amounts) == 3:
            bounds = tuple(number for number, _ in amounts)
            return FileGiven(name=name, title=title, range=bounds, unit=unit or amounts[2][1])
    first, *rest = _sides(text)
    # As a guide prints it: h0 = h − a = 600 − 40 = 560 мм.
    if rest and (result := _amount(rest[-1])) and not re.fullmatch(NAME, first):
        text, unit = first, unit or result[1]
    return FileStep(name=name, title=title, formula=text, unit=unit)


def read_pasted_rows(text: str) -> PastedRows:
    """A title may stand before the name, on the line above with a colon, or after `#`."""
    rows: list[FileGiven | FileStep] = []
    unread: list[str] = []
    heading = ""
    for line in filter(None, map(one_line, text.splitlines())):
        body, *remark = _REMARK.split(_NUMBERED.sub("", line), maxsplit=1)
        found = _LINE.fullmatch(body) if len(line) <= 2 * MAX_FORMULA else None
        if found is None:
            unread.append(line)
            heading = body[:-1].strip() if body.endswith(":") else ""
            continue
        title = one_line("".join(remark)) or found["title"] or ""
        if heading and not title:
            title = heading
            unread.pop()
        rows.append(_row(found["name"], found["rest"], title))
        heading = ""
    return PastedRows(
        tuple(row for row in rows if isinstance(row, FileGiven)),
        tuple(row for row in rows if isinstance(row, FileStep)),
        tuple(unread),
    )
