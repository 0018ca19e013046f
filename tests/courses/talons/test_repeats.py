"""A talon with the values of an earlier one."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import Protocol, Talon
from courses.regrading import lifecycle
from courses.talons import submission
from courses.talons.submission import submit_talon
from tests.support.hand_worked import A_LITTLE_OFF, VARIANT_1, WRONG_ALPHA


def rows():
    return list(Talon.objects.values_list("verdict", "attempt"))


def test_it_shows_the_old_protocol_though_no_attempt_is_left(course, variant, student_client):
    course.attempt_limit = 2
    course.save()
    first = submit_talon(variant, WRONG_ALPHA)
    submit_talon(variant, A_LITTLE_OFF)
    url = reverse("exercise", args=[course.slug, "rect-design"])

    page = student_client.post(url, WRONG_ALPHA | {"alpha_m": " 0.3", "A_s": "1 222"}, follow=True)

    assert f'data-talon="{first.pk}"' in page.text and "уже был отправлен" in page.text
    assert rows() == [("wrong", 1), ("wrong", 2)]
    assert student_client.post(url, WRONG_ALPHA | {"alpha_m": "0,30"}).status_code == 403


def test_under_a_new_tolerance_it_is_marked_afresh_in_its_old_place(course, variant):
    course.attempt_limit, course.attempt_pause_minutes = 1, 30
    first = submit_talon(variant, A_LITTLE_OFF)
    course.tolerance = 0.05
    course.save()
    again = submit_talon(variant, A_LITTLE_OFF)
    assert (again, again.received_at, rows()) == (first, first.received_at, [("passed", 1)])
    history = Protocol.objects.values_list("status", "is_current")
    assert list(history) == [("wrong", False), ("passed", True)]


@pytest.mark.parametrize("version", ["rules_version", "exercise_version"])
def test_after_an_upgrade_it_is_marked_afresh_once(variant, version):
    submit_talon(variant, WRONG_ALPHA)
    Protocol.objects.update(**{version: 0})
    kinds = [submission.receive_talon(variant, WRONG_ALPHA).kind for _ in range(2)]
    assert (kinds, rows()) == (["remarked", "repeated"], [("wrong", 1)])


def test_our_failure_is_marked_again_but_not_in_an_archive(course, variant):
    variant.talons.create(answers=VARIANT_1, token="t", state="failed", tries=3)
    course.archived = True
    with pytest.raises(RefusedError, match="архив"):
        submit_talon(variant, VARIANT_1)
    course.archived = False
    submit_talon(variant, VARIANT_1)
    assert rows() == [("passed", 1)]


def test_a_paper_that_was_handed_in_first_keeps_its_date(instructor, variant):
    submit_talon(variant, VARIANT_1)
    paper = {"entered_by": instructor, "token": "paper"}
    assert submission.receive_talon(variant, VARIANT_1, **paper).kind == "repeated"
    paper["received_at"] = timezone.now() - timedelta(days=1)
    kinds = [submission.receive_talon(variant, VARIANT_1, **paper).kind for _ in range(2)]
    assert kinds == ["new", "repeated"]


def test_a_regrade_leaves_a_talon_that_is_being_marked_afresh(course, variant, monkeypatch):
    submit_talon(variant, A_LITTLE_OFF)
    course.tolerance = 0.05
    course.save()
    preview = lifecycle.start_regrade(course, None)
    monkeypatch.setattr(submission, "dispatch", lambda talon: None)
    submit_talon(variant, A_LITTLE_OFF)
    lifecycle.apply_regrade(preview, None)
    preview.refresh_from_db()
    assert (preview.state, Talon.objects.get().state) == ("done", "waiting")
