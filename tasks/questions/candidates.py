"""The steps and branches of one run that would make a fair question."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tasks.engine.boxes import FlowBranch, FlowStep, Node
from tasks.engine.exercise import Exercise
from tasks.engine.expr import Expr
from tasks.engine.flow import every_node
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity
from tasks.engine.render import TEXT_SYMBOLS
from tasks.engine.sheet import compare
from tasks.engine.solution import formula_in_symbols
from tasks.engine.trace import Entry, TracingSheet
from tasks.questions.arithmetic import as_shown, hand_error, operation_count, values_in
from tasks.solving import flow_chart

TOLERANCE = 0.02
MAX_VALUES = 7

# The rest of the tolerance is left for another order of operations.
_HAND_ERROR = 0.8 * TOLERANCE
_CLEARANCE = 2 * TOLERANCE
# Such a title means nothing away from the line above it.
_DITTO = "То же"

Case = tuple[tuple[str, bool], ...]
"""The branches that lead to a formula: each one's question and answer."""


class Pattern(NamedTuple):
    """The same for questions that differ in their numbers only."""

    is_branch: bool
    key: str
    formula: str


@dataclass(frozen=True)
class Candidate:
    entry: Entry
    """With its formula worked again on the values as shown."""
    formula: str
    values: list[tuple[Quantity, float]]
    case: Case
    lesson_step: str

    @property
    def is_branch(self) -> bool:
        return self.entry.kind == "branch"

    @property
    def pattern(self) -> Pattern:
        return Pattern(self.is_branch, self.entry.key, self.formula)

    @property
    def answer(self) -> float:
        """Of a step, in its quantity's unit."""
        assert self.entry.expression is not None and self.entry.quantity
        return float(self.entry.expression) / self.entry.quantity.unit.scale


def _way(
    nodes: Sequence[Node], sheet: TracingSheet, around: tuple[FlowBranch, ...] = ()
) -> Iterator[tuple[Node, tuple[FlowBranch, ...]]]:
    """The run's way through the flow chart: each node, and the branches in whose arms it is."""
    for node in nodes:
        yield node, around
        if isinstance(node, FlowBranch) and node.key in sheet.answers:
            arm = node.yes if sheet.answers[node.key] else node.no
            yield from _way(arm, sheet, (*around, node))


def _case(node: Node, around: Sequence[FlowBranch], sheet: TracingSheet) -> Case:
    """The branches whose other arm finds the same thing by another formula."""
    case: dict[tuple[str, bool], None] = {}
    for branch in around:
        outcome = sheet.answers[branch.key]
        others = every_node(branch.no if outcome else branch.yes)
        alike = (each for each in others if each.key == node.key or each.title == node.title)
        if any(each.latex != node.latex for each in alike):
            case[branch.title, outcome] = None
    return tuple(case)


def _fair_step(entry: Entry) -> Entry | None:
    if entry.expression is None or entry.quantity is None or entry.formula:
        return None
    formula = as_shown(entry.expression)
    result = float(formula)
    # A limit that takes effect may leave nothing to compute.
    if result <= 0 or operation_count(_deciding_part(formula)) < min(operation_count(formula), 2):
        return None
    answer = result / entry.quantity.unit.scale
    can_be_copied = any(
        math.isclose(answer, abs(value), rel_tol=_CLEARANCE)
        or math.isclose(result, abs(value) * quantity.unit.scale, rel_tol=_CLEARANCE)
        for quantity, value in values_in(formula)
    )
    if can_be_copied or hand_error(formula) > _HAND_ERROR * result:
        return None
    return replace(entry, expression=formula)


def _deciding_part(formula: float) -> float:
    """Of a value with limits, whichever of them gives the result."""
    if isinstance(formula, Expr) and formula.op in ("min", "max", "at_least", "at_most"):
        return _deciding_part(next(each for each in formula.args if each == formula))
    return formula


def _fair_branch(entry: Entry) -> Entry | None:
    if not entry.conditions or not entry.title.endswith("?"):
        return None
    ((left, sign, right),) = entry.conditions
    if len(values_in(left, right)) == 1 and any(map(str.isdigit, entry.title)):
        return None  # The title names the limit, so there is nothing to know.
    if TEXT_SYMBOLS.write(Expr(0, sign, (left, right))) in entry.title and not (
        operation_count(left) or operation_count(right)
    ):
        return None  # The title states the condition, and there is nothing to compute.
    left, right = as_shown(left), as_shown(right)
    gap = abs(float(left) - float(right)) - hand_error(left) - hand_error(right)
    is_clear = gap >= _CLEARANCE * max(abs(float(left)), abs(float(right)))
    if not (left and right and is_clear) or compare(left, sign, right) != entry.outcome:
        return None
    return replace(entry, conditions=((left, sign, right),))


def _values(entry: Entry) -> list[tuple[Quantity, float]]:
    if entry.expression is not None:
        return values_in(entry.expression)
    return values_in(*(side for left, _, right in entry.conditions for side in (left, right)))


def _can_be_stated(entry: Entry, values: Sequence[tuple[Quantity, float]]) -> bool:
    """A few values, and no title or symbol that could be taken two ways."""
    symbols = [quantity.symbol for quantity, _ in values]
    symbols += [entry.quantity.symbol] if entry.quantity else []
    titles = [entry.title, *(quantity.title for quantity, _ in values)]
    if any(title.startswith(_DITTO) for title in titles):
        return False
    return 0 < len(values) <= MAX_VALUES and all(symbols) and len(set(symbols)) == len(symbols)


def candidates(exercise: Exercise, given: Given) -> Iterator[Candidate]:
    """Only what the lesson's flow chart shows with this very formula."""
    sheet = exercise.trace(given)
    entries = {(entry.kind == "branch", entry.key): entry for entry in sheet.entries}
    way = list(_way(flow_chart(exercise), sheet))
    for place, (node, around) in enumerate(way):
        is_branch = isinstance(node, FlowBranch)
        # A chart may ask a branch again further down.
        entry = entries.pop((is_branch, node.key), None)
        if entry is None or formula_in_symbols(entry) != node.latex:
            continue
        try:
            fair = _fair_branch(entry) if is_branch else _fair_step(entry)
        except (ArithmeticError, ValueError):
            continue  # Rounding alone takes the formula out of its domain.
        if fair and _can_be_stated(fair, values := _values(fair)):
            # A branch has no anchor in the lesson, so it takes that of the nearest step.
            nearest = (each for each, _ in (*way[place::-1], *way) if isinstance(each, FlowStep))
            yield Candidate(fair, node.latex, values, _case(node, around, sheet), next(nearest).key)
