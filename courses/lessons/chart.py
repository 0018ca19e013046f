"""An exercise's flow chart, laid out for a page."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

import tasks
from courses.lessons.repeats import Node, Repeat, fold_repeats, steps_in, symbol_of
from courses.text.anchors import box_name, step_anchor
from courses.text.mathml import split_chain

SYMBOL_LENGTH = 30
# An arm with more steps is folded, so that a student unfolds only their own way.
OPEN_ARM_STEPS = 7


@dataclass(frozen=True)
class Arm:
    label: str
    boxes: list["Box"]

    @property
    def is_folded(self) -> bool:
        return sum(box.size for box in self.boxes) > OPEN_ARM_STEPS


@dataclass(frozen=True)
class Box:
    """A node of a flow chart, ready for the template. A decision's empty arm is its `bypass`."""

    node: Node | Repeat
    is_decision: bool = False
    arms: tuple[Arm, ...] = ()
    bypass: str = ""
    body: Sequence["Box"] = ()
    """Of a repeat."""
    keys: tuple[str, ...] = ()
    """Of the steps that the box stands for: in a repeat, one for each round."""
    targets: tuple[str, ...] = ()
    """The names of this box: by a step, and by a step with its formula."""
    anchors: tuple[str, ...] = ()
    """Those that a link may name, and that no earlier box has."""
    entered: tuple[str, ...] = ()
    """In a repeat, the symbols of the rounds that go on the talon."""

    @property
    def size(self) -> int:
        """In steps."""
        inner = [*self.body, *(box for arm in self.arms for box in arm.boxes)]
        return bool(self.keys) + sum(box.size for box in inner)

    @property
    def is_bare_symbol(self) -> bool:
        """A value from a table has no formula, and its symbol fits beside the title."""
        latex = "" if isinstance(self.node, Repeat) else self.node.latex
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
    return [step_anchor(exercise.id, key) for key in dict.fromkeys(keys)]


def _step_box(step: tasks.FlowStep, steps: Sequence[tasks.FlowStep], anchored: set[str]) -> Box:
    keys = tuple(each.key for each in steps if not each.is_end)
    names = {box_name(each.key, each.latex): each.on_talon for each in steps if not each.is_end}
    targets = (*keys, *names)
    linked = dict.fromkeys((*keys, *(name for name, on_talon in names.items() if on_talon)))
    anchors = tuple(name for name in linked if name not in anchored)
    anchored.update(targets)
    entered = tuple(symbol_of(each) for each in steps if each.on_talon)
    return Box(
        step, keys=keys, targets=targets, anchors=anchors, entered=entered if keys[1:] else ()
    )


def flow_boxes(
    nodes: Sequence[Node], anchored: set[str], repeat: Repeat | None = None
) -> list[Box]:
    """`repeat` is the one whose body the nodes are in."""
    boxes = []
    for node in nodes if repeat else fold_repeats(nodes):
        if isinstance(node, Repeat):
            boxes.append(Box(node, body=flow_boxes(node.body, anchored, node)))
        elif isinstance(node, tasks.FlowStep):
            boxes.append(_step_box(node, repeat.steps[node] if repeat else [node], anchored))
        else:
            ways = {"да": node.yes, "нет": node.no}
            arms = tuple(
                Arm(label, flow_boxes(way, anchored, repeat)) for label, way in ways.items() if way
            )
            bypass = next((label for label, way in ways.items() if not way), "")
            boxes.append(Box(node, is_decision=True, arms=arms, bypass=bypass))
    return boxes
