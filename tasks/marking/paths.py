"""The permitted ways through one variant. A talon passes when it keeps to any one of them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from tasks.engine.exercise import Exercise
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Setup, Sheet
from tasks.engine.trace import TracingSheet
from tasks.errors import InputError


@dataclass(frozen=True)
class Path:
    exercise: Exercise
    given: tuple[tuple[str, float | str], ...]
    choices: frozenset[tuple[str, float | Bars]] = frozenset()
    switches: frozenset[str] = frozenset()
    turned: frozenset[tuple[str, bool]] = frozenset()
    """Branches so near their boundary that honest rounding took them the other way."""

    def setup(self) -> Setup:
        return Setup(choices=dict(self.choices), forced=dict(self.turned), switches=self.switches)


class Basis:
    """The run along a path, with its trace left until a talon needs it."""

    def __init__(self, path: Path) -> None:
        self.path, self.exercise, self.given = path, path.exercise, dict(path.given)
        self.sheet = Sheet(self.given, path.setup())
        self.error: InputError | None = None
        try:
            self.exercise.fill(self.sheet)
        except InputError as error:
            self.error = InputError(str(error), error.key)

    @cached_property
    def traced(self) -> TracingSheet:
        sheet = TracingSheet(self.given, self.path.setup())
        try:
            self.exercise.fill(sheet)
        except InputError:
            if self.error is None:
                raise
        return sheet


@lru_cache(maxsize=512)
def basis_of(path: Path) -> Basis:
    return Basis(path)
