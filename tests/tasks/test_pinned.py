"""A guard against drift. The record was made by the product, so it proves no value right."""

import pytest

import tasks
from tests.support import pinned

every_exercise = pytest.mark.parametrize("exercise", tasks.exercises(), ids=lambda each: each.id)


def current_rows(exercise):
    record = pinned.read(exercise.id)
    assert record.get(exercise.version), (
        f"Version {exercise.version} of {exercise.id} has no record. Run: {pinned.COMMAND}"
    )
    assert exercise.version == max(record), f"The version of {exercise.id} has gone down."
    return record[exercise.version]


@every_exercise
def test_no_reference_moves_while_the_version_stays(exercise):
    moved = pinned.moved_references(exercise, current_rows(exercise))
    assert not moved, (
        f"References of {exercise.id} have moved. If that is a correction, raise its `version`, "
        f"so that instructors are offered a regrade, and run: {pinned.COMMAND}"
    )


@every_exercise
@pytest.mark.parametrize("extent", ["sample", pytest.param("whole", marks=pytest.mark.slow)])
def test_a_variant_number_keeps_its_given_values(exercise, extent):
    rows = current_rows(exercise)
    assert {row.number for row in rows} >= set(range(1, 31))
    if extent == "sample":
        # A generated variant takes many draws; a row of the book takes none.
        sample = range(1, 27) if exercise.book else (1, 2, 26)
        rows = [row for row in rows if row.number in sample]
    moved = pinned.moved_numbers(exercise, rows)
    assert not moved, (
        f"Numbered variants of {exercise.id} have other given values. If they were replaced on "
        f"purpose, run: {pinned.COMMAND} {exercise.id} --variants {' '.join(map(str, moved))}"
    )


@pytest.mark.parametrize("exercise_id", sorted(path.stem for path in pinned.FOLDER.glob("*.json")))
def test_a_pinned_exercise_stays_and_takes_the_given_values_of_earlier_versions(exercise_id):
    exercise = tasks.exercise(exercise_id)
    assert pinned.refused_earlier_rows(exercise, pinned.read(exercise_id)) == []
