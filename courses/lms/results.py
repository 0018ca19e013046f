"""What a course's gradebook says, in the shape of a platform's."""

from dataclasses import dataclass

from courses.lms.claims import WHOLE_COURSE
from courses.models import Course, Grade
from courses.progress.loading import standings
from courses.progress.point_parts import TOTAL
from courses.progress.points import Score, scores
from courses.progress.standing import TopicStanding


@dataclass(frozen=True)
class Heading:
    """A column, and the activity that may go with it."""

    key: str
    title: str
    activity: str
    maximum: float


@dataclass(frozen=True)
class Result:
    value: float | None
    comment: str


NO_RESULT = Result(None, "Оценка снята в Талоне")
WHOLE = Heading(WHOLE_COURSE, "Талон: сумма баллов", "Талон: практические занятия", TOTAL)


def headings(course: Course) -> list[Heading]:
    topics = course.topics.filter(enabled=True)
    top = Grade.EXCELLENT.value
    return [WHOLE, *(Heading(topic.key, str(topic), str(topic), top) for topic in topics)]


def results_of(course: Course) -> dict[int, dict[str, Result]]:
    """By student id and heading's key. Dropped students and topics switched off are left out."""
    topics = standings(course)
    return {
        student_id: {row.topic.key: _of_topic(row) for row in topics[student_id]}
        | {WHOLE_COURSE: _of_course(score)}
        for student_id, score in scores(course, topics).items()
    }


def _of_course(score: Score) -> Result:
    """Someone who has not begun has an empty cell, not a zero."""
    return Result(score.total, "") if score.total else NO_RESULT


def _of_topic(topic: TopicStanding) -> Result:
    if topic.grade:
        return Result(topic.grade.value, topic.grade.label)
    # A column holds only numbers, and a credit is all that such a topic can give.
    return Result(Grade.EXCELLENT.value, "зачёт") if topic.credited else NO_RESULT
