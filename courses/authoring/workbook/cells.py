"""The cells that a translation has met, and what it made of each."""

from collections import defaultdict
from collections.abc import Collection

from courses.authoring.workbook.book import Address, Book, CellError, Saved, UnsupportedError
from courses.authoring.workbook.precedents import Precedents
from courses.authoring.workbook.values import BLANK, FAILURE, NO, YES, Grid, Kinds, Work
from courses.spreadsheets.source_sheet import clean
from tasks import FileTable
from tasks.authoring.document import Cell as Plain
from tasks.authoring.formulas.tree import Call, Constant, Name, Node
from tasks.authoring.limits import MAX_GIVENS
from tasks.authoring.reading import number_in
from tasks.engine.operations import OPERATIONS

NOT_SAVED = (
    "у формулы нет сохранённого значения, и расчёт не с чем сверить. Откройте книгу в Excel или "
    "LibreOffice и сохраните её"
)


class PendingError(Exception):
    """This cell must be translated first. Recursion would not bear a long chain."""

    def __init__(self, address: Address) -> None:
        self.address = address


def plain(value: Saved) -> Plain:
    """As an exercise holds it: a truth is 1 or 0, and a number typed as text is a number."""
    if isinstance(value, str):
        number = number_in(value)
        return clean(value) if number is None else float(number)
    return float(f"{value or 0:.15g}")


class Cells:
    """In the trees, a cell's name is its address and a table's name is its number."""

    def __init__(self, book: Book, inputs: Collection[Address]) -> None:
        self.book, self.inputs = book, set(inputs)
        self.work, self.kinds = Work(), Kinds()
        self.precedents = Precedents(book, self.work)
        self.addresses: dict[str, Address] = {}
        self.constants: dict[Address, Plain] = {}
        """All that feed the results, with those that went into a table or a formula."""
        self.steps: dict[Address, Node] = {}
        self.typed_in: set[Address] = set()
        """Formulas of constants."""
        self.tables: dict[FileTable, Name] = {}
        self.offered: dict[str, list[list[Plain]]] = defaultdict(list)
        """By name, the keys of each table that is searched for exactly it."""
        self.warnings: dict[str, None] = {}
        self._fixed: set[Address] = set()

    def warn(self, address: Address, message: str) -> None:
        self.warnings[str(CellError(address, message))] = None

    def name(self, address: Address, kinds: set[type]) -> Name:
        self.addresses[str(address)], self.kinds.of_names[str(address)] = address, kinds
        return Name(str(address))

    def add_step(self, address: Address, tree: Node) -> None:
        self.steps[address] = self.kinds.trees[str(address)] = tree
        self.name(address, self.kinds.of(tree) or {float})

    def node(self, address: Address) -> Node:
        self.work.spend()
        cell = self.book[address]
        if address in self.steps:
            return Name(str(address))
        if address not in self.inputs:
            if cell.formula and address not in self.typed_in:
                raise PendingError(address)
            if cell.is_error:
                raise CellError(address, f"в ней ошибка {cell.value}. Исправьте её в книге")
            if cell.value is None:
                return BLANK
        value = self.constants[address] = plain(cell.value)
        if address not in self.inputs and address not in self._fixed:
            if value == "" or len(self._fixed) + len(self.inputs) >= MAX_GIVENS:
                return Constant(value)
            self._fixed.add(address)
        return self.name(address, {type(value)})

    def settled(self, tree: Node) -> Saved:
        """Its value, if that is plainly the same in every variant."""
        if isinstance(tree, Constant):
            return tree.value
        if isinstance(tree, Name):
            address = self.addresses[tree.name]
            return None if address in self.inputs else self.constants.get(address)
        if tree.function not in ("+", "-", "*", "neg"):
            return None
        operands = [self.settled(arg) for arg in tree.args]
        if all(isinstance(each, float) for each in operands):
            return OPERATIONS[tree.function](*operands)
        return None

    def setting(self, tree: Node, what: str) -> float:
        value = self.settled(tree)
        if value is None or isinstance(value, str):
            raise UnsupportedError(f"{what} задают постоянным числом, а здесь он меняется")
        return float(value)

    def contents(self, grid: Grid) -> list[Saved] | None:
        """Row by row, if no variant changes them. An error is an empty text."""
        self.work.spend(grid.height * grid.width)
        if grid.corner is None:
            nodes = [grid.at(*place) for place in grid.places()]
            values = [node.value for node in nodes if isinstance(node, Constant)]
            return [*values] if len(values) == len(nodes) else None
        addresses = [grid.address(*place) for place in grid.places()]
        behind = self.precedents.behind(addresses, self.inputs)
        if behind is None or behind & self.inputs:
            return None
        cells = [self.book[address] for address in addresses]
        for address, cell in zip(addresses, cells, strict=True):
            if cell.formula and cell.value is None:
                raise CellError(address, NOT_SAVED)
        self._note_factors(grid, behind)
        return ["" if cell.is_error else cell.value for cell in cells]

    def _note_factors(self, grid: Grid, behind: set[Address]) -> None:
        """Constants that a table's formulas take from outside its own rows or columns."""
        first, last = grid.address(0, 0), grid.address(grid.height - 1, grid.width - 1)
        along = 1 if grid.height >= grid.width else 2
        span = range(int(first[along]), int(last[along]) + 1)
        for address in behind:
            cell = self.book[address]
            is_beside = address.sheet == first.sheet and address[along] in span
            if not (is_beside or cell.formula) and isinstance(cell.value, float):
                self.constants[address] = plain(cell.value)

    def table(self, table: FileTable, kind: type, *keys: Node) -> Node:
        name = self.tables.setdefault(table, Name(str(len(self.tables))))
        self.kinds.of_names[name.name] = {kind}
        return Call("TABLE", (name, *keys))

    def in_words(self, tree: Node) -> Node:
        """A verdict needs its words in its own formula, and not in the cells that it points at."""
        self.work.spend()
        if isinstance(tree, Name) and self.kinds.of(tree) == {str}:
            if tree.name in self.kinds.trees:
                return self.in_words(self.kinds.trees[tree.name])
            return tree if (text := self.settled(tree)) is None else Constant(text)
        if isinstance(tree, Call) and tree.function == "IF":
            return Call("IF", (tree.args[0], *map(self.in_words, tree.args[1:])))
        return tree

    def compared(self, sign: str, left: Node, right: Node) -> Node:
        """In Excel any text is greater than any number."""

        def alike(one: Node, other: Node) -> Node:
            if FAILURE in (one, other):
                return FAILURE
            one, other = (_as_number(side) for side in (one, other))
            is_text = [str in self.kinds.of(side) for side in (one, other)]
            if any(is_text):
                one, other = (Constant("") if side is BLANK else side for side in (one, other))
                is_text = [str in self.kinds.of(side) for side in (one, other)]
            if is_text[0] != is_text[1]:
                return YES if ("<" if is_text[1] else ">") in sign else NO
            if isinstance(one, Constant) and isinstance(other, Constant) and sign in ("=", "<>"):
                same = str(plain(one.value)).casefold() == str(plain(other.value)).casefold()
                return YES if same == (sign == "=") else NO
            return Call(sign, (one, other))

        by_arms = self.kinds.by_arms
        return by_arms(left, lambda one: by_arms(right, lambda other: alike(one, other)))


def _as_number(side: Node) -> Node:
    is_text = isinstance(side, Constant) and isinstance(side.value, str)
    return Constant(plain(side.value)) if isinstance(side, Constant) and is_text else side
