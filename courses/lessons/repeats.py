"""Runs of a flow chart that differ only in an index and a few values, to be drawn once."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

import tasks
from courses.text.mathml import atoms, mentions, split_chain

Node = tasks.FlowStep | tasks.FlowBranch

# Two rounds are worth a table only when each has this many boxes.
_LEAST_PAIR = 3
_SYMBOL = re.compile(r"((?:[A-Za-z]|\\[A-Za-z]+)'*)(?:_\{?(.*?)\}?)?")
_NUMBER = re.compile(r"\d+(?:‚\d+)?")
_TIMES = r"\,"
_SHORTEST_WORD = 4


@dataclass(frozen=True)
class Repeat:
    """A block that is done for each row of the `table`, whose first column is the index i."""

    table: tasks.Table
    body: tuple[Node, ...]
    steps: dict[tasks.FlowStep, tuple[tasks.FlowStep, ...]]
    """For each step in the body, the steps that it stands for."""


class _UnlikeError(Exception):
    pass


def symbol_of(step: tasks.FlowStep) -> str:
    return split_chain(step.latex)[0].strip()


def steps_in(nodes: Sequence[Node]) -> Iterator[tasks.FlowStep]:
    for node in nodes:
        if isinstance(node, tasks.FlowBranch):
            yield from steps_in((*node.yes, *node.no))
        elif not node.is_end:
            yield node


def _tokens(latex: str) -> list[str]:
    """Symbols, signs and whole numbers. Spaces and decimal commas get stand-ins to stay in them."""
    latex = re.sub(r"_\{(\d)\}", r"_\1", latex).replace(" ", "␣").replace("{,}", "‚")
    tokens: list[str] = []
    for atom in atoms(latex):
        if tokens and re.fullmatch(r"[\d‚]+", tokens[-1] + atom):
            tokens[-1] += atom
        else:
            tokens.append(atom)
    return tokens


def _latex(tokens: Sequence[str]) -> str:
    return "".join(tokens).replace("␣", " ").replace("‚", "{,}")


def _with_unit_factor(tokens: list[str], longest: list[str]) -> list[str]:
    """A formula that lacks the other's numerical factor gets a factor of 1."""
    if len(tokens) + 2 == len(longest):
        for place, (own, other) in enumerate(zip(tokens, longest, strict=False)):
            if own != other and _NUMBER.fullmatch(other) and longest[place + 1] == _TIMES:
                return [*tokens[:place], "1", _TIMES, *tokens[place:]]
    return tokens


def _common_title(titles: Sequence[str]) -> str:
    if len(set(titles)) == 1:
        return titles[0]
    columns = zip(*(re.split(r", расчёт| ", title) for title in titles), strict=False)
    words = [each[0] for each in takewhile(lambda each: len(set(each)) == 1, columns)]
    while words and len(words[-1]) < _SHORTEST_WORD:
        words.pop()
    return " ".join(words)


