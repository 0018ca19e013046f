"""An exercise's main branches, and seeded variants aimed at one of them or at a known slip."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from tasks.dealing import seeded_variant
from tasks.engine.dice import Dice
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, read_inputs
from tasks.engine.reading import Typed, read_answer
from tasks.engine.sheet import Setup, Sheet
from tasks.engine.solution import Value, reference_values
from tasks.engine.trace import Entry
from tasks.errors import InputError, UnreadableError
from tasks.marking.suspects import suspects

_RUNS_PER_CASE = 3
_MAX_DRAWS = 300
_VISIBLE = 0.05
"""A slip shows when it moves a value of the talon by this share, which no rounding explains."""


class Decision(NamedTuple):
    key: str
    question: str
    answer: bool


@dataclass(frozen=True)
class MainBranch:
    """A way through the flow chart, named by the answers at the decisions where ways part."""

    decisions: tuple[Decision, ...]
    has_example: bool = False
    """The exercise's own example goes this way."""

    @property
    def key(self) -> str:
        return ",".join(f"{each.key}={each.answer:d}" for each in self.decisions)


@lru_cache(maxsize=256)
def _sample(exercise: Exercise) -> list[tuple[Exercise, Given]]:
    """A few variants of each case, each with the exercise narrowed to that case."""
    plain = replace(exercise, added_cases=())
    added = replace(plain, generate=exercise.redraw or exercise.generate)
    sources = [replace(plain, cases=(case,)) for case in exercise.cases]
    sources += [replace(added, cases=(case,)) for case in exercise.added_cases]
    return [
        (source, seeded_variant(source, f"sample/{place}/{run}"))
        for place, source in enumerate(sources)
        for run in range(_RUNS_PER_CASE)
    ]


def _decision(entry: Entry) -> Decision:
    return Decision(entry.key, "".join(entry.title.partition("?")[:2]), entry.outcome)


def _decisions(exercise: Exercise, given: Given) -> list[Decision]:
    """A question that a run asks several times counts once, as its words name only one."""
    asked: dict[str, Decision] = {}
    for entry in exercise.trace(given).entries:
        if entry.kind == "branch":
            decision = _decision(entry)
            asked.setdefault(decision.question, decision)
    return list(asked.values())


@lru_cache(maxsize=256)
def main_branches(exercise: Exercise) -> tuple[MainBranch, ...]:
    """A few ways that between them give both answers to each decision that variants differ in.

    An exercise whose variants all go one way has one branch, with no decisions.
    """
    runs = [_decisions(exercise, given) for _, given in _sample(exercise)]
    seen = {each for run in runs for each in run}
    unshown = {each for each in seen if each._replace(answer=not each.answer) in seen}
    ways = [tuple(each for each in run if each in unshown) for run in runs]
    parting = {each.key for each in unshown}
    example = _decisions(exercise, read_inputs(exercise.inputs, exercise.example))
    first = tuple(each for each in example if each.key in parting)
    chosen = [first] if first in ways else []
    while unshown := unshown.difference(*chosen):
        chosen.append(max(ways, key=lambda way: (len(unshown & set(way)), ways.count(way))))
    return tuple(MainBranch(way, way == first) for way in chosen)


def _takes(exercise: Exercise, given: Given, branch: MainBranch) -> bool:
    taken = {(key, test.outcome) for key, test in exercise.run(given).branches.items()}
    return all((each.key, each.answer) in taken for each in branch.decisions)


def _differs(one: Value, other: Value) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return not math.isclose(one, other, rel_tol=_VISIBLE)
    return one != other


def _shows(exercise: Exercise, given: Given, slip: str) -> bool:
    sheet = exercise.run(given)
    right = reference_values(exercise, sheet).values()
    papers = (
        exercise.attempt(each.given, each.setup)
        for each in suspects(exercise, sheet)
        if each.slip.name == slip
    )
    return any(
        paper.complete and any(map(_differs, right, reference_values(exercise, paper).values()))
        for paper in papers
    )


@lru_cache(maxsize=2048)
def _sources(
    exercise: Exercise, branch: MainBranch | None, slip: str | None
) -> tuple[Exercise, ...]:
    """The cases that have hit this aim in the sample, so that few draws are wasted."""
    return tuple(
        source for source, given in _sample(exercise) if _hits(exercise, given, branch, slip)
    )


def _hits(exercise: Exercise, given: Given, branch: MainBranch | None, slip: str | None) -> bool:
    is_on_branch = branch is None or _takes(exercise, given, branch)
    return is_on_branch and (slip is None or _shows(exercise, given, slip))


def slip_can_show(exercise: Exercise, slip: str, branch: MainBranch | None = None) -> bool:
    """Whether the slip with this name spoils the talon of some generated variants on the branch."""
    return bool(_sources(exercise, branch, slip))


def missed_branch(exercise: Exercise, given: Given, key: str, typed: str) -> MainBranch | None:
    """The turn that a student should have taken, whose wrong branch gave this value of the talon.

    It is the decision whose other answer comes nearest to what they typed.
    """
    field = next((each for each in exercise.talon if each.key == key), None)
    if field is None:
        return None
    try:
        answer = read_answer(field, typed)
        sheet = exercise.trace(read_inputs(exercise.inputs, given))
    except (InputError, UnreadableError):  # The exercise has changed since the talon.
        return None
    written = answer.value * field.unit.scale if isinstance(answer, Typed) else field.unused

    def gap(run: Sheet) -> float:
        return abs(written - (run[key] if key in run.steps else field.unused))

    gaps = {}
    for entry in (each for each in sheet.entries if each.kind == "branch"):
        run = exercise.attempt(sheet.inputs, Setup(forced={entry.key: not entry.outcome}))
        if (run.complete or key in run.steps) and gap(run) < gap(sheet):
            gaps[_decision(entry)] = gap(run)
    return MainBranch((min(gaps, key=gaps.__getitem__),)) if gaps else None


def aimed_variant(
    exercise: Exercise, seed: str, *, branch: MainBranch | None = None, slip: str | None = None
) -> Given | None:
    """A seeded variant on the branch, in which the slip shows. None if none is found."""
    sources, dice = _sources(exercise, branch, slip), Dice(f"{exercise.id}/aim/{seed}")
    for draw in range(_MAX_DRAWS if sources else 0):
        given = seeded_variant(dice.pick(sources), f"{seed}/aimed/{draw}")
        if _hits(exercise, given, branch, slip):
            return given
    return None
