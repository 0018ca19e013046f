"""The one definition of an exercise."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from tasks.engine.dice import Dice
from tasks.engine.inputs import Given, Input
from tasks.engine.material import Figure, Table, Usage
from tasks.engine.quantity import Quantity
from tasks.engine.sheet import EarlyEndError, Setup, Sheet
from tasks.engine.trace import TracingSheet
from tasks.errors import InputError

Case = Mapping[str, bool]
"""Outcomes that a generated variant must have: by the key of a branch or a verdict, by
`KEY:1`, `KEY:2` for each condition of a verdict, or by `KEY:min` and `KEY:max` for a limit that
takes effect. `weak` lets the variant be a weak one."""

BOOK_VARIANTS = 25


class Harmless(str):
    """A weakness that lies outside the exercise, and changes nothing in its solution."""


def _nothing(_: object) -> tuple[()]:
    return ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Exercise:
    id: str
    course: str
    topic: int
    order: int
    title: str
    statement: str
    inputs: tuple[Input, ...]
    talon: tuple[Quantity, ...]
    calculate: Callable[[Sheet], None]
    example: Given
    """The lesson's worked example. No variant may equal it."""
    draw: Callable[[Given], Figure]
    generate: Callable[[Dice, Case], Given]
    """Proposes values aimed at a case. Those that miss it, or are weak, are drawn again."""
    cases: tuple[Case, ...]
    """With `generate`, these fix the values of each number: once released, leave both alone."""
    flaws: Callable[[Sheet], Iterable[str]] = _nothing
    """Why a generated member could not exist. Its number is replaced, and no other."""
    oddities: Callable[[Sheet], Iterable[str]] = _nothing
    """Why nobody would design a member that could exist. A number that has one keeps its values;
    replacements and seeded variants have none."""
    redraw: Callable[[Dice, Case], Given] | None = None
    """Proposes the replacements, in place of `generate`."""
    added_cases: tuple[Case, ...] = ()
    """Every second replaced number takes the next of these, in place of its own case."""
    rare: tuple[Given, ...] = ()
    """Given values for branches that no realistic variant takes, to complete the flow chart."""
    book: Callable[[int], Given] | None = None
    required: bool = False
    after: str | None = None
    version: int = 1
    """Raise it whenever a reference value changes, so that instructors are offered a regrade."""
    notes: Callable[[Given], Iterable[str]] = _nothing
    """Further conditions for the task sheet."""
    weaknesses: Callable[[Sheet], Iterable[str]] = _nothing
    extras: Callable[[Sheet], Iterable[Figure | Table]] = _nothing
    """Drawings, schedules and plots that go with the full solution."""
    usage: Callable[[Sheet], Iterable[Usage]] | None = None
    """How much of each capacity is used. By default, what the verdict compares."""
    edition: str = ""
    """Of an exercise file: the one whose ready tables it reads."""
    original: str = ""
    """The id of the exercise whose calculation this one runs under another edition."""
    materials: str = ""
    """A course's own values for those tables, which each of its new variants takes along."""
    standard: "Exercise | None" = None
    """With `materials`: the exercise without them, whose numbered variants these are."""

    def fill(self, sheet: Sheet) -> None:
        try:
            self.calculate(sheet)
            sheet.complete = True
        except InputError:
            raise
        except (ArithmeticError, ValueError) as error:
            last = next(reversed(sheet.steps), None)
            place = f" после шага {last}" if last else ""
            raise InputError(f"расчёт невозможен при таких исходных данных{place}", last) from error

    def run(self, given: Given, setup: Setup | None = None) -> Sheet:
        sheet = Sheet(given, setup)
        self.fill(sheet)
        return sheet

    def trace(self, given: Given, setup: Setup | None = None) -> TracingSheet:
        sheet = TracingSheet(given, setup)
        self.fill(sheet)
        return sheet

    def attempt(self, given: Given, setup: Setup, until: str | None = None) -> Sheet:
        """A run on numbers that may be impossible: the steps up to the one that fails.

        `until` makes a lean run, which ends after the step with that key, if there is one.
        """
        sheet = Sheet(given, setup, until)
        try:
            self.calculate(sheet)
            sheet.complete = True
        except (ArithmeticError, ValueError, EarlyEndError):
            pass
        return sheet
