"""Which of an exercise's formulas are worth asking, judged over a sample of its variants."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from tasks.dealing import variant
from tasks.engine.exercise import BOOK_VARIANTS, Exercise
from tasks.engine.inputs import Given, Option
from tasks.engine.solution import formula_in_symbols
from tasks.questions.arithmetic import operation_count
from tasks.questions.candidates import TOLERANCE, Candidate, Pattern, candidates

_VARIANTS = 45
_MIN_SEEN = 4
# The share of the other answers that the best remembered one may fit.
_MAX_REPEATED = 0.2
_MAX_REPEATED_RATIO = 0.35
_MAX_SAME_OUTCOME = 0.8
_ENOUGH_STEPS = 2


def _repeated_share(numbers: Sequence[float]) -> float:
    fits = (sum(math.isclose(a, b, rel_tol=TOLERANCE) for b in numbers) for a in numbers)
    return (max(fits) - 1) / (len(numbers) - 1)


def _varies(seen: Sequence[Candidate]) -> bool:
    """Neither the answer nor its ratio to one stated value is much the same each time."""
    if seen[0].is_branch:
        yes = sum(each.entry.outcome for each in seen) / len(seen)
        return max(yes, 1 - yes) <= _MAX_SAME_OUTCOME
    series: dict[str, list[float]] = defaultdict(list)
    for each in seen:
        for quantity, value in each.values:
            if value:
                series[quantity.symbol].append(each.answer / value)
    long_enough = (numbers for numbers in series.values() if len(numbers) >= _MIN_SEEN)
    return _repeated_share([each.answer for each in seen]) <= _MAX_REPEATED and all(
        _repeated_share(ratios) <= _MAX_REPEATED_RATIO for ratios in long_enough
    )


def _needed_options(
    exercise: Exercise, seen: Sequence[tuple[Given, Candidate]], runs: Sequence["_Run"]
) -> tuple[Option, ...] | None:
    """The options that, with the stated case, leave one formula; None if even they do not."""
    options = [spec for spec in exercise.inputs if isinstance(spec, Option) and not spec.is_class]
    needed: dict[Option, None] = {}
    for given, candidate in seen:
        name = candidate.entry.kind, candidate.entry.key
        for run in runs:
            is_rival = run.formulas.get(name, candidate.formula) != candidate.formula
            if is_rival and run.outcomes.issuperset(candidate.case):
                differing = [spec for spec in options if run.given[spec.key] != given[spec.key]]
                if not differing:
                    return None
                needed |= dict.fromkeys(differing)
    return tuple(spec for spec in options if spec in needed)


class _Run:
    def __init__(self, exercise: Exercise, given: Given) -> None:
        entries = exercise.trace(given).entries
        self.given = given
        self.formulas = {(each.kind, each.key): formula_in_symbols(each) for each in entries}
        self.outcomes = {(each.title, each.outcome) for each in entries if each.kind == "branch"}


def _best_steps(exercise: Exercise, steps: list[Candidate]) -> list[Candidate]:
    """The talon's own values, if there are enough: a student must be able to find those anyway.

    One operation can be guessed from the units, so such steps are the last resort.
    """
    talon = {quantity.key for quantity in exercise.talon}
    long = [each for each in steps if operation_count(each.entry.expression or 0) > 1]
    tiers = ([each for each in long if each.entry.key in talon], long)
    enough = (tier for tier in tiers if len({each.entry.key for each in tier}) >= _ENOUGH_STEPS)
    return next(enough, steps)


@lru_cache(maxsize=256)
def askable(exercise: Exercise) -> dict[Pattern, tuple[Option, ...]]:
    """By a candidate's pattern, the options that its question must state."""
    givens = [variant(exercise, BOOK_VARIANTS + 1 + place) for place in range(_VARIANTS)]
    runs = [_Run(exercise, given) for given in givens]
    by_pattern: dict[Pattern, list[tuple[Given, Candidate]]] = defaultdict(list)
    for given in givens:
        for candidate in candidates(exercise, given):
            by_pattern[candidate.pattern].append((given, candidate))
    found = {}
    for pattern, seen in by_pattern.items():
        if len(seen) >= _MIN_SEEN and _varies([candidate for _, candidate in seen]):
            options = _needed_options(exercise, seen, runs)
            if options is not None:
                found[pattern] = options
    steps = [by_pattern[pattern][0][1] for pattern in found if not pattern.is_branch]
    best = {each.pattern for each in _best_steps(exercise, steps)}
    return {each: options for each, options in found.items() if each.is_branch or each in best}
