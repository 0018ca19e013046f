"""Figures and tables that go with an exercise or a course."""

from collections.abc import Callable
from dataclasses import dataclass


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
class Reference:
    """An entry of a course's reference page. The catalog finds it in any module of the course."""

    order: int
    build: Callable[[], Table | Figure]
