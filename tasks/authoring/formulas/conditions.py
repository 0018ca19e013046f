"""Conditions compiled to closures: as branches of the sheet, or as the grounds of a verdict."""

import math
from collections.abc import Callable

from tasks.authoring.faults import shortened
from tasks.authoring.formulas.context import Context
from tasks.authoring.formulas.forks import Asking, ForkKind, sign_of
from tasks.authoring.formulas.names import folded
from tasks.authoring.formulas.scope import Run, Scope
from tasks.authoring.formulas.tree import Call, Constant, FormulaError, Name, Node
from tasks.engine.render import TEXT_SYMBOLS
from tasks.engine.sheet import COMPARE, Comparison, Test, compare

Decision = Callable[[Scope], Test]

_QUESTIONS: dict[ForkKind, str] = {
    "branch": "Выполняется ли условие {}?",
    "fallback": "Удаётся ли найти {}?",
    "limit": "Действует ли ограничение в {}?",
}


def certain(outcome: bool) -> Test:
    return Test(0.0, 0.0, outcome, exact=True)


def _firmness(test: Test) -> tuple[bool, float]:
    """Orders tests from surely false to surely true."""
    margin = math.inf if test.exact else test.margin
    return test.outcome, margin if test.outcome else -margin


class Conditions:
    def __init__(self, context: Context, step: str | None, value: Callable[[Node], Run]) -> None:
        """With no `step`, nothing becomes a branch."""
        self._context, self._step, self._value = context, step, value

    def asking(self, node: Node, kind: ForkKind = "branch", question: str = "") -> Asking:
        if not question:
            text = TEXT_SYMBOLS.write(self._context.typesetter.expression(node))
            question = _QUESTIONS[kind].format(shortened(text, 150))
        return self._context.forks.asking(node, kind, question, self._step or "")

    def of_numbers(self, node: Node) -> Comparison | None:
        """The sign, if the node compares two numbers."""
        sign = sign_of(node)
        is_text = sign and isinstance(node, Call) and self._context.kind(node.args[0]) == "text"
        return None if is_text else sign

    def holds(self, node: Node, question: str = "") -> Run:
        """Each comparison in it is a branch, and only those that are needed are asked."""
        if isinstance(node, Name):
            return self._named(node)
        if isinstance(node, Constant) or node.function in ("IF", "IFERROR"):
            return self._value(node)
        if sign := sign_of(node):
            return self._comparison(node, sign, question)
        parts = [self.holds(arg) for arg in node.args]
        if node.function == "NOT":
            return lambda s: not parts[0](s)
        join = all if node.function == "AND" else any
        return lambda s: join(part(s) for part in parts)

    def _named(self, node: Name) -> Run:
        name, declared = node.name, self._context.declared(node)
        if declared.verdict is None or self._step is None:
            return lambda s: s.values[name]
        if not self.of_numbers(declared.verdict):
            return self._stated(node, lambda s: s.values[name], declared.quantity.title)

        def sides(s: Scope) -> tuple[float, float]:
            s.values[name]  # Raises if the verdict was skipped.
            return s.sides[name]

        return self._branch(declared.verdict, sides, declared.quantity.title)

    def _comparison(self, node: Call, sign: Comparison, question: str) -> Run:
        left, right = map(self._value, node.args)
        if not self.of_numbers(node):
            test = COMPARE[sign]
            return self._stated(node, lambda s: test(folded(left(s)), folded(right(s))), question)
        if self._step is None:
            return lambda s: compare(left(s), sign, right(s))
        return self._branch(node, lambda s: (left(s), right(s)), question)

    def _stated(self, node: Node, outcome: Run, question: str) -> Run:
        """A branch with no numbers to show."""
        if self._step is None:
            return outcome
        fork, negated, *_ = self.asking(node, question=question)

        def run(s: Scope) -> bool:
            if test := s.sheet.branches.get(fork.key):
                return test.outcome != negated
            return s.sheet.applies(fork.key, fork.question, outcome(s) != negated) != negated

        return run

    def _branch(self, node: Node, sides: Run, question: str) -> Run:
        assert isinstance(node, Call)
        fork, negated, swapped, sign = self.asking(node, question=question)
        exact = sign in ("=", "<>") or all(map(self._context.is_exact, node.args))
        snaps = all(map(self._context.snaps, node.args))

        def run(s: Scope) -> bool:
            if test := s.sheet.branches.get(fork.key):
                return test.outcome != negated
            left, right = sides(s)[::-1] if swapped else sides(s)
            is_sure = exact or (left == right and (snaps or not left))
            holds = s.sheet.holds(fork.key, fork.question, left, sign, right, exact=is_sure)
            return holds != negated

        return run

    def decision(self, node: Node) -> Decision:
        """The outcome, with the sides of the comparison that is nearest to changing it."""
        if isinstance(node, Name):
            name = node.name
            return lambda s: s.tests.get(name, certain(True))._replace(outcome=s.values[name])
        if isinstance(node, Call):
            if sign := self.of_numbers(node):
                return self._compared(node, sign)
            if node.function in ("AND", "OR", "NOT"):
                return self._joined(node)
            if node.function == "IF":
                condition, (yes, no) = self.holds(node.args[0]), map(self.decision, node.args[1:])
                return lambda s: yes(s) if condition(s) else no(s)
        outcome = Conditions(self._context, None, self._value).holds(node)
        return lambda s: certain(outcome(s))

    def _compared(self, node: Call, sign: Comparison) -> Decision:
        first, second = map(self._value, node.args)

        def decide(s: Scope) -> Test:
            left, right = first(s), second(s)
            s.compared.append((left, sign, right))
            exact = sign in ("=", "<>") or not (left or right)
            return Test(float(left), float(right), compare(left, sign, right), exact)

        return decide

    def _joined(self, node: Call) -> Decision:
        parts = [self.decision(arg) for arg in node.args]
        settling = node.function == "OR"

        def decide(s: Scope) -> Test:
            tests: list[Test] = []
            for part in parts:
                try:
                    tests.append(part(s))
                except FormulaError:
                    # As in И(x > 0; 1/x < 5), where the first condition guards the second.
                    if not any(test.outcome == settling for test in tests):
                        raise
            test = (max if settling else min)(tests, key=_firmness)
            return test._replace(outcome=not test.outcome) if node.function == "NOT" else test

        return decide
