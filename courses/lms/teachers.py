"""Whoever teaches the platform's course teaches the linked one, until they are removed here."""

from django.db import transaction
from django.db.models import QuerySet

from courses.accounts import rights
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Course, CourseLink, LinkInstructor, User


def note_staff(link: CourseLink) -> None:
    """Remembers who teaches the course now, so that a removal shows later."""
    new = link.course.instructors.exclude(pk__in=link.instructors.values("user"))
    rows = [LinkInstructor(link=link, user=user) for user in new]
    LinkInstructor.objects.bulk_create(rows, ignore_conflicts=True)


def admit(link: CourseLink, user: User) -> None:
    course = link.course
    earlier = LinkInstructor.objects.filter(link__course=course, user=user)
    if course.instructors.contains(user):
        earlier.filter(is_asking=True).update(is_asking=False)
    elif earlier.exists():
        link.instructors.update_or_create(user=user, defaults={"is_asking": True})
        who = f"владелец курса ({course.owner})" if course.owner else "администратор"
        raise RefusedError(
            f"Вы больше не ведёте курс «{course}» в Талоне. Вернуть вас может {who}: "
            "ваше имя появилось на вкладке «Moodle»."
        )
    else:
        _add(link, user, user)
    note_staff(link)


def asking(link: CourseLink) -> QuerySet[LinkInstructor]:
    rows = link.instructors.filter(is_asking=True).select_related("user").order_by("pk")
    return rows.exclude(user__in=link.course.instructors.all())


@transaction.atomic
def take_back(row: LinkInstructor, actor: User) -> None:
    if not rights.manages_staff(row.link.course, actor):
        raise RefusedError("Вернуть преподавателя может только владелец курса или администратор.")
    row.is_asking = False
    row.save(update_fields=["is_asking"])
    _add(row.link, row.user, actor)


@transaction.atomic
def _add(link: CourseLink, user: User, actor: User) -> None:
    link.course.instructors.add(user)
    text = f"Добавлен преподаватель {user}: ведёт курс Moodle «{link}»"
    audit.record(link.course, actor, "instructor.add", text)


def former_courses(platform_id: int, context_id: str, user: User) -> QuerySet[Course]:
    """Those that the platform's course was linked to, for one who has no other way into them."""
    if user.has_usable_password():
        return Course.objects.none()
    undone = CourseLink.with_undone.filter(
        platform=platform_id, context_id=context_id, is_live=False
    )
    return user.taught_courses.filter(pk__in=undone.values("course"))
