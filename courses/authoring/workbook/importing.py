"""A workbook and the author's choices become an exercise file."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush

from courses.authoring.workbook.book import Address, Book, CellError, UnsupportedError
from courses.authoring.workbook.guards import Guard, guards_of
from courses.authoring.workbook.labels import Label, free_name, suggested_labels, table_name
from courses.authoring.workbook.spreads import Spread, spread_of
from courses.authoring.workbook.translating import is_constant, translate
from courses.authoring.workbook.values import YES, renamed
from courses.authoring.workbook.verifying import refusal, retyped_from, verify
from courses.spreadsheets.limits import FileError
from tasks import (
    ExerciseFile,
    ExerciseFileError,
    FileGiven,
    FileRule,
    FileStep,
    build_exercise,
    formula_text,
)
from tasks.authoring.faults import shortened
from tasks.authoring.formulas.tree import Call, Constant, Name, Node, names_in
from tasks.authoring.verdicts import worded_verdict

_NO_RANGES = (
    "Вблизи чисел книги не нашлось других, при которых расчёт выполняется. Оставлены числа книги: "
    "задайте диапазоны сами."
)


@dataclass(frozen=True)
class Choices:
    """A constant that is neither varied nor adopted is fixed."""

    results: list[Address]
    talon: list[Address] = field(default_factory=list)
    varied: list[Address] = field(default_factory=list)
    adopted: dict[Address, Address | None] = field(default_factory=dict)
    """Each with the cell that it must not be less than."""
    spreads: dict[Address, Spread] = field(default_factory=dict)
    labels: dict[Address, Label] = field(default_factory=dict)


class Import:
    def __init__(self, book: Book, choices: Choices) -> None:
        if not choices.results:
            raise FileError("Выберите хотя бы одну ячейку с результатом.")
        self.book, self.choices = book, choices
        self._asked = [*choices.results, *choices.talon]
        bounds = [bound for bound in choices.adopted.values() if bound]
        self.cells = cells = translate(
            book, self._asked + bounds, [*choices.varied, *choices.adopted]
        )
        for address in choices.results:
            if book[address].is_error:
                raise CellError(address, f"в ней ошибка {book[address].value}. Исправьте книгу")
        self._trees = self._needed(self._asked + bounds)
        self._used = {name for tree in self._trees.values() for name in names_in(tree)}
        self.constants = sorted(cells.constants, key=book.place)
        self.stated = [a for a in self.constants if a in cells.inputs or str(a) in self._used]
        """The others went into a table or a formula."""
        self.steps = sorted(map(cells.addresses.__getitem__, self._trees), key=book.place)
        first = [*cells.inputs.intersection(self.constants), *self._asked]
        order = dict.fromkeys([*sorted(first, key=book.place), *self.constants, *self.steps])
        self.labels = suggested_labels(book, order, choices.labels, cells.constants)
        self._names: dict[str, Node] = {str(a): Name(each.name) for a, each in self.labels.items()}
        taken: set[str] = set()
        self._tables = []
        for table, number in cells.tables.items():
            if number.name in self._used:
                self._tables.append(replace(table, name=free_name(table_name(table.title), taken)))
                self._names[number.name] = Name(self._tables[-1].name)
        self._warn()

    def _needed(self, roots: list[Address]) -> dict[str, Node]:
        """Each after those that it uses."""
        cells, needed, trees = self.cells, set(map(str, roots)), {}
        for address, tree in reversed(cells.steps.items()):
            if str(address) in needed:
                if address in self._asked and cells.kinds.of(tree) == {str}:
                    with suppress(UnsupportedError, RecursionError):
                        tree = cells.work.measured(cells.in_words(tree))
                trees[str(address)] = tree
                needed.update(names_in(tree))
        return dict(reversed(trees.items()))

    def _fits_talon(self, address: Address) -> bool:
        tree = self._trees[str(address)]
        return self.cells.kinds.of(tree) != {str} or bool(worded_verdict(tree))

    def _warn(self) -> None:
        cells, warn = self.cells, self.cells.warn
        if self.book.has_macros:
            cells.warnings["В книге есть макросы. Они не выполняются: взяты только формулы."] = None
        for address in sorted(cells.inputs, key=self.book.place):
            if str(address) not in self._used:
                warn(address, "от неё не зависит ни один из выбранных результатов")
            if not is_constant(self.book, address):
                warn(address, "её формула не переносится: значение станет исходным")
        with suppress(UnsupportedError, RecursionError):
            for address, source in retyped_from(cells).items():
                warn(
                    address,
                    f"число совпадает с вычисленным в {source}. Если оно переписано оттуда "
                    "вручную, замените его ссылкой: иначе в других вариантах оно останется прежним",
                )
        for address in self._asked:
            if not self._fits_talon(address):
                warn(address, "в талон она не войдёт: это не число и не вывод «да — нет»")

    @property
    def warnings(self) -> list[str]:
        return list(self.cells.warnings)

    def spread(self, address: Address) -> Spread:
        return self.choices.spreads.get(address) or spread_of(self.cells, address)

    def text(self, tree: Node) -> str:
        return formula_text(renamed(tree, self._names))

    def formula(self, address: Address) -> str:
        return self.text(self._trees[str(address)])

    def _given(self, address: Address) -> FileGiven:
        label, saved = self.labels[address], self.cells.constants[address]
        given = FileGiven(name=label.name, title=label.title, unit=label.unit, cell=str(address))
        if address in self.cells.inputs:
            return replace(given, example=saved, **self.spread(address)._asdict())
        return replace(given, value=saved)

    def _step(self, address: Address, guard: Guard) -> FileStep:
        label = self.labels[address]
        step = FileStep(name=label.name, title=label.title, unit=label.unit, cell=str(address))
        if address in self.choices.adopted:
            bound = self.choices.adopted[address]
            rules = [Call(">=", (Name(str(address)), Name(str(bound))))] if bound else []
            written = tuple(FileRule(formula=self.text(rule)) for rule in rules)
            return replace(step, rules=written, talon=True, **self.spread(address)._asdict())
        tree = self._trees[str(address)]
        if guard.may_fail and float in self.cells.kinds.of(tree):
            tree = Call("IFERROR", (tree, Constant("—")))
        on_talon = address in self._asked and self._fits_talon(address)
        return replace(
            step,
            formula=self.text(tree),
            when="" if guard.when is YES else self.text(guard.when),
            talon=on_talon,
            result=on_talon and address in self.choices.results and bool(self.choices.talon),
        )

    def _in_order(self, needs: dict[Address, list[str]]) -> Iterator[Address]:
        """As in the book, as far as each can come after what it uses."""
        known = {str(address): address for address in needs}
        sorter = TopologicalSorter(
            {a: [known[n] for n in ns if n in known] for a, ns in needs.items()}
        )
        sorter.prepare()
        ready: list[tuple[tuple[int, int, int], Address]] = []
        while sorter.is_active():
            for address in sorter.get_ready():
                heappush(ready, (self.book.place(address), address))
            yield (address := heappop(ready)[1])
            sorter.done(address)

    def _ordered_steps(self) -> tuple[FileStep, ...]:
        adopted, addresses = self.choices.adopted, self.cells.addresses
        roots = [*self.choices.results, *filter(None, adopted.values())]
        by_name = guards_of(self._trees, list(map(str, roots)), self.cells.kinds)
        guards = {addresses[name]: guard for name, guard in by_name.items()}
        needs = {a: names_in(self._trees[str(a)]) + names_in(guards[a].when) for a in self.steps}
        for address, bound in adopted.items():
            if isinstance(self.cells.constants[address], str):
                raise CellError(address, "студент может принять только число, а в ней текст")
            needs[address] = [str(bound)]
        try:
            return tuple(self._step(a, guards.get(a, Guard())) for a in self._in_order(needs))
        except CycleError as error:
            address = next(each for each in error.args[1] if each in adopted)
            raise CellError(
                address, f"её граница {adopted[address]} зависит от неё самой"
            ) from None

    def file(self, title: str) -> ExerciseFile:
        """One that gives the book's saved values and has variants. Raises `FileError` if not."""
        by_name = {each.name: address for address, each in self.labels.items()}
        plain_steps = (self._step(self.cells.addresses[name], Guard()) for name in self._trees)
        as_saved = ExerciseFile(
            title=shortened(title, 200) or "Задача из книги Excel",
            given=tuple(map(self._given, self.stated)),
            tables=tuple(self._tables),
            step=tuple(plain_steps),
        )
        verify(self.book, as_saved, by_name)
        if not any(map(self._fits_talon, self._asked)):
            raise CellError(self._asked[0], "в талон вносят число или вывод «да — нет», а не текст")
        file = replace(
            as_saved,
            statement="По исходным данным своего варианта найдите величины, названные в талоне.",
            given=tuple(g for g in as_saved.given if by_name[g.name] not in self.choices.adopted),
            step=self._ordered_steps(),
        )
        try:
            build_exercise(file, "imported")
        except ExerciseFileError as error:
            if self.choices.spreads or not any(given.range for given in file.given):
                raise refusal(error.faults, by_name) from None
            self.cells.warnings[_NO_RANGES] = None
            saved = {a: Spread(values=(self.cells.constants[a],)) for a in self.cells.inputs}
            ranged = {a: only for a, only in saved.items() if self.spread(a).range}
            return Import(self.book, replace(self.choices, spreads=ranged)).file(title)
        return file
