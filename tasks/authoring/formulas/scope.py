"""The state of one run, which compiled formulas read and write."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from tasks.authoring.formulas.tree import FormulaError
from tasks.engine.quantity import Slip
from tasks.engine.sheet import Condition, Sheet, Test


class AbsentError(FormulaError):
    def __init__(self, name: str) -> None:
        super().__init__(f"нужно значение «{name}», а в этом расчётном случае его нет")
        self.name = name


class _Values(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        raise AbsentError(name)


@dataclass(frozen=True, eq=False)
class Doubt:
    """A general slip that is open at one place of a formula."""

    slip: Slip
    detail: tuple[int, ...] = ()


@dataclass
class Watch:
    """What a run shows about its given values as a variant."""

    limits: dict[str, bool] = field(default_factory=dict)
    on_edge: bool = False
    """Honest rounding could move a value to the next row of a table, or the next multiple."""
    work: int = 0
    """Beyond what every run takes."""


class Scope:
    __slots__ = ("compared", "doubts", "sheet", "sides", "slipped", "tests", "values", "watch")

    def __init__(self, sheet: Sheet, watch: Watch | None = None) -> None:
        self.sheet, self.watch = sheet, watch
        self.values: dict[str, Any] = _Values()
        self.tests: dict[str, Test] = {}
        """By the name of a condition, the comparison that decided it."""
        self.sides: dict[str, tuple[float, float]] = {}
        self.compared: list[Condition] = []
        self.doubts: list[Doubt] | None = None
        """Those met in the current step, while slips are being gathered."""
        self.slipped: Doubt | None = None
        """The one being made."""


Run = Callable[[Scope], Any]
