"""The rules that a talon is marked by, and the protocol that results."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Literal

RULES_VERSION = 2

Status = Literal["passed", "wrong", "unreadable"]
State = Literal["right", "wrong", "follows", "differs", "unchecked", "unreadable"]


@dataclass(frozen=True)
class Rules:
    tolerance: float = 0.01
    accepted_methods: frozenset[str] = frozenset()
    """Names of the textbook's faulty methods that pass, with a remark."""


@dataclass(frozen=True, slots=True)
class Line:
    key: str
    typed: str
    state: State
    message: str = ""
    formula: str = ""
    source: str = ""
    working: tuple[str, ...] = ()
    """LaTeX: the steps and conditions that lead to a wrong value, in symbols."""


@dataclass(frozen=True)
class Protocol:
    """Holds no reference value, and no sign of which way a value is off."""

    status: Status
    first_wrong: str | None
    lines: tuple[Line, ...]
    exercise_version: int
    slip: str | None = None
    hint: str = ""
    remarks: tuple[str, ...] = ()
    rules_version: int = RULES_VERSION

    def as_dict(self) -> dict[str, Any]:
        stored = asdict(self)
        lines = [line | {"working": list(line["working"])} for line in stored["lines"]]
        return stored | {"lines": lines, "remarks": list(self.remarks)}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Protocol":
        lines = tuple(
            Line(**{**line, "working": tuple(line.get("working", ()))}) for line in stored["lines"]
        )
        return cls(**{**stored, "lines": lines, "remarks": tuple(stored.get("remarks", ()))})