class _Rounds:
    """Writes what several rounds have in common, and gathers what differs."""

    def __init__(self, indices: Sequence[str]) -> None:
        self.indices = indices
        self.factor = "k_i"
        self.columns: dict[str, tuple[str, ...]] = {}
        self.steps: dict[tasks.FlowStep, tuple[tasks.FlowStep, ...]] = {}

    def _indexed(self, texts: Sequence[str]) -> str | None:
        start, _, end = texts[0].rpartition(self.indices[0])
        is_indexed = list(texts) == [start + index + end for index in self.indices]
        return f"{start}i{end}" if is_indexed and "_" in start else None

    def _column(self, tokens: tuple[str, ...]) -> str:
        symbols = [match for match in map(_SYMBOL.fullmatch, tokens) if match]
        if all(map(_NUMBER.fullmatch, tokens)):
            name = self.factor
        elif len(symbols) == len(tokens) and len({match[1] for match in symbols}) == 1:
            stems = {(match[2] or "").partition(",")[0] for match in symbols}
            stem = stems.pop() if len(stems) == 1 else ""
            name = f"{symbols[0][1]}_{{{stem},i}}" if stem else f"{symbols[0][1]}_i"
        else:
            raise _UnlikeError
        if self.columns.setdefault(name, tokens) != tokens:
            raise _UnlikeError
        return name

    def _formula(self, formulas: Sequence[str]) -> str:
        each = [_tokens(formula) for formula in formulas]
        longest = max(each, key=len)
        each = [_with_unit_factor(tokens, longest) for tokens in each]
        # A subscript i of its own would be taken for the index.
        has_i = any(re.search(r"_(i|\{.*i\})$", token) for token in longest)
        if has_i or any(len(tokens) != len(longest) for tokens in each):
            raise _UnlikeError
        return _latex([self._token(tokens) for tokens in zip(*each, strict=True)])

    def _token(self, tokens: tuple[str, ...]) -> str:
        return tokens[0] if len(set(tokens)) == 1 else self._indexed(tokens) or self._column(tokens)

    def _step(self, steps: tuple[tasks.FlowStep, ...]) -> tasks.FlowStep:
        symbols = [_latex(_tokens(symbol_of(step))) for step in steps]
        if len({(step.rules, step.cases) for step in steps}) > 1 or not self._indexed(symbols):
            raise _UnlikeError
        self.factor = max(step.factor for step in steps) or self.factor
        latex = self._formula([step.latex for step in steps])
        folded = replace(
            steps[0],
            title=_common_title([step.title for step in steps]),
            latex=latex,
            source="; ".join(dict.fromkeys(step.source for step in steps)),
            rebuilt=any(step.rebuilt for step in steps),
            on_talon=any(step.on_talon for step in steps),
            doubt=max(step.doubt for step in steps),
        )
        self.steps[folded] = steps
        return folded

    def _arm(self, arms: Sequence[tuple[Node, ...]]) -> tuple[Node, ...]:
        if len(set(map(len, arms))) > 1:
            raise _UnlikeError
        return tuple(map(self.node, zip(*arms, strict=True)))

    def node(self, nodes: Sequence[Node]) -> Node:
        branches = [node for node in nodes if isinstance(node, tasks.FlowBranch)]
        if not branches:
            return self._step(tuple(node for node in nodes if isinstance(node, tasks.FlowStep)))
        if len(branches) < len(nodes) or len({branch.title for branch in branches}) > 1:
            raise _UnlikeError
        return replace(
            branches[0],
            latex=self._formula([branch.latex for branch in branches]),
            yes=self._arm([branch.yes for branch in branches]),
            no=self._arm([branch.no for branch in branches]),
        )


def _stands_alone(node: Node, blocks: Sequence[Sequence[Node]]) -> bool:
    """Whether the step needs nothing from the rounds, and so can be done before them."""
    if isinstance(node, tasks.FlowBranch) or node.cases or node.is_choice:
        return False
    others = (step for block in blocks for step in steps_in(block) if step is not node)
    return not any(mentions(" ".join([node.latex, *node.rules]), symbol_of(o)) for o in others)


def _folded(blocks: Sequence[Sequence[Node]]) -> list[Node | Repeat]:
    """The steps that have a rule of their own in each round, and then the repeat."""
    lasts = [[*steps_in(block)][-1] for block in blocks]
    indices = [re.sub(r".*(\d)\D*|.*", r"\1", symbol_of(step), count=1) for step in lasts]
    if not all(indices) or len(set(indices)) < len(indices):
        raise _UnlikeError
    rounds, before, body = _Rounds(indices), list[Node](), list[Node]()
    for nodes in zip(*blocks, strict=True):
        try:
            _Rounds(indices).node(nodes)
        except _UnlikeError:
            if not all(_stands_alone(node, blocks) for node in nodes):
                raise
            before += nodes
        else:
            body.append(rounds.node(nodes))
    if len({step.key for step in rounds.steps}) < (_LEAST_PAIR if len(blocks) == 2 else 1):
        raise _UnlikeError
    head = ("$i$", "Что находят", *(f"${name}$" for name in rounds.columns))
    rows = tuple(
        (index, last.title, *(f"${_latex([value])}$" for value in values))
        for index, last, *values in zip(indices, lasts, *rounds.columns.values(), strict=True)
    )
    return [*before, Repeat(tasks.Table("", head, rows), tuple(body), rounds.steps)]


def _stem(node: Node) -> str:
    return (
        re.sub(r"[\d{}]", "", symbol_of(node)) if isinstance(node, tasks.FlowStep) else node.title
    )


def _first_repeat(nodes: Sequence[Node], stems: list[str]) -> tuple[list[Node | Repeat], int]:
    """What to draw for the start of the nodes, and how many of them that takes up."""
    for size in range(1, len(nodes) // 2 + 1):
        blocks: list[Sequence[Node]] = []
        while stems[(start := size * len(blocks)) : start + size] == stems[:size]:
            blocks.append(nodes[start : start + size])
        while len(blocks) > 1 and all(any(steps_in(block)) for block in blocks):
            try:
                return _folded(blocks), size * len(blocks)
            except _UnlikeError:
                blocks.pop()
    return [nodes[0]], 1


def fold_repeats(nodes: Sequence[Node]) -> Iterator[Node | Repeat]:
    stems, done = [*map(_stem, nodes)], 0
    while done < len(nodes):
        drawn, count = _first_repeat(nodes[done:], stems[done:])
        yield from drawn
        done += count
