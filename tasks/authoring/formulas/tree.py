"""A formula as a tree, and back as text."""

from collections.abc import Iterator
from dataclasses import dataclass

from tasks.authoring.formulas.vocabulary import BY_NAME
from tasks.engine.notation import with_comma

COMPARISONS = ("<=", "<", ">=", ">", "=", "<>")
SUMS, PRODUCTS = ("+", "-"), ("*", "/")
LONG_CHAIN = 16
"""More signs in a row than this make one flat operation, and not a nest."""

_TALLEST = 130
_COMPARISON, _SUM, _NEGATION, _PRODUCT, _POWER, _ATOM = range(6)


class FormulaError(ValueError):
    """A formula that cannot be read or computed. `position` counts its characters from 0."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position


@dataclass(frozen=True, slots=True, eq=False)
class Constant:
    value: float | str | bool
    position: int = 0


@dataclass(frozen=True, slots=True, eq=False)
class Name:
    name: str
    position: int = 0


@dataclass(frozen=True, slots=True, eq=False)
class Call:
    function: str
    """A function's English name, a sign of two operands, or `neg`."""
    args: tuple["Node", ...] = ()
    position: int = 0


Node = Constant | Name | Call
Links = list[tuple[str, Node, int]]
"""The rest of a chain: each sign, its operand and its position."""


def walk(tree: Node) -> Iterator[Node]:
    stack = [tree]
    while stack:
        node = stack.pop()
        yield node
        if isinstance(node, Call):
            stack += reversed(node.args)


def names_in(tree: Node) -> list[str]:
    return [node.name for node in walk(tree) if isinstance(node, Name)]


def unchained(node: Call) -> tuple[Node, Links]:
    """`a - b + c` as its first operand and the rest. A long sum is too deep to recurse into."""
    signs = SUMS if node.function in SUMS else PRODUCTS
    first: Node = node
    links: Links = []
    while isinstance(first, Call) and first.function in signs:
        links.append((first.function, first.args[1], first.position))
        first = first.args[0]
    return first, links[::-1]


def chained(first: Node, links: Links) -> Node:
    for sign, operand, position in links:
        first = Call(sign, (first, operand), position)
    return first


def refuse_if_too_tall(tree: Node) -> None:
    """Signs nest as brackets do, and everything that walks a tree recurses."""
    stack = [(tree, 0)]
    while stack:
        node, depth = stack.pop()
        if depth > _TALLEST:
            message = "слишком много действий вложено одно в другое. Разбейте формулу на шаги"
            raise FormulaError(message, node.position)
        if isinstance(node, Call) and node.function in SUMS + PRODUCTS:
            first, links = unchained(node)
            operands = [operand for _, operand, _ in reversed(links)] + [first]
            for place, operand in enumerate(operands, 1):
                stack.append((operand, depth + (2 if len(links) > LONG_CHAIN else place)))
        elif isinstance(node, Call):
            stack += [(arg, depth + 1) for arg in node.args]


def _constant(value: float | str | bool) -> tuple[str, int]:
    if isinstance(value, bool):
        return BY_NAME[str(value).upper()].russian, _ATOM
    if isinstance(value, str):
        return '"{}"'.format(value.replace('"', '""')), _ATOM
    return with_comma(repr(value + 0.0).removesuffix(".0")), _NEGATION if value < 0 else _ATOM


def _at_least(rank: int, node: Node) -> str:
    text, own = _ranked(node)
    return text if own >= rank else f"({text})"


def _ranked(node: Node) -> tuple[str, int]:
    if not isinstance(node, Call):
        return (node.name, _ATOM) if isinstance(node, Name) else _constant(node.value)
    function, args = node.function, node.args
    if function in SUMS + PRODUCTS:
        first, links = unchained(node)
        rank, later, gap = (_SUM, _PRODUCT, " ") if function in SUMS else (_PRODUCT, _POWER, "")
        rest = [f"{gap}{sign}{gap}{_at_least(later, operand)}" for sign, operand, _ in links]
        return _at_least(rank, first) + "".join(rest), rank
    if function in COMPARISONS:
        return f"{_at_least(_SUM, args[0])} {function} {_at_least(_SUM, args[1])}", _COMPARISON
    if function == "^":
        return f"{_at_least(_ATOM, args[0])}^{_at_least(_ATOM, args[1])}", _POWER
    if function == "neg":
        return "-" + _at_least(_PRODUCT, args[0]), _NEGATION
    name = BY_NAME[function].russian if function in BY_NAME else function
    return f"{name}({'; '.join(map(formula_text, args))})", _ATOM


def formula_text(tree: Node) -> str:
    """In Russian, with the brackets that it takes to be read back with the same meaning."""
    return _ranked(tree)[0]
