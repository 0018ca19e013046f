"""Five wrong talons in ten minutes."""

from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import Deadline
from courses.talons import submission
from tests.support.factories import make_talon
from tests.support.hand_worked import VARIANT_1

NOON = datetime(2026, 3, 2, 9, tzinfo=UTC)  # In Moscow.


@pytest.fixture(autouse=True)
def slowing(course):
    course.slow_guessing, course.time_zone = True, "Europe/Moscow"
    course.save()


def guess(variant, *minutes, start=NOON, **options):
    for minute in minutes:
        make_talon(variant, passed=False, received_at=start + timedelta(minutes=minute), **options)


def test_the_wait_is_stated_grows_and_lapses(variant):
    guess(variant, 0, 1, 2, 3, 10)
    for minute, wait, until in ((12, 2, "12:12"), (17, 5, "12:17"), (27, 10, "12:27")):
        with pytest.raises(RefusedError, match=f"Пауза {wait} мин.* в {until}"):
            guess(variant, minute - 0.01)
        guess(variant, minute)
    # The wait of 20 minutes ended at 12:47, and ten more have passed.
    guess(variant, 57.1, 57.2)


def test_slower_work_paper_talons_and_a_course_without_it_are_left_alone(
    course, instructor, variant
):
    guess(variant, 0, 3, 6, 9, 10.1, 13.1)
    guess(variant, 13.2, 13.3, entered_by=instructor)
    guess(variant, 16.1)
    course.slow_guessing = False
    guess(variant, 16.2, 16.3, 16.4)
    assert variant.talons.count() == 12


def test_a_wait_across_the_deadline_lets_one_talon_through_and_then_says_so(student, variant):
    due_at = NOON + timedelta(minutes=5)
    Deadline.objects.create(topic=variant.assignment.topic, group=student.group, due_at=due_at)
    guess(variant, 0, 1, 2, 3, 4, 4.1)
    with pytest.raises(RefusedError, match="не успеть к сроку"):
        guess(variant, 4.2)


def test_talons_that_still_wait_do_not_outrun_the_rule(variant, monkeypatch):
    monkeypatch.setattr(submission, "dispatch", lambda talon: None)
    guess(variant, 0, 1, 2, 3, 4)
    with pytest.raises(RefusedError, match="ещё проверяется"):
        guess(variant, 5)


def test_the_student_keeps_the_values_and_the_instructor_sees_it(
    course, variant, student_client, instructor_client
):
    guess(variant, -4, -3, -2, -1, 0, start=timezone.now())
    refused = student_client.post(reverse("exercise", args=[course.slug, "rect-design"]), VARIANT_1)
    assert refused.status_code == 403
    assert 'value="0,2218"' in refused.text and "тренировке</a>" in refused.text
    book = instructor_client.get(reverse("gradebook", args=[course.slug])).text
    assert "Похоже на подбор ответа: 1" in book and "пауза 2 мин" in book
