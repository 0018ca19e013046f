"""The guard against drift and its command, on an exercise that is changed on purpose."""

from dataclasses import replace

import pytest

import tasks
from tests.support import pinned

STRIP = tasks.exercise("shear-strip")
ORIGINAL = replace(STRIP, version=1)


def with_a_wider_web(sheet):
    sheet.inputs = sheet.inputs | {"b": sheet.inputs["b"] * 1.0001}
    STRIP.calculate(sheet)


DRIFTED = replace(ORIGINAL, calculate=with_a_wider_web)
RENUMBERED = replace(ORIGINAL, book=lambda number: STRIP.book({3: 9, 4: 10}.get(number, number)))


@pytest.fixture(autouse=True)
def short_search(monkeypatch):
    monkeypatch.setattr(pinned, "_SEARCHED", range(31, 34))
    monkeypatch.setattr(pinned, "_SEEDS", range(1, 3))


@pytest.fixture
def record(tmp_path):
    pinned.add_version(ORIGINAL, tmp_path)
    return lambda: pinned.read(STRIP.id, tmp_path)


def test_a_moved_reference_and_a_moved_variant_are_told_apart(record):
    rows = record()[1]
    assert {row.reference["ok"] for row in rows} == {True, False}
    assert pinned.moved_references(DRIFTED, rows)[0].startswith("example: Q_ult was 444.1875, is")
    assert pinned.moved_numbers(DRIFTED, rows[:26]) == []
    assert pinned.moved_references(RENUMBERED, rows) == []
    assert pinned.moved_numbers(RENUMBERED, rows) == [3, 4]


def test_the_references_of_a_pinned_version_are_never_overwritten(record, tmp_path):
    before = record()
    with pytest.raises(SystemExit, match="already pinned"):
        pinned.add_version(DRIFTED, tmp_path)
    with pytest.raises(SystemExit, match="raise `version`"):
        pinned.repin_numbers(DRIFTED, [3], tmp_path)
    assert record() == before


def test_a_new_version_keeps_the_old_record_and_hides_no_moved_variant(record, tmp_path):
    before, raised = record(), replace(RENUMBERED, calculate=with_a_wider_web, version=2)
    pinned.add_version(raised, tmp_path)
    assert record()[1] == before[1]
    assert pinned.moved_references(raised, record()[2]) == []
    assert {3, 4} <= set(pinned.moved_numbers(raised, record()[2]))


def test_a_version_that_refuses_issued_values_is_reported(record):
    inputs = tuple(replace(each, low=250) if each.key == "b" else each for each in STRIP.inputs)
    refused = pinned.refused_earlier_rows(replace(STRIP, inputs=inputs, version=2), record())
    assert refused
    assert all(each.startswith("version 1, ") and ": b " in each for each in refused)


def test_only_the_named_numbers_are_pinned_anew_and_their_old_rows_stay(record, tmp_path):
    old = next(row for row in record()[1] if row.number == 3)
    pinned.repin_numbers(RENUMBERED, [3], tmp_path)
    assert pinned.moved_numbers(RENUMBERED, record()[1]) == [4]
    assert replace(old, origin="former variant 3") in record()[1]


def test_the_command_takes_up_a_new_exercise_once(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(tasks, "exercises", lambda: (ORIGINAL,))
    for _ in range(2):
        pinned.main([], tmp_path)
    assert capsys.readouterr().out == "shear-strip: pinned version 1\n"
    assert list(pinned.read(STRIP.id, tmp_path)) == [1]
