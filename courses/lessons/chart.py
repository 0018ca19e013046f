"""An exercise's flow chart, laid out for a page."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

import tasks
from courses.text.mathml import split_chain

SYMBOL_LENGTH = 30
# An arm with more steps is folded, so that a student unfolds only their own way.
OPEN_ARM_STEPS = 7

Node = tasks.FlowStep | tasks.FlowBranch


@dataclass(frozen=True)
class Arm:
    label: str
    boxes: list["Box"]

    @property
    def is_folded(self) -> bool:
        return len(list(steps_in(box.node for box in self.boxes))) > OPEN_ARM_STEPS


@dataclass(frozen=True)
class Box:
    """A node of a flow chart, ready for the template. A decision's empty arm is its `bypass`."""

    node: Node
    is_decision: bool = False
    is_anchor: bool = False
    arms: tuple[Arm, ...] = ()
    bypass: str = ""

    @property
    def is_bare_symbol(self) -> bool:
        """A value from a table has no formula, and its symbol fits beside the title."""
        latex = self.node.latex
        return len(latex) <= SYMBOL_LENGTH and len(split_chain(latex)) == 1


@lru_cache(maxsize=256)
def chart_html(exercise: tasks.Exercise, shows_provenance: bool) -> SafeString:
    anchored: set[str] = set()
    context = {
        "exercise": exercise,
        "boxes": flow_boxes(tasks.flow_chart(exercise), anchored),
        "shows_provenance": shows_provenance,
        # A protocol may link to any value of the talon, whether or not it has a box.
        "unboxed": [quantity.key for quantity in exercise.talon if quantity.key not in anchored],
    }
    return render_to_string("lessons/_flow_chart.html", context)


def step_anchors(exercise: tasks.Exercise) -> list[str]:
    """The ids on the chart that a protocol or a quiz may link to."""
    keys = [quantity.key for quantity in exercise.talon]
    keys += [step.key for step in steps_in(tasks.flow_chart(exercise))]
    return [f"step-{exercise.id}-{key}" for key in dict.fromkeys(keys)]


def flow_boxes(nodes: Iterable[Node], anchored: set[str]) -> list[Box]:
    boxes = []
    for node in nodes:
        if isinstance(node, tasks.FlowStep):
            boxes.append(Box(node, is_anchor=node.key not in anchored))
            anchored.add(node.key)
            continue
        ways = {"да": node.yes, "нет": node.no}
        arms = tuple(Arm(label, flow_boxes(way, anchored)) for label, way in ways.items() if way)
        bypass = next((label for label, way in ways.items() if not way), "")
        boxes.append(Box(node, is_decision=True, arms=arms, bypass=bypass))
    return boxes


def steps_in(nodes: Iterable[Node]) -> Iterator[tasks.FlowStep]:
    for node in nodes:
        if isinstance(node, tasks.FlowStep):
            yield node
        else:
            yield from steps_in((*node.yes, *node.no))
