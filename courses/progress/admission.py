"""What a student may open and submit."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from django.utils import timezone

from courses.common.prepared import Prepared, Slot
from courses.models import (
    Assignment,
    Course,
    Deadline,
    Extension,
    Student,
    Talon,
    Topic,
)
from courses.progress.gate import is_plainly_open
from courses.progress.loading import standing as standing
from courses.progress.loading import standings as standings
from courses.progress.standing import ExerciseStanding, TopicStanding

NOT_IN_COURSE = "Эта задача не входит в курс."

_EXTENSION = Prepared(
    lambda: Extension.objects.filter(topic=Slot("topic"), student=Slot("student"))
)
_DEADLINE = Prepared(lambda: Deadline.objects.filter(topic=Slot("topic"), group=Slot("group")))


def refusal(
    student: Student,
    assignment: Assignment,
    *,
    talons: Sequence[Talon] | None = None,
    now: datetime | None = None,
) -> str | None:
    """Why the student may not go on, or None.

    Without `talons` the question is whether the task sheet opens. With them (the current
    variant's talons, oldest first) it is whether one more may be submitted at `now`.
    """
    if not (assignment.enabled and assignment.topic.enabled):
        return NOT_IN_COURSE
    if not is_plainly_open(student, assignment):
        topic = topic_standing(student, assignment.topic.number, now)
        exercise = topic and topic.exercise(assignment.exercise_id)
        if not topic or not exercise:
            return NOT_IN_COURSE
        if reason := exercise_refusal(topic, exercise):
            return reason
    if talons is None:
        return None
    return _talon_refusal(student.course, talons, now or timezone.now())


def topic_standing(
    student: Student, number: int, now: datetime | None = None
) -> TopicStanding | None:
    return next((row for row in standing(student, now) if row.topic.number == number), None)


def topic_refusal(topic: TopicStanding) -> str | None:
    if topic.locked_by is None:
        return None
    return f"Тема {topic.topic.number} откроется после зачёта по теме {topic.locked_by.number}."


def exercise_refusal(topic: TopicStanding, exercise: ExerciseStanding) -> str | None:
    if exercise.passed:
        return None
    if reason := topic_refusal(topic):
        return reason
    if topic.needs_quiz:
        return f"Задачи темы {topic.topic.number} откроются, когда вы сдадите тест."
    if exercise.waits_for:
        return f"Сначала решите задачу «{exercise.waits_for}»."
    return None


def due_at(student: Student, topic: Topic) -> datetime | None:
    """The student's extension, or else the group's deadline."""
    keys = {"topic": topic.pk, "student": student.pk, "group": student.group_id}
    term = _EXTENSION.first(**keys) or _DEADLINE.first(**keys)
    return term.due_at if term else None


def attempts_left(course: Course, spent: int) -> int | None:
    return max(course.attempt_limit - spent, 0) if course.attempt_limit else None


def pause_ends(last: datetime | None, minutes: int, now: datetime) -> datetime | None:
    """When a pause that began at `last` ends, if it has not yet."""
    if last is None or not minutes:
        return None
    end = last + timedelta(minutes=minutes)
    return end if end > now else None


def moment_text(course: Course, moment: datetime, now: datetime) -> str:
    """«в 14:05», rounded up: whoever comes back at the stated minute must not be refused."""
    local = (moment + timedelta(minutes=1, microseconds=-1)).astimezone(course.zone)
    is_today = local.date() == now.astimezone(course.zone).date()
    return f"в {local:%H:%M}" if is_today else f"{local:%d.%m.%Y} в {local:%H:%M}"


def _talon_refusal(course: Course, talons: Sequence[Talon], now: datetime) -> str | None:
    if course.archived:
        return "Курс завершён: талоны больше не принимаются."
    if any(talon.passed for talon in talons):
        return "Задача уже решена."
    counted = [talon.received_at for talon in talons if talon.attempt is not None]
    if attempts_left(course, len(counted)) == 0:
        return "Попытки исчерпаны. Обратитесь к преподавателю."
    if end := pause_ends(max(counted, default=None), course.attempt_pause_minutes, now):
        return f"Следующий талон можно отправить {moment_text(course, end, now)}."
    return None


def quiz_refusal(topic: TopicStanding, now: datetime) -> str | None:
    """Why a new try cannot start, or None."""
    course = topic.course
    if reason := topic_refusal(topic):
        return reason
    if course.archived:
        return "Курс завершён: тесты больше не проводятся."
    if not topic.quiz.available:
        return "В этой теме нет теста."
    if end := pause_ends(topic.quiz.last_ended_at, course.quiz_pause_minutes, now):
        return f"Следующую попытку можно начать {moment_text(course, end, now)}."
    return None
