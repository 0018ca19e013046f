"""A course's own settings: rules, plan, instructors, copying and the archive."""

import re
from collections.abc import Mapping
from datetime import date, timedelta
from itertools import count
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from django.db import models, transaction
from django.db.models import Q
from django.utils import timezone

import tasks
from courses.accounts import instructors, rights
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import (
    Assignment,
    Checkpoint,
    Course,
    Deadline,
    Extension,
    Guide,
    OwnText,
    OwnValues,
    PointColumn,
    PointScheme,
    Question,
    Student,
    Topic,
    User,
)
from courses.questions.picture_store import digests_of
from courses.questions.pictures import digests_in
from courses.setup.own_copies import copy_own_exercises
from courses.text import formats

_Row = TypeVar("_Row", bound=models.Model)

# What belongs to one year's course, and is not carried into a copy.
_NOT_COPIED = {"id", "slug", "title", "archived", "is_demo", "created_at", "owner"}
# «2026», «2026/27» and «2026–2027», but not the year in «СП 63.13330.2018» or «СП 52-101-2003».
_YEARS = re.compile(r"(?<![\d.-])20[2-9]\d(?:[/–-](?:20)?\d\d)?(?!\d)")


def free_slug(ready_id: str) -> str:
    stem = f"{ready_id or 'course'}-{timezone.localdate().year}"
    taken = set(Course.objects.filter(slug__startswith=stem).values_list("slug", flat=True))
    slugs = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(slug for slug in slugs if slug not in taken)


@transaction.atomic
def change_settings(course: Course, values: Mapping[str, Any], actor: User) -> set[str]:
    """Returns the names of the fields that changed."""
    stored = Course.objects.get(pk=course.pk)
    changed = {name: value for name, value in values.items() if getattr(stored, name) != value}
    if not changed:
        return set()
    if "time_zone" in changed:
        _keep_clock_times(stored, ZoneInfo(changed["time_zone"]))
    Course.objects.filter(pk=course.pk).update(**changed)
    course.refresh_from_db()
    lines = [
        f"{getattr(Course._meta.get_field(name), 'verbose_name', name)}: "
        f"{_shown(name, getattr(stored, name))} → {_shown(name, value)}"
        for name, value in changed.items()
    ]
    audit.record(
        course, actor, "course.settings", f"Изменены настройки — {'; '.join(lines)}", new=changed
    )
    return set(changed)


def _shown(name: str, value: Any) -> str:
    if name == "tolerance":
        return formats.percent(value)
    if name == "time_zone":
        return formats.zone_title(value)
    if name == "accepted_methods":
        return ", ".join(map(tasks.slip_title, value)) or "нет"
    if isinstance(value, bool):
        return "да" if value else "нет"
    return "без ограничения" if value is None else str(value)


def _keep_clock_times(course: Course, zone: ZoneInfo) -> None:
    """A deadline set as 23:59 stays 23:59 when the time zone is put right."""
    for model in (Deadline, Extension):
        for row in model.objects.filter(topic__course=course):
            row.due_at = row.due_at.astimezone(course.zone).replace(tzinfo=zone)
            row.save(update_fields=["due_at"])


@transaction.atomic
def change_plan(
    course: Course, topics: Mapping[int, bool], exercises: Mapping[str, str], actor: User
) -> None:
    """`exercises` gives each id one of "required", "optional" and "off"."""
    words = {"required": "обязательная", "optional": "по желанию", "off": "не задаётся"}
    lines = []
    for topic in course.topics.all():
        if topic.enabled != (enabled := topics.get(topic.number, topic.enabled)):
            Topic.objects.filter(pk=topic.pk).update(enabled=enabled)
            lines.append(f"тема {topic.number} {'включена' if enabled else 'выключена'}")
    for assignment in Assignment.objects.filter(topic__course=course):
        state = exercises.get(assignment.exercise_id, state_of(assignment))
        if state != state_of(assignment):
            assignment.enabled, assignment.required = state != "off", state == "required"
            assignment.save(update_fields=["enabled", "required"])
            lines.append(f"«{assignment}» — {words[state]}")
    if lines:
        audit.record(course, actor, "course.plan", f"Состав курса: {'; '.join(lines)}")


def state_of(assignment: Assignment) -> str:
    if not assignment.enabled:
        return "off"
    return "required" if assignment.required else "optional"


@transaction.atomic
def add_instructor(course: Course, colleague: User, actor: User | None) -> None:
    course.instructors.add(colleague)
    audit.record(course, actor, "instructor.add", f"Добавлен преподаватель {colleague}")


@transaction.atomic
def add_new_instructor(course: Course, full_name: str, login: str, actor: User) -> tuple[User, str]:
    """Makes the colleague's account too. Returns it with its one-time password."""
    if actor.is_demo:
        raise RefusedError("Из демонстрационной учётной записи нельзя создавать другие.")
    colleague, password = instructors.add_instructor(full_name, login)
    add_instructor(course, colleague, actor)
    return colleague, password


