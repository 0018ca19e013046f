"""A journal has the same people on a sheet for each kind of work. Each of them is one student."""

from collections import Counter, defaultdict
from itertools import islice

from courses.rosters.files.groups import code_on_tab
from courses.rosters.files.names import (
    code_key,
    fuller_name,
    may_be_one_person,
    name_key,
    record_book_key,
    surname_key,
)
from courses.rosters.files.rows import Roster, RosterRow

# Of one surname in one file: more than any real journal has.
_RELATIVES_COMPARED = 50


def fold_sheets(roster: Roster, names: list[str]) -> None:
    """`names` are those of the file's sheets. The longest sheet is the one that others repeat."""
    sheets: dict[int, list[RosterRow]] = defaultdict(list)
    for row in roster.students:
        sheets[row.sheet].append(row)
    if len(sheets) < 2:
        return
    known: dict[str, list[RosterRow]] = defaultdict(list)
    repeats: dict[str, list[RosterRow]] = defaultdict(list)
    folded: set[str] = set()
    related: set[int] = set()
    for sheet, rows in sorted(sheets.items(), key=lambda item: -len(item[1])):
        pairs = _pairs(rows, known, repeats)
        # A namesake or two in another group do not make its sheet a repeat.
        if 2 * len(pairs) > len(rows) and not _only_namesakes(pairs):
            for first, row in pairs:
                repeats[first.key].append(row)
                folded.add(row.key)
                related |= {first.sheet, sheet}
            other = names[pairs[0][0].sheet]
            roster.skipped.append(
                f"Лист «{names[sheet]}»: те же студенты, что на листе «{other}» ({len(pairs)})"
            )
        for row in rows:
            if row.key not in folded:
                known[surname_key(row.name)].append(row)
    journal = [row for row in roster.students if row.sheet in related]
    for row in journal:
        row.group = _stated_group(row)
    people = [row for row in journal if row.key not in folded]
    # A list with no numbers is counted in the order of the sheet that names the group.
    order = {first.key: _fold(first, repeats[first.key]) for first in people}
    _place_the_rest(people, repeats)
    roster.students = [row for row in roster.students if row.key not in folded]
    roster.students.sort(key=lambda row: order.get(row.key, (row.sheet, row.index)))


def _stated_group(row: RosterRow) -> str:
    """Among sheets of the same people, a tab names a group only by an unmistakable code."""
    return code_on_tab(row.group) if row.group_is_tab else row.group


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and code_key(one) != code_key(other)


def _pairs(
    rows: list[RosterRow], known: dict[str, list[RosterRow]], repeats: dict[str, list[RosterRow]]
) -> list[tuple[RosterRow, RosterRow]]:
    pairs: dict[str, tuple[RosterRow, RosterRow]] = {}
    for row in rows:
        relatives = islice(known[surname_key(row.name)], _RELATIVES_COMPARED)
        fitting = [other for other in relatives if other.key not in pairs and _fits(other, row)]
        if fitting:
            first = min(fitting, key=lambda other: _distance(row, [other, *repeats[other.key]]))
            pairs[first.key] = first, row
    return list(pairs.values())


def _fits(first: RosterRow, row: RosterRow) -> bool:
    in_other_groups = _differ(first.group, row.group) and not (
        first.group_is_tab or row.group_is_tab
    )
    return (
        not in_other_groups
        and not _differ(record_book_key(first.record_book), record_book_key(row.record_book))
        and may_be_one_person(first.name, row.name)
    )


def _distance(row: RosterRow, person: list[RosterRow]) -> tuple[bool, bool, bool]:
    """Tells namesakes apart. Those that it cannot are paired in their order."""
    return (
        any(_differ(_stated_group(row), _stated_group(other)) for other in person),
        name_key(row.name) != name_key(person[0].name),
        row.number != person[0].number,
    )


def _only_namesakes(pairs: list[tuple[RosterRow, RosterRow]]) -> bool:
    return len(pairs) == 1 and _differ(*map(_stated_group, pairs[0]))


def _fold(first: RosterRow, repeats: list[RosterRow]) -> tuple[int, int]:
    """Returns the place of the row that gave the group."""
    source = first
    grouped = [row for row in (first, *repeats) if row.group]
    stated = [row for row in grouped if not row.group_is_tab]
    if not stated and len({code_key(row.group) for row in grouped}) > 1:
        first.group = ""
    elif grouped:
        source = (stated or grouped)[0]
        first.group, first.number = source.group, source.number
    for row in repeats:
        first.name = fuller_name(first.name, row.name)
        first.record_book = first.record_book or row.record_book
        first.number = first.number or row.number
        first.problems += row.problems
        first.doubt = first.doubt or (row.doubt and f"{row.doubt} ({row.place_in_text})")
    return source.sheet, source.index


def _place_the_rest(people: list[RosterRow], repeats: dict[str, list[RosterRow]]) -> None:
    """Whoever is on one sheet only joins the journal's group, and takes nobody's number."""
    groups = Counter(row.group for row in people if row.group)
    numbers: set[tuple[str, int | None]] = set()
    for row in sorted(people, key=lambda row: not repeats[row.key]):
        if not row.group and len(groups) == 1 and 2 * groups.total() > len(people):
            (row.group,) = groups
        if (row.group, row.number) in numbers and not repeats[row.key]:
            row.number = None
        numbers.add((row.group, row.number))
