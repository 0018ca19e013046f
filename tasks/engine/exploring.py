"""Traced runs that take every way through a method, whether or not a variant goes there."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.sheet import Setup
from tasks.engine.trace import TracingSheet
from tasks.errors import InputError

Answers = tuple[tuple[str, bool], ...]

_MOST_WORK = 20_000
"""In steps written and pairs of answers noted: a long authored file has too many ways to try."""


def _turns(run: TracingSheet) -> Iterator[Answers]:
    """For each decision of the run, the answers before it and then the other answer."""
    answers = tuple(run.answers.items())
    for place, (key, outcome) in enumerate(answers):
        yield (*answers[:place], (key, not outcome))


class _Explored:
    def __init__(self) -> None:
        self.runs: list[TracingSheet] = []
        self._starts: set[Answers] = set()
        self._together: set[Answers] = set()

    def add(self, run: TracingSheet) -> None:
        answers = tuple(run.answers.items())
        self.runs.append(run)
        self._starts.update(answers[: place + 1] for place in range(len(answers)))
        self._together.update(combinations(answers, 1), combinations(answers, 2))

    def lacks_answer(self, turn: Answers) -> bool:
        return turn[-1:] not in self._together

    def lacks_pair(self, turn: Answers) -> bool:
        return any((earlier, turn[-1]) not in self._together for earlier in turn[:-1])

    def lacks_way(self, turn: Answers) -> bool:
        return turn not in self._starts


def explore(exercise: Exercise, givens: Iterable[Given]) -> list[TracingSheet]:
    """The runs of the given values, and then reruns forced to turn where none of them did.

    The numbers of a forced run mean nothing, but its formulas are those of its way.
    """
    seen, work = _Explored(), 0
    for given in givens:
        seen.add(exercise.trace(given))
    for is_new in (seen.lacks_answer, seen.lacks_pair, seen.lacks_way):
        for run in seen.runs:  # It grows meanwhile.
            for turn in filter(is_new, _turns(run)):
                work += len(run.entries) + len(run.answers) ** 2 // 20
                if work > _MOST_WORK:
                    return seen.runs
                try:
                    seen.add(exercise.trace(run.inputs, Setup(forced=dict(turn))))
                except InputError:
                    continue  # Another run's numbers may get through.
    return seen.runs
