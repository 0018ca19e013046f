"""One cell's formula, turned into the exercise's formula."""

from collections.abc import Callable
from functools import partial

from courses.authoring.workbook.book import Address, UnsupportedError, bounds_of
from courses.authoring.workbook.cells import Cells, plain
from courses.authoring.workbook.parsing import formula_in, moved, parse
from courses.authoring.workbook.values import (
    BLANK,
    FAILURE,
    ZERO,
    Grid,
    Value,
    as_grid,
    elementwise,
)
from tasks.authoring.formulas.tree import COMPARISONS, PRODUCTS, SUMS, Call, Constant, Name, Node
from tasks.authoring.tables import cell_text

Function = Callable[["Formula", Call], Value]


class JoinedTextError(UnsupportedError):
    """A text made of values that vary."""


class Formula:
    def __init__(self, cells: Cells, here: Address, function: Function) -> None:
        self.cells, self.here, self._function = cells, here, function
        self._in_array = cells.book[here].is_array

    def translated(self) -> Node:
        cell = self.cells.book[self.here]
        value = self.value(self._parsed(formula_in(cell, self.here)))
        if cell.is_array:
            top, left, *_ = bounds_of(cell.origin) or self.here[1:]
            value = as_grid(value).spread(self.here.row - top, self.here.column - left)
        tree = self.cells.kinds.passing_on(self.single(value))
        return self.cells.work.measured(ZERO if tree is BLANK else tree)

    def _parsed(self, formula: str) -> Node:
        self.cells.work.spend(len(formula) // 2)
        return parse(formula)

    def value(self, tree: Node) -> Value:
        """A reference stays a grid, even that to one cell."""
        if isinstance(tree, Constant):
            return tree
        if isinstance(tree, Name):
            return self._reference(tree.name)
        if tree.function == "{}":
            return self._array(tree)
        if tree.function in (*COMPARISONS, *SUMS, *PRODUCTS, "^", "neg", "&"):
            operands = [self.operand(arg) for arg in tree.args]
            return elementwise(partial(self._operation, tree.function), operands)
        value = self._function(self, tree)
        return value if isinstance(value, Grid) else self.cells.work.measured(value)

    def operand(self, tree: Node) -> Value:
        """Where one value is expected. Only an array formula may put many there."""
        value = self.value(tree)
        if isinstance(value, Grid):
            is_many = value.height * value.width > 1
            return value if is_many and (self._in_array or not value.corner) else self.single(value)
        return value

    def one(self, tree: Node) -> Node:
        value = self.operand(tree)
        if isinstance(value, Grid):
            raise UnsupportedError("функции дан массив там, где нужно одно значение")
        return value

    def grid(self, tree: Node) -> Grid:
        """For an argument that is an array in any formula."""
        before, self._in_array = self._in_array, True
        try:
            grid = as_grid(self.value(tree))
        finally:
            self._in_array = before
        return grid

    def single(self, value: Value) -> Node:
        """Of a range, the cell in the formula's own row or column."""
        if not isinstance(value, Grid):
            return value
        if value.corner is None:
            return value.at(0, 0)
        row = self.here.row - value.corner.row if value.height > 1 else 0
        column = self.here.column - value.corner.column if value.width > 1 else 0
        if not (0 <= row < value.height and 0 <= column < value.width):
            raise UnsupportedError("в формуле стоит диапазон там, где нужна одна ячейка")
        node = value.at(row, column)
        if node is BLANK:
            empty = value.address(row, column)
            self.cells.warn(self.here, f"ссылка на пустую ячейку {empty}, она принята за ноль")
        return node

    def _reference(self, text: str) -> Value:
        cells, sheet = self.cells, self.here.sheet
        if "#REF!" in text:
            raise UnsupportedError("ссылка на удалённую ячейку (#REF!, #ССЫЛКА!). Исправьте её")
        if text.startswith("#"):
            return FAILURE
        if area := cells.book.area(text, sheet, self.here.row):

            def at(row: int, column: int) -> Node:
                return cells.node(Address(area.sheet, area.top + row, area.left + column))

            return Grid(area.bottom - area.top + 1, area.right - area.left + 1, at, area.first)
        if definition := cells.book.definition(text, sheet):
            return self.value(self._parsed(moved(definition, "A1", self.here)))
        raise UnsupportedError(f"имя «{text[:80]}» в книге не определено")

    def _array(self, tree: Call) -> Grid:
        rows = [[self.one(x) for x in row.args] for row in tree.args if isinstance(row, Call)]
        if len({len(row) for row in rows}) > 1 or not rows[0]:
            raise UnsupportedError("строки массива в формуле разной длины")
        return Grid(len(rows), len(rows[0]), lambda row, column: rows[row][column])

    def number(self, node: Node) -> Node:
        """A text that spells no number is an error in arithmetic."""
        if isinstance(node, Constant) and isinstance(node.value, str):
            node = Constant(plain(node.value))
        return FAILURE if self.cells.kinds.of(node) == {str} else ZERO if node is BLANK else node

    def _operation(self, sign: str, *operands: Node) -> Node:
        self.cells.work.spend()
        if sign in COMPARISONS:
            return self.cells.work.measured(self.cells.compared(sign, *operands))
        if sign == "&":
            return self.joined(*operands)
        operands = tuple(map(self.number, operands))
        match sign, operands:
            case "neg", (Constant(float(number)),):
                return Constant(-number)
        return Call(sign, operands)

    def joined(self, *parts: Node) -> Node:
        values = ["" if part is BLANK else self.cells.settled(part) for part in parts]
        texts = [x if isinstance(x, str) else cell_text(x) for x in values if x is not None]
        if len(texts) < len(parts):
            raise JoinedTextError(
                "текст склеивается из меняющихся значений (знак &), а в задаче так нельзя. "
                "Выберите ячейку с самим числом или с выводом из постоянных слов"
            )
        return Constant("".join(texts))
