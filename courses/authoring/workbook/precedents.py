"""Which cells a cell rests on, by its references alone."""

from collections.abc import Collection, Iterator

from courses.authoring.workbook.book import Address, Book, UnsupportedError
from courses.authoring.workbook.parsing import formula_in, moved, parse
from courses.authoring.workbook.values import Work
from tasks.authoring.formulas.tree import Call, Name, walk

_HIDING = ("INDIRECT", "OFFSET", "TABLE")


class Precedents:
    def __init__(self, book: Book, work: Work) -> None:
        self._book, self._work = book, work
        self._direct: dict[Address, list[Address] | None] = {}

    def behind(self, cells: Collection[Address], stops: Collection[Address]) -> set[Address] | None:
        """With the cells themselves. None if a formula hides what it reads."""
        found, stack = set(cells), list(cells)
        while stack:
            if (address := stack.pop()) in stops or not self._book[address].formula:
                continue
            if address not in self._direct:
                self._direct[address] = self._read(address)
            if (direct := self._direct[address]) is None:
                return None
            self._work.spend(1 + len(direct) // 10)
            stack += set(direct) - found
            found.update(direct)
        return found

    def _read(self, address: Address) -> list[Address] | None:
        try:
            return list(self._references(formula_in(self._book[address], address), address))
        except UnsupportedError:
            return None

    def _references(self, formula: str, here: Address) -> Iterator[Address]:
        self._work.spend(len(formula))
        for node in walk(parse(formula)):
            if isinstance(node, Call) and node.function in _HIDING:
                raise UnsupportedError
            if not isinstance(node, Name):
                continue
            if area := self._book.area(node.name, here.sheet, here.row):
                self._work.spend(area.size)
                yield from area.addresses()
            elif definition := self._book.definition(node.name, here.sheet):
                yield from self._references(moved(definition, "A1", here), here)
            else:
                raise UnsupportedError
