"""What a part of a formula comes to: a tree of the exercise's formula, or a grid of them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from courses.authoring.workbook.book import Address, UnsupportedError
from tasks.authoring.formulas.context import arms
from tasks.authoring.formulas.resolving import logical_if
from tasks.authoring.formulas.tree import COMPARISONS, Call, Constant, Name, Node, walk

YES, NO, ZERO = Constant(True), Constant(False), Constant(0.0)
BLANK = Constant(0.0)
"""An empty cell: zero in arithmetic, and an empty text beside a text."""
FAILURE = Call("/", (Constant(1.0), ZERO))
"""Stands where the book has an error value."""

AS_NUMBER = "number"
"""Wraps the name of a step that may be a text, where it is known to be a number."""

TOO_INVOLVED = "формула слишком сложна. Разбейте её на несколько ячеек или сократите диапазоны"

_MOST_NODES = 1500
_MOST_CASES = 40
_MOST_WORK = 400_000


class Work:
    """A few short formulas can name millions of cells."""

    def __init__(self) -> None:
        self._left = _MOST_WORK

    def spend(self, amount: int = 1) -> None:
        self._left -= amount
        if self._left < 0:
            raise UnsupportedError(TOO_INVOLVED)

    def measured(self, tree: Node) -> Node:
        size = sum(1 for _ in islice(walk(tree), _MOST_NODES + 1))
        self.spend(_MOST_WORK + 1 if size > _MOST_NODES else 1 + size // 10)
        return tree


@dataclass(frozen=True)
class Grid:
    """Its elements are translated on demand, since most of a range may be beside the point."""

    height: int
    width: int
    at: Callable[[int, int], Node]
    corner: Address | None = None
    """Where it lies, if it is a range of cells."""

    def places(self) -> Iterator[tuple[int, int]]:
        return ((row, column) for row in range(self.height) for column in range(self.width))

    def address(self, row: int, column: int) -> Address:
        assert self.corner
        return Address(self.corner.sheet, self.corner.row + row, self.corner.column + column)

    def part(self, top: int, left: int, height: int, width: int) -> "Grid":
        corner = self.corner and self.address(top, left)
        return Grid(height, width, lambda row, column: self.at(top + row, left + column), corner)

    def row(self, index: int) -> "Grid":
        return self.part(index, 0, 1, self.width)

    def column(self, index: int) -> "Grid":
        return self.part(0, index, self.height, 1)

    def spread(self, row: int, column: int) -> Node:
        """A single row or column repeats, as in an array formula."""
        row, column = row * (self.height > 1), column * (self.width > 1)
        return self.at(row, column) if row < self.height and column < self.width else FAILURE


Value = Node | Grid


def as_grid(value: Value) -> Grid:
    return value if isinstance(value, Grid) else Grid(1, 1, lambda row, column: value)


def elementwise(combine: Callable[..., Node], values: Sequence[Value]) -> Value:
    if not any(isinstance(value, Grid) for value in values):
        return combine(*values)
    grids = list(map(as_grid, values))
    return Grid(
        max(grid.height for grid in grids),
        max(grid.width for grid in grids),
        lambda row, column: combine(*(grid.spread(row, column) for grid in grids)),
    )


def chosen(condition: Node, yes: Node, no: Node) -> Node:
    if isinstance(condition, Constant):
        return yes if condition.value else no
    if yes is no:
        return yes
    if {yes, no} == {YES, NO}:
        return logical_if(condition, yes, no)
    return Call("IF", (condition, yes, no))


def first_of(cases: Sequence[tuple[Node, Node]], otherwise: Node = FAILURE) -> Node:
    if sum(condition is not NO for condition, _ in cases) > _MOST_CASES:
        raise UnsupportedError(TOO_INVOLVED)
    for condition, value in reversed(cases):
        otherwise = chosen(condition, value, otherwise)
    return otherwise


def all_of(conditions: Sequence[Node]) -> Node:
    if NO in conditions:
        return NO
    rest = tuple(each for each in conditions if each is not YES)
    return Call("AND", rest) if rest[1:] else rest[0] if rest else YES


def renamed(tree: Node, names: Mapping[str, Node]) -> Node:
    if not isinstance(tree, Call):
        return names[tree.name] if isinstance(tree, Name) else tree
    args = tuple(renamed(arg, names) for arg in tree.args)
    return args[0] if tree.function == AS_NUMBER else Call(tree.function, args)


class Kinds:
    """Excel lets one cell hold now a number and now a text. An exercise does not."""

    def __init__(self) -> None:
        self.of_names: dict[str, set[type]] = {}
        """Of given values, steps and tables."""
        self.trees: dict[str, Node] = {}

    def of(self, tree: Node) -> set[type]:
        return {kind for arm in arms(tree) for kind in self._of_arm(arm)}

    def _of_arm(self, arm: Node) -> set[type]:
        if isinstance(arm, Constant):
            return {type(arm.value)}
        if isinstance(arm, Name):
            return self.of_names[arm.name]
        if arm.function == "TABLE":
            return self._of_arm(arm.args[0])
        if arm is FAILURE:
            return set()
        return {bool if arm.function in (*COMPARISONS, "AND", "OR", "NOT") else float}

    def is_mixed(self, tree: Node) -> bool:
        kinds = self.of(tree)
        return float in kinds and len(kinds) > 1

    def by_arms(self, tree: Node, change: Callable[[Node], Node]) -> Node:
        """`change` is made to each value that the tree can come to, so it meets one kind only."""
        if not self.is_mixed(tree):
            return change(tree)
        if isinstance(tree, Name):
            number = Call(AS_NUMBER, (tree,))
            return self.by_arms(
                self.trees[tree.name], lambda arm: change(number if float in self.of(arm) else arm)
            )
        assert isinstance(tree, Call)
        yes, no = (self.by_arms(arm, change) for arm in tree.args[-2:])
        test = tree.args[0]
        return chosen(test if tree.function == "IF" else self.is_sound(test), yes, no)

    def is_sound(self, tree: Node) -> Node:
        """Whether it has a value and not an error."""
        return self.by_arms(
            tree,
            lambda a: YES if isinstance(a, Constant) else Call("IFERROR", (Call("=", (a, a)), NO)),
        )

    def passing_on(self, tree: Node) -> Node:
        """A step that repeats another must be skipped where that one is."""
        repeats = any(isinstance(arm, Name) and self.is_mixed(arm) for arm in arms(tree))
        return self.by_arms(tree, lambda arm: arm) if repeats else tree

    def is_number(self, tree: Node) -> Node:
        return self.by_arms(tree, lambda a: NO if a is BLANK or self.of(a) & {str, bool} else YES)
