"""How a step's value is found, where its own expression does not say. Only flow charts read it."""

from collections.abc import Mapping
from dataclasses import dataclass

from tasks.engine.inputs import Input
from tasks.engine.quantity import Quantity

Key = str | Input | Quantity
"""Finds a row or a column: by words of its heading, by a given option, or by a number."""

INTERPOLATED = "Между значениями таблицы интерполируйте."


@dataclass(frozen=True)
class Reading:
    """A cell of a table on the course's reference page. Several keys narrow the search in turn."""

    table: str
    """The start of its title. If empty, the table by class that has this column."""
    row: Key | tuple[Key, ...]
    column: Key | tuple[Key, ...]
    remark: str = ""


@dataclass(frozen=True)
class Cases:
    """A formula for each case: an option as the task sheet words it, or a `$condition$`."""

    heading: str
    rows: Mapping[str, float]


@dataclass(frozen=True)
class Formula:
    """A constant, or the formula that holds for every variant."""

    expression: float


@dataclass(frozen=True)
class Factor:
    """Names the number in a formula that repeats with other numbers, for the repeat's table."""

    symbol: str


Way = Reading | Cases | Formula | Factor | str
"""A string is the rule in words."""
