"""Grades follow the current rules, so the instructor is told when a change takes some away."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest

from courses.models import Course
from courses.progress.loading import standings


@contextmanager
def warning_of_lowered_grades(request: HttpRequest, course: Course) -> Iterator[None]:
    before = _results(course)
    yield
    # A topic that has been switched off is out of the course, not failed.
    lowered = [key for key, now in _results(course).items() if now < before.get(key, now)]
    if lowered:
        students = len({student for student, _ in lowered})
        topics = ", ".join(map(str, sorted({topic for _, topic in lowered})))
        messages.warning(
            request,
            f"Это изменение снизило оценки или сняло зачёты. Студентов: {students}, "
            f"темы: {topics}. Если вернуть прежние настройки, вернутся и оценки.",
        )


def _results(course: Course) -> dict[tuple[int, int], tuple[bool, int]]:
    """Credit and grade, by student id and topic number."""
    return {
        (student, row.topic.number): (row.credited, row.grade or 0)
        for student, rows in standings(course).items()
        for row in rows
    }
