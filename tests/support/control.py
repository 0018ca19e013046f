"""Control works for tests."""

from datetime import timedelta
from decimal import Decimal

from django.urls import reverse
from django.utils import timezone

from courses.control import scheduling
from courses.models import ControlWork
from tests.support.factories import assignment_of


def make_work(group, exercises=("rect-design",), starts_in=0, **terms):
    """45 minutes, 2 attempts, 20 points and no hints. `starts_in` is in minutes."""
    course = group.course
    work, actor = ControlWork(course=course), course.instructors.first()
    usual = {"title": "Изгиб", "minutes": 45, "attempts": 2, "points": Decimal(20), "hints": False}
    scheduling.save_work(work, usual | terms, [assignment_of(course, e) for e in exercises], actor)
    scheduling.schedule(work, group, timezone.now() + timedelta(minutes=starts_in), actor)
    return work


def work_url(work, name="control", *more):
    return reverse(name, args=[work.course.slug, work.pk, *more])
