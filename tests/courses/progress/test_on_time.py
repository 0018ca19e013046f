"""Paper talons that are entered after a move to a group with an earlier deadline."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.paper.recording import enter_talon
from courses.progress.loading import topic_standing
from tests.support.factories import make_student
from tests.support.grades import VARIANT_1


def days_on(days):
    return timezone.now() + timedelta(days=days)


@pytest.mark.parametrize(
    ("old", "handed_in", "late"),
    [(5, -5, False), (None, -5, False), (-8, -9, False), (-8, -5, True)],
)
def test_the_old_deadline_holds_up_to_the_move(
    course, student, variant, instructor, instructor_client, old, handed_in, late
):
    topic, group = variant.assignment.topic, make_student(course, "Яшина Вера", group="Б").group
    if old:
        student.group.deadlines.create(topic=topic, due_at=days_on(old))
    group.deadlines.create(topic=topic, due_at=days_on(-15))
    group.deadlines.create(topic=course.topics.get(number=3), due_at=days_on(15))
    form = {"action": "edit", "name": str(student), "number": 1, "group": group.pk}
    url = reverse("student-card", args=[course.slug, student.pk])
    [_, warning] = map(str, instructor_client.post(url, form, follow=True).context["messages"])
    assert "В группе Б срок уже прошёл: тема 2" in warning and "тема 3" not in warning

    enter_talon(variant, VARIANT_1, instructor, days_on(handed_in))
    student.refresh_from_db()
    result = topic_standing(student, 2).exercise("rect-design")
    assert (result.passed, result.late) == (True, late)
