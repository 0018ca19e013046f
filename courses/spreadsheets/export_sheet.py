"""A table to be written, whatever the file format."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

MOMENT_FORMAT = "DD.MM.YYYY HH:MM"

Value = str | int | float | bool | date | datetime | None
Tone = Literal["", "good", "warn", "bad", "muted"]

# What XML cannot hold, and the other control characters, which Excel shows as boxes.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FORMULA_STARTS = ("=", "+", "-", "@")


@dataclass(frozen=True, slots=True)
class Marked:
    """A value with a coloured background and a comment; CSV keeps only the value."""

    value: Value
    tone: Tone = ""
    comment: str = ""


Row = Sequence[Value | Marked]


@dataclass(frozen=True, slots=True)
class Column:
    title: str
    width: float = 14
    # "@" keeps what is typed there later as text, so that group 03-11 does not become a date.
    number_format: str = ""
    centred: bool = False
    wrapped: bool = False
    upright_heading: bool = False
    hidden: bool = False


@dataclass(frozen=True, slots=True)
class Line:
    """Text over or under a table that takes the table's whole width, and wraps within it."""

    text: str
    centred: bool = False
    is_title: bool = False


@dataclass(frozen=True, slots=True)
class ExportSheet:
    """`rows` is read once and may be a generator. Times must already be local."""

    title: str
    columns: Sequence[Column]
    rows: Iterable[Row]
    above: Sequence[str | Line] = ()
    below: Sequence[str | Line] = ()
    # Rows to copy over the headings just as they are, in place of `above`.
    preamble: Sequence[Sequence[str]] = ()
    frozen_columns: int = 0
    landscape: bool = True
    # A form is ruled and fitted to the page's width; a list gets filters instead.
    form: bool = False
    one_page: bool = False
    heading_height: float = 32


def writable(text: str) -> str:
    return _UNWRITABLE.sub(" ", text.replace("\r\n", "\n"))


def looks_like_formula(text: str) -> bool:
    return text.lstrip().startswith(_FORMULA_STARTS)


def yes_or_no(value: bool) -> str:
    return "да" if value else "нет"
