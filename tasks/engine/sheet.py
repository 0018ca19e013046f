"""The sheet that an exercise writes its steps on.

A sheet holds one run and nothing global. Its `Setup` makes the run the reference, a rerun on a
student's numbers, or a rerun with a known slip. Values are in the formulas' own units.
"""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tasks.engine.expr import Expr
from tasks.engine.inputs import Given, Input, Number, Option, neighbours, refusal
from tasks.engine.quantity import Bars, Quantity, Slip, Source
from tasks.engine.slips import LIMIT_NOT_APPLIED, NEIGHBOUR_CLASS
from tasks.engine.tables import Column
from tasks.engine.units import Unit
from tasks.engine.ways import Cases, Way

Comparison = Literal["<=", "<", ">=", ">", "=", "<>"]
StepKind = Literal["computed", "exact", "chart", "choice"]
Condition = tuple[float, Comparison, float]

UNUSED = math.inf
"""As a pin: the student put a dash."""

OPPOSITE: dict[Comparison, Comparison] = {
    "<=": ">", "<": ">=", ">=": "<", ">": "<=", "=": "<>", "<>": "=",
}  # fmt: skip
COMPARE = {
    "<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt, "=": operator.eq,
    "<>": operator.ne,
}  # fmt: skip
_FLOAT_NOISE = 1e-12


class EarlyEndError(Exception):
    """Ends a rerun at the step that it was made for."""


class Step(NamedTuple):
    quantity: Quantity
    value: float
    """What the formula gives, before any pin replaces it."""
    source: Source
    kind: StepKind = "computed"
    dash: bool = False
    within: float = 0.0
    raw: float | None = None
    """The value before its limits, when it has any."""
    low: float = -math.inf
    high: float = math.inf

    @property
    def expected(self) -> float:
        """The value, or for a chart the true one in place of a reading."""
        return self.raw if self.kind == "chart" and self.raw is not None else self.value


class Test(NamedTuple):
    """One comparison, of a branch or of a verdict."""

    left: float
    right: float
    outcome: bool
    exact: bool = False

    @property
    def margin(self) -> float:
        """The gap between the sides, relative to the larger."""
        larger = max(abs(self.left), abs(self.right))
        return abs(self.left - self.right) / larger if larger else 0.0


class Verdict(NamedTuple):
    outcome: bool
    tests: tuple[Test, ...]

    def accepted(self, tolerance: float) -> set[bool]:
        """Both answers when the deciding sides are within the tolerance of each other."""
        edge = tolerance * (1 + 1e-9)
        sides = [(test.outcome, test.margin <= edge and not test.exact) for test in self.tests]
        could_hold = all(outcome or is_close for outcome, is_close in sides)
        could_fail = any(not outcome or is_close for outcome, is_close in sides)
        return {True, False} if could_hold and could_fail else {self.outcome}


class Confusion(NamedTuple):
    """A slip that puts a wrong value in the place of one quantity."""

    slip: Slip
    key: str
    value: float


@dataclass(slots=True)
class Setup:
    pins: Mapping[str, float] = field(default_factory=dict)
    """Values to carry forward in place of the computed ones."""
    choices: Mapping[str, float | Bars] = field(default_factory=dict)
    """Design choices and chart readings, in place of the product's own."""
    forced: Mapping[str, bool] = field(default_factory=dict)
    switches: frozenset[str] = frozenset()
    """Names of the slips to make and of the second routes to take."""
    carry: Callable[[Step], float] | None = None
    """How a step that is not pinned is rounded before it is used."""

    def pinned(self, pins: Mapping[str, float]) -> "Setup":
        return Setup(pins, self.choices, self.forced, self.switches, self.carry)


def compare(left: float, op: Comparison, right: float) -> bool:
    """A comparison in which sides that differ only by float noise are equal."""
    left, right = float(left), float(right)
    if abs(left - right) <= _FLOAT_NOISE * abs(right):
        return "=" in op
    return bool(COMPARE[op](left, right))


