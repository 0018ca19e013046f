"""An author's table, ready for looking values up. Outside it there is an error, never a guess."""

from bisect import bisect_left
from collections.abc import Sequence

from tasks.authoring.document import Cell, FileTable
from tasks.authoring.faults import shortened
from tasks.authoring.formulas.names import folded
from tasks.authoring.reading import number_in
from tasks.engine.notation import number_text
from tasks.engine.operations import DomainError
from tasks.engine.reading import is_dash

BETWEEN = "between"

Place = tuple[tuple[int, float], ...]
"""A row or a column, or the two to interpolate between, each with its weight."""

_NAMED_KEYS = 8
_WANTED = {">=": "не меньше", "<=": "не больше", ">": "больше", "<": "меньше"}


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else number_text(cell, 10)


def key_of(cell: Cell) -> Cell:
    """Equal for keys that mean the same: «в25» and «B25», «100» and 100."""
    number = number_in(cell) if isinstance(cell, str) else cell
    return folded(str(cell)).replace(" ", "") if number is None else float(f"{number:.12g}")


def _is_empty(cell: Cell) -> bool:
    return isinstance(cell, str) and (not cell.strip() or is_dash(cell))


class Axis:
    def __init__(self, table: str, what: str, keys: Sequence[Cell]) -> None:
        self.keys, self._lacks = keys, f"в таблице «{table}» нет {what}"
        self.places = {key_of(key): place for place, key in enumerate(keys)}
        self._as_written = {key: ((place, 1.0),) for place, key in enumerate(keys)}
        self._numbers = sorted(key for key in self.places if not isinstance(key, str))

    def find(self, value: Cell, mode: str) -> Place:
        """`mode` is `=`, `between`, or how the key that is wanted compares with the value."""
        if mode == "=" and (found := self._as_written.get(value)):
            return found
        key = key_of(value)
        if key in self.places and mode not in ("<", ">"):
            return ((self.places[key], 1.0),)
        if mode == "=" or isinstance(key, str) or not self._numbers:
            listed = "; ".join(shortened(cell_text(each)) for each in self.keys[:_NAMED_KEYS])
            more = "; …" if self.keys[_NAMED_KEYS:] else ""
            if isinstance(value, str) and ", " in value:
                more += ". Значения в списке разделяют знаком «;», а не запятой"
            raise DomainError(f"{self._lacks} «{shortened(cell_text(value))}». Есть {listed}{more}")
        numbers = self._numbers
        below = bisect_left(numbers, key) - 1
        above = below + (2 if key in self.places else 1)
        needed = {"<": [below], ">": [above]}.get(mode[0], [below, above])
        if not all(0 <= place < len(numbers) for place in needed):
            span = f"от {cell_text(numbers[0])} до {cell_text(numbers[-1])}"
            wanted = f"со значением {_WANTED[mode]}" if mode in _WANTED else "для значения"
            raise DomainError(f"{self._lacks} {wanted} {number_text(key)}: она идёт {span}")
        if mode != BETWEEN:
            return ((self.places[numbers[needed[0]]], 1.0),)
        low, high = numbers[below], numbers[above]
        share = (float(value) - low) / (high - low)
        return (self.places[low], 1 - share), (self.places[high], share)


class Lookup:
    def __init__(self, table: FileTable) -> None:
        self.table = table
        self.axes = [Axis(table.name, "строки", [row[0] for row in table.rows])]
        if table.columns:
            self.axes.append(Axis(table.name, "графы", table.columns))
        self._numeric = {
            place
            for row in table.rows
            for place, cell in enumerate(row[1:])
            if not isinstance(cell, str)
        }

    def holds_numbers(self, column: Cell | None) -> bool:
        """In that column, if it is known. A text among numbers counts as an empty cell."""
        place = None if column is None else self.axes[-1].places.get(key_of(column))
        return bool(self._numeric) if place is None else place in self._numeric

    def _cell(self, row: int, column: int, numeric: bool) -> Cell:
        inside = 0 <= row < len(self.table.rows) and 0 <= column < len(self.table.rows[0]) - 1
        cell = self.table.rows[row][column + 1] if inside else ""
        if _is_empty(cell) or (numeric and isinstance(cell, str)):
            where = f" в строке «{shortened(cell_text(self.table.rows[row][0]))}»" if inside else ""
            raise DomainError(f"в таблице «{self.table.name}»{where} нет нужного значения")
        return cell

    def number(self, rows: Place, columns: Place = ((0, 1.0),)) -> float:
        return sum(
            float(self._cell(row, column, numeric=True)) * down * across
            for row, down in rows
            for column, across in columns
        )

    def text(self, rows: Place, columns: Place = ((0, 1.0),)) -> str:
        return cell_text(self._cell(rows[0][0], columns[0][0], numeric=False))
