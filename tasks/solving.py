"""Task sheets, solutions and flow charts, from given values as they are stored or typed."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from tasks.catalog import reference_material
from tasks.dealing import variant
from tasks.drawing.usage import usage_chart, usages
from tasks.editions.own_values import materials_notes
from tasks.engine.boxes import Node
from tasks.engine.exercise import BOOK_VARIANTS, Exercise
from tasks.engine.exploring import explore
from tasks.engine.flow import merge_flow
from tasks.engine.inputs import Given, read_inputs
from tasks.engine.material import Figure, Table
from tasks.engine.sheet import Setup
from tasks.engine.solution import Solution, write_solution
from tasks.engine.task_sheet import TaskSheet, write_task_sheet
from tasks.marking.marker import DEFAULT_RULES, read_fields
from tasks.marking.search import best_judge, typed_for

_RUNS_PER_CASE = 3
_ABSURD_USAGE = 1e6
"""An author's verdict may compare anything, and such sides are no demand and capacity."""


def read_given(exercise: Exercise, raw: Mapping[str, object]) -> Given:
    """Given values as a person wrote them, checked against the method's range of validity."""
    given = read_inputs(exercise.inputs, raw)
    exercise.run(given)
    return given


def task_sheet(exercise: Exercise, given: Given) -> TaskSheet:
    given = read_inputs(exercise.inputs, given)
    sheet = write_task_sheet(exercise, given)
    own = tuple(materials_notes(exercise, given))
    return replace(sheet, notes=(*own, *sheet.notes), caution="".join(own))


def _students_way(exercise: Exercise, given: Given, answers: Mapping[str, str]) -> Setup:
    """The student's accepted choices, chart readings and routes, but no faulty method."""
    values, problems = read_fields(exercise, answers)
    if problems:
        return Setup()
    judge = best_judge(exercise, given, values, DEFAULT_RULES)
    sheet = judge.basis.sheet
    accepted = {field.key: values[field.key] for field in exercise.talon[: judge.right_count]}
    choices = dict([*typed_for("choice", sheet, accepted), *typed_for("chart", sheet, accepted)])
    setup = Setup(choices=choices, switches=sheet.setup.switches)
    return setup if exercise.attempt(given, setup).complete else Setup()


def solve(exercise: Exercise, given: Given, answers: Mapping[str, str] | None = None) -> Solution:
    """The full solution. With a student's answers, it follows their permitted choices."""
    given = read_inputs(exercise.inputs, given)
    setup = _students_way(exercise, given, answers) if answers else None
    sheet = exercise.trace(given, setup)
    solution = write_solution(exercise, sheet)
    used = [each for each in usages(exercise, sheet) if each.share < _ABSURD_USAGE]
    member = [each for each in solution.extras if isinstance(each, Figure)][:1]
    share = [usage_chart(used)] if used else []
    return replace(solution, extras=(*solution.extras, *share), summary=(*member, *share))


@lru_cache(maxsize=256)
def flow_chart(exercise: Exercise) -> tuple[Node, ...]:
    first = BOOK_VARIANTS + 1
    numbers = range(first, first + _RUNS_PER_CASE * len(exercise.cases))
    givens = [read_inputs(exercise.inputs, each) for each in (exercise.example, *exercise.rare)]
    givens += [variant(exercise, number) for number in numbers]
    tables = [each for each in reference_material(exercise.course) if isinstance(each, Table)]
    return merge_flow(exercise, explore(exercise, givens), tables)
