"""Deadlines of groups, and one student's extensions."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.db import transaction

from courses.common import audit
from courses.models import Course, Deadline, Extension, Group, Student, Topic, User
from courses.text import formats


class DueDates:
    """When work is due for the students that `whose` selects, in two queries."""

    def __init__(self, course: Course, **whose: Any) -> None:
        common = Deadline.objects.filter(topic__course=course)
        self._common = {(row.group_id, row.topic_id): row.due_at for row in common}
        own = Extension.objects.filter(topic__course=course, **whose)
        self._own = {(row.student_id, row.topic_id): row.due_at for row in own}

    def of(self, student: Student, topic_id: int) -> datetime | None:
        """The student's extension, or else the group's deadline."""
        return self._own.get((student.pk, topic_id), self._common.get((student.group_id, topic_id)))

    def is_extended(self, student: Student, topic_id: int) -> bool:
        return (student.pk, topic_id) in self._own


def due_date(student: Student, topic: Topic) -> datetime | None:
    return DueDates(student.course, student=student).of(student, topic.pk)


@transaction.atomic
def set_deadlines(group: Group, due: Mapping[Topic, datetime | None], actor: User) -> None:
    stored = {deadline.topic_id: deadline.due_at for deadline in group.deadlines.all()}
    lines = []
    for topic, due_at in due.items():
        if due_at == stored.get(topic.pk):
            continue
        if due_at is None:
            group.deadlines.filter(topic=topic).delete()
        else:
            Deadline.objects.update_or_create(group=group, topic=topic, defaults={"due_at": due_at})
        lines.append(f"тема {topic.number} — {_shown(group.course, due_at)}")
    if lines:
        text = f"Сроки группы {group.name}: {'; '.join(lines)}"
        audit.record(group.course, actor, "deadline.set", text)


@transaction.atomic
def set_extension(
    student: Student, topic: Topic, due_at: datetime | None, reason: str, actor: User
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


def _shown(course: Course, due_at: datetime | None) -> str:
    return formats.moment(due_at, course.zone) or "срок снят"
