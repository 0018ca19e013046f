"""A protocol joined with its exercise's quantities, ready for a page."""

from dataclasses import dataclass
from itertools import takewhile
from typing import Any

import tasks
from courses.models import Verdict
from courses.text.anchors import step_link

# A line's state: its sign, what it means, and the tone of its badge.
STATES = {
    "right": ("✓", "верно", "success"),
    "wrong": ("✗", "первая ошибка", "error"),
    "follows": ("→", "по вашим числам верно", ""),
    "differs": ("?", "проверьте отдельно", "warning"),
    "unchecked": ("", "не проверено", ""),
    "unreadable": ("!", "не прочитано", "warning"),
    "coarse": ("!", "мало цифр", "warning"),
    "returned": ("", "", ""),
    "blank": ("", "пропущен", ""),
}


@dataclass(frozen=True)
class ReportRow:
    line: Any
    title: str
    symbol: str
    unit: str
    sign: str
    meaning: str
    tone: str

    @property
    def formula(self) -> str:
        """A value from a table or a choice has only its symbol, which says nothing."""
        return "" if self.line.formula == self.symbol else str(self.line.formula)


@dataclass(frozen=True)
class Report:
    protocol: tasks.Protocol
    rows: tuple[ReportRow, ...]
    is_returned: bool
    first_wrong: ReportRow | None
    slip_title: str
    lesson_link: str
    # Whether the later values all follow from the wrong one; None when that is not known.
    one_fix_is_enough: bool | None


def protocol_report(exercise: tasks.Exercise, protocol: tasks.Protocol) -> Report:
    quantities = {quantity.key: quantity for quantity in exercise.talon}
    is_returned = Verdict.of(protocol) == Verdict.RETURNED
    rows = []
    for line in protocol.lines:
        # An old protocol may name a value that a corrected exercise no longer asks for.
        quantity = quantities.get(line.key)
        names = (
            (quantity.title, quantity.symbol, quantity.unit.label)
            if quantity
            else (line.key, "", "")
        )
        state: str = line.state
        if is_returned:
            state = "coarse" if line.key == protocol.first_wrong else "returned"
        rows.append(ReportRow(line, *names, *STATES[state]))
    later = {line.state for line in protocol.lines} - {"right", "wrong"}
    wrong = next((row for row in rows if row.line.key == protocol.first_wrong), None)
    link = (
        step_link(exercise.id, wrong.line.key, wrong.formula, wrong.line.working) if wrong else ""
    )
    return Report(
        protocol=protocol,
        rows=tuple(rows),
        is_returned=is_returned,
        first_wrong=wrong,
        slip_title=tasks.slip_title(protocol.slip) if protocol.slip else "",
        lesson_link=link,
        one_fix_is_enough=False if "differs" in later else (later == {"follows"} or None),
    )


@dataclass(frozen=True)
class SearchReport:
    rows: tuple[ReportRow, ...]
    slipped: ReportRow | None
    # Whether the slip may lie in a step that was left blank.
    has_gap: bool


def search_report(steps: tuple[tasks.SearchedStep, ...]) -> SearchReport:
    rows = tuple(ReportRow(s, s.title, s.symbol, s.unit, *STATES[s.state]) for s in steps)
    before = takewhile(lambda step: step.state != "wrong", steps)
    return SearchReport(
        rows,
        slipped=next((row for row in rows if row.line.state == "wrong"), None),
        has_gap=any(step.state == "blank" for step in before),
    )


def talon_field(exercise: tasks.Exercise, key: str) -> tasks.Quantity:
    """An old protocol may name a value that a corrected exercise no longer asks for."""
    found = (field for field in exercise.talon if field.key == key)
    return next(found, None) or tasks.Quantity(key, "", key)
