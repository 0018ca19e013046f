"""Worked examples: one for each main branch, and never like a variant in use."""

from dataclasses import dataclass
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

import tasks
from courses.models import IN_USE, Assignment, counted
from courses.variants.likeness import COMMON_NUMBERS, gives_away

SPARE_EXAMPLES = 30


@dataclass(frozen=True)
class Example:
    """`html` is empty when all candidates are like issued variants."""

    branch: tasks.MainBranch
    html: SafeString


def examples(assignment: Assignment, shows_provenance: bool) -> list[Example]:
    exercise = assignment.exercise_to_deal
    current = assignment.variants.filter(IN_USE, counted("student"))
    issued = list(current.order_by().values_list("given", flat=True).distinct())
    found = []
    for branch in tasks.main_branches(exercise):
        given = example_given(exercise, branch, issued)
        html = given and _html(exercise, frozenset(given.items()), shows_provenance)
        found.append(Example(branch, html or SafeString()))
    return found


def example_given(
    exercise: tasks.Exercise, branch: tasks.MainBranch, issued: list[tasks.Given]
) -> tasks.Given | None:
    """The exercise's own example if it takes this branch and is free; else a generated one."""
    for number in range(0 if branch.has_example else 1, SPARE_EXAMPLES + 1):
        given = _candidate(exercise, branch, number)
        if given and not any(gives_away(exercise, given, other) for other in issued):
            return given
    return None


@lru_cache(maxsize=4096)
def _candidate(
    exercise: tasks.Exercise, branch: tasks.MainBranch, number: int
) -> tasks.Given | None:
    """None if it is like a numbered variant: the page may be read before those are issued."""
    if number:
        given = tasks.aimed_variant(exercise, f"example/{branch.key}/{number}", branch=branch)
    else:
        given = tasks.read_given(exercise, exercise.example)
    numbered = (tasks.variant(exercise, each) for each in range(1, COMMON_NUMBERS + 1))
    if given is None or any(gives_away(exercise, given, other) for other in numbered):
        return None
    return given


@lru_cache(maxsize=256)
def _html(
    exercise: tasks.Exercise, items: frozenset[tuple[str, float | str]], shows_provenance: bool
) -> SafeString:
    given = dict(items)
    solution = tasks.solve(exercise, given)
    context = {
        "exercise": exercise,
        "sheet": tasks.task_sheet(exercise, given),
        "solution": solution,
        "talon": [(quantity, solution.printed[quantity.key]) for quantity in exercise.talon],
        "shows_provenance": shows_provenance,
    }
    return render_to_string("lessons/_example.html", context)