@transaction.atomic
def remove_instructor(course: Course, colleague: User, actor: User | None) -> None:
    """Anybody but the owner may leave; only the owner or an administrator removes others."""
    course = Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    if colleague != actor:
        rights.require_owner(course, actor)
    if colleague.pk == course.owner_id:
        raise RefusedError("Владельца нельзя убрать из курса. Сначала передайте курс коллеге.")
    if not course.instructors.exclude(pk=colleague.pk).exists():
        raise RefusedError("У курса должен остаться хотя бы один преподаватель.")
    drop_instructor(course, colleague, actor)


@transaction.atomic
def drop_instructor(course: Course, colleague: User, actor: User | None) -> None:
    """For a caller that has checked the actor's rights."""
    course.instructors.remove(colleague)
    audit.record(course, actor, "instructor.remove", f"Из курса убран преподаватель {colleague}")


@transaction.atomic
def set_archived(course: Course, archived: bool, actor: User) -> None:
    if course.archived != archived:
        course.archived = archived
        course.save(update_fields=["archived"])
        action, text = ("archive", "Курс убран в архив") if archived else ("reopen", "Курс открыт")
        audit.record(course, actor, f"course.{action}", text)


def changed_while_archived(course: Course) -> list[Student]:
    """Students who, since the course was last archived, got a name or password from an outsider."""
    archived = course.audit_entries.filter(action="course.archive").first()
    if archived is None:
        return []
    changes = course.audit_entries.filter(
        pk__gt=archived.pk,
        action__in=["student.password", "student.rename"],
        actor__is_administrator=False,
    ).exclude(actor__in=course.instructors.all())
    return list(course.students.filter(pk__in=changes.values("student")).select_related("user"))


def title_of_copy(course: Course) -> str:
    """Tells next year's course from this one: its years move on, or it gains one."""
    title, moved = _YEARS.subn(lambda found: re.sub(r"\d+", _next_number, found[0]), course.title)
    year = max(course.created_at.year + 1, timezone.localdate().year)
    return title if moved else f"{title[:194]}, {year}"


def _next_number(found: re.Match[str]) -> str:
    return f"{int(found[0]) + 1:02}"


@transaction.atomic
def copy_course(course: Course, title: str, actor: User, *, archive: bool = False) -> Course:
    """The rules, plan, lessons, points, variant tables and questions; no students or their work."""
    fields = {
        field.attname: getattr(course, field.attname)
        for field in Course._meta.concrete_fields
        if field.name not in _NOT_COPIED
    }
    copy = Course.objects.create(
        slug=free_slug(course.ready_id), title=title, owner=actor, **fields
    )
    copy.instructors.set([actor, *course.instructors.filter(is_demo=False, is_active=True)])
    for topic in course.topics.all():
        new_topic = _clone(topic, course=copy)
        for rows in (topic.questions, topic.guides, OwnText.objects.filter(topic=topic)):
            for row in rows.all():
                _clone(row, topic=new_topic)
        for assignment in topic.assignments.all():
            new_assignment = _clone(assignment, topic=new_topic)
            for values in OwnValues.objects.filter(assignment=assignment):
                _clone(values, assignment=new_assignment)
            for text in OwnText.objects.filter(assignment=assignment):
                _clone(text, assignment=new_assignment)
    copy_own_exercises(course, copy)
    _copy_points(course, copy)
    _copy_files(course, copy)
    audit.record(copy, actor, "course.copy", f"Курс скопирован из «{course.title}»")
    if archive:
        set_archived(course, True, actor)
    return copy


def _copy_files(course: Course, copy: Course) -> None:
    texts = OwnText.objects.filter(Q(topic__course=course) | Q(assignment__topic__course=course))
    used = digests_of(Question.objects.filter(topic__course=course)).union(
        digests_in(*texts.values_list("text", flat=True)),
        Guide.objects.filter(topic__course=course).values_list("digest", flat=True),
    )
    for file in course.pictures.filter(digest__in=used).iterator(chunk_size=5):
        _clone(file, course=copy)


def _copy_points(course: Course, copy: Course) -> None:
    """Dates move on by whole years, as few as bring them all into the future."""
    for scheme in PointScheme.objects.filter(course=course):
        _clone(scheme, course=copy, semester="")
    rows: list[PointColumn | Checkpoint] = [*course.point_columns.all(), *course.checkpoints.all()]
    today = timezone.localdate(timezone=course.zone)
    first = min((row.day for row in rows if row.day), default=today)
    years = next(years for years in count() if _years_on(first, years) >= today)
    for row in rows:
        _clone(row, course=copy, day=row.day and _years_on(row.day, years))


def _years_on(day: date, years: int) -> date:
    """29 February becomes 1 March."""
    return date(day.year + years, day.month, 1) + timedelta(days=day.day - 1)


def _clone(row: _Row, **changes: object) -> _Row:
    fields = {
        field.attname: getattr(row, field.attname)
        for field in row._meta.concrete_fields
        if not field.primary_key and field.name not in changes
    }
    return type(row)._default_manager.create(**fields, **changes)
