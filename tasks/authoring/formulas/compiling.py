"""A resolved tree compiled to closures, since marking reruns a calculation hundreds of times."""

from collections.abc import Callable

from tasks.authoring.formulas.arithmetic import chain, operation, unit_factor
from tasks.authoring.formulas.conditions import Conditions
from tasks.authoring.formulas.context import CHOOSERS, Context
from tasks.authoring.formulas.lookups import EDGE, lookup
from tasks.authoring.formulas.scope import Doubt, Run, Scope
from tasks.authoring.formulas.tree import (
    PRODUCTS,
    SUMS,
    Call,
    Constant,
    FormulaError,
    Name,
    Node,
    names_in,
    unchained,
    walk,
)
from tasks.authoring.formulas.typeset import constant_of
from tasks.authoring.formulas.vocabulary import LOOKUPS
from tasks.engine.expr import named
from tasks.engine.operations import OPERATIONS, ROUNDINGS
from tasks.engine.quantity import Quantity
from tasks.engine.slips import LIMIT_NOT_APPLIED
from tasks.engine.units import MM, PIECES

_MOST_LIMITS = 4
_JUMP = 4 * EDGE


class Compiler:
    def __init__(self, context: Context, step: str | None = None, *, traced: bool = False) -> None:
        """With no `step`, the formula is no part of the solution, and makes no branch.

        `traced` closures give an `Expr`.
        """
        self._context, self._step, self._traced = context, step, traced
        self.conditions = Conditions(context, step, self.value)

    def value(self, node: Node) -> Run:
        if isinstance(node, Name):
            name = node.name
            return lambda s: s.values[name]
        if (number := constant_of(node)) is not None:
            constant = number if self._traced else float(number)
            return lambda s: constant
        if isinstance(node, Constant):
            return lambda s: node.value
        if node.function in CHOOSERS:
            return self._chosen(node, self.value)
        if node.function in SUMS + PRODUCTS:
            return self._chain(node)
        if node.function in LOOKUPS:
            return lookup(self._context, node, self.value, traced=self._traced)
        if self._context.kind(node) == "logic":
            return self.conditions.holds(node)
        return self._function(node)

    def outcome(self, node: Node) -> Run:
        """Gives the value and whether it is exact, or None where the step does not apply."""
        if isinstance(node, Call) and node.function in CHOOSERS:
            return self._chosen(node, self.outcome)
        if isinstance(node, Call) and node.function == "SKIP":
            return lambda s: None
        is_zero = isinstance(node, Constant) and not node.value
        value, exact = self.value(node), self._context.is_exact(node) and not is_zero
        return lambda s: (value(s), exact)

    def _chosen(self, node: Call, compiled: Callable[[Node], Run]) -> Run:
        if node.function == "IF":
            condition = self.conditions.holds(node.args[0])
            yes, no = map(compiled, node.args[1:])
            return lambda s: yes(s) if condition(s) else no(s)
        first, fallback = map(compiled, node.args)
        fork = self._step and self.conditions.asking(node.args[0], "fallback").fork

        def run(s: Scope) -> object:
            try:
                value, found = first(s), True
            except FormulaError:
                value, found = None, False
            if fork and fork.key not in s.sheet.branches:
                s.sheet.applies(fork.key, fork.question, found)
            is_taken = found and (not fork or s.sheet.branches[fork.key].outcome)
            return value if is_taken else fallback(s)

        return run

    def _chain(self, node: Call) -> Run:
        def operand(each: Node) -> Run:
            factor = node.function in PRODUCTS and not self._traced and unit_factor(each)
            return factor or self.value(each)

        first, links = unchained(node)
        head = operand(first)
        return chain(head, [(sign, operand(each), at) for sign, each, at in links], self._traced)

    def _function(self, node: Call) -> Run:
        if node.function == "PI":
            return lambda s: s.sheet.pi
        if node.function in ("DIAMETER", "BARCOUNT"):
            return self._of_bars(node)
        op, args = node.function.lower(), [self.value(arg) for arg in node.args]
        if op == "^" and constant_of(node.args[1]) is None:
            op = "pow"
        if self._step and not self._traced:
            if op in ("min", "max"):
                return self._limited(node, args)
            if op in ROUNDINGS and not self._context.is_exact(node.args[0]):
                return operation(op, args, node.position, traced=False, then=_watch_jumps)
        return operation(op, args, node.position, traced=self._traced)

    def _of_bars(self, node: Call) -> Run:
        bars, is_diameter = self._context.declared(node.args[0]).quantity, node.function[0] == "D"
        what, unit = ("Диаметр стержней", MM) if is_diameter else ("Число стержней", PIECES)
        quantity = Quantity(bars.key, self._context.typesetter.latex(node), what, unit)

        def run(s: Scope) -> float:
            s.values[bars.key]  # Raises if the choice was skipped.
            value = float(s.sheet.bars[bars.key][is_diameter])
            return named(quantity, value) if self._traced else value

        return run

    def _limited(self, node: Call, args: list[Run]) -> Run:
        """The longest argument is taken for the formula, and the others for its limits."""
        places = [place for place, arg in enumerate(node.args) if names_in(arg)]
        places.sort(key=lambda place: -sum(1 for _ in walk(node.args[place])))
        doubts = [Doubt(LIMIT_NOT_APPLIED, (place,)) for place in places[:_MOST_LIMITS]]
        pick = OPERATIONS[node.function.lower()]
        key = self.conditions.asking(node, "limit").fork.key if places else ""

        def run(s: Scope) -> float:
            values: list[float] = [arg(s) for arg in args]
            if s.doubts is not None:
                s.doubts += doubts
            elif s.slipped in doubts and s.slipped:
                return values[s.slipped.detail[0]]
            value = pick(values)
            if s.watch and key:
                s.watch.limits[key] = value != values[places[0]]
            return value

        return run


def _watch_jumps(s: Scope, rounding: Callable[..., float], args: list[float]) -> None:
    if s.watch:
        value, *rest = args
        low, high = (rounding(value * (1 + shift), *rest) for shift in (-EDGE, EDGE))
        s.watch.on_edge |= abs(high - low) > _JUMP * abs(value)
