"""Steps that only some branches need.

In a book, an error in a cell does no harm while ЕСЛИ passes that cell by. In an exercise any
failed step fails the variant. So such a step is done only `when` it is needed, or, where no one
condition says that, is skipped if it fails.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from courses.authoring.workbook.values import YES, Kinds, all_of
from tasks.authoring.formulas.resolving import negation
from tasks.authoring.formulas.tree import Call, Constant, Name, Node, walk

_Way = tuple[tuple[Node, bool] | None, ...]
"""The conditions passed on the way to a name, with their outcomes. None is ЕСЛИОШИБКА."""

_ALWAYS_DEFINED = (
    "+", "-", "*", "neg", "ABS", "SUM", "MIN", "MAX", "PRODUCT", "AVERAGE", "PI", "SIN", "COS",
    "ATAN", "RADIANS", "DEGREES", "ROUND", "ROUNDUP", "ROUNDDOWN", "INT", "IF", "IFERROR", "AND",
    "OR", "NOT", "<", "<=", "=", "<>", ">=", ">",
)  # fmt: skip
_LONGEST_WAY = 4


class Guard(NamedTuple):
    when: Node = YES
    may_fail: bool = False


def _is_risky(node: Node, lacking: Collection[str]) -> bool:
    if not isinstance(node, Call):
        return isinstance(node, Name) and node.name in lacking
    match node:
        case Call("/", (_, Constant(float(divisor)))):
            return not divisor
        case Call("^", (_, Constant(float(power)))):
            return power < 1 or not power.is_integer()
    return node.function not in _ALWAYS_DEFINED


def _uses(tree: Node, way: _Way) -> Iterator[tuple[str, _Way]]:
    stack = [(tree, way)]
    while stack:
        node, way = stack.pop()
        match node:
            case Name(name):
                yield name, way
            case Call("IF", (test, yes, no)):
                stack += [(test, way), (yes, (*way, (test, True))), (no, (*way, (test, False)))]
            case Call("IFERROR", args):
                stack += [(arg, (*way, None)) for arg in args]
            case Call(_, args):
                stack += [(arg, way) for arg in args]


def guards_of(trees: Mapping[str, Node], roots: Collection[str], kinds: Kinds) -> dict[str, Guard]:
    """Each step must come after those that it uses. A step that nothing uses is a root too."""
    risky: set[str] = set()
    # Where such a step is a text, it is skipped, and what is computed from it fails.
    lacking = {name for name, tree in trees.items() if kinds.is_mixed(tree)}
    for name, tree in trees.items():
        if any(_is_risky(node, lacking) for node in walk(tree)):
            risky.add(name)
            lacking.add(name)
    ways: dict[str, set[_Way]] = {name: {()} for name in roots}
    guards = {}
    for name, tree in reversed(list(trees.items())):
        found = ways.get(name, {()})
        way = min(found, key=len)
        is_plain = None not in way and all(other[: len(way)] == way for other in found)
        if not is_plain or len(way) > _LONGEST_WAY:
            way, guards[name] = (None,), Guard(may_fail=name in risky)
        elif name in risky:
            tests = [test if holds else negation(test) for test, holds in filter(None, way)]
            guards[name] = Guard(all_of(tests))
        else:
            guards[name] = Guard()
        for used, further in _uses(tree, way):
            ways.setdefault(used, set()).add(further)
    return guards
