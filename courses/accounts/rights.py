"""Who may change an account, and who may change a course's staff.

An account opens every course that it is enrolled in, so an instructor may change it, or read its
one-time password, only if they teach all of those that are live. A dropped enrolment counts: the
work is kept and the student can be brought back. The command line, with no actor, may do anything.
"""

from collections import defaultdict
from collections.abc import Collection

from courses.common.refusals import RefusedError
from courses.models import Course, Student, User


def account_refusals(users: Collection[User], actor: User | None) -> dict[int, str]:
    """Why the instructor may not change each of the accounts that they may not, by its id."""
    if actor is None:
        return {}
    enrolments = Student.objects.filter(user__in=users, course__archived=False)
    courses = Course.objects.filter(pk__in=enrolments.values("course"))
    titles: dict[int, str] = {}
    teachers: dict[int, set[User]] = {}
    for course in courses.prefetch_related("instructors"):
        titles[course.pk], teachers[course.pk] = course.title, set(course.instructors.all())
    live: dict[int, list[int]] = defaultdict(list)
    for user_id, course_id in enrolments.order_by("course").values_list("user", "course"):
        live[user_id].append(course_id)

    refusals = {}
    for user in users:
        foreign = [titles.get(pk, "") for pk in live[user.pk] if actor not in teachers.get(pk, ())]
        if user.is_staff_member:
            refusals[user.pk] = "Это учётная запись преподавателя: её меняет только администратор."
        elif foreign:
            able = set.intersection(*(teachers.get(pk, set()) for pk in live[user.pk]))
            refusals[user.pk] = _explain(foreign, able)
        elif actor.launched_courses is not None and set(live[user.pk]) - {*actor.launched_courses}:
            refusals[user.pk] = (
                "Студент числится и в другом курсе, а вы вошли через Moodle. "
                "Чтобы сменить его имя или пароль, войдите в Талон со своим паролем."
            )
    return refusals


def _explain(titles: list[str], able: set[User]) -> str:
    where = "курсе {}, который" if len(titles) == 1 else "курсах {}, которые"
    where = where.format(", ".join(f"«{title}»" for title in titles))
    names = ", ".join(sorted(str(person) for person in able if person.can_sign_in))
    who = (
        f"Имя и пароль меняет администратор или тот, кто ведёт все его курсы: {names}."
        if names
        else "Имя и пароль меняет администратор: нет преподавателя, который ведёт все его курсы."
    )
    return f"Студент числится также в {where} вы не ведёте. {who}"


def account_refusal(user: User, actor: User | None) -> str | None:
    return account_refusals([user], actor).get(user.pk)


def require_accounts(users: Collection[User], actor: User | None) -> None:
    for refusal in account_refusals(users, actor).values():
        raise RefusedError(refusal)


def manages_staff(course: Course, actor: User | None) -> bool:
    return actor is None or actor.is_administrator or actor.pk == course.owner_id


def require_owner(course: Course, actor: User | None) -> None:
    if not manages_staff(course, actor):
        owner = f"владелец курса ({course.owner}) или " if course.owner else ""
        raise RefusedError(f"Убирать коллег и передавать курс может только {owner}администратор.")
