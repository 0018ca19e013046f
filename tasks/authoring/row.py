"""What examining any row of a file takes: its name, its quantity, its formulas and its faults."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from tasks.authoring.document import FileGiven, FileStep
from tasks.authoring.faults import Fault
from tasks.authoring.formulas.context import Context, Declared, Kind
from tasks.authoring.formulas.names import MAX_NAME, canonical, is_name, symbol_of
from tasks.authoring.formulas.parser import parse_formula, truth_called
from tasks.authoring.formulas.resolving import Resolver
from tasks.authoring.formulas.tree import FormulaError, Node, walk
from tasks.engine.named_units import unit_named
from tasks.engine.quantity import Quantity


def one_line(text: str) -> str:
    return " ".join(text.split())


def name_fault(name: str) -> str:
    if not name:
        return "оно не задано"
    if not is_name(name):
        return (
            "в нём могут быть латинские, греческие и русские буквы, цифры, знаки _ и ′, всего до "
            f"{MAX_NAME}. Начинается оно с буквы"
        )
    return "" if truth_called(name) is None else "это слово занято. Выберите другое имя"


@dataclass
class Row:
    context: Context
    place: Fault
    faults: list[Fault] = field(default_factory=list)
    waits_for: str = ""
    size: int = 0
    """The nodes of its formulas."""

    @property
    def is_sound(self) -> bool:
        return not self.faults and not self.waits_for

    def fault(self, field: str, message: str, item: int | None = None) -> None:
        self.faults.append(self.place.at(field, item).saying(message))

    @contextmanager
    def checking(self, field: str, item: int | None = None) -> Iterator[None]:
        try:
            yield
        except FormulaError as error:
            self.faults.append(self.place.at(field, item).saying(str(error), error.position))

    def formula(
        self, text: str, field: str, kind: Kind | None = None, item: int | None = None
    ) -> Node | None:
        """None when it has a fault, or uses a row that has one."""
        with self.checking(field, item):
            resolver = Resolver(self.context, self.place.name)
            tree = resolver.resolved(parse_formula(text), kind)
            self.waits_for = self.waits_for or resolver.waits_for
            self.size += sum(1 for _ in walk(tree)) if tree else 0
            return tree
        return None

    def quantity(self, written: FileGiven | FileStep) -> Quantity:
        name, symbol = written.name, ""
        if message := name_fault(name):
            self.fault("name", message)
        elif canonical(name) in self.context.names:
            self.fault("name", "такое имя уже есть выше. Выберите другое")
        elif written.symbol and not is_name(written.symbol.replace(",", "_")):
            self.fault("symbol", "его записывают как имя, например A′_s или R_b,ser")
        else:
            symbol = symbol_of(written.symbol or name)
        title = one_line(written.title) or name
        return Quantity(name, symbol, title, unit_named(one_line(written.unit)))

    def declare(self, declared: Declared) -> None:
        """A row whose name is at fault declares nothing."""
        if not any(each.field == "name" for each in self.faults):
            name = canonical(self.place.name)
            self.context.names[name] = declared if self.is_sound else replace(declared, kind=None)
            self.context.symbols[name] = declared.quantity.symbol
