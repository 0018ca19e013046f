from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

import tasks
from courses.common.refusals import RefusedError
from courses.models import Protocol, Regrade, Talon
from courses.operations import sweep
from courses.progress import decisions
from courses.progress.loading import standing
from courses.regrading import lifecycle, pacing, steps
from courses.talons.submission import submit_talon
from tests.support import factories
from tests.support.grades import A_LITTLE_OFF, VARIANT_1, WRONG_ALPHA


@pytest.fixture(autouse=True)
def one_exercise_gives_credit(variant):
    variant.assignment.topic.assignments.exclude(pk=variant.assignment_id).update(required=False)


def set_tolerance(course, tolerance):
    course.tolerance = tolerance
    course.save()


def regrade(course, **options):
    started = lifecycle.start_regrade(course, None)
    started.refresh_from_db()
    if started.state == "ready":
        lifecycle.apply_regrade(started, None, **options)
        started.refresh_from_db()
    return started


def grade(student):
    return next(topic.grade for topic in standing(student) if topic.topic.number == 2)


def everything():
    return list(Talon.objects.values()), list(Protocol.objects.values())


def lose_messages(monkeypatch):
    monkeypatch.setattr(lifecycle, "run_in_background", lambda *args: None)


def test_the_preview_changes_nothing_and_shows_the_new_grade(instructor_client, course, variant):
    talon = submit_talon(variant, A_LITTLE_OFF)
    set_tolerance(course, 0.05)
    before = everything()
    preview = instructor_client.post(reverse("regrade", args=[course.slug]), follow=True)
    assert "Становятся верными: 1" in preview.text
    assert "нет зачёта → <b>отлично</b>" in " ".join(preview.text.split())
    assert everything() == before

    done = instructor_client.post(preview.request["PATH_INFO"], {"action": "apply"}, follow=True)
    assert "Новых протоколов: 1" in done.text
    assert grade(variant.student) == 5
    history = list(talon.protocols.values_list("status", "tolerance", "is_current"))
    assert history == [("wrong", 0.01, False), ("passed", 0.05, True)]
    entry = course.audit_entries.get(action="regrade.talon")
    assert (entry.student, entry.actor.full_name) == (variant.student, "Седова Анна Николаевна")


def test_a_second_run_changes_nothing(course, variant):
    for answers in (WRONG_ALPHA, A_LITTLE_OFF, VARIANT_1):
        submit_talon(variant, answers)
    set_tolerance(course, 0.05)
    assert regrade(course).changes.filter(applied=True).exists()
    after = everything()
    second = regrade(course, revoke_passes=True)
    assert (second.state, second.done, second.changes.count()) == ("done", 3, 0)
    assert everything() == after


def test_credit_is_taken_away_only_with_confirmation(course, student, variant):
    set_tolerance(course, 0.05)
    submit_talon(variant, A_LITTLE_OFF)
    set_tolerance(course, 0.01)
    before = everything()
    assert regrade(course).changes.get().kind == "lost"
    assert (everything(), grade(student)) == (before, 5)
    regrade(course, revoke_passes=True)
    assert (Talon.objects.get().verdict, grade(student)) == ("wrong", None)


def test_a_grade_by_hand_is_kept(instructor, course, student, variant):
    submit_talon(variant, A_LITTLE_OFF)
    decisions.set_grade(student, variant.assignment.topic, 3, "Списано", instructor)
    set_tolerance(course, 0.05)
    regrade(course)
    assert (Talon.objects.get().verdict, grade(student)) == ("passed", 3)


def test_a_corrected_exercise_mends_old_marks(course, variant, monkeypatch):
    real = tasks.mark
    with monkeypatch.context() as faulty:
        faulty.setattr(tasks, "mark", lambda ex, given, *rest: real(ex, given | {"M": 150}, *rest))
        assert not submit_talon(variant, VARIANT_1).passed
    regrade(course)
    assert grade(variant.student) == 5


def test_the_gradebook_offers_a_regrade_after_an_upgrade_until_one_is_run(
    instructor_client, course, variant
):
    def is_offered():
        page = instructor_client.get(reverse("gradebook", args=[course.slug]))
        return "исправлена проверка" in page.text

    submit_talon(variant, VARIANT_1)
    assert not is_offered()
    Protocol.objects.update(exercise_version=0)
    assert is_offered()
    regrade(course)
    assert not is_offered()


