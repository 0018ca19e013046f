"""The search for variants: given values that meet the conditions and take each way there is.

Its work is counted and bounded, so it ends at the same point on every machine.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

from tasks.authoring.faults import ExerciseFileError, Fault
from tasks.authoring.formulas.scope import Watch
from tasks.authoring.program import WORK, Program, Ticket
from tasks.engine.dice import Dice
from tasks.engine.inputs import Given
from tasks.engine.sheet import Sheet
from tasks.variants.generation import CLEARANCE

DECK = 200

Goal = tuple[str, bool]
"""An outcome of a branch or a verdict."""

_PER_GOAL = DECK // 2
_PATIENCE = 2000
_DRAW_COST = 20
_TOP = math.nextafter(1.0, 0.0)


class Drawn(NamedTuple):
    ticket: Ticket
    given: Given
    margins: dict[Goal, float]
    """How far it is from the other outcome; infinite where rounding cannot turn it."""
    is_clear: bool

    @property
    def identity(self) -> Hashable:
        return tuple(self.given.values())


def tried(
    program: Program, ticket: Ticket, given: Given, watch: Watch, *, is_drawn: bool = True
) -> Drawn:
    sheet, forks = Sheet(given, until=""), program.plan.context.forks.by_key
    scope = program.run(sheet, watch)
    for condition in program.realistic if is_drawn else ():
        condition(scope)
    tests = sheet.branches | {key: verdict.tests[0] for key, verdict in sheet.verdicts.items()}
    margins = {
        (key, test.outcome): math.inf if test.exact else test.margin
        for key, test in tests.items()
        if forks[key].kind != "fallback"
    }
    is_clear = not watch.on_edge and min(margins.values(), default=1) >= CLEARANCE
    return Drawn(ticket, given, margins, is_clear)


def uniform(dice: Dice, length: int) -> Ticket:
    return tuple(dice.between(0, 1) for _ in range(length))


def mutated(dice: Dice, ticket: Ticket) -> Ticket:
    """Some shares are drawn again, and some move a little."""

    def changed(share: float) -> float:
        luck = dice.between(0, 1)
        if luck < 0.3:
            return dice.between(0, 1)
        return min(max(share + dice.between(-0.15, 0.15), 0.0), _TOP) if luck < 0.7 else share

    return tuple(map(changed, ticket))


class Survey:
    def __init__(self, program: Program) -> None:
        self._program, self._dice = program, Dice("survey")
        self._length = len(program.plan.givens)
        self._seen: set[Hashable] = set()
        self._work = self._idle = self._clear = 0
        self._clear_by_goal: Counter[Goal] = Counter()
        self._nearest: dict[Goal, Drawn] = {}
        self.found: list[Drawn] = []
        self.by_goal: dict[Goal, list[Drawn]] = defaultdict(list)
        self.failures: dict[Fault, list[tuple[Fault, Given]]] = defaultdict(list)
        """By place, each failure there and the given values that it had."""
        self.is_complete = False
        """Every combination of given values was tried."""
        self._search()

    @property
    def draws(self) -> int:
        return len(self.found) + sum(map(len, self.failures.values()))

    @property
    def missing(self) -> list[Goal]:
        return [
            (key, not side) for key, side in self.by_goal if (key, not side) not in self.by_goal
        ]

    def _thin(self) -> list[Goal]:
        return [goal for goal in self.by_goal if self._clear_by_goal[goal] < _PER_GOAL]

    def _wants_more(self) -> bool:
        return self._clear <= DECK

    def _search(self) -> None:
        sizes = [given.size or math.inf for given in self._program.plan.givens]
        if math.prod(sizes) * (self._program.cost + self._length * _DRAW_COST) <= WORK:
            self._enumerate([int(size) for size in sizes])
            return
        self._repeat(0.3, self._wants_more, lambda: uniform(self._dice, self._length))
        self._repeat(0.7, lambda: not self.found or bool(self.missing), self._exploring)
        self._repeat(1.0, lambda: bool(self.found and self._unfilled()), self._filling)

    def _unfilled(self) -> bool:
        return self._wants_more() or bool(self._thin())

    def _repeat(
        self, share: float, wanted: Callable[[], bool], ticket: Callable[[], Ticket]
    ) -> None:
        self._idle = 0
        while self._work < share * WORK and self._idle < _PATIENCE and wanted():
            self._try(ticket())

    def _enumerate(self, sizes: list[int]) -> None:
        def ticket(number: int) -> Iterator[float]:
            for size in sizes:
                number, place = divmod(number, size)
                yield (place + 0.5) / size

        for number in self._dice.shuffled(range(math.prod(sizes))):
            if self._work > WORK or not (self._unfilled() or self.missing):
                return
            self._try(tuple(ticket(number)))
        self.is_complete = True

    def _exploring(self) -> Ticket:
        """A rare outcome is found near the ends of the ranges, or near the closest miss."""
        dice = self._dice
        if self.found and dice.between(0, 1) < 0.6:
            key, side = dice.pick(self.missing)
            return mutated(dice, self._nearest[key, not side].ticket)
        shares = uniform(dice, self._length)
        return dice.pick((shares, tuple(dice.pick((0.0, _TOP, share)) for share in shares)))

    def _filling(self) -> Ticket:
        thin = self._thin()
        alike = self.by_goal[self._dice.pick(thin)] if thin else self.found
        return mutated(self._dice, self._dice.pick(alike).ticket)

    def _try(self, ticket: Ticket) -> None:
        self._work += (self._length + 1) * _DRAW_COST + len(self.by_goal)
        self._idle += 1
        watch, given = Watch(), {}
        try:
            given = self._program.draw(ticket)
            if (identity := tuple(given.values())) in self._seen:
                return
            self._seen.add(identity)
            self._idle = 0
            self._keep(tried(self._program, ticket, given, watch))
        except ExerciseFileError as error:
            fault = error.faults[0]
            self.failures[replace(fault, message="")].append((fault, given))
            self._work += 5 * _DRAW_COST
        self._work += self._program.cost + watch.work

    def _keep(self, drawn: Drawn) -> None:
        self.found.append(drawn)
        self._clear += drawn.is_clear
        for goal, margin in drawn.margins.items():
            self.by_goal[goal].append(drawn)
            self._clear_by_goal[goal] += drawn.is_clear
            if goal not in self._nearest or margin <= self._nearest[goal].margins[goal]:
                self._nearest[goal] = drawn

    def refusal(self) -> ExerciseFileError:
        """Why there is no variant."""
        faults = []
        for failed in sorted(self.failures.values(), key=len, reverse=True)[:3]:
            fault, count = failed[0][0], f"{len(failed)} из {self.draws}"
            cause = "оно не выполняется" if fault.is_unmet else fault.message
            message = f"{cause} (проб: {count}). Не получается ни одного варианта"
            faults.append(replace(fault, message=f"{message}: измените диапазоны или формулы"))
        return ExerciseFileError(faults)
