"""Finding the slip among the steps that a wrong value rests on and the talon does not show.

The steps that the student enters are put on a longer talon, and that is marked as any other. So
a step gets the same allowance for rounding as a value on a talon.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, read_inputs
from tasks.engine.quantity import Quantity
from tasks.engine.reading import Answer, read_answer
from tasks.engine.trace import Entry, TracingSheet
from tasks.errors import InputError, UnreadableError
from tasks.marking.formula import used_by
from tasks.marking.marker import DEFAULT_RULES, read_fields
from tasks.marking.protocol import Rules
from tasks.marking.search import best_judge

_NUDGE = 1.01


@dataclass(frozen=True, slots=True)
class SearchedStep:
    """Holds no reference value, and no sign of which way a step is off."""

    key: str
    symbol: str
    title: str
    unit: str
    typed: str
    state: Literal["right", "wrong", "blank", "unchecked"]


@dataclass(frozen=True)
class _Trail:
    """A talon's values, its first wrong one, and the traced run that it was judged by."""

    exercise: Exercise
    values: Mapping[str, Answer]
    wrong: Quantity
    sheet: TracingSheet

    @property
    def entries(self) -> list[Entry]:
        """Up to the wrong value; all of them when the branch skips that value."""
        entries = self.sheet.entries
        ends = (place for place, entry in enumerate(entries) if entry.quantity == self.wrong)
        return entries[: next(ends, len(entries)) + 1]


def _trail(
    exercise: Exercise, given: Given, answers: Mapping[str, str], rules: Rules
) -> _Trail | None:
    given = read_inputs(exercise.inputs, given)
    values, problems = read_fields(exercise, answers)
    if problems:
        return None
    judge = best_judge(exercise, given, values, rules)
    if judge.first_wrong is None:
        return None
    try:
        sheet = exercise.trace(given, judge.basis.sheet.setup)
    except InputError:  # The student's own choice makes the calculation impossible.
        return None
    return _Trail(exercise, values, judge.first_wrong, sheet)


def _moved_by(trail: _Trail, key: str) -> set[str]:
    """The steps that use this one directly. A chart or a solver hides that from the trace."""
    steps = trail.sheet.steps
    pins = {name: step.value for name, step in steps.items()} | {key: steps[key].value * _NUDGE}
    setup = trail.sheet.setup.pinned(pins)
    rerun = trail.exercise.attempt(trail.sheet.inputs, setup, until=trail.wrong.key)
    return {
        name
        for name, step in rerun.steps.items()
        if name in steps and step.expected != steps[name].expected
    }


def _hidden_steps(trail: _Trail) -> tuple[Quantity, ...]:
    shown = {field.key for field in trail.exercise.talon}
    *earlier, last = trail.entries
    if last.quantity != trail.wrong:
        return ()
    needed, found, is_adjacent = {last.key}, [], True
    used = used_by(last)
    # The rules of a choice leave no trace, so it rests on all that comes just before it.
    is_choice = bool(last.rules)
    for entry in reversed(earlier):
        if entry.kind == "branch" and is_adjacent:
            # Listed whichever way the branch goes, or the list would tell that a value is zero.
            used |= used_by(entry)
        elif entry.key in shown and entry.quantity:
            is_adjacent = False
        elif entry.kind == "step" and entry.quantity:
            if trail.sheet.steps[entry.key].kind == "choice":
                continue
            is_used = entry.key in used or (is_choice and is_adjacent)
            if is_used or needed & _moved_by(trail, entry.key):
                needed.add(entry.key)
                used |= used_by(entry)
                found.append(entry.quantity)
    # Table values that only choose the branch are not worth a search.
    is_idle = all(
        trail.sheet.steps[step.key].kind == "exact" and last.key not in _moved_by(trail, step.key)
        for step in found
    )
    return () if is_idle and last.kind == "step" and not is_choice else tuple(reversed(found))


def steps_behind(
    exercise: Exercise, given: Given, answers: Mapping[str, str], rules: Rules = DEFAULT_RULES
) -> tuple[Quantity, ...]:
    """The steps off the talon that its first wrong value rests on, in the order of calculation."""
    trail = _trail(exercise, given, answers, rules)
    return _hidden_steps(trail) if trail else ()


def _longer_talon(trail: _Trail, steps: list[Quantity]) -> tuple[Quantity, ...]:
    place = {entry.quantity: number for number, entry in enumerate(trail.entries)}
    talon: list[Quantity] = []
    for field in trail.exercise.talon:
        talon += [step for step in steps if step not in talon and place[step] < place.get(field, 0)]
        talon.append(field)
    return tuple(talon)


def _first_slip(trail: _Trail, entered: Mapping[Quantity, Answer], rules: Rules) -> Quantity | None:
    values = {**trail.values, **{step.key: answer for step, answer in entered.items()}}
    steps = list(entered)
    while steps:
        talon = _longer_talon(trail, steps)
        own = {field.key: values[field.key] for field in talon}
        judge = best_judge(replace(trail.exercise, talon=talon), trail.sheet.inputs, own, rules)
        if judge.first_wrong in steps:
            return judge.first_wrong
        # An accepted value may fit the steps entered before it less well. It stays accepted.
        later = [step for step in steps if step in talon[judge.right_count :]]
        steps = later if later != steps else later[1:]
    return None


def find_error(
    exercise: Exercise,
    given: Given,
    answers: Mapping[str, str],
    entered: Mapping[str, str],
    rules: Rules = DEFAULT_RULES,
) -> tuple[SearchedStep, ...]:
    """Each of `steps_behind`, judged up to the first that slipped. Any may be left blank.

    Raises `UnreadableError` for an entered value that cannot be read.
    """
    trail = _trail(exercise, given, answers, rules)
    if trail is None:
        return ()
    typed = {step: entered.get(step.key, "").strip() for step in _hidden_steps(trail)}
    read = {step: read_answer(step, text) for step, text in typed.items() if text}
    slipped = _first_slip(trail, read, rules)
    result: list[SearchedStep] = []
    for step, text in typed.items():
        line = SearchedStep(step.key, step.symbol, step.title, step.unit.label, text, "right")
        if not text:
            line = replace(line, state="blank")
        elif step == slipped:
            line = replace(line, state="wrong")
        elif any(earlier.state == "wrong" for earlier in result):
            line = replace(line, state="unchecked")
        result.append(line)
    return tuple(result)


def read_steps(steps: tuple[Quantity, ...], entered: Mapping[str, str]) -> dict[str, str]:
    """A message for each entered step that cannot be read. A blank is no fault."""
    problems = {}
    for step in steps:
        try:
            if text := entered.get(step.key, "").strip():
                read_answer(step, text)
        except UnreadableError as error:
            problems[step.key] = f"{step.plain}: {error}."
    return problems