def test_a_preview_made_under_other_rules_is_not_applied(course, variant):
    submit_talon(variant, A_LITTLE_OFF)
    set_tolerance(course, 0.05)
    preview = lifecycle.start_regrade(course, None)
    set_tolerance(course, 0.02)
    with pytest.raises(RefusedError, match="изменились правила"):
        lifecycle.apply_regrade(preview, None)
    assert Protocol.objects.count() == 1


def test_a_talon_that_cannot_be_marked_keeps_its_protocol(course, variant):
    submit_talon(variant, VARIANT_1)
    variant.given["concrete"] = "B999"
    variant.save()
    before = everything()
    assert regrade(course, revoke_passes=True).changes.get().kind == "unmarkable"
    assert everything() == before


@pytest.fixture
def three_to_gain(course, monkeypatch):
    for name in "АБВ":
        student = factories.make_student(course, name)
        submit_talon(factories.make_variant(student, number=1), A_LITTLE_OFF)
    set_tolerance(course, 0.05)
    monkeypatch.setattr(pacing, "STEP_SECONDS", 0)


def test_the_sweep_finishes_what_a_killed_worker_left(course, three_to_gain, monkeypatch):
    preview = lifecycle.start_regrade(course, None)
    with monkeypatch.context() as patch:
        lose_messages(patch)
        lifecycle.apply_regrade(preview, None)
    assert steps.take_step(preview.pk)
    with pytest.raises(RefusedError, match="идёт другая"):
        lifecycle.start_regrade(course, None)
    sweep.sweep()
    assert Talon.objects.filter(verdict="passed").count() == 1
    Regrade.objects.update(touched_at=timezone.now() - timedelta(minutes=5))
    sweep.sweep()
    assert Regrade.objects.values_list("state", "done").get() == ("done", 3)
    assert (Talon.objects.filter(verdict="passed").count(), Protocol.objects.count()) == (3, 6)


def test_a_step_that_two_workers_take_is_stored_once(course, three_to_gain, monkeypatch):
    lose_messages(monkeypatch)
    started, real = lifecycle.start_regrade(course, None), tasks.mark

    def overtaken(*args):
        monkeypatch.setattr(tasks, "mark", real)
        assert steps.take_step(started.pk)
        return real(*args)

    monkeypatch.setattr(tasks, "mark", overtaken)
    assert not steps.take_step(started.pk)
    assert (started.changes.count(), Regrade.objects.get().done) == (1, 1)


def test_a_step_ends_when_a_student_is_waiting(course, variant, three_to_gain, monkeypatch):
    lose_messages(monkeypatch)
    monkeypatch.setattr(pacing, "STEP_SECONDS", 60)
    monkeypatch.setattr(pacing, "_LOOK_EVERY", 0)
    started = lifecycle.start_regrade(course, None)
    live = Talon.objects.create(variant=variant, answers=VARIANT_1, token="t", attempt=1)
    steps.take_step(started.pk)
    assert Regrade.objects.get().done == 1
    live.delete()
    steps.take_step(started.pk)
    assert Regrade.objects.get().done == 3


def test_a_step_that_keeps_failing_ends_the_regrade(course, three_to_gain, monkeypatch):
    preview = lifecycle.start_regrade(course, None)
    monkeypatch.setattr(steps.marking, "build_protocol", lambda *args: 1 / 0)
    lifecycle.apply_regrade(preview, None)
    for _ in range(2):
        steps.take_step(preview.pk)
    assert (Regrade.objects.get().state, Protocol.objects.count()) == ("failed", 3)


def test_a_running_regrade_shows_progress_and_can_be_cancelled(
    instructor_client, course, three_to_gain, monkeypatch
):
    lose_messages(monkeypatch)
    started = lifecycle.start_regrade(course, None)
    steps.take_step(started.pk)
    url = reverse("regrade-detail", args=[course.slug, started.pk])
    assert 'value="1" max="3"' in instructor_client.get(url).text
    assert "отменена" in instructor_client.post(url, {"action": "cancel"}, follow=True).text
    assert not steps.take_step(started.pk)
