"""Pin given values and references in tests/tasks/pinned: a file per exercise, a part per version.

With no arguments, adds each exercise or version that has no record. A stored reference is never
overwritten.
"""

import argparse
import json
import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import tasks
from tasks.engine.solution import Value, reference_values
from tasks.variants.generation import outcomes

FOLDER = Path(__file__).parents[1] / "tasks" / "pinned"
COMMAND = ".venv/bin/python -m tests.support.pinned"

_ALWAYS_PINNED = range(1, 31)
_SEARCHED = range(31, 226)
_SEEDS = range(1, 41)
_DIGITS = 8


@dataclass(frozen=True)
class Row:
    origin: str
    """`example`, `rare 1`, `variant 7`, `seed 3`, or `former variant 7` once that is replaced."""
    given: tasks.Given
    reference: dict[str, Value]

    @property
    def number(self) -> int | None:
        kind, _, number = self.origin.partition(" ")
        return int(number) if kind == "variant" else None


Record = dict[int, list[Row]]


def read(exercise_id: str, folder: Path = FOLDER) -> Record:
    path = folder / f"{exercise_id}.json"
    stored = json.loads(path.read_text("utf-8")) if path.exists() else {}
    return {int(version): [Row(**row) for row in rows] for version, rows in stored.items()}


def _write(exercise_id: str, record: Record, folder: Path) -> None:
    """One row to a line, so that a diff names the variants."""
    parts = []
    for version, rows in sorted(record.items()):
        lines = ",\n".join(json.dumps(vars(row), ensure_ascii=False) for row in rows)
        parts.append(f'"{version}": [\n{lines}\n]')
    (folder / f"{exercise_id}.json").write_text("{\n" + ",\n".join(parts) + "\n}\n", "utf-8")


def _reference(exercise: tasks.Exercise, given: tasks.Given) -> dict[str, Value]:
    values = reference_values(exercise, exercise.run(tasks.read_given(exercise, given)))
    return {
        key: float(f"{value:.{_DIGITS}g}") if isinstance(value, float) else value
        for key, value in values.items()
    }


def _same(before: Value, now: Value) -> bool:
    if isinstance(before, float) and isinstance(now, float):
        return math.isclose(before, now, rel_tol=1e-6, abs_tol=1e-14)
    return before == now and type(before) is type(now)


def moved_references(exercise: tasks.Exercise, rows: Sequence[Row]) -> list[str]:
    moved = []
    for row in rows:
        now = _reference(exercise, row.given)
        for key in row.reference | now:
            values = row.reference.get(key, "absent"), now.get(key, "absent")
            if not _same(*values):
                moved.append(f"{row.origin}: {key} was {values[0]}, is {values[1]}")
    return moved


def moved_numbers(exercise: tasks.Exercise, rows: Sequence[Row]) -> list[int]:
    return [
        row.number
        for row in rows
        if row.number
        and (given := tasks.variant(exercise, row.number)) != row.given
        # An input added with a default moves nothing.
        and given != tasks.read_given(exercise, row.given)
    ]


def refused_earlier_rows(exercise: tasks.Exercise, record: Record) -> list[str]:
    """Given values that an earlier version could issue, and this one cannot solve or mark."""
    return [
        f"version {version}, {row.origin}: {error}"
        for version, rows in record.items()
        if version < exercise.version
        for row in rows
        if (error := tasks.review_variant(exercise, row.given).error)
    ]


def _reach(exercise: tasks.Exercise, given: tasks.Given) -> set[tuple[str, object]]:
    """Each way taken at a branch, a limit or a condition of a verdict, and each option."""
    sheet = exercise.run(tasks.read_given(exercise, given))
    ways: set[tuple[str, object]] = set(outcomes(sheet).items())
    ways |= {(key, tuple(t.outcome for t in each.tests)) for key, each in sheet.verdicts.items()}
    return ways | {(key, value) for key, value in given.items() if isinstance(value, str)}


def _candidates(exercise: tasks.Exercise) -> Iterator[tuple[str, tasks.Given, bool]]:
    """An origin, its given values, and whether it is pinned even when it reaches nothing new."""
    yield "example", tasks.read_given(exercise, exercise.example), True
    for place, given in enumerate(exercise.rare, start=1):
        yield f"rare {place}", tasks.read_given(exercise, given), True
    for number in (*_ALWAYS_PINNED, *_SEARCHED):
        yield f"variant {number}", tasks.variant(exercise, number), number in _ALWAYS_PINNED
    for seed in _SEEDS:
        yield f"seed {seed}", tasks.seeded_variant(exercise, str(seed)), seed <= 2


def add_version(exercise: tasks.Exercise, folder: Path = FOLDER) -> None:
    """A new version starts from the given values of the last, so it hides no moved variant."""
    record = read(exercise.id, folder)
    last = max(record, default=0)
    if exercise.version <= last:
        sys.exit(f"{exercise.id}: version {last} is already pinned. Raise `version` above it.")
    givens = [(row.origin, row.given) for row in record.get(last, [])]
    origins = {origin for origin, _ in givens}
    reached = {way for _, given in givens for way in _reach(exercise, given)}
    for origin, given, always in _candidates(exercise):
        ways = _reach(exercise, given)
        if (always and origin not in origins) or ways - reached:
            givens.append((origin, given))
            reached |= ways
    rows = [Row(origin, given, _reference(exercise, given)) for origin, given in givens]
    _write(exercise.id, record | {exercise.version: rows}, folder)


def repin_numbers(exercise: tasks.Exercise, numbers: Sequence[int], folder: Path = FOLDER) -> None:
    """The rows that the numbers stood for stay: students may hold those given values."""
    record = read(exercise.id, folder)
    rows = record.get(exercise.version)
    if rows is None:
        sys.exit(f"{exercise.id}: pin version {exercise.version} first.")
    if moved := moved_references(exercise, rows):
        sys.exit(f"{exercise.id}: a reference has moved, so raise `version`. {moved[0]}")
    replaced = set(moved_numbers(exercise, rows)) & set(numbers)
    rows = [
        replace(row, origin=f"former {row.origin}") if row.number in replaced else row
        for row in rows
    ]
    for number in sorted(set(numbers) - {row.number for row in rows}):
        given = tasks.variant(exercise, number)
        rows.append(Row(f"variant {number}", given, _reference(exercise, given)))
    _write(exercise.id, record | {exercise.version: rows}, folder)


def main(arguments: Sequence[str], folder: Path = FOLDER) -> None:
    parser = argparse.ArgumentParser(prog=COMMAND, description=__doc__)
    parser.add_argument("exercise", nargs="?", help="pin this exercise only")
    parser.add_argument(
        "--variants", nargs="+", type=int, metavar="N", help="pin these variant numbers anew"
    )
    options = parser.parse_args(arguments)
    if options.variants and not options.exercise:
        parser.error("--variants needs an exercise")
    try:
        if options.variants:
            repin_numbers(tasks.exercise(options.exercise), options.variants, folder)
        elif options.exercise:
            add_version(tasks.exercise(options.exercise), folder)
        else:
            for exercise in tasks.exercises():
                if exercise.version not in read(exercise.id, folder):
                    add_version(exercise, folder)
                    print(f"{exercise.id}: pinned version {exercise.version}")
    except tasks.InputError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main(sys.argv[1:])
