"""A method's flow chart, merged from traced runs that between them take every branch."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from tasks.engine.boxes import OUTSIDE, FlowBranch, Node, node_of
from tasks.engine.exercise import Exercise
from tasks.engine.material import Table
from tasks.engine.trace import TracingSheet

_SHORTEST_JOIN = 2


class _Walk(NamedTuple):
    nodes: list[Node]
    outcomes: dict[str, bool]


def _deciding(walks: Sequence[_Walk], earlier: Sequence[FlowBranch]) -> FlowBranch | None:
    """The earlier branch that explains why the walks part here; it is asked again."""

    def mixing(branch: FlowBranch) -> int:
        return len({(walk.outcomes[branch.key], tuple(walk.nodes[:1])) for walk in walks})

    dividing = [
        branch
        for branch in reversed(earlier)
        if {walk.outcomes.get(branch.key) for walk in walks} == {True, False}
    ]
    return min(dividing, key=mixing, default=None)


def _is_join(node: Node, walks: Sequence[_Walk]) -> bool:
    """Whether the walks meet at the node and stay together for more than a lookup."""
    if not all(node in walk.nodes for walk in walks):
        return False
    rests = [walk.nodes[walk.nodes.index(node) :] for walk in walks]
    for place in range(_SHORTEST_JOIN):
        ahead = rests[0][place : place + 1]
        if any(rest[place : place + 1] != ahead for rest in rests):
            return False
        if not ahead or isinstance(ahead[0], FlowBranch):
            break
    return True


def _fork(
    branch: FlowBranch, walks: list[_Walk], earlier: list[FlowBranch]
) -> tuple[FlowBranch, list[_Walk]]:
    """The branch with its arms, which end at the node where the walks meet again."""
    join = next((node for node in walks[0].nodes if _is_join(node, walks)), None)
    cuts = [(walk, walk.nodes.index(join) if join else len(walk.nodes)) for walk in walks]
    arms = (
        [_Walk(w.nodes[:cut], w.outcomes) for w, cut in cuts if w.outcomes[branch.key] == answer]
        for answer in (True, False)
    )
    yes, no = (_merge(arm, earlier.copy()) if arm else (OUTSIDE,) for arm in arms)
    earlier += [node for node in every_node((*yes, *no)) if isinstance(node, FlowBranch)]
    rest = [_Walk(walk.nodes[cut:], walk.outcomes) for walk, cut in cuts]
    return replace(branch, yes=yes, no=no), rest


def _merge(walks: list[_Walk], earlier: list[FlowBranch]) -> tuple[Node, ...]:
    chart: list[Node] = []
    while any(walk.nodes for walk in walks):
        head = next(walk.nodes[0] for walk in walks if walk.nodes)
        if any(walk.nodes[:1] != [head] for walk in walks):
            asked_again = _deciding(walks, earlier)
            if asked_again is None:
                # A bare `if` of the exercise parts them. The test that walks the charts finds it.
                walks = [walk for walk in walks if walk.nodes[:1] == [head]]
                continue
            head = asked_again
        else:
            walks = [_Walk(walk.nodes[1:], walk.outcomes) for walk in walks]
        if isinstance(head, FlowBranch):
            earlier.append(head)
            head, walks = _fork(head, walks, earlier)
        chart.append(head)
    return tuple(chart)


def every_node(nodes: Iterable[Node]) -> Iterator[Node]:
    for node in nodes:
        yield node
        if isinstance(node, FlowBranch):
            yield from every_node((*node.yes, *node.no))


def _without_idle(nodes: Iterable[Node], parting: set[str]) -> tuple[Node, ...]:
    """A decision that is asked in several places stands only where it changes something."""
    kept: list[Node] = []
    for node in nodes:
        if isinstance(node, FlowBranch):
            yes, no = (_without_idle(arm, parting) for arm in (node.yes, node.no))
            is_idle = yes == no and node.key in parting
            kept += yes if is_idle else [replace(node, yes=yes, no=no)]
        else:
            kept.append(node)
    return tuple(kept)


def merge_flow(
    exercise: Exercise, runs: Iterable[TracingSheet], tables: Sequence[Table] = ()
) -> tuple[Node, ...]:
    """`tables` are those of the course's reference page."""
    talon = {field.key for field in exercise.talon}
    # Equal nodes become one object, which lists find faster.
    known: dict[Node, Node] = {}
    walks = []
    for run in runs:
        nodes = (node_of(entry, entry.key in talon, tables) for entry in run.charted)
        walks.append(_Walk([known.setdefault(node, node) for node in nodes], run.answers))
    chart = _merge(walks, [])
    branches = (node for node in every_node(chart) if isinstance(node, FlowBranch))
    return _without_idle(chart, {each.key for each in branches if each.yes != each.no})
