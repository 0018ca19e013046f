"""Linking a platform's course to one of Talon's, and who teaches it."""

from collections.abc import Callable

from django.db import transaction
from django.db.models import QuerySet

from courses.accounts import credentials, staff
from courses.common import audit
from courses.common.archive import require_live
from courses.common.refusals import RefusedError
from courses.lms import outbox, results, teachers
from courses.lms.claims import Arrival
from courses.models import Course, CourseLink, Platform, PlatformInstructor, User


def find_link(arrival: Arrival) -> CourseLink | None:
    links = CourseLink.objects.select_related("course")
    return links.filter(platform=arrival.platform_id, context_id=arrival.context_id).first()


def find_instructor(arrival: Arrival) -> User | None:
    known = PlatformInstructor.objects.select_related("user")
    row = known.filter(platform=arrival.platform_id, subject=arrival.person.subject).first()
    return row.user if row else None


@transaction.atomic
def introduce(arrival: Arrival, user: User | None) -> User:
    """`user` has signed in by password. Without one, an account is made that has no password."""
    platform = _locked_platform(arrival)
    if find_instructor(arrival):
        raise RefusedError("Учётная запись уже выбрана. Откройте Талон из Moodle ещё раз.")
    name = arrival.person.name or f"Преподаватель из Moodle № {arrival.person.subject[:50]}"
    user = user or credentials.create_account(name, is_instructor=True)
    platform.instructors.create(subject=arrival.person.subject, user=user)
    audit.record_account_change(user, user, "lms", f"Разрешён вход через Moodle «{platform}»")
    return user


@transaction.atomic
def forget_instructor(known: PlatformInstructor, actor: User) -> None:
    known.delete()
    staff.end_sessions(known.user)
    text = f"Отменён вход через Moodle «{known.platform}»"
    audit.record_account_change(known.user, actor, "lms", text)


def linkable_courses(user: User, platform_id: int, *, by_password: bool) -> QuerySet[Course]:
    """The platform's word alone never opens a course that only a password has opened so far."""
    if by_password or not user.has_usable_password():
        return user.taught_courses.all()
    linked = CourseLink.objects.filter(platform=platform_id)
    return user.taught_courses.filter(pk__in=linked.values("course"))


@transaction.atomic
def link_course(arrival: Arrival, actor: User, get_course: Callable[[], Course]) -> CourseLink:
    """`get_course` may make the course: a form posted twice must not make two."""
    platform = _locked_platform(arrival)
    if find_link(arrival):
        raise RefusedError("Этот курс Moodle уже связан. Откройте Талон из Moodle ещё раз.")
    course = get_course()
    require_live(course)
    link, _ = CourseLink.with_undone.update_or_create(
        platform=platform,
        context_id=arrival.context_id,
        course=course,
        defaults={"title": arrival.title, "is_live": True, "trouble": "", "failures": 0},
    )
    outbox.hurry(link)
    audit.record(course, actor, "lms.link", f"Курс связан с курсом Moodle «{link}» ({platform})")
    return link


def _locked_platform(arrival: Arrival) -> Platform:
    platforms = Platform.objects.select_for_update(no_key=True)
    if platform := platforms.filter(pk=arrival.platform_id).first():
        return platform
    raise RefusedError("Этот Moodle больше не подключён к Талону.")


@transaction.atomic
def unlink(link: CourseLink, actor: User) -> None:
    """Students and their work stay, and so do the joins and the grades that Moodle has."""
    audit.record(link.course, actor, "lms.unlink", f"Разорвана связь с курсом Moodle «{link}»")
    teachers.note_staff(link)
    CourseLink.objects.filter(pk=link.pk).update(is_live=False, is_claimed=False)


@transaction.atomic
def set_latecomers(link: CourseLink, admitted: bool, actor: User) -> None:
    links = CourseLink.objects.filter(pk=link.pk, admits_latecomers=not admitted)
    if links.update(admits_latecomers=admitted):
        how = "сами" if admitted else "только с подтверждения преподавателя"
        text = f"Новые студенты из курса Moodle «{link}» записываются {how}"
        audit.record(link.course, actor, "lms.latecomers", text)


def note_launch(link: CourseLink, arrival: Arrival) -> None:
    """Keeps the addresses of the platform's services, and the activity's own column."""
    changed = {
        name: value
        for name in ("title", "members_url", "columns_url", "scopes")
        if (value := getattr(arrival, name)) and value != getattr(link, name)
    }
    if changed:
        CourseLink.objects.filter(pk=link.pk).update(**changed)
        outbox.hurry(link)
    if arrival.column_url and not link.columns.filter(key=arrival.target).exclude(url="").exists():
        for heading in results.headings(link.course):
            if heading.key == arrival.target:
                outbox.move_column(outbox.column_of(link, heading), arrival.column_url)
