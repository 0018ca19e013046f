"""The sheet that also keeps each step's expression, for solutions and flow charts."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from tasks.engine.expr import PI, Expr, limited, named
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.quantity import Bars, Quantity, Source
from tasks.engine.sheet import Comparison, Condition, Setup, Sheet, Test, compare
from tasks.engine.tables import Column
from tasks.engine.units import Unit
from tasks.engine.ways import Cases, Formula, Way


@dataclass
class Entry:
    kind: Literal["step", "branch", "verdict", "note"]
    key: str
    title: str
    source: Source | None = None
    quantity: Quantity | None = None
    expression: float | None = None
    formula: str = ""
    conditions: tuple[Condition, ...] = ()
    logic: Expr | None = None
    """How a verdict joins its conditions, when it is not that all of them hold."""
    outcome: bool = False
    unit: Unit | None = None
    rules: list[str] = field(default_factory=list)
    way: Way | None = None

    @property
    def is_constant(self) -> bool:
        return isinstance(self.expression, Expr) and self.expression.op == "number"


class _Picked(str):
    """The value of an option, which remembers whose it is."""

    option: Option


class TracingSheet(Sheet):
    tracing = True

    def __init__(self, given: Given, setup: Setup | None = None) -> None:
        super().__init__(given, setup)
        self.entries: list[Entry] = []
        self.unlimited: dict[str, float] = {}
        """By step, its expression before any limit."""
        self.charted: list[Entry] = []
        """The flow chart's share of the entries, with the decisions that only it shows."""
        self.answers: dict[str, bool] = {}
        """At each decision of the chart."""
        self._numbers: dict[Quantity, Number] = {}
        self._peeked: set[Quantity] = set()

    def _record(self, entry: Entry, *, in_solution: bool = True) -> None:
        if entry.quantity not in self._peeked:
            self.charted.append(entry)
        if in_solution:
            self.entries.append(entry)
        if entry.kind == "branch":
            self.answers[entry.key] = entry.outcome

    def _enter(
        self,
        quantity: Quantity,
        source: Source,
        expression: float | None = None,
        formula: str = "",
        way: Way | None = None,
    ) -> None:
        if any(entry.kind == "step" and entry.key == quantity.key for entry in self.entries):
            raise TypeError(f"the step {quantity.key} is written twice")
        self._record(
            Entry(
                "step", quantity.key, quantity.title, source, quantity, expression, formula, way=way
            )
        )

    def _as_given(self, quantity: Quantity) -> Way | None:
        """For a step that only writes a given value down."""
        spec = self._numbers.get(quantity)
        if spec and spec.words:
            return Cases(spec.words_title, {words: value for value, words in spec.words.items()})
        return "Из исходных данных." if spec else None

    def given(self, spec: Number) -> float:
        self._numbers[spec.quantity] = spec
        return named(spec.quantity, super().given(spec))

    def option(self, spec: Option) -> str:
        picked = _Picked(super().option(spec))
        picked.option = spec
        return picked

    def number(self, value: float) -> float:
        return Expr(value, "number")

    @property
    def pi(self) -> float:
        return named(PI, math.pi)

    def step(
        self,
        quantity: Quantity,
        value: float,
        source: Source,
        *,
        exact: bool = False,
        at_least: float | None = None,
        at_most: float | None = None,
        dash: bool = False,
        formula: str = "",
        by: Way | None = None,
    ) -> float:
        carried = super().step(
            quantity, value, source, exact=exact, at_least=at_least, at_most=at_most, dash=dash
        )
        self.unlimited[quantity.key] = value
        expression = limited(value, at_least, at_most)
        shown = isinstance(expression, Expr) and expression.quantity != quantity
        if by is None and not shown:
            by = self._as_given(quantity)
        self._enter(quantity, source, expression if shown else None, formula, by)
        return named(quantity, carried)

    def lookup(
        self,
        quantity: Quantity,
        table: Mapping[str, float],
        column: str,
        source: Source | None = None,
        *,
        exact: bool = True,
        dash: bool = False,
        by: Way | None = None,
    ) -> float:
        if by is None and isinstance(table, Column) and isinstance(column, _Picked):
            by = table.reading(column.option)
        return super().lookup(quantity, table, column, source, exact=exact, dash=dash, by=by)

    def peek(self, quantity: Quantity, table: Column, option: Option) -> float:
        way = table.reading(option)
        entry = Entry("step", quantity.key, quantity.title, table.source, quantity, way=way)
        self._record(entry, in_solution=False)
        self._peeked.add(quantity)
        return named(quantity, super().peek(quantity, table, option))

    def chart(
        self,
        quantity: Quantity,
        value: float,
        source: Source,
        *,
        within: float,
        by: Way | None = None,
    ) -> float:
        self._enter(
            quantity, source, way=by or (Formula(value) if isinstance(value, Expr) else None)
        )
        return named(quantity, super().chart(quantity, value, source, within=within))

    def choose(
        self, quantity: Quantity, default: float, source: Source, *, dash: bool = False
    ) -> float:
        self._enter(quantity, source)
        return named(quantity, super().choose(quantity, default, source, dash=dash))

    def choose_bars(self, quantity: Quantity, default: Bars, source: Source) -> Bars:
        self._enter(quantity, source)
        return super().choose_bars(quantity, default, source)

    def rule(self, choice: Quantity, kept: bool, text: str) -> None:
        super().rule(choice, kept, text)
        next(entry for entry in self.entries if entry.quantity == choice).rules.append(text)

    def holds(
        self,
        key: str,
        question: str,
        left: float,
        op: Comparison,
        right: float,
        *,
        exact: bool = False,
        unit: Unit | None = None,
    ) -> bool:
        if key in self.branches:
            raise TypeError(f"the branch {key} is tested twice")
        outcome = super().holds(key, question, left, op, right, exact=exact)
        self._record(
            Entry(
                "branch", key, question, conditions=((left, op, right),), outcome=outcome, unit=unit
            )
        )
        return outcome

    def applies(self, key: str, question: str, outcome: bool) -> bool:
        outcome = super().applies(key, question, outcome)
        self._record(Entry("branch", key, question, outcome=outcome))
        return outcome

    def asks(self, key: str, question: str, left: float, op: Comparison, right: float) -> bool:
        if key not in self.answers:
            outcome = self.setup.forced.get(key, compare(left, op, right))
            entry = Entry("branch", key, question, conditions=((left, op, right),), outcome=outcome)
            self._record(entry, in_solution=False)
        return self.answers[key]

    def verdict(self, quantity: Quantity, *conditions: Condition, source: Source) -> bool:
        outcome = super().verdict(quantity, *conditions, source=source)
        self._enter_verdict(quantity, source, conditions, outcome)
        return outcome

    def conclude(
        self,
        quantity: Quantity,
        deciding: Test,
        source: Source,
        conditions: tuple[Condition, ...],
        logic: Expr | None,
    ) -> None:
        super().conclude(quantity, deciding, source, conditions, logic)
        self._enter_verdict(quantity, source, conditions, deciding.outcome, logic)

    def _enter_verdict(
        self,
        quantity: Quantity,
        source: Source,
        conditions: tuple[Condition, ...],
        outcome: bool,
        logic: Expr | None = None,
    ) -> None:
        entry = Entry("verdict", quantity.key, quantity.title, source, quantity)
        entry.conditions, entry.logic, entry.outcome = conditions, logic, outcome
        self._record(entry)

    def route(self, key: str, title: str) -> bool:
        is_new = key not in self.routes
        taken = super().route(key, title)
        if is_new:
            lead = (
                "Выбран второй допустимый путь"
                if taken
                else "Выбран основной путь. Допустим и второй"
            )
            self.note(f"{lead}: «{title[0].upper()}{title[1:]}».")
        return taken

    def note(self, text: str) -> None:
        self.entries.append(Entry("note", "", text))
