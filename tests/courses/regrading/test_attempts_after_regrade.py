"""Without the instructor's leave, no regrade puts a variant's first pass at a later attempt."""

from itertools import product
from types import SimpleNamespace

from courses.models import RegradeChange, Verdict
from courses.progress.attempts import numbered
from courses.regrading.steps import _kind

Kind = RegradeChange.Kind


def protocol(verdict):
    is_returned = verdict == Verdict.RETURNED
    return SimpleNamespace(
        status="unreadable" if is_returned else verdict,
        slip="too-coarse" if is_returned else None,
        **dict.fromkeys(("first_wrong", "hint", "remarks", "lines")),
    )


def first_pass(verdicts):
    return numbered(("done", each) for each in verdicts)[verdicts.index(Verdict.PASSED)]


def test_every_history_of_four_talons_before_a_pass():
    allowed = [
        (old, new)
        for old, new in product(Verdict.values, repeat=2)
        if _kind(protocol(old), protocol(new)) not in (Kind.LOST, Kind.CHARGED)
    ]
    assert (Verdict.RETURNED, Verdict.PASSED) in allowed
    for history in product(allowed, repeat=4):
        before, after = ([*side, Verdict.PASSED] for side in zip(*history, strict=True))
        assert first_pass(after) <= first_pass(before), history
