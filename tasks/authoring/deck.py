"""Variants by number and by seed, from what the survey found.

The first numbers all differ, and every few of them hold each outcome. A later number or a seed
gets new values with the outcomes of one of those, or that one itself when no others are left.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from tasks.authoring.document import Cell
from tasks.authoring.faults import ExerciseFileError
from tasks.authoring.formulas.scope import Watch
from tasks.authoring.program import WORK, Program
from tasks.authoring.survey import DECK, Drawn, Goal, Survey, mutated, tried, uniform
from tasks.engine.dice import Dice, three_digits
from tasks.engine.inputs import Given

_GROUP = 30
_FRESH_TRIES = 40
_NUDGES = (1.2, 0.8, 1.07, 0.93, 2, 0.5)


def _arranged(survey: Survey, program: Program, example: Given | None) -> list[Drawn]:
    found = [each for each in survey.found if each.given != example] or survey.found
    clear = [each for each in found if each.is_clear]
    # A variant near a boundary is better than the same variant twice.
    near = [each for each in found if not each.is_clear]
    usable = clear + (near if survey.is_complete or len(clear) < _GROUP else [])
    forks, dice = program.plan.context.forks.by_key, Dice("deck")
    queues: dict[Goal | None, Iterator[Drawn]] = {None: iter(usable)}
    for goal, having in survey.by_goal.items():
        having = [each for each in having if each.given != example]
        queues[goal] = iter([each for each in having if each.is_clear] or having)
    # Verdicts come twice, as they are the easiest to guess. None is any variant.
    goals = [*queues, *(goal for goal in survey.by_goal if forks[goal[0]].kind == "verdict")]
    deck: dict[object, Drawn] = {}
    size = -1
    while size < len(deck) < DECK:
        size, dealt = len(deck), list[Drawn]()
        asked: list[Goal | None] = []
        for wanted in dice.shuffled(goals):
            asked.append(wanted)
            if wanted and sum(wanted in each.margins for each in dealt) >= asked.count(wanted):
                continue
            if drawn := next((each for each in queues[wanted] if each.identity not in deck), None):
                deck[drawn.identity] = drawn
                dealt.append(drawn)
    return list(deck.values())[:DECK]


class LazyDeck:
    """Searches when a variant is first asked for."""

    def __init__(self, program: Program) -> None:
        self._program = program

    @cached_property
    def _deck(self) -> "Deck":
        return Deck(self._program)

    def numbered(self, number: int) -> Given:
        return self._deck.numbered(number)

    def seeded(self, seed: str) -> Given:
        return self._deck.seeded(seed)


class Deck:
    def __init__(self, program: Program) -> None:
        """Raises `ExerciseFileError` when there is no variant."""
        self._program, self.survey = program, Survey(program)
        if not self.survey.found:
            raise self.survey.refusal()
        stated = self._stated_example()
        self.cards = _arranged(self.survey, program, stated)
        self._taken = {each.identity for each in self.cards}
        self.example = stated or self._spare_example()
        self._taken.add(tuple(self.example.values()))

    def _stated_example(self) -> Given | None:
        stated = {given.written.name: given.written.example for given in self._program.plan.givens}
        if all(value in (None, "") for value in stated.values()):
            return None
        faults = []
        for drawn in self.survey.found[: max(min(_GROUP, WORK // 10 // self._program.cost), 1)]:
            try:
                return self._solvable(drawn, stated)
            except ExerciseFileError as error:
                faults.append(error.faults[0])
        message = f"{faults[0].message}. Так выходит на числах примера (example)"
        raise ExerciseFileError([faults[0].saying(message, faults[0].position)])

    def _solvable(self, drawn: Drawn, stated: dict[str, Cell | None]) -> Given:
        given = self._program.draw(drawn.ticket, stated)
        return tried(self._program, drawn.ticket, given, Watch(), is_drawn=False).given

    def _spare_example(self) -> Given:
        """One that no student gets: left over from the survey, or else outside the ranges."""
        spare = (each for each in self.survey.found if each.identity not in self._taken)
        if drawn := next((each for each in spare if each.is_clear), None):
            return drawn.given
        first = self.cards[0]
        numbers = [(key, x) for key, x in first.given.items() if not isinstance(x, str)]
        # A fixed value is often a constant of nature, so it moves only when nothing else can.
        varied = {given.written.name for given in self._program.plan.givens if given.size != 1}
        numbers = [(key, x) for key, x in numbers if key in varied] or numbers
        nudged = [{key: three_digits(x * factor)} for factor in _NUDGES for key, x in numbers]
        together = [{key: three_digits(x * factor) for key, x in numbers} for factor in _NUDGES]
        for stated in [*together, *nudged][: WORK // 10 // self._program.cost]:
            with suppress(ExerciseFileError):
                given = self._solvable(first, dict(stated))
                if tuple(given.values()) not in self._taken:
                    return given
        return first.given

    def _like(self, card: Drawn, dice: Dice) -> Given:
        program, watch = self._program, Watch()
        is_exhausted = self.survey.is_complete and len(self.survey.found) <= len(self.cards) + 1
        for attempt in range(0 if is_exhausted else _FRESH_TRIES):
            if attempt * program.cost + watch.work > WORK // 20:
                break
            is_early = attempt < _FRESH_TRIES // 2
            ticket = uniform(dice, len(card.ticket)) if is_early else mutated(dice, card.ticket)
            watch = Watch(work=watch.work)
            with suppress(ExerciseFileError):
                drawn = tried(program, ticket, program.draw(ticket), watch)
                is_new = drawn.is_clear and drawn.identity not in self._taken
                if is_new and drawn.margins.keys() == card.margins.keys():
                    return drawn.given
        return dict(card.given)

    def numbered(self, number: int) -> Given:
        card = self.cards[(number - 1) % len(self.cards)]
        if number <= len(self.cards):
            return dict(card.given)
        return self._like(card, Dice(f"number/{number:x}"))

    def seeded(self, seed: str) -> Given:
        dice = Dice(f"seed/{seed}")
        return self._like(dice.pick(self.cards), dice)

    def ways(self, most: int) -> tuple[Given, ...]:
        """Variants that between them have every outcome, and up to `most` other ways through."""
        goals: set[Goal] = set()
        paths: set[frozenset[Goal]] = set()
        chosen = []
        for drawn in (*self.cards, *self.survey.found):
            path = frozenset(drawn.margins)
            if not path <= goals or (path not in paths and len(paths) < most):
                chosen.append(drawn.given)
                goals |= path
                paths.add(path)
        return tuple(chosen)
