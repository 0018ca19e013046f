"""What a formula can see: the names above it and the tables. And what follows about its value."""

from dataclasses import dataclass, field
from typing import Literal

from tasks.authoring.formulas.forks import Forks
from tasks.authoring.formulas.names import canonical
from tasks.authoring.formulas.tree import (
    COMPARISONS,
    PRODUCTS,
    SUMS,
    Call,
    Constant,
    Name,
    Node,
    unchained,
)
from tasks.authoring.formulas.typeset import Typesetter
from tasks.authoring.formulas.vocabulary import LOOKUPS
from tasks.authoring.tables import Lookup
from tasks.engine.operations import ROUNDINGS
from tasks.engine.quantity import Quantity

Kind = Literal["number", "text", "logic", "optional"]
"""An optional number has words in its place on some branch, where the step does not apply."""

CHOOSERS = ("IF", "IFERROR")
_PLAIN_FACTORS = {"*": (2, 3, 4, 0.5), "/": (2,)}


@dataclass(frozen=True)
class Declared:
    quantity: Quantity
    kind: Kind | None
    """None when its row has a fault."""
    exact: bool = False
    snaps: bool = False
    """It often equals a limit or a round number precisely, so such equality is no accident."""
    is_bars: bool = False
    verdict: Node | None = None
    """Its condition, when asking it does not already make a branch."""
    texts: tuple[str, ...] = ()


def arms(node: Node) -> list[Node]:
    """The formulas of which one gives the value."""
    if isinstance(node, Call) and node.function in CHOOSERS:
        return [leaf for arm in node.args[-2:] for leaf in arms(arm)]
    return [node]


@dataclass
class Context:
    tables: dict[str, Lookup | None] = field(default_factory=dict)
    names: dict[str, Declared] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)
    everywhere: set[str] = field(default_factory=set)
    """The names of all rows, below as well as above. Here and above, they are canonical."""
    forks: Forks = field(default_factory=Forks)
    unchanged: "Context | None" = None
    """The same file on its edition's own tables, when a course has changed them."""

    @property
    def typesetter(self) -> Typesetter:
        return Typesetter(self.symbols)

    def declared(self, name: Node) -> Declared:
        assert isinstance(name, Name)
        return self.names[canonical(name.name)]

    def table(self, lookup: Call) -> Lookup:
        name = lookup.args[0]
        assert isinstance(name, Name)
        table = self.tables[canonical(name.name)]
        assert table
        return table

    def kind(self, node: Node) -> Kind:
        """Of a tree that `Resolver` has passed."""
        if isinstance(node, Name):
            kind = self.declared(node).kind or "number"
            return "number" if kind == "optional" else kind
        if isinstance(node, Constant):
            if isinstance(node.value, bool):
                return "logic"
            return "text" if isinstance(node.value, str) else "number"
        if node.function in (*COMPARISONS, "AND", "OR", "NOT"):
            return "logic"
        if node.function in CHOOSERS:
            kinds = [self.kind(arm) for arm in node.args[-2:]]
            return "optional" if "optional" in kinds else kinds[0]
        if node.function in LOOKUPS:
            last = node.args[-1]
            column = last.value if node.args[2:] and isinstance(last, Constant) else None
            return "number" if self.table(node).holds_numbers(column) else "text"
        return "optional" if node.function == "SKIP" else "number"

    def is_exact(self, node: Node) -> bool:
        """A table value or a plain sum. A sum of values that students round is not plain."""
        if not isinstance(node, Call):
            return isinstance(node, Constant) or self.declared(node).exact
        if node.function in SUMS:
            first, links = unchained(node)
            terms = (first, *(term for _, term, _ in links))
            return all(self.is_exact(_unscaled(term)) for term in terms)
        if node.function in PRODUCTS:
            inner = _unscaled(node)
            return isinstance(inner, Call) and inner.function in SUMS and self.is_exact(inner)
        if node.function in CHOOSERS:
            return all(map(self.is_exact, node.args[-2:]))
        if node.function in ("neg", "ABS", "MIN", "MAX"):
            return all(map(self.is_exact, node.args))
        return node.function in ("TABLE", "DIAMETER", "BARCOUNT", "SKIP")

    def snaps(self, node: Node) -> bool:
        def arm_snaps(arm: Node) -> bool:
            if isinstance(arm, Call) and arm.function.lower() in (*ROUNDINGS, "min", "max"):
                return True
            return self.is_exact(arm) or (isinstance(arm, Name) and self.declared(arm).snaps)

        return any(map(arm_snaps, arms(node)))


def _unscaled(term: Node) -> Node:
    """`a` of `2*a` and of `a/2`."""
    match term:
        case Call("*" | "/" as sign, (inner, Constant(value))) if value in _PLAIN_FACTORS[sign]:
            return inner
        case Call("*", (Constant(value), inner)) if value in _PLAIN_FACTORS["*"]:
            return inner
    return term
