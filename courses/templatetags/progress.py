"""A student's deadlines, attempts and grades: `{% load progress %}`."""

from datetime import datetime, timedelta

from django import template
from django.utils import timezone

from courses.models import Student, Talon
from courses.progress.deadlines import due_date
from courses.progress.next_step import step_after
from courses.progress.standing import ExerciseStanding, TopicStanding, award, is_late

SOON = timedelta(days=2)

register = template.Library()


@register.inclusion_tag("progress/_terms.html")
def exercise_terms(
    student: Student, topic: TopicStanding, exercise: ExerciseStanding
) -> dict[str, object]:
    """The deadline and what is at stake; after a pass, the grade and what comes next."""
    course, now = student.course, timezone.now()
    context = {"course": course, "exercise_id": exercise.assignment.exercise_id}
    if exercise.solved:
        step = step_after(student, topic, now)
        return context | {"standing": topic, "result": exercise, "next": step}
    return context | {
        "due_at": topic.due_at,
        "attempt": exercise.attempts + 1,
        "attempt_limit": exercise.attempt_limit,
        "passed_earlier": exercise.passed,
        "can_try": not (course.archived or topic.is_out_of_attempts(exercise)),
        "at_stake": award(course, exercise.attempts + 1, now, topic.due_at).grade,
    }


@register.inclusion_tag("talons/_signing.html")
def signing(talon: Talon) -> dict[str, object]:
    """The foot of a printed protocol."""
    if talon.variant.sitting_id:
        return {"talon": talon, "is_control": True}
    student, topic = talon.variant.student, talon.variant.assignment.topic
    earned = award(student.course, talon.attempt, talon.received_at, due_date(student, topic))
    return {
        "talon": talon,
        "late": earned.late,
        "grade": earned.grade if talon.passed else None,
        "manual": student.manual_grades.filter(topic=topic).first(),
    }


@register.inclusion_tag("progress/_deadline.html")
def deadline(due_at: datetime | None, *, met: bool = False) -> dict[str, object]:
    now = timezone.now()
    pressing = due_at is not None and not met
    return {
        "due_at": due_at,
        "overdue": pressing and is_late(now, due_at),
        "soon": pressing and is_late(now + SOON, due_at),
    }
