"""Each talon field's formulas and tables. They come from the flow chart, never from a variant."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

import tasks
from courses import library
from courses.lessons.chart import Box, flow_boxes
from courses.lessons.parts import NO_CHANGES, Changes, reference_exhibits
from courses.lessons.repeats import Node, steps_in, symbol_of
from courses.text.mathml import mentions


@dataclass(frozen=True)
class FieldHelp:
    quantity: tasks.Quantity
    # The field's step on every branch, under the decisions that choose between them.
    formulas: list[Box]
    # The same with the steps off the talon that it rests on; empty if there are none.
    working: list[Box]
    # The table that the field itself is read from comes first.
    tables: list[tuple[str, SafeString]]
    may_be_skipped: bool


@lru_cache(maxsize=256)
def formulas_html(
    exercise: tasks.Exercise, ready_id: str, changes: Changes = NO_CHANGES
) -> SafeString:
    fields = [field_help(exercise, quantity, ready_id, changes) for quantity in exercise.talon]
    return render_to_string("lessons/_formulas.html", {"fields": fields})


def field_help(
    exercise: tasks.Exercise, quantity: tasks.Quantity, ready_id: str, changes: Changes = NO_CHANGES
) -> FieldHelp:
    chart = tasks.flow_chart(exercise)
    own = _leading_to(chart, quantity.key, None)
    working = _leading_to(chart, quantity.key, [])
    tables = [
        each for part in (own, working) for each in _tables(exercise, part, ready_id, changes)
    ]
    return FieldHelp(
        quantity,
        flow_boxes(own, set()),
        flow_boxes(working, set()) if working != own else [],
        list(dict.fromkeys(tables)),
        may_be_skipped=bool(own) and not _always_reaches(own),
    )


def _tables(
    exercise: tasks.Exercise, nodes: Sequence[Node], ready_id: str, changes: Changes
) -> list[tuple[str, SafeString]]:
    keys = {name for step in steps_in(nodes) for name in (step.key, f"{exercise.id}/{step.key}")}
    readers = library.ready_course(ready_id).tables if ready_id else {}
    titles = tuple(title for title, steps in readers.items() if keys.intersection(steps))
    return [each for each in reference_exhibits(ready_id, changes) if each[0].startswith(titles)]


def _leading_to(nodes: Sequence[Node], key: str, used: list[str] | None) -> tuple[Node, ...]:
    """The chart cut down to one step, read from its end.

    `used` gathers the formulas that are kept, and steps off the talon that they name are kept too.
    """
    kept: list[Node] = []
    for node in reversed(nodes):
        if isinstance(node, tasks.FlowStep):
            if node.key == key or (used and not node.on_talon and _is_named(node, used)):
                kept.append(node)
                if used is not None:
                    used += [node.latex, *node.rules, *(row[1] for row in _cases(node))]
            continue
        in_yes, in_no = (None if used is None else used.copy() for _ in range(2))
        yes, no = _leading_to(node.yes, key, in_yes), _leading_to(node.no, key, in_no)
        kept += reversed(yes) if yes == no else [replace(node, yes=yes, no=no)]
        if used is not None:
            used[:] = {*(in_yes or ()), *(in_no or ()), *([node.latex] if yes != no else ())}
    return tuple(reversed(kept))


def _cases(step: tasks.FlowStep) -> Sequence[tuple[str, ...]]:
    return step.cases.rows if step.cases else ()


def _is_named(step: tasks.FlowStep, formulas: list[str]) -> bool:
    return any(mentions(formula, symbol_of(step)) for formula in formulas)


def _always_reaches(nodes: Sequence[Node]) -> bool:
    return any(
        isinstance(node, tasks.FlowStep) or (_always_reaches(node.yes) and _always_reaches(node.no))
        for node in nodes
    )
