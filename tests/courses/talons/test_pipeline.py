"""A talon's way, one step at a time. tests/faults does the same with real processes."""

from datetime import timedelta

import pytest
from django.db import IntegrityError
from django.db.models import F
from django.urls import reverse

import tasks
from courses.common.refusals import RefusedError
from courses.models import AuditEntry, Protocol, Talon, Variant
from courses.operations import sweep
from courses.setup import creation
from courses.talons import marking, submission
from tests.support import factories


def let_time_pass():
    Talon.objects.update(state_changed_at=F("state_changed_at") - timedelta(minutes=2))
    assert sweep.sweep()


def rows():
    return list(Talon.objects.values_list("state", "verdict", "attempt"))


def test_a_form_sent_again_is_one_talon_but_a_corrected_one_is_new(variant):
    first = factories.make_talon(variant, passed=False, token="form")
    assert submission.submit_talon(variant, first.answers, token="form") == first
    factories.make_talon(variant, token="form")
    assert rows() == [("done", "wrong", 1), ("done", "passed", 2)]


def test_an_impatient_resend_of_a_waiting_talon_costs_nothing(variant, held_back):
    assert factories.make_talon(variant, token="a") == factories.make_talon(variant, token="b")


def test_the_sweep_leaves_a_fresh_talon_and_marks_an_overdue_one(variant, held_back):
    factories.make_talon(variant)
    sweep.sweep()
    assert rows() == [("waiting", "", 1)]
    let_time_pass()
    assert rows() == [("done", "passed", 1)]


def test_a_slow_try_that_lost_its_claim_stores_nothing(variant, held_back, monkeypatch):
    talon, mark = factories.make_talon(variant), tasks.mark

    def overtaken(*args):
        monkeypatch.setattr(tasks, "mark", mark)
        let_time_pass()
        let_time_pass()
        return mark(*args)

    monkeypatch.setattr(tasks, "mark", overtaken)
    marking.process_talon(talon.pk)
    assert list(Talon.objects.values_list("state", "tries", "error")) == [("done", 2, "")]
    assert Protocol.objects.count() == 1


def test_a_talon_that_keeps_killing_its_worker_is_given_up(variant, held_back):
    factories.make_talon(variant)
    Talon.objects.update(state="marking", tries=3)
    let_time_pass()
    assert rows() == [("failed", "", None)]


def test_our_failure_gives_its_attempt_back_and_can_be_retried(
    variant, instructor_client, monkeypatch
):
    mark = tasks.mark
    poison = factories.wrong_answers(variant, "xi")
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "mark", lambda *args: 1 / 0 if args[2] == poison else mark(*args))
        failing = submission.submit_talon(variant, poison)
        factories.make_talon(variant)
        let_time_pass()
        let_time_pass()
    assert rows() == [("failed", "", None), ("done", "passed", 1)]
    review = instructor_client.get(reverse("talon-review", args=[failing.pk]))
    assert "ZeroDivisionError" in review.text

    for _ in range(2):
        instructor_client.post(reverse("talon-retry", args=[failing.pk]))

    assert rows() == [("done", "wrong", 1), ("done", "passed", 2)]
    assert AuditEntry.objects.filter(action="talon.retry").count() == 1


def test_one_failing_chore_does_not_stop_the_sweep(variant, held_back, monkeypatch):
    factories.make_talon(variant)
    Talon.objects.update(state_changed_at=F("state_changed_at") - timedelta(minutes=2))
    monkeypatch.setattr(sweep, "CHORES", [lambda: 1 / 0, *sweep.CHORES])
    assert not sweep.sweep()
    assert rows() == [("done", "passed", 1)]


@pytest.mark.parametrize(
    "changes",
    [
        {"token": "another"},
        {"attempt": 2},
        {"token": "another", "attempt": 2, "state": "waiting"},
        {"token": "another", "attempt": 2, "verdict": ""},
        {"token": "another", "attempt": 2, "state": "failed", "verdict": ""},
    ],
)
def test_the_database_itself_refuses_an_impossible_talon(variant, changes):
    fields = Talon.objects.values().get(pk=factories.make_talon(variant).pk)
    with pytest.raises(IntegrityError):
        Talon.objects.create(**fields | changes | {"id": None})


@pytest.mark.parametrize("model", [Protocol, Variant])
def test_the_database_allows_one_current_row(variant, model):
    factories.make_talon(variant)
    with pytest.raises(IntegrityError):
        model.objects.create(**model.objects.values().get() | {"id": None})


def test_a_reissue_keeps_the_history_and_counts_attempts_anew(student, variant):
    factories.make_talon(variant, passed=False)
    fresh = factories.make_variant(student, seed="again")
    with pytest.raises(RefusedError, match="другой вариант"):
        factories.make_talon(variant)
    factories.make_talon(fresh)
    assert rows() == [("done", "wrong", 1), ("done", "passed", 1)]


def test_a_form_that_a_restore_overtook_never_reaches_another_variant(variant):
    Variant.objects.update(issued_at=F("issued_at") - timedelta(days=1))
    with pytest.raises(RefusedError, match="восстановлены"):
        factories.make_talon(variant)
    assert rows() == []


def test_an_unsolvable_variant_is_not_issued(student, variant):
    with pytest.raises(RefusedError):
        factories.make_variant(student, given=variant.given | {"a": 900})
    assert student.variants.get().is_current


def test_a_new_course_has_only_the_required_exercises_switched_on(instructor):
    course = creation.create_course("sp52-101", slug="new", instructor=instructor)
    enabled = course.topics.get(number=2).assignments.filter(enabled=True)
    assert [assignment.exercise_id for assignment in enabled] == ["rect-design", "rect-check"]
