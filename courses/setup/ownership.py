"""Passing a course to another owner, and finding the courses that need it."""

from django.db import transaction

from courses.accounts import rights
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Course, User
from courses.models.people import DEMO_MARK
from courses.setup import configuration
from courses.text import formats


def all_courses() -> list[tuple[Course, str]]:
    """Each course with what keeps it from being run, or an empty string."""
    courses = Course.objects.select_related("owner").prefetch_related("instructors")
    return [(course, _trouble(course)) for course in courses]


def stranded_courses(owner: User | None = None) -> list[tuple[Course, str]]:
    """The live courses that need handing over: all of them, or this owner's."""
    return [
        (course, trouble)
        for course, trouble in all_courses()
        if trouble and (owner is None or course.owner == owner)
    ]


def _trouble(course: Course) -> str:
    if course.archived or (course.owner and course.owner.can_sign_in):
        return ""
    # The demo is not meant to run in production, unless somebody has put a real class into it.
    if course.is_demo and not _real_people_marked_as_demo(course):
        return ""
    if any(person.can_sign_in for person in course.instructors.all()):
        return "владелец не может войти"
    return "некому вести"


@transaction.atomic
def hand_over(
    course: Course, heir: User, actor: User | None, *, remove_previous: bool = False
) -> None:
    """The heir becomes an instructor of the course if need be. The demo's instructor leaves it."""
    course = Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    rights.require_owner(course, actor)
    if not heir.is_instructor:
        raise RefusedError(f"{heir} — не преподаватель. Курс можно передать только преподавателю.")
    if heir.is_demo or not heir.is_active:
        state = "демонстрационная" if heir.is_demo else "отключена"
        raise RefusedError(f"Учётная запись {heir.username} {state}: передать ей курс нельзя.")
    previous = course.owner
    if heir == previous:
        raise RefusedError(f"Владелец этого курса уже {heir}.")
    if not course.instructors.contains(heir):
        configuration.add_instructor(course, heir, actor)
    course.owner = heir
    course.save(update_fields=["owner"])
    audit.record(course, actor, "course.owner", f"Владелец курса: {previous or '—'} → {heir}")
    for person in course.instructors.all():
        if person.is_demo or (remove_previous and person == previous):
            configuration.drop_instructor(course, person, actor)
    for user in _real_people_marked_as_demo(course):
        user.is_demo = False
        user.save(update_fields=["is_demo"])
        audit.record_account_change(user, actor, "real", "Учётная запись стала обычной вместо демо")


def handouts_warning(course: Course) -> str | None:
    """For whoever has just removed an instructor."""
    unused = course.students.filter(dropped=False, user__must_change_password=True).count()
    if not unused:
        return None
    return (
        f"У {formats.amount(unused, 'студента,студентов,студентов')} всё ещё одноразовый пароль, "
        "а прежний преподаватель мог видеть листки. Замените пароли: «Студенты» → «Пароли». "
        "Тем, кто учится и у других преподавателей, их заменит администратор: "
        "«Администрирование» → курс → «Одноразовые пароли студентов»."
    )


def _real_people_marked_as_demo(course: Course) -> list[User]:
    """Those whom a roster added to the demo course. Its invented students stay demo accounts."""
    marked = User.objects.filter(enrolments__course=course, is_demo=True, is_instructor=False)
    return list(marked.exclude(full_name__endswith=DEMO_MARK).exclude(username__startswith="demo-"))