class Sheet:
    tracing = False
    """True in the run that writes the solution: the only one that needs notes."""

    def __init__(self, given: Given, setup: Setup | None = None, until: str | None = None) -> None:
        """With `until`, even an empty one, this is a rerun that gathers no confusions."""
        self.inputs = given
        self._until = until
        self.setup = setup or Setup()
        self._pins = self.setup.pins
        self.steps: dict[str, Step] = {}
        self.branches: dict[str, Test] = {}
        self.verdicts: dict[str, Verdict] = {}
        self.bars: dict[str, Bars] = {}
        self.broken_rules: dict[str, str] = {}
        self.confusions: list[Confusion] = []
        self.slips: dict[str, Slip] = {}
        self.routes: dict[str, str] = {}
        self.complete = False

    def __getitem__(self, key: str) -> float:
        return self.steps[key].value

    @property
    def gathers_confusions(self) -> bool:
        return self._until is None

    def given(self, spec: Number) -> float:
        quantity = spec.quantity
        value = float(self.inputs[quantity.key]) * quantity.unit.scale
        return self._pins.get("given:" + quantity.key, value)

    def option(self, spec: Option) -> str:
        return str(self.inputs[spec.key])

    def require(self, condition: bool, value: Input | Quantity, cause: str) -> None:
        """Refuse given values outside the method's range, naming the value at fault."""
        if not condition:
            raise refusal(value, cause)

    def number(self, value: float) -> float:
        """A constant that stays apart in the formula: `s.number(5) / 48`."""
        return value

    @property
    def pi(self) -> float:
        return math.pi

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
        """One line of the hand calculation.

        `exact` marks a table value or a plain sum. `dash` lets a dash pass for the value.
        `formula` is LaTeX to show for a value that a solver or a table gave. Where the limits
        cross, `at_most` wins. `by` tells the flow chart how a value with no formula is found.
        """
        kind: StepKind = "exact" if exact else "computed"
        raw = float(value)
        if at_least is None and at_most is None:
            return self._write(Step(quantity, raw, source, kind, dash))
        low = -math.inf if at_least is None else float(at_least)
        high = math.inf if at_most is None else float(at_most)
        limited = min(max(raw, low), high)
        if limited != raw:
            self.confusions.append(Confusion(LIMIT_NOT_APPLIED, quantity.key, raw))
        return self._write(Step(quantity, limited, source, kind, dash, 0.0, raw, low, high))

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
        """A value from a table by class, in the quantity's unit. A `Column` cites itself."""
        if source is None:
            if not isinstance(table, Column):
                raise TypeError(f"{quantity.key}: a table that is not a Column needs a source")
            source = table.source
        scale = quantity.unit.scale
        for near in neighbours(list(table), column) if self._until is None else ():
            self.confusions.append(Confusion(NEIGHBOUR_CLASS, quantity.key, table[near] * scale))
        return self.step(quantity, table[column] * scale, source, exact=exact, dash=dash, by=by)

    def peek(self, quantity: Quantity, table: Column, option: Option) -> float:
        """A table value that `asks` needs before its step, if that step comes at all."""
        return table[self.option(option)] * quantity.unit.scale

    def select(
        self,
        quantity: Quantity,
        option: Option,
        values: Mapping[str, float],
        source: Source,
        *,
        exact: bool = True,
    ) -> float:
        """A step with a value or a formula for each value of a given option."""
        cases = Cases(option.title, {option.labels[name]: each for name, each in values.items()})
        return self.step(quantity, values[self.option(option)], source, exact=exact, by=cases)

    def chart(
        self,
        quantity: Quantity,
        value: float,
        source: Source,
        *,
        within: float,
        by: Way | None = None,
    ) -> float:
        """A value read from a chart or between a table's rows, to an absolute tolerance."""
        reading = self.setup.choices.get(quantity.key)
        read = reading if isinstance(reading, float) else float(value)
        return self._write(Step(quantity, read, source, "chart", within=within, raw=float(value)))

    def choose(
        self, quantity: Quantity, default: float, source: Source, *, dash: bool = False
    ) -> float:
        """A design choice. State its rules with `rule`; later steps follow the student."""
        chosen = self.setup.choices.get(quantity.key)
        value = chosen if isinstance(chosen, float) else float(default)
        return self._write(Step(quantity, value, source, "choice", dash))

    def choose_bars(self, quantity: Quantity, default: Bars, source: Source) -> Bars:
        chosen = self.setup.choices.get(quantity.key)
        bars = self.bars[quantity.key] = chosen if isinstance(chosen, Bars) else default
        self.steps[quantity.key] = Step(quantity, bars.area, source, "choice")
        return bars

    def rule(self, choice: Quantity, kept: bool, text: str) -> None:
        """A rule for a design choice. The student sees `text`, so it holds no computed value."""
        if not kept:
            self.broken_rules.setdefault(choice.key, text)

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
        """A branch of the method.

        `exact`: it compares given values, so rounding cannot turn it. `unit` is for showing the
        sides when neither is a named quantity.
        """
        outcome = self.setup.forced.get(key)
        if outcome is None:
            outcome = compare(left, op, right)
        self.branches[key] = Test(float(left), float(right), outcome, exact)
        return outcome

    def applies(self, key: str, question: str, outcome: bool) -> bool:
        """A branch on a given option, with nothing to compare."""
        outcome = self.setup.forced.get(key, outcome)
        self.branches[key] = Test(0.0, 0.0, outcome, exact=True)
        return outcome

    def asks(self, key: str, question: str, left: float, op: Comparison, right: float) -> bool:
        """A decision that only the flow chart shows: no slip turns it, and no variant avoids it."""
        return compare(left, op, right)

    def verdict(self, quantity: Quantity, *conditions: Condition, source: Source) -> bool:
        """The answer "yes" when every condition holds."""
        tests = tuple(
            Test(float(left), float(right), compare(left, op, right))
            for left, op, right in conditions
        )
        outcome = all(test.outcome for test in tests)
        self.verdicts[quantity.key] = Verdict(outcome, tests)
        return outcome

    def conclude(
        self,
        quantity: Quantity,
        deciding: Test,
        source: Source,
        conditions: tuple[Condition, ...],
        logic: Expr | None,
    ) -> None:
        """A verdict that joins its conditions by any `logic`.

        `deciding` has its outcome, and the sides of the comparison that is nearest to turning it.
        """
        self.verdicts[quantity.key] = Verdict(deciding.outcome, (deciding,))

    def route(self, key: str, title: str) -> bool:
        """True when this run takes a second permitted route. The reference never does."""
        self.routes[key] = title
        return key in self.setup.switches

    def slip(self, slip: Slip) -> bool:
        """True when this run makes the slip. The reference never does."""
        self.slips[slip.name] = slip
        return slip.name in self.setup.switches

    def either(self, slip: Slip, right: float, wrong: float) -> float:
        return wrong if self.slip(slip) else right

    def confused(self, value: Quantity | Number, slip: Slip, wrong: float) -> None:
        """A student may use `wrong` for this step or given value, in any later formula."""
        if self._until is None:
            key = "given:" + value.key if isinstance(value, Number) else value.key
            self.confusions.append(Confusion(slip, key, float(wrong)))

    def note(self, text: str) -> None:
        """A remark in the full solution."""

    def _write(self, step: Step) -> float:
        key = step.quantity.key
        if not math.isfinite(step.value):
            raise refusal(step.quantity, "не вычисляется при таких исходных данных")
        self.steps[key] = step
        if key == self._until:
            raise EarlyEndError
        pin = self._pins.get(key)
        if pin is None:
            carry = self.setup.carry
            return carry(step) if carry else step.value
        if pin == UNUSED:
            return step.value if step.dash else step.quantity.unused
        return pin
