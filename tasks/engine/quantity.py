"""The named things of a calculation: quantities, their sources, bars and known slips."""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from tasks.engine.notation import plain
from tasks.engine.units import NONE, Unit


@dataclass(frozen=True, slots=True)
class Quantity:
    key: str
    symbol: str
    """LaTeX; empty for a verdict or for bars."""
    title: str
    unit: Unit = NONE
    kind: Literal["number", "verdict", "bars"] = "number"
    is_result: bool = False
    """What the exercise asks for. When no value of a talon says so, the marking infers it."""
    words: tuple[tuple[str, bool], ...] = ()
    """A verdict's own ways to say yes and no."""

    @property
    def plain(self) -> str:
        return plain(self.symbol) or self.title

    @property
    def unused(self) -> float:
        """What a dash stands for."""
        return 1.0 if self.unit.kind == "factor" else 0.0


def verdict_field(key: str, question: str) -> Quantity:
    return Quantity(key, "", question, kind="verdict")


def bars_field(key: str, title: str) -> Quantity:
    return Quantity(key, "", title, kind="bars")


@dataclass(frozen=True, slots=True)
class Source:
    """Where a step or a table comes from. A `Document` makes those that cite one."""

    place: str
    """A place in the document or, with no document, the reasoning: «геометрия сечения»."""
    rebuilt: bool = False
    """The formula is lost or damaged in the source, and was derived again."""
    document: str = ""
    repair: str = ""
    """What we corrected in the printed text or the scan."""
    doubt: str = ""
    """Why a student should not take the formula on trust."""

    @property
    def text(self) -> str:
        cited = ", ".join(filter(None, (self.document, self.place)))
        return f"{cited}; {self.repair}" if self.repair else cited

    def repaired(self, repair: str) -> "Source":
        return replace(self, repair=repair)

    def doubted(self, doubt: str) -> "Source":
        return replace(self, doubt=doubt)


class Bars(NamedTuple):
    number: int
    diameter: int

    @property
    def area(self) -> float:
        return self.number * math.pi * self.diameter**2 / 4

    def __str__(self) -> str:
        return f"{self.number}Ø{self.diameter}"


@dataclass(frozen=True, slots=True)
class Slip:
    """A known way to get a value wrong. The hint never holds or bounds a reference value."""

    name: str
    title: str
    hint: str
    book_method: bool = False
    """A faulty method from the textbook, which an instructor may accept with a remark."""
