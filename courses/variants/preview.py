"""The check before issue: who gets which numbers, and one finding for each exercise."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby

import tasks
from courses.models import Assignment, Group
from courses.text import formats
from courses.variants.holdings import Holdings
from courses.variants.issuing import Order, Plan, row_key
from courses.variants.own_values import BOOK_ROWS, numbered_given, own_values
from courses.variants.review import is_book_row, one_sided, review

_TAKEN = "такие же исходные данные уже есть у другого студента"


@dataclass
class Finding:
    assignment: Assignment
    # Numbers that give way to fresh variants in any case.
    unfit: list[int] = field(default_factory=list)
    # The book's weak rows are best replaced. The instructor's are theirs to judge.
    poor: list[int] = field(default_factory=list)
    own_weak: list[int] = field(default_factory=list)
    # What was found -> the numbers that it was found in.
    causes: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))
    guessable: list[str] = field(default_factory=list)

    @property
    def needs_attention(self) -> bool:
        return bool(self.unfit or self.poor or self.own_weak)

    @property
    def choices(self) -> list[tuple[str, str, bool]]:
        """For each box: its numbers as text, its keys, and whether replacing is recommended."""
        return [
            (ranges(rows), " ".join(row_key(self.assignment, n) for n in rows), rows is self.poor)
            for rows in (self.poor, self.own_weak)
            if rows
        ]

    @property
    def unfit_text(self) -> str:
        return ranges(self.unfit)

    @property
    def details(self) -> list[tuple[str, str]]:
        return [(ranges(numbers), cause) for cause, numbers in self.causes.items()]


def ranges(numbers: Iterable[int]) -> str:
    """«1–22, 25, 26»."""
    parts = []
    for _, pairs in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return ", ".join(parts)


def numbers_by_group(plan: Plan) -> dict[Group, str]:
    numbers: dict[Group, set[int]] = defaultdict(set)
    for student, due in plan.items():
        numbers[student.group].update(filter(None, due.values()))
    return {group: ranges(held) for group, held in numbers.items() if held}


def findings(order: Order, plan: Plan) -> list[Finding]:
    holdings = order.holdings()
    found = (_finding(order, plan, item, holdings) for item in order.assignments)
    return [finding for finding in found if finding.causes or finding.guessable]


def _finding(order: Order, plan: Plan, assignment: Assignment, holdings: Holdings) -> Finding:
    finding, issued = Finding(assignment), []
    takers = {n: student for student, due in plan.items() if (n := due.get(assignment))}
    for number in sorted(filter(lambda number: _is_written(assignment, number), takers)):
        given = numbered_given(assignment, number)[1]
        result = review(assignment.exercise, given)
        is_taken = not order.may_repeat and holdings.holders(assignment, given)
        if cause := result.error or (_TAKEN if is_taken else ""):
            finding.unfit.append(number)
            finding.causes[f"Выдать нельзя: {formats.without_key(cause)}"].append(number)
            continue
        holdings.add(assignment, given, takers[number])
        issued.append(given)
        for weakness in result.weaknesses:
            finding.causes[weakness].append(number)
        if result.serious:
            (finding.poor if is_book_row(assignment, number) else finding.own_weak).append(number)
    finding.guessable = list(one_sided(assignment.exercise, issued))
    return finding


def _is_written(assignment: Assignment, number: int) -> bool:
    """From a table, or changed by the instructor. The generator answers for the rest."""
    own = own_values(assignment)
    return (
        is_book_row(assignment, number)
        or str(number) in own.table
        or (bool(own.fixed) and number <= BOOK_ROWS)
    )


def count_twins(order: Order, plan: Plan) -> int:
    """How many of the students would have a variant that somebody else has too."""
    if not order.may_repeat:
        return 0
    holdings = order.holdings()
    planned: list[tuple[int, Assignment, tasks.Given]] = []
    for student, due in plan.items():
        for assignment, number in due.items():
            if number:
                given = numbered_given(assignment, number)[1]
                holdings.add(assignment, given, student)
                planned.append((student.pk, assignment, given))
    return len({pk for pk, item, given in planned if holdings.holders(item, given) - {pk}})
