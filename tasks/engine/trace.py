"""The sheet that also keeps each step's expression, for solutions and flow charts."""

import math
from dataclasses import dataclass, field
from typing import Literal

from tasks.engine.expr import PI, Expr, largest, named, smallest
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Bars, Quantity, Source
from tasks.engine.sheet import Comparison, Condition, Setup, Sheet, Test
from tasks.engine.units import Unit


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

    @property
    def is_constant(self) -> bool:
        return isinstance(self.expression, Expr) and self.expression.op == "number"


class TracingSheet(Sheet):
    tracing = True

    def __init__(self, given: Given, setup: Setup | None = None) -> None:
        super().__init__(given, setup)
        self.entries: list[Entry] = []
        self.unlimited: dict[str, float] = {}
        """By step, its expression before any limit."""

    def _enter(
        self, quantity: Quantity, source: Source, expression: float | None = None, formula: str = ""
    ) -> None:
        if any(entry.kind == "step" and entry.key == quantity.key for entry in self.entries):
            raise TypeError(f"the step {quantity.key} is written twice")
        self.entries.append(
            Entry("step", quantity.key, quantity.title, source, quantity, expression, formula)
        )

    def given(self, spec: Number) -> float:
        return named(spec.quantity, super().given(spec))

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
    ) -> float:
        carried = super().step(
            quantity, value, source, exact=exact, at_least=at_least, at_most=at_most, dash=dash
        )
        self.unlimited[quantity.key] = value
        expression = value if at_least is None else largest(value, at_least)
        expression = expression if at_most is None else smallest(expression, at_most)
        shown = isinstance(expression, Expr) and expression.quantity != quantity
        self._enter(quantity, source, expression if shown else None, formula)
        return named(quantity, carried)

    def chart(self, quantity: Quantity, value: float, source: Source, *, within: float) -> float:
        self._enter(quantity, source)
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
        self.entries.append(
            Entry(
                "branch", key, question, conditions=((left, op, right),), outcome=outcome, unit=unit
            )
        )
        return outcome

    def applies(self, key: str, question: str, outcome: bool) -> bool:
        outcome = super().applies(key, question, outcome)
        self.entries.append(Entry("branch", key, question, outcome=outcome))
        return outcome

    def verdict(self, quantity: Quantity, *conditions: Condition, source: Source) -> bool:
        outcome = super().verdict(quantity, *conditions, source=source)
        entry = Entry("verdict", quantity.key, quantity.title, source, quantity)
        entry.conditions, entry.outcome = conditions, outcome
        self.entries.append(entry)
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
        entry = Entry("verdict", quantity.key, quantity.title, source, quantity)
        entry.conditions, entry.logic, entry.outcome = conditions, logic, deciding.outcome
        self.entries.append(entry)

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
