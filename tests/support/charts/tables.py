"""Finds a cell of a printed table by its headings."""

import math
import re
from fractions import Fraction
from functools import cache

_N = r"(\d+(?:\.\d+)?)"
_BANDS = {
    rf"выше {_N}": lambda x, low: x > low,
    rf"ниже {_N}": lambda x, high: x < high,
    rf"от {_N} до {_N}": lambda x, low, high: low <= x <= high,
    rf"{_N}–{_N}": lambda x, low, high: low <= x <= high,
    rf"(?:до|≤) {_N}": lambda x, high: x <= high * (1 + 1e-9),
    rf"{_N} и ниже": lambda x, high: x <= high,
}
_POINT = re.compile(rf"(?:B|.* = )?{_N}\$?")
_POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−,", "-0123456789-.")


@cache
def number(text):
    return float(Fraction(text.replace("·10", "e").translate(_POWERS)))


@cache
def _dotted(text):
    return re.sub(r"(?<=\d)(,|\{,\})(?=\d)", ".", text)


@cache
def _plain(text):
    return _dotted(text).lower().replace(" ", "")


def _in_band(cell, value):
    for pattern, holds in _BANDS.items():
        if band := re.search(pattern, _dotted(cell)):
            return holds(value, *map(float, band.groups()))
    return False


def _by_number(headings, value, between):
    points = {
        place: float(point[1])
        for place, cells in headings.items()
        if (point := _POINT.fullmatch(_dotted(cells[0])))
    }
    for place, cells in headings.items():
        at_point = math.isclose(points.get(place, math.nan), value, abs_tol=1e-9)
        is_own = len(cells) > 1 and _POINT.fullmatch(cells[1]) and not points
        if at_point or (is_own and number(cells[1]) == value):
            return {place: 1}
        if any(_in_band(cell, value) for cell in cells):
            return {place: 1}
    assert between, f"{value} is not among {[*headings.values()]}"
    low = max((place for place in points if points[place] < value), key=points.get)
    high = min((place for place in points if points[place] > value), key=points.get)
    share = (value - points[low]) / (points[high] - points[low])
    return {low: 1 - share, high: share}


def _by_words(headings, words):
    tests = (
        lambda cell: _plain(cell) == _plain(words),
        lambda cell: cell.endswith(" " + words),
        lambda cell: not words.isdecimal() and words in cell,
        lambda cell: words.isdecimal() and _in_band(cell, float(words)),
    )
    found = ({at: cells for at, cells in headings.items() if test(cells[0])} for test in tests)
    return next(filter(None, found), {})


def _shares(headings, keys, between):
    """By place, the weight of each row or column that the keys lead to."""
    for key in keys:
        if not isinstance(key, str):
            return _by_number(headings, key, between)
        headings = _by_words(headings, key)
    assert len(headings) == 1, f"{keys} lead to {[*headings.values()]}"
    return dict.fromkeys(headings, 1)


def read_cell(table, row_keys, column_keys, *, between):
    """A key is words or a number. A row's heading may take two cells."""
    rows = _shares({at: row[:2] for at, row in enumerate(table.rows)}, row_keys, between)
    columns = {at: (cell,) for at, cell in enumerate(table.head) if at}
    return sum(
        row_share * column_share * number(table.rows[row][column])
        for column, column_share in _shares(columns, column_keys, between).items()
        for row, row_share in rows.items()
    )
