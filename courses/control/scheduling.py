"""What an instructor does to a control work: setting it, its times, and calling it off."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import (
    Assignment,
    ControlSession,
    ControlWork,
    Group,
    Student,
    Talon,
    User,
    Variant,
    counted,
)
from courses.progress import control_time
from courses.progress.point_parts import check_total
from courses.text import formats


def has_begun(work: ControlWork) -> bool:
    now = timezone.now()
    return (
        work.sessions.filter(starts_at__lte=now).exists()
        or work.sittings.filter(counted("student"), starts_at__lte=now).exists()
    )


def unset_warning(work: ControlWork) -> str:
    """Names the groups that give up points to a work which they have no time to write."""
    if work.cancelled or not work.points:
        return ""
    unset = [str(group) for group in work.course.groups.exclude(control_sessions__work=work)]
    if not unset:
        return ""
    return (
        f"У {'групп' if unset[1:] else 'группы'} {', '.join(unset)} работа не назначена, "
        f"но её баллы ({formats.points(work.points)} из 100) входят в итог у всех групп курса. "
        "Назначьте время каждой группе на вкладке «Контрольные» или поставьте за работу 0 баллов."
    )


@transaction.atomic
def save_work(
    work: ControlWork, values: Mapping[str, Any], assignments: Sequence[Assignment], actor: User
) -> None:
    """Once somebody has begun, the exercises and the length stay as they are."""
    if work.pk and has_begun(work):
        if set(assignments) != set(work.assignments.all()) or values["minutes"] != work.minutes:
            raise RefusedError("Работа уже началась: задачи и длительность изменить нельзя.")
    elif work.pk:
        ends_at = F("starts_at") + timedelta(minutes=values["minutes"])
        work.sessions.update(ends_at=ends_at)
        work.sittings.exclude(starts_at=None).update(ends_at=ends_at)
    for name, value in values.items():
        setattr(work, name, value)
    work.save()
    work.assignments.set(assignments)
    check_total(work.course)
    hints = "с подсказками" if work.hints else "без подсказок"
    text = (
        f"{'; '.join(map(str, assignments))}. {work.minutes} мин, "
        f"{formats.amount(work.attempts, 'попытка,попытки,попыток')}, "
        f"{formats.amount(work.points, 'балл,балла,баллов')}, {hints}"
    )
    _log(work, actor, "set", text)


@transaction.atomic
def schedule(
    work: ControlWork, group: Group, starts_at: datetime | None, actor: User
) -> ControlSession:
    """Set or move a group's start. None is now."""
    _require_live(work)
    if work.sessions.filter(group=group, starts_at__lte=timezone.now()).exists():
        raise RefusedError(f"У группы {group} эта работа уже началась.")
    starts_at = starts_at or timezone.now()
    times = {"starts_at": starts_at, "ends_at": starts_at + timedelta(minutes=work.minutes)}
    session, _ = work.sessions.update_or_create(group=group, defaults=times)
    _log(work, actor, "schedule", f"группа {group}, начало {_shown(work, starts_at)}")
    return session


@transaction.atomic
def unschedule(session: ControlSession, actor: User) -> None:
    if session.starts_at <= timezone.now():
        raise RefusedError(f"У группы {session.group} эта работа уже началась.")
    _log(session.work, actor, "unschedule", f"снята у группы {session.group}")
    session.delete()


@transaction.atomic
def end_now(session: ControlSession, actor: User) -> None:
    """For everybody in the group who is writing, with extra time or apart."""
    work, now = session.work, timezone.now()
    if now < session.starts_at:
        raise RefusedError("Работа ещё не началась.")
    session.ends_at = min(session.ends_at, now)
    session.save(update_fields=["ends_at"])
    theirs = work.sittings.filter(student__group=session.group_id)
    begun = theirs.exclude(starts_at__gt=now)
    begun.update(extra_minutes=0)
    begun.filter(ends_at__gt=now).update(ends_at=now)
    _log(work, actor, "end", f"завершена досрочно у группы {session.group}")


@transaction.atomic
def add_time(work: ControlWork, student: Student, minutes: int, actor: User) -> None:
    """After the student's time is up, the minutes run from now."""
    window, now = _require_set(work, student), timezone.now()
    sitting, _ = work.sittings.get_or_create(student=student)
    if window.phase(now) == "over":
        sitting.starts_at, sitting.ends_at, sitting.extra_minutes = now, now, 0
    sitting.extra_minutes += minutes
    sitting.save()
    _log(work, actor, "extra", f"добавлено {minutes} мин", student)


@transaction.atomic
def add_attempt(work: ControlWork, student: Student, actor: User) -> None:
    """One more for each exercise."""
    _require_set(work, student)
    sitting, _ = work.sittings.get_or_create(student=student)
    sitting.extra_attempts += 1
    sitting.save(update_fields=["extra_attempts"])
    _log(work, actor, "attempt", "добавлена попытка", student)


@transaction.atomic
def sit_apart(work: ControlWork, student: Student, starts_at: datetime | None, actor: User) -> None:
    """The whole length at another time, with variants that the student has not seen."""
    _require_live(work)
    sitting, _ = work.sittings.get_or_create(student=student)
    if Talon.objects.filter(variant__sitting=sitting).exists():
        raise RefusedError(
            f"{student}: талоны уже отправлены. Можно только добавить время или попытку."
        )
    Variant.objects.filter(sitting=sitting).delete()
    sitting.starts_at = starts_at or timezone.now()
    sitting.ends_at = sitting.starts_at + timedelta(minutes=work.minutes)
    sitting.opened_at, sitting.extra_minutes = None, 0
    sitting.save()
    _log(work, actor, "apart", f"отдельное время, {_shown(work, sitting.starts_at)}", student)


@transaction.atomic
def set_cancelled(work: ControlWork, cancelled: bool, actor: User) -> None:
    """A cancelled work takes no talons and gives no points. Its talons stay."""
    if work.cancelled != cancelled:
        work.cancelled = cancelled
        work.save(update_fields=["cancelled"])
        check_total(work.course)
        _log(work, actor, "cancel", "отменена" if cancelled else "возвращена")


def _require_live(work: ControlWork) -> None:
    if work.cancelled:
        raise RefusedError("Эта работа отменена. Сначала верните её.")


def _require_set(work: ControlWork, student: Student) -> control_time.Window:
    _require_live(work)
    if (window := control_time.window_for(work, student)) is None:
        raise RefusedError("Сначала назначьте работу группе или этому студенту.")
    return window


def _shown(work: ControlWork, moment: datetime) -> str:
    return formats.moment(moment, work.course.zone)


def _log(
    work: ControlWork, actor: User, action: str, text: str, student: Student | None = None
) -> None:
    text = f"Контрольная «{work}»: {text}"
    audit.record(work.course, actor, f"control.{action}", text, student=student, work=work.pk)
