"""When a student writes a control work, and what is closed to them meanwhile."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal

from django.db.models import Max, Q
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import Assignment, ControlSession, ControlWork, Sitting, Student, Variant
from courses.text import formats

Phase = Literal["ahead", "running", "over"]


@dataclass(frozen=True)
class Window:
    starts_at: datetime
    ends_at: datetime

    def phase(self, now: datetime) -> Phase:
        return "ahead" if now < self.starts_at else "running" if now < self.ends_at else "over"


def session_of(
    student: Student, sitting: Sitting | None, sessions: Iterable[ControlSession]
) -> ControlSession | None:
    """Of one work's `sessions`, the one that the student began in, or else their group's."""
    if sitting and sitting.session_id:
        return next((each for each in sessions if each.pk == sitting.session_id), None)
    return next((each for each in sessions if each.group_id == student.group_id), None)


def window_of(sitting: Sitting | None, session: ControlSession | None) -> Window | None:
    extra = timedelta(minutes=sitting.extra_minutes if sitting else 0)
    if sitting and sitting.starts_at and sitting.ends_at:
        return Window(sitting.starts_at, sitting.ends_at + extra)
    return Window(session.starts_at, session.ends_at + extra) if session else None


def window_for(work: ControlWork, student: Student) -> Window | None:
    """As stored now. None if the work is not set for the student."""
    sitting = work.sittings.filter(student=student).first()
    return window_of(sitting, session_of(student, sitting, work.sessions.all()))


def time_refusal(work: ControlWork, window: Window | None, now: datetime) -> str | None:
    zone = work.course.zone
    if work.cancelled:
        return "Преподаватель отменил эту контрольную работу."
    if window is None:
        return "Эта контрольная работа вам не назначена."
    if window.phase(now) == "ahead":
        return f"Контрольная работа начнётся {formats.moment(window.starts_at, zone)}."
    if window.phase(now) == "over":
        return f"Время вышло: приём талонов закончился {formats.moment(window.ends_at, zone)}."
    return None


@dataclass(frozen=True)
class Closure:
    """A control work that is being written, as one student meets it elsewhere in the course."""

    work: ControlWork
    until: datetime
    assignments: list[Assignment] = field(repr=False)

    @property
    def reason(self) -> str:
        until = formats.time_of_day(self.until, self.work.course.zone)
        closed = "Тренировка" if self.work.hints else "Уроки, формулы, тренировка"
        return (
            f"Идёт работа «{self.work}». {closed}, разборы и решения её задач закрыты до {until}."
        )


def closures(student: Student, now: datetime | None = None) -> list[Closure]:
    """They hold for a whole group until its last student's time is up, early finishers included.

    One who sits a work apart closes nothing for the others.
    """
    now = now or timezone.now()
    begun = Q(sessions__group=student.group_id, sessions__starts_at__lte=now)
    works = ControlWork.objects.filter(
        begun | Q(sittings__student=student), course=student.course_id, cancelled=False
    )
    found = []
    for work in works.distinct().prefetch_related("sessions"):
        sitting, sessions = work.sittings.filter(student=student).first(), work.sessions.all()
        own = window_of(sitting, session_of(student, sitting, sessions))
        windows = [own, *(_whole(each) for each in sessions if each.group_id == student.group_id)]
        if ends := [each.ends_at for each in windows if each and each.phase(now) == "running"]:
            found.append(Closure(work, max(ends), list(work.assignments.all())))
    return found


def _whole(session: ControlSession) -> Window:
    with_group = session.work.sittings.filter(student__group=session.group_id, starts_at=None)
    extra = with_group.aggregate(most=Max("extra_minutes", default=0))["most"]
    return Window(session.starts_at, session.ends_at + timedelta(minutes=extra))


def closure_of(student: Student, assignment: Assignment) -> Closure | None:
    """Of several, one without hints."""
    found = (each for each in closures(student) if assignment in each.assignments)
    return min(found, key=lambda each: each.work.hints, default=None)


def require_no_closure(student: Student, assignment: Assignment) -> None:
    """For practice, worked examples and solutions."""
    if closure := closure_of(student, assignment):
        raise RefusedError(closure.reason)


def hint_refusal(student: Student, assignment: Assignment) -> str | None:
    """Why formulas, the place of an error and questions are closed, for homework too."""
    closure = closure_of(student, assignment)
    return closure.reason if closure and not closure.work.hints else None


def variant_hint_refusal(variant: Variant) -> str | None:
    return hint_refusal(variant.student, variant.assignment)
