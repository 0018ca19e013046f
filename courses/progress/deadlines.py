"""Deadlines of groups, and one student's extensions."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone

from courses.common import audit
from courses.models import Course, Deadline, Extension, Group, Student, Topic, User
from courses.progress.standing import is_late
from courses.text import formats


class DueDates:
    """When work is due for the students that `whose` selects, in two queries."""

    def __init__(self, course: Course, **whose: Any) -> None:
        common = Deadline.objects.filter(topic__course=course)
        self._common = {(row.group_id, row.topic_id): row.due_at for row in common}
        own = Extension.objects.filter(topic__course=course, **whose)
        self._own = {(row.student_id, row.topic_id): row.due_at for row in own}

    def of(self, student: Student, topic_id: int) -> datetime | None:
        """The later of the group's deadline and the extension. No deadline is later than any."""
        common = self._common.get((student.group_id, topic_id))
        return common and max(common, self._own.get((student.pk, topic_id), common))

    def is_extended(self, student: Student, topic_id: int) -> bool:
        return self.of(student, topic_id) != self._common.get((student.group_id, topic_id))


def due_date(student: Student, topic: Topic) -> datetime | None:
    return DueDates(student.course, student=student).of(student, topic.pk)


@transaction.atomic
def set_deadlines(
    group: Group, due: Mapping[Topic, datetime | None], actor: User
) -> dict[Topic, datetime | None]:
    """Returns those that changed."""
    stored = {deadline.topic_id: deadline.due_at for deadline in group.deadlines.all()}
    changed = {topic: due_at for topic, due_at in due.items() if due_at != stored.get(topic.pk)}
    lines = []
    for topic, due_at in changed.items():
        if due_at is None:
            group.deadlines.filter(topic=topic).delete()
        else:
            Deadline.objects.update_or_create(group=group, topic=topic, defaults={"due_at": due_at})
        lines.append(f"тема {topic.number} — {_shown(group.course, due_at)}")
    if lines:
        text = f"Сроки группы {group.name}: {'; '.join(lines)}"
        audit.record(group.course, actor, "deadline.set", text)
    return changed


@transaction.atomic
def set_extension(
    student: Student, topic: Topic, due_at: datetime | None, reason: str, actor: User | None
) -> None:
    """With no date, the group's deadline applies again."""
    if due_at is None:
        student.extensions.filter(topic=topic).delete()
    else:
        Extension.objects.update_or_create(
            student=student, topic=topic, defaults={"due_at": due_at, "reason": reason}
        )
    text = f"Личный срок по теме {topic.number}: {_shown(student.course, due_at)}"
    text += f" ({reason})" if reason else ""
    audit.record(student.course, actor, "extension.set", text, student=student)


@transaction.atomic
def keep_on_time(student: Student, group: Group, actor: User | None) -> None:
    """Before a move: a time that was on time in the old group stays so in `group`.

    It does not ask what has been sent, since a paper talon may be entered after the move.
    """
    due, moved = DueDates(student.course, student=student), Student(pk=student.pk, group=group)
    now, reason = timezone.now(), f"срок до перевода из группы {student.group.name[:200]}"
    for topic in student.course.topics.all():
        until = min(now, due.of(student, topic.pk) or now)
        if is_late(until, due.of(moved, topic.pk)):
            set_extension(student, topic, until, reason, actor)


def passed_warning(student: Student) -> str:
    """After a move: names the topics in which the new group's deadline has already passed."""
    now, zone = timezone.now(), student.course.zone
    due = DueDates(student.course, student=student)
    rows = student.group.deadlines.filter(topic__enabled=True).select_related("topic")
    passed = "; ".join(
        f"тема {row.topic.number} — {formats.moment(row.due_at, zone)}"
        for row in rows.order_by("topic__number")
        if is_late(now, due.of(student, row.topic_id))
    )
    return passed and (
        f"В группе {student.group} срок уже прошёл: {passed}. Сданное в срок до перевода остаётся "
        "сданным в срок, а новые талоны будут считаться опоздавшими, если не назначить личный срок."
    )


def _shown(course: Course, due_at: datetime | None) -> str:
    return formats.moment(due_at, course.zone) or "срок снят"
