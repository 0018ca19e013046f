"""Figures and tables that go with an exercise or a course."""

from collections.abc import Callable
from dataclasses import dataclass

from tasks.engine.units import NONE, Unit


@dataclass(frozen=True)
class Figure:
    title: str
    svg: str


@dataclass(frozen=True)
class Table:
    title: str
    head: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    """Cells are plain text with optional `$LaTeX$`."""
    source: str = ""


@dataclass(frozen=True)
class Usage:
    """How much of a capacity or a limit is used. The values are in the formulas' units."""

    demand_name: str
    """A plain symbol, such as `M_ult`, or a few words."""
    demand: float
    limit_name: str
    limit: float
    unit: Unit = NONE

    @property
    def share(self) -> float:
        return max(float(self.demand), 0) / float(self.limit)


@dataclass(frozen=True)
class Reference:
    """An entry of a course's reference page. The catalog finds it in any module of the course."""

    order: int
    build: Callable[[], Table | Figure]
    changed: Callable[[str], Table] | None = None
    """The table with a course's own `materials`, if they can change it."""
