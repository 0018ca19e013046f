"""The places where a calculation can go two ways. A condition asked in several steps is one."""

from typing import Literal, NamedTuple

from tasks.authoring.formulas.tree import COMPARISONS, Call, Node, formula_text
from tasks.engine.sheet import OPPOSITE, Comparison

ForkKind = Literal["branch", "verdict", "limit", "fallback"]
"""A fallback is the branch of ЕСЛИОШИБКА."""

_MIRRORED: dict[Comparison, Comparison] = {
    "<=": ">=", "<": ">", ">=": "<=", ">": "<", "=": "=", "<>": "<>",
}  # fmt: skip


class Fork(NamedTuple):
    key: str
    kind: ForkKind
    question: str
    step: str
    """The name of the first that asks it."""


class Asking(NamedTuple):
    """How one spelling of a condition stands to its fork."""

    fork: Fork
    negated: bool = False
    swapped: bool = False
    sign: Comparison = "="
    """Between the sides as the fork has them."""


def sign_of(node: Node) -> Comparison | None:
    if isinstance(node, Call) and node.function in COMPARISONS:
        return next(sign for sign in OPPOSITE if sign == node.function)
    return None


class Forks:
    def __init__(self) -> None:
        self.by_key: dict[str, Fork] = {}
        self._askings: dict[tuple[str, ...], Asking] = {}

    def add(self, fork: Fork) -> Fork:
        return self.by_key.setdefault(fork.key, fork)

    def asking(self, node: Node, kind: ForkKind, question: str, step: str) -> Asking:
        sign = sign_of(node) if kind == "branch" else None
        if sign and isinstance(node, Call):
            left, right = map(formula_text, node.args)
            spelling: tuple[str, ...] = (left, sign, right)
        else:
            spelling = (kind, formula_text(node))
        if spelling not in self._askings:
            # No name has a hyphen.
            fork = self.add(Fork(f"{kind}-{len(self.by_key) + 1}", kind, question, step))
            self._askings[spelling] = Asking(fork, sign=sign or "=")
            for each in (sign, OPPOSITE[sign]) if sign else ():
                same = Asking(fork, each != sign, sign=sign or "=")
                self._askings.setdefault((left, each, right), same)
                self._askings.setdefault(
                    (right, _MIRRORED[each], left), same._replace(swapped=True)
                )
        return self._askings[spelling]
