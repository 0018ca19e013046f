"""Which topics a change of the plan closes to students who had them open."""

from collections import defaultdict

from courses.models import Course, Topic
from courses.progress.loading import standings
from courses.text import formats


def open_topics(course: Course) -> set[tuple[int, int]]:
    """Pairs of a student's id and a topic's."""
    found = standings(course).items()
    return {(student, row.topic.pk) for student, rows in found for row in rows if row.is_open}


def closed_since(course: Course, was_open: set[tuple[int, int]]) -> list[str]:
    counts: dict[Topic, int] = defaultdict(int)
    for student, rows in standings(course).items():
        for row in rows:
            if not row.is_open and (student, row.topic.pk) in was_open:
                counts[row.topic] += 1
    return [
        f"Тема «{topic.title}» закроется у {formats.amount(count, 'студента,студентов,студентов')} "
        "до зачёта по предыдущей."
        for topic, count in counts.items()
    ]
