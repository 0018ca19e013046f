"""Which ready courses a course draws on. It follows what the course holds, not how it began."""

from functools import cache

import tasks
from courses import library
from courses.models import Assignment, Course


@cache
def ready_exercises() -> dict[str, tasks.Exercise]:
    """By id, in teaching order. An instructor's own exercise is not here."""
    return {each.id: each for each in tasks.exercises()}


def home_of(exercise_id: str) -> tuple[str, int | None]:
    """The ready course and the number of its topic that teach the exercise."""
    exercise = ready_exercises().get(exercise_id)
    return (exercise.course, exercise.topic) if exercise else ("", None)


def exercise_ids(course: Course) -> set[str]:
    assignments = Assignment.objects.filter(topic__course=course)
    return set(assignments.values_list("exercise_id", flat=True))


def exercise_sources(course: Course) -> list[library.ReadyCourse]:
    return _in_order({home_of(each)[0] for each in exercise_ids(course)})


def table_sources(course: Course) -> list[library.ReadyCourse]:
    """A ready lesson cites its course's tables even when it has no exercise."""
    ids = {each.id for each in exercise_sources(course)}
    return _in_order(ids.union(course.topics.values_list("ready_id", flat=True)))


def book_methods(course: Course) -> list[tasks.Slip]:
    found = (slip for ready in exercise_sources(course) for slip in tasks.book_methods(ready.id))
    return list(dict.fromkeys(found))


def _in_order(ids: set[str]) -> list[library.ReadyCourse]:
    return [ready for ready in library.ready_courses() if ready.id in ids]
