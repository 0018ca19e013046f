"""The student's standing and questions on other pages: `{% load student_path %}`."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from django import template
from django.utils import timezone

from courses.consultations import asking
from courses.consultations.forms import MAX_LENGTH
from courses.models import Talon, Variant
from courses.progress import admission
from courses.progress.next_step import next_step
from courses.progress.standing import grade_for, is_late

SOON = timedelta(days=2)

register = template.Library()


@register.inclusion_tag("progress/_terms.html")
def exercise_terms(variant: Variant, history: Sequence[Talon]) -> dict[str, object]:
    """The deadline and what is at stake; after a pass, the grade and what comes next."""
    student, topic, now = variant.student, variant.assignment.topic, timezone.now()
    course, due_at = student.course, admission.due_at(student, topic)
    talons = [talon for talon in history if talon.variant_id == variant.pk]
    context = {"course": course, "exercise_id": variant.assignment.exercise_id, "due_at": due_at}
    if any(talon.passed for talon in talons):
        topics = admission.standing(student, now)
        standing = next(row for row in topics if row.topic == topic)
        ahead = topics if standing.credited or standing.asks_nothing else [standing]
        return context | {
            "standing": standing,
            "result": standing.exercise(variant.assignment.exercise_id),
            "next": None if course.archived else next_step(ahead, now),
        }
    spent = sum(talon.attempt is not None for talon in talons)
    return context | {
        "attempt": spent + 1,
        "passed_earlier": any(talon.passed for talon in history),
        "can_try": not course.archived and admission.attempts_left(course, spent) != 0,
        "at_stake": grade_for(course, spent + 1, late=is_late(now, due_at)),
    }


@register.inclusion_tag("talons/_signing.html")
def signing(talon: Talon) -> dict[str, object]:
    """The foot of a printed protocol."""
    student, topic = talon.variant.student, talon.variant.assignment.topic
    late = is_late(talon.received_at, admission.due_at(student, topic))
    return {
        "talon": talon,
        "late": late,
        "grade": grade_for(student.course, talon.attempt or 1, late=late) if talon.passed else None,
        "manual": student.manual_grades.filter(topic=topic).first(),
    }


@register.inclusion_tag("consultations/_thread.html")
def consultation(talon: Talon, *, answering: bool = False) -> dict[str, object]:
    entries = list(talon.consultations.select_related("answered_by"))
    if not answering and any(entry.answered_at and not entry.answer_read for entry in entries):
        asking.mark_answers_read(talon)
    return {"talon": talon, "entries": entries, "answering": answering, "max_length": MAX_LENGTH}


@register.inclusion_tag("progress/_deadline.html")
def deadline(due_at: datetime | None, *, met: bool = False) -> dict[str, object]:
    now = timezone.now()
    pressing = due_at is not None and not met
    return {
        "due_at": due_at,
        "other_year": due_at is not None and due_at.year != now.year,
        "overdue": pressing and is_late(now, due_at),
        "soon": pressing and is_late(now + SOON, due_at),
    }
