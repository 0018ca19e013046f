"""Variants by number or by seed."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from tasks.engine.dice import Dice
from tasks.engine.exercise import BOOK_VARIANTS, Case, Exercise
from tasks.engine.inputs import Given, read_inputs, stated_values
from tasks.engine.sheet import Setup, Sheet
from tasks.errors import InputError

CLEARANCE = 0.04
"""How far a generated variant stays from each boundary of a branch or a verdict."""

DISTINCT_NUMBERS = 200
"""Up to this number, no generated variant repeats a lower one."""

_MAX_DRAWS = 20_000
_MAX_REPEATS = 100
"""After this many replacements that were all taken, the generator has run out of variants."""


class _Drawn(NamedTuple):
    given: Given
    replaced: bool = False


def outcomes(sheet: Sheet) -> dict[str, bool]:
    """Which way the run went at each branch, verdict and limit."""
    found = {key: test.outcome for key, test in sheet.branches.items()}
    found |= {key: verdict.outcome for key, verdict in sheet.verdicts.items()}
    for key, verdict in sheet.verdicts.items():
        found |= {f"{key}:{place}": test.outcome for place, test in enumerate(verdict.tests, 1)}
    for key, step in sheet.steps.items():
        if step.raw is not None and step.kind != "chart":
            found[f"{key}:min"] = step.raw < step.value
            found[f"{key}:max"] = step.raw > step.value
    return found


def _suits(exercise: Exercise, sheet: Sheet, case: Case) -> bool:
    found = outcomes(sheet)
    tests = [*sheet.branches.values(), *(t for v in sheet.verdicts.values() for t in v.tests)]
    return (
        all(found.get(key) == wanted for key, wanted in case.items() if key != "weak")
        and all(test.exact or test.margin >= CLEARANCE for test in tests)
        and not sheet.broken_rules
        and (case.get("weak", False) or not any(exercise.weaknesses(sheet)))
    )


def _is_sound(exercise: Exercise, sheet: Sheet) -> bool:
    """The member could exist, and no permitted route leads to another verdict."""
    try:
        if any(exercise.flaws(sheet)):
            return False
    except InputError:  # Another check refuses the member outright.
        return False
    for route in sheet.routes if sheet.verdicts else ():
        other = exercise.attempt(sheet.inputs, Setup(switches=frozenset({route})))
        if any(
            v.outcome != sheet.verdicts.get(key, v).outcome for key, v in other.verdicts.items()
        ):
            return False
    return True


def _suitable(
    exercise: Exercise, propose: Callable[[Dice, Case], Given], dice: Dice, case: Case
) -> Iterator[Sheet]:
    """The runs of the proposals that meet the case, one after another."""
    example = stated_values(read_inputs(exercise.inputs, exercise.example))
    cause = None
    for _ in range(_MAX_DRAWS):
        try:
            sheet = exercise.run(read_inputs(exercise.inputs, propose(dice, case)))
            if stated_values(sheet.inputs) != example and _suits(exercise, sheet, case):
                yield sheet
        except InputError as error:
            cause = error
    raise RuntimeError(f"the generator of {exercise.id} never reaches {case}") from cause


def _generate(
    exercise: Exercise,
    dice: Dice,
    case: Case,
    lower: Sequence[_Drawn] | None = None,
    *,
    may_be_odd: bool = True,
) -> _Drawn:
    """The first draw stands unless it is unsound or repeats a `lower` number.

    So a new flaw, `redraw` or added case moves no variant that is sound.
    """
    taken = [each.given for each in lower or ()]
    first = next(_suitable(exercise, exercise.generate, dice, case))
    given, is_usual = stated_values(first.inputs), may_be_odd or not any(exercise.oddities(first))
    if given not in taken and is_usual and _is_sound(exercise, first):
        return _Drawn(given)
    if added := exercise.added_cases:
        turns = 2 * len(added)
        turn = dice.pick(range(turns)) if lower is None else sum(each.replaced for each in lower)
        case = case if turn % 2 else added[turn % turns // 2]
    draws = _suitable(exercise, exercise.redraw or exercise.generate, dice, case)
    usual = (sheet for sheet in draws if not any(exercise.oddities(sheet)))
    sound = (stated_values(sheet.inputs) for sheet in usual if _is_sound(exercise, sheet))
    fresh = (each for n, each in enumerate(sound) if each not in taken or n >= _MAX_REPEATS)
    return _Drawn(next(fresh), replaced=True)


def _by_number(exercise: Exercise, number: int, lower: Sequence[_Drawn] | None = None) -> _Drawn:
    if exercise.book and number <= BOOK_VARIANTS:
        return _Drawn(read_inputs(exercise.inputs, exercise.book(number)))
    # Each run of numbers holds every case once, in an order that the number does not give away.
    first = BOOK_VARIANTS + 1 if number > BOOK_VARIANTS else 1
    block, place = divmod(number - first, len(exercise.cases))
    case = Dice(f"{exercise.id}/cases/{first}/{block}").shuffled(exercise.cases)[place]
    return _generate(exercise, Dice(f"{exercise.id}/number/{number}"), case, lower)


@lru_cache(maxsize=256)
def _known(_: Exercise) -> dict[int, _Drawn]:
    """The distinct numbers made so far. Threads that race here store the same values."""
    return {}


@lru_cache(maxsize=4096)
def _numbered(exercise: Exercise, number: int) -> Given:
    if number > DISTINCT_NUMBERS or (exercise.book and number <= BOOK_VARIANTS):
        return _by_number(exercise, number).given
    known = _known(exercise)
    for each in range(len(known) + 1, number + 1):
        known[each] = _by_number(exercise, each, [known[lower] for lower in range(1, each)])
    return known[number].given


def variant(exercise: Exercise, number: int) -> Given:
    """A row of the book's table up to 25, where the exercise has one; else a generated variant."""
    if isinstance(number, bool) or not isinstance(number, int) or number < 1:
        raise InputError("variant: номер варианта должен быть целым числом от 1", "variant")
    return dict(_numbered(exercise, number))


def seeded_variant(exercise: Exercise, seed: str) -> Given:
    dice = Dice(f"{exercise.id}/seed/{seed}")
    return _generate(exercise, dice, dice.pick(exercise.cases), may_be_odd=False).given
