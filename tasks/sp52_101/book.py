"""The rows of the textbook's variant tables."""

import csv
from functools import cache
from importlib.resources import files

from tasks.engine.inputs import Given
from tasks.sp52_101.sources import BOOK

example = BOOK.example
"""Exercises written for release 1 import it from here."""


@cache
def _table(name: str) -> list[dict[str, str]]:
    text = (files(__package__) / "tables" / f"table-{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def table_row(name: str, number: int) -> Given:
    """A variant as the book prints it; an empty cell is 0."""
    cells = {key: text for key, text in _table(name)[number - 1].items() if key != "variant"}
    return {key: text if text[:1].isalpha() else float(text or 0) for key, text in cells.items()}
