"""An exercise with no course folder behind it, which brings its own variants and tables."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.material import Table


class Dealer(Protocol):
    def numbered(self, number: int) -> Given: ...

    def seeded(self, seed: str) -> Given: ...


@dataclass(frozen=True, eq=False, kw_only=True)
class Standalone(Exercise):
    dealer: Dealer
    """It may have a single variant to give, or none that is clear of every boundary."""
    tables: tuple[Table, ...] = ()
    """For the task sheet, as there is no reference page to find them on."""
    tables_with: Callable[[str], tuple[Table, ...]] | None = None
    """The same with a course's own `materials`, if it reads tables that a course can change."""
