"""Finding the permitted path that a talon follows furthest."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars
from tasks.engine.reading import Answer, Typed
from tasks.engine.sheet import Sheet, StepKind
from tasks.errors import InputError
from tasks.marking.judge import Judge
from tasks.marking.paths import Basis, Path, basis_of
from tasks.marking.protocol import Rules

_MAX_TURNED = 3


def typed_for(
    kind: StepKind, sheet: Sheet, answers: Mapping[str, Answer]
) -> Iterator[tuple[str, float | Bars]]:
    for key, answer in answers.items():
        step = sheet.steps.get(key)
        if step and step.kind == kind:
            if isinstance(answer, Bars):
                yield key, answer
            elif isinstance(answer, Typed):
                yield key, answer.value * step.quantity.unit.scale


def _with_choices(path: Path, answers: Mapping[str, Answer]) -> Basis:
    """The path with the student's design choices, of which one may lead to another."""
    while True:
        basis = basis_of(path)
        choices = path.choices | frozenset(typed_for("choice", basis.sheet, answers))
        if choices == path.choices:
            return basis
        path = replace(path, choices=choices)


def _detours(judge: Judge, rules: Rules) -> Iterator[Path]:
    basis = judge.basis
    path, sheet = basis.path, basis.sheet
    yield replace(path, choices=path.choices | set(typed_for("chart", sheet, judge.answers)))
    methods = [name for name, slip in sheet.slips.items() if slip.book_method]
    for name in [*sheet.routes, *(name for name in methods if name in rules.accepted_methods)]:
        yield replace(path, switches=path.switches | {name})
    if len(path.turned) < _MAX_TURNED:
        for key in judge.reach.doubtful_branches():
            if key not in dict(path.turned):
                outcome = judge.own.branches[key].outcome
                yield replace(path, turned=path.turned | {(key, not outcome)})


def best_judge(
    exercise: Exercise, given: Given, answers: Mapping[str, Answer], rules: Rules
) -> Judge:
    """The judgement along the best path; on a tie, the one nearest to the reference."""
    start = Path(exercise, tuple(given.items()))
    if error := basis_of(start).error:
        raise InputError(str(error), error.key)
    best = Judge(_with_choices(start, answers), answers, rules.tolerance)
    queue, seen = [best], {best.basis.path}
    for judge in queue:
        if best.first_wrong is None:
            break
        for path in _detours(judge, rules):
            if path in seen:
                continue
            seen.add(path)
            other = Judge(_with_choices(path, answers), answers, rules.tolerance)
            if other.right_count > best.right_count:
                best = other
            if other.first_wrong is None:
                break
            if other.right_count >= judge.right_count:
                queue.append(other)
    return best
