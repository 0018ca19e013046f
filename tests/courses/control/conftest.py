from datetime import timedelta

import pytest
from django.utils import timezone

from tests.support.control import make_work, work_url


@pytest.fixture
def wait(monkeypatch):
    """Stops the server's clock. `wait(minutes=…)` moves it on."""
    now = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: now[0])

    def move(**span):
        now[0] += timedelta(**span)

    return move


@pytest.fixture
def work(student, wait):
    return make_work(student.group, ("rect-design", "rect-check"))


@pytest.fixture
def drawn(work, student, student_client):
    """The student's variant of the first exercise, once they have opened the work."""
    student_client.post(work_url(work))
    return student.variants.get(sitting__work=work, assignment__exercise_id="rect-design")


@pytest.fixture
def send(student_client):
    def post(variant, answers):
        url = work_url(variant.sitting.work, "control-task", variant.assignment.exercise_id)
        return student_client.post(url, answers, follow=True)

    return post


@pytest.fixture
def room(instructor_client, work, student):
    """Posts a form of the room's page, or with no fields gets it."""
    url = work_url(work, "control-room", student.group_id)

    def visit(**fields):
        if fields:
            return instructor_client.post(url, fields, follow=True)
        return instructor_client.get(url)

    return visit
