"""A document's tables. Each is typed once, for both the calculation and the reference page.

Outside a table there is an error, never a guess.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from tasks.engine.citation import source_line
from tasks.engine.inputs import Input, Option, refusal
from tasks.engine.material import Table
from tasks.engine.notation import decimal_text, number_text, with_comma
from tasks.engine.quantity import Quantity, Source
from tasks.engine.ways import INTERPOLATED, Key, Reading


def _cell_text(cell: object) -> str:
    if cell is None:
        return "—"
    return number_text(cell) if isinstance(cell, int | float) else str(cell)


def exhibit(
    title: str, head: Iterable[object], rows: Iterable[Iterable[object]], *sources: Source
) -> Table:
    """A table for the reference page, from text and numbers. None is a dash."""
    cells = tuple(tuple(map(_cell_text, row)) for row in rows)
    return Table(title, tuple(map(_cell_text, head)), cells, source_line(*sources))


def interpolate(
    at: float, points: Sequence[float], values: Sequence[float], argument: Input | Quantity
) -> float:
    """The straight line between neighbouring `points`, which ascend."""
    at = float(at)
    slack = 1e-9 * (points[-1] - points[0])
    if not points[0] - slack <= at <= points[-1] + slack:
        span = f"от {number_text(points[0])} до {number_text(points[-1])}"
        raise refusal(argument, f"значение {number_text(at)} выходит за пределы таблицы ({span})")
    right = min(max(bisect_right(points, at), 1), len(points) - 1)
    share = (at - points[right - 1]) / (points[right] - points[right - 1])
    return values[right - 1] + share * (values[right] - values[right - 1])


class Column(dict[str, float]):
    """A value for each class of material, with its heading and its source."""

    def __init__(
        self, classes: Iterable[str], heading: str, source: Source, values: Iterable[float]
    ) -> None:
        super().__init__(zip(classes, values, strict=True))
        self.heading = heading
        self.source = source

    def headed(self, heading: str) -> "Column":
        """The same column, as another course names it."""
        return Column(self, heading, self.source, self.values())

    def reading(self, row: Option) -> Reading:
        return Reading("", row, self.heading)


def class_table(
    title: str,
    classes: Iterable[str],
    columns: Sequence[Column],
    *,
    corner: str = "Класс",
    repair: str = "",
) -> Table:
    """The columns side by side, with a row for each of the classes."""
    head = (corner, *(column.heading for column in columns))
    rows = ((with_comma(name), *(column[name] for column in columns)) for name in classes)
    return exhibit(
        title,
        head,
        rows,
        *(column.source.repaired(repair or column.source.repair) for column in columns),
    )


@dataclass(frozen=True, kw_only=True)
class Grid:
    """A factor by two numbers, read along straight lines between its rows and its columns."""

    title: str
    source: Source
    corner: str
    rows: Sequence[float]
    columns: Sequence[float]
    cells: Sequence[Sequence[float]]
    column_symbol: str = ""
    """Printed in the first column's heading, when the corner names only the rows."""
    banded: bool = False
    """A column holds for all values up to its number, and the last one for any beyond."""

    def read(
        self, row: float, column: float, arguments: tuple[Input | Quantity, Input | Quantity]
    ) -> float:
        """`arguments` are the values to blame for a row and for a column outside the table."""
        if self.banded:
            place = min(bisect_left(self.columns, float(column)), len(self.columns) - 1)
            by_row = [cells[place] for cells in self.cells]
        else:
            by_row = [interpolate(column, self.columns, each, arguments[1]) for each in self.cells]
        return interpolate(row, self.rows, by_row, arguments[0])

    def reading(self, row: Key, column: Key) -> Reading:
        remark = "Между строками интерполируйте." if self.banded else INTERPOLATED
        return Reading(self.title, row, column, remark)

    def exhibit(self) -> Table:
        head = [("до " if self.banded else "") + number_text(each) for each in self.columns]
        if self.column_symbol:
            head[0] = f"{self.column_symbol} = {head[0]}"
        rows = (
            (row, *(decimal_text(cell, ".2f") for cell in cells))
            for row, cells in zip(self.rows, self.cells, strict=True)
        )
        return exhibit(self.title, (self.corner, *head), rows, self.source)
