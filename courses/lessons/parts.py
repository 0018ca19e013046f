"""The parts of a lesson, rendered once for each process."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

import tasks
from courses import library
from courses.models import Assignment, Topic, Variant
from courses.text import richtext
from courses.text.mathml import split_chain
from courses.variants.likeness import COMMON_NUMBERS, gives_away

SPARE_EXAMPLES = 30
SYMBOL_LENGTH = 30


@dataclass(frozen=True)
class Method:
    """An exercise in a lesson. `example` is empty when all candidates are like issued ones."""

    assignment: Assignment
    flow_chart: SafeString
    example: SafeString


@dataclass(frozen=True)
class Arm:
    label: str
    boxes: list["Box"]


@dataclass(frozen=True)
class Box:
    """A node of a flow chart, ready for the template. A decision's empty arm is its `bypass`."""

    node: tasks.FlowStep | tasks.FlowBranch
    is_decision: bool = False
    is_anchor: bool = False
    arms: tuple[Arm, ...] = ()
    bypass: str = ""

    @property
    def is_bare_symbol(self) -> bool:
        """A value from a table has no formula, and its symbol fits beside the title."""
        latex = self.node.latex
        return len(latex) <= SYMBOL_LENGTH and len(split_chain(latex)) == 1


@cache
def lesson_text(ready_id: str, number: int) -> SafeString:
    topic = library.ready_course(ready_id).topic(number)
    return richtext.render_lesson(topic.lesson, topic.figures) if topic else SafeString()


@cache
def reference_exhibits(ready_id: str) -> list[tuple[str, SafeString]]:
    return [
        (exhibit.title, render_to_string("common/_exhibit.html", {"exhibit": exhibit}))
        for exhibit in tasks.reference_material(ready_id)
    ]


def methods(topic: Topic) -> list[Method]:
    assignments = list(topic.assignments.filter(enabled=True))
    issued: dict[int, list[tasks.Given]] = {assignment.pk: [] for assignment in assignments}
    variants = Variant.objects.filter(assignment__in=assignments, is_current=True)
    for assignment_id, given in variants.values_list("assignment", "given").distinct():
        issued[assignment_id].append(given)
    found = []
    for assignment in assignments:
        exercise = assignment.exercise
        given = example_given(exercise, issued[assignment.pk])
        example = _example(exercise, frozenset(given.items())) if given else SafeString()
        found.append(Method(assignment, _flow_chart(exercise), example))
    return found


def example_given(exercise: tasks.Exercise, issued: list[tasks.Given]) -> tasks.Given | None:
    """The exercise's own example or, if that is like a variant in use, a generated one."""
    for number in range(SPARE_EXAMPLES + 1):
        given = _candidate(exercise, number)
        if given and not any(gives_away(exercise, given, other) for other in issued):
            return given
    return None


@cache
def _candidate(exercise: tasks.Exercise, number: int) -> tasks.Given | None:
    """None if it is like a numbered variant: a lesson may be read before those are issued."""
    if number:
        given = tasks.seeded_variant(exercise, f"lesson-example/{number}")
    else:
        given = tasks.read_given(exercise, exercise.example)
    numbered = (tasks.variant(exercise, each) for each in range(1, COMMON_NUMBERS + 1))
    return None if any(gives_away(exercise, given, other) for other in numbered) else given


@lru_cache(maxsize=256)
def _example(exercise: tasks.Exercise, items: frozenset[tuple[str, float | str]]) -> SafeString:
    given = dict(items)
    solution = tasks.solve(exercise, given)
    context = {
        "exercise": exercise,
        "sheet": tasks.task_sheet(exercise, given),
        "solution": solution,
        "talon": [(quantity, solution.printed[quantity.key]) for quantity in exercise.talon],
    }
    return render_to_string("lessons/_example.html", context)


@cache
def _flow_chart(exercise: tasks.Exercise) -> SafeString:
    anchored: set[str] = set()
    boxes = flow_boxes(tasks.flow_chart(exercise), anchored)
    context = {
        "exercise": exercise,
        "boxes": boxes,
        "has_rebuilt": any(step.rebuilt for step in _steps(tasks.flow_chart(exercise))),
        # A protocol may link to any value of the talon, whether or not it has a box.
        "unboxed": [quantity.key for quantity in exercise.talon if quantity.key not in anchored],
    }
    return render_to_string("lessons/_flow_chart.html", context)


def flow_boxes(nodes: Iterable[tasks.FlowStep | tasks.FlowBranch], anchored: set[str]) -> list[Box]:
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


def _steps(nodes: Iterable[tasks.FlowStep | tasks.FlowBranch]) -> Iterator[tasks.FlowStep]:
    for node in nodes:
        if isinstance(node, tasks.FlowStep):
            yield node
        else:
            yield from _steps((*node.yes, *node.no))
