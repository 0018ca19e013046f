"""Reading a range by a row and a column: as a table if it is constant, or else case by case."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from courses.authoring.workbook.book import Saved
from courses.authoring.workbook.cells import plain
from courses.authoring.workbook.formula import Formula
from courses.authoring.workbook.labels import table_heading
from courses.authoring.workbook.values import YES, Grid, first_of
from tasks import FileTable
from tasks.authoring.document import Cell as Plain
from tasks.authoring.formulas.tree import Call, Name, Node
from tasks.authoring.formulas.vocabulary import NEAREST
from tasks.engine.reading import is_dash

_NEAREST = {sign: function for function, sign in NEAREST.items()}


@dataclass(frozen=True)
class Selector:
    """Picks a row or a column."""

    cases: Callable[[], Sequence[tuple[Node, int]]]
    """The first condition that holds gives the index."""
    keys: dict[Plain, int] | None = None
    """With their indexes, if they are constant."""
    wanted: Node = YES
    sign: str = "="
    """How the key that is taken compares with the value wanted."""
    line: Grid | None = None
    """The cells of the keys."""

    @property
    def argument(self) -> Node:
        return table_key(self.sign, self.wanted)


ONLY = Selector(lambda: [(YES, 0)])


def table_key(sign: str, wanted: Node) -> Node:
    return wanted if sign == "=" else Call(_NEAREST[sign], (wanted,))


def offer(formula: Formula, wanted: Node, sign: str, keys: Sequence[Plain]) -> None:
    if isinstance(wanted, Name) and sign == "=":
        formula.cells.offered[wanted.name].append(list(keys))


def picked(formula: Formula, grid: Grid, rows: Selector, columns: Selector = ONLY) -> Node:
    sides = [side for side in (rows, columns) if side is not ONLY]
    contents = formula.cells.contents(grid) if all(side.keys for side in sides) else None
    if contents is not None and sides:
        return _table(formula, grid, contents, rows, columns)
    for side in sides:
        offer(formula, side.wanted, side.sign, list(side.keys or ()))
    across = columns.cases()
    return first_of(
        [
            (condition, first_of([(test, grid.at(row, column)) for test, column in across]))
            for condition, row in rows.cases()
        ]
    )


def _table(
    formula: Formula, grid: Grid, contents: list[Saved], rows: Selector, columns: Selector
) -> Node:
    down, across = rows.keys or {0.0: 0}, columns.keys or {0.0: 0}
    body = [[contents[r * grid.width + c] for c in across.values()] for r in down.values()]
    if rows is ONLY:
        rows, columns, down, body = columns, ONLY, across, [[value] for value in body[0]]
    filled = [plain(x) for line in body for x in line if x not in (None, "")]
    texts = [x for x in filled if isinstance(x, str) and not is_dash(x)]
    kind = str if 2 * len(texts) > len(filled) else float

    def is_value(value: Saved) -> bool:
        return value not in (None, "") and (kind is str or isinstance(plain(value), float))

    lines = list(zip(down, body, strict=True))
    useful = [place for place, (_, line) in enumerate(lines) if any(map(is_value, line))]
    if useful and rows.sign == "=":
        # What is above and below is a heading or a note, in a range of whole columns.
        lines = lines[useful[0] : useful[-1] + 1]
    if kind is float and any(value is None for _, line in lines for value in line):
        formula.cells.warn(formula.here, "в таблице есть пустые ячейки, они приняты за ноль")

    def entry(value: Saved) -> Plain:
        return plain(value) if is_value(value) or (value is None and kind is float) else ""

    offer(formula, rows.wanted, rows.sign, [key for key, line in lines if any(map(is_value, line))])
    offer(formula, columns.wanted, columns.sign, list(across))
    book, first = formula.cells.book, down[lines[0][0]]
    title = table_heading(book, grid, first)
    table = FileTable(
        title=title,
        corner=table_heading(book, rows.line, first) if rows.line else "№",
        columns=() if columns is ONLY else tuple(across),
        rows=tuple((key, *map(entry, line)) for key, line in lines),
    )
    keys = (side.argument for side in (rows, columns) if side is not ONLY)
    return formula.cells.table(table, kind, *keys)
