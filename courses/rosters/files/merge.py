"""One row a student: repeats are folded, namesakes kept apart, and everyone gets a number."""

import re
from collections import Counter, defaultdict
from itertools import islice

from courses.rosters.files.names import (
    code_key,
    fuller_name,
    may_be_one_person,
    name_key,
    record_book_key,
    surname_key,
)
from courses.rosters.files.rows import Roster, RosterRow, Selection

_USUAL_GROUP_SIZE = 8
# Of one surname in one group: more than any real group has.
_RELATIVES_COMPARED = 50


def settle_students(roster: Roster, selection: Selection) -> None:
    _leave_out_doubtful(roster, selection)
    spellings: dict[str, str] = {}
    for row in roster.students:
        row.group = spellings.setdefault(code_key(row.group), row.group)
    students = _without_repeats(roster)
    roster.left_by_hand = [row for row in students if row.key in selection.left_rows]
    roster.students = [row for row in students if row.key not in selection.left_rows]
    roster.problems += [problem for row in roster.students for problem in row.problems]
    groups: dict[str, list[RosterRow]] = defaultdict(list)
    for row in roster.students:
        groups[row.group].append(row)
    for rows in groups.values():
        _number(rows, roster)
        _note_namesakes(rows, roster)
    if any(re.fullmatch(r"\d+-\d+", group) for group in groups):
        roster.warnings += [
            f"{rows[0].place}: группа «{group}» похожа на дату, которую Excel записал числом."
            for group, rows in groups.items()
            if re.fullmatch(r"4\d{4}", group)
        ]
    if max(map(len, groups.values()), default=0) >= _USUAL_GROUP_SIZE:
        roster.warnings += [
            f"{rows[0].place}: в группе «{group}» один студент. Нет ли опечатки в её названии?"
            for group, rows in groups.items()
            if group and len(rows) == 1
        ]


def _leave_out_doubtful(roster: Roster, selection: Selection) -> None:
    roster.doubtful = [row for row in roster.students if row.doubt]
    numbers = {(code_key(row.group), row.number) for row in roster.students if not row.doubt}
    for row in roster.students:
        row.is_ticked, row.is_rename = row.key in selection.ticked, row.key in selection.renames
        # A list is often numbered anew around a student who has left.
        if row.doubt and (code_key(row.group), row.number) in numbers:
            row.number = None
    roster.students = [row for row in roster.students if row.is_ticked or not row.doubt]


def _without_repeats(roster: Roster) -> list[RosterRow]:
    kept: list[RosterRow] = []
    by_book: dict[str, RosterRow] = {}
    # Rows with different numbers, or different record books, are never one student.
    by_surname: dict[tuple[str, str], dict[int | None, list[RosterRow]]] = defaultdict(dict)
    for row in roster.students:
        book = record_book_key(row.record_book)
        relatives = by_surname[row.group, surname_key(row.name)]
        same = [by_book[book]] if book in by_book else _same_by_name(row, relatives)
        first = same[0] if len(same) == 1 else None
        if len(same) > 1:
            roster.warnings.append(
                f"{row.place}: {row.name} записан отдельно, но, возможно, повторяет строку выше."
            )
        if first is None:
            kept.append(row)
            relatives.setdefault(row.number, []).append(row)
        else:
            _fold(first, row, roster)
        if book:
            by_book.setdefault(book, first or row)
    return kept


def _same_by_name(row: RosterRow, relatives: dict[int | None, list[RosterRow]]) -> list[RosterRow]:
    numbers = reversed(relatives) if row.number is None else [row.number, None]
    latest = (other for number in numbers for other in reversed(relatives.get(number, [])))
    near = [
        other
        for other in islice(latest, _RELATIVES_COMPARED)
        if not (row.record_book and other.record_book)
    ]
    key = name_key(row.name)
    return [other for other in near if name_key(other.name) == key] or [
        other for other in near if may_be_one_person(other.name, row.name)
    ]


def _fold(first: RosterRow, row: RosterRow, roster: Roster) -> None:
    where = first.place_in_text
    first.problems += row.problems
    if not may_be_one_person(first.name, row.name):
        roster.problems.append(
            f"{row.place}: зачётка {row.record_book} записана за двумя людьми: "
            f"{row.name} и {first.name} ({where})."
        )
    elif first.group and row.group and first.group != row.group:
        roster.problems.append(
            f"{row.place}: {row.name}, зачётка {row.record_book}, числится в двух группах: "
            f"{row.group} и {first.group} ({where})."
        )
    else:
        advice = "" if row.record_book else " Если это тёзки, укажите их номера или зачётки."
        roster.warnings.append(
            f"{row.place}: {row.name} уже есть в списке ({where}), повтор пропущен.{advice}"
        )
        first.name = fuller_name(first.name, row.name)
        first.record_book = first.record_book or row.record_book
        if row.group and not first.group:
            first.group, first.number = row.group, row.number
        first.number = first.number or row.number


def _number(rows: list[RosterRow], roster: Roster) -> None:
    holders: dict[int, RosterRow] = {}
    for row in rows:
        if row.number and (holder := holders.setdefault(row.number, row)) is not row:
            advice = "" if row.group else " Если это разные группы, добавьте столбец «Группа»."
            roster.problems.append(
                f"{row.place}: номер {row.number} по списку стоит у двоих: "
                f"{holder.name} и {row.name}.{advice}"
            )
    numbered, last, previous = bool(holders), max(holders, default=0), 0
    for row in rows:
        if row.number is None:
            row.number = last + 1 if previous + 1 in holders else previous + 1
            row.counted = True
            holders[row.number], last = row, max(last, row.number)
            if numbered:
                roster.warnings.append(
                    f"{row.place}: {row.name} стоит без номера и получает номер {row.number}."
                )
        previous = row.number


def _note_namesakes(rows: list[RosterRow], roster: Roster) -> None:
    counts = Counter(name_key(row.name) for row in rows)
    roster.warnings += [
        f"{row.place}: у студента {row.name} (№ {row.number}) в группе есть полный тёзка. "
        "Они записаны как разные люди."
        for row in rows
        if counts[name_key(row.name)] > 1 and not row.record_book
    ]
