"""A verdict written in words: ЕСЛИ(M <= M_ult; "обеспечена"; "не обеспечена")."""

import re
from typing import NamedTuple

from tasks.authoring.formulas.resolving import logical_if
from tasks.authoring.formulas.tree import Call, Constant, Node

_DENIAL = re.compile(r"\b(?:не|no\b|not\b|false|fail|ложь)|^\W*$", re.IGNORECASE)


class Worded(NamedTuple):
    condition: Node
    yes: str
    words: tuple[tuple[str, bool], ...]

    def question(self, title: str) -> str:
        """A talon offers yes and no, so its question says what yes stands for."""
        is_plain = self.yes.lower() in ("да", "yes")
        return title if is_plain else f"{title.rstrip('?')}: «{self.yes}»?"


def _texts(node: Node) -> list[str | None]:
    if isinstance(node, Call) and node.function == "IF":
        return _texts(node.args[1]) + _texts(node.args[2])
    return [str(node.value) if isinstance(node, Constant) else None]


def _gives(node: Node, text: str) -> Node:
    if isinstance(node, Call):
        return logical_if(node.args[0], _gives(node.args[1], text), _gives(node.args[2], text))
    return Constant(isinstance(node, Constant) and node.value == text, node.position)


def worded_verdict(tree: Node) -> Worded | None:
    """Yes is the only text that denies nothing, or else the first of two."""
    found = dict.fromkeys(_texts(tree))
    texts = [each for each in found if each is not None]
    if None in found or len(texts) < 2:
        return None
    affirming = [each for each in texts if not _DENIAL.search(each)]
    if len(affirming) != 1 and len(texts) > 2:
        return None
    yes = affirming[0] if len(affirming) == 1 else texts[0]
    return Worded(_gives(tree, yes), yes, tuple((each, each == yes) for each in texts if each))
