"""Two tabs with one form: the later save does not undo the earlier."""

import pytest
from django.urls import reverse

from tests.support import grades

STALE = "Пока страница была открыта"


def opened(response):
    return grades.untouched(response.context["form"])


def test_rules_keep_both_changes(instructor_client, course):
    url = reverse("course-settings", args=[course.slug])
    tab = opened(instructor_client.get(url))
    instructor_client.post(url, tab | {"attempt_limit": "7", "topics_in_order": "on"})

    refused = instructor_client.post(url, tab | {"tolerance": "2,5"})
    course.refresh_from_db()
    assert STALE in refused.text
    assert "«Попыток на задачу»" in refused.text
    assert (course.attempt_limit, course.tolerance) == (7, 0.01)

    assert instructor_client.post(url, opened(refused)).status_code == 302
    course.refresh_from_db()
    assert (course.attempt_limit, course.topics_in_order, course.tolerance) == (7, True, 0.025)
    assert instructor_client.post(url, opened(refused)).status_code == 302  # A double click.


def test_deadlines_keep_both_changes_and_show_a_clash(instructor_client, course, student):
    url = reverse("group-deadlines", args=[course.slug, student.group_id])
    tab = opened(instructor_client.get(url))
    instructor_client.post(url, tab | {"day_2": "2090-02-02", "day_3": "2090-03-03"})

    refused = instructor_client.post(url, tab | {"day_2": "2090-02-20", "day_4": "2090-04-04"})
    assert refused.context["form"].errors["day_2"] == ["Здесь уже сохранено: 2 февраля 2090."]

    instructor_client.post(url, opened(refused))
    days = {each.topic.number: each.due_at.day for each in student.group.deadlines.all()}
    assert days == {2: 20, 3: 3, 4: 4}


@pytest.mark.parametrize("seen", ["{", "[1, 2]", '[{"title": 1}, {}]'])
def test_a_damaged_stamp_saves_nothing(instructor_client, course, seen):
    url = reverse("course-settings", args=[course.slug])
    posted = opened(instructor_client.get(url)) | {"seen": seen}
    assert "Страница устарела" in instructor_client.post(url, posted).text
