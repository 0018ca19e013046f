"""What a student may open, start and submit. Each `…_refusal` says why not, or gives None."""

from datetime import datetime, timedelta

from django.http import Http404

from courses.common.archive import archive_refusal
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, Student
from courses.progress.loading import topic_standing
from courses.progress.standing import ExerciseStanding, TopicStanding
from courses.text import formats


def open_topic(student: Student, number: int, now: datetime | None = None) -> TopicStanding:
    topic = topic_standing(student, number, now)
    if topic is None:
        raise Http404
    if reason := topic_refusal(topic):
        raise RefusedError(reason)
    return topic


def open_exercise(
    student: Student, assignment: Assignment, now: datetime | None = None
) -> tuple[TopicStanding, ExerciseStanding]:
    """Where the student stands in an exercise whose task sheet they may see."""
    topic = topic_standing(student, assignment.topic.number, now)
    exercise = topic and topic.exercise(assignment.exercise_id)
    if not topic or not exercise:
        raise RefusedError("Эта задача не входит в курс.")
    if reason := exercise_refusal(topic, exercise):
        raise RefusedError(reason)
    return topic, exercise


def topic_refusal(topic: TopicStanding) -> str | None:
    if topic.locked_by is None:
        return None
    return f"Тема {topic.topic.number} откроется после зачёта по теме {topic.locked_by.number}."


def quiz_refusal(topic: TopicStanding, now: datetime) -> str | None:
    course = topic.course
    if reason := topic_refusal(topic) or archive_refusal(course):
        return reason
    if not topic.quiz.available:
        return "В этой теме нет теста."
    if end := _pause_end(course, topic.quiz.last_ended_at, course.quiz_pause_minutes, now):
        return f"Следующую попытку можно начать {end}."
    return None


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


def talon_refusal(topic: TopicStanding, exercise: ExerciseStanding, now: datetime) -> str | None:
    """For an exercise that is open."""
    if reason := archive_refusal(topic.course):
        return reason
    if exercise.solved:
        return "Задача уже решена."
    if topic.is_out_of_attempts(exercise):
        return "Попытки исчерпаны. Обратитесь к преподавателю."
    return pause_refusal(topic.course, exercise, now)


def pause_refusal(course: Course, exercise: ExerciseStanding, now: datetime) -> str | None:
    end = _pause_end(course, exercise.last_attempt_at, course.attempt_pause_minutes, now)
    return end and f"Следующий талон можно отправить {end}."


def _pause_end(course: Course, last: datetime | None, minutes: int, now: datetime) -> str | None:
    """«в 14:05», rounded up: whoever comes back at the stated minute must not be refused."""
    if last is None or not minutes or (end := last + timedelta(minutes=minutes)) <= now:
        return None
    local = (end + timedelta(minutes=1, microseconds=-1)).astimezone(course.zone)
    is_today = local.date() == now.astimezone(course.zone).date()
    at = f"в {formats.time_of_day(local, course.zone)}"
    return at if is_today else f"{formats.day(local, course.zone)} {at}"
