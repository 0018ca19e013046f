"""Changing who is in a course. No student's work is ever lost."""

from collections.abc import Collection

from django.db import transaction

from courses.accounts import credentials, handouts, rights
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Course, Group, Student, User, Variant
from courses.progress import deadlines
from courses.rosters.files.rows import Roster
from courses.rosters.plan import Entry, RosterPlan, describe_changes, plan_import
from courses.rosters.traces import any_has_begun
from courses.variants import individual
from courses.variants.holdings import Holdings, lock_family


def import_roster(
    course: Course, roster: Roster, actor: User | None, drop: Collection[int] = ()
) -> RosterPlan:
    """All or nothing. `drop` holds the ids of unlisted students who have left."""
    hashes = None
    if roster.identities is None:
        expected = plan_import(course, roster, actor)
        hashes = handouts.new_hashes(sum(not entry.account for entry in expected.added))
    with transaction.atomic():
        # Planned again under a lock, so that a form posted twice adds nobody twice.
        lock_family(course)
        plan = plan_import(course, roster, actor)
        moving = plan.moving
        for group_plan in plan.groups:
            group, _ = Group.objects.get_or_create(course=course, name=group_plan.name)
            for entry in group_plan.entries:
                if entry.student is None:
                    entry.enrolled = _enrol(group, entry, hashes, actor)
                elif entry.changes:
                    update_student(
                        entry.student, group, entry.number, entry.name, entry.record_book, actor
                    )
                    set_dropped(entry.student, False, actor)
        for student in plan.missing:
            if student.pk in drop:
                set_dropped(student, True, actor)
            else:
                give_way(student, actor)
        for _, student in plan.unconfirmed:
            if not student.dropped:
                give_way(student, actor)
        plan.afterwords += [f"{s}, {s.group}. {text}" for s in moving for text in move_warnings(s)]
        if plan.added:
            names = ", ".join(group.name for group in plan.groups)
            text = f"Загружен список ({names}), добавлено студентов: {len(plan.added)}"
            audit.record(course, actor, "roster.import", text, added=len(plan.added))
    return plan


def _enrol(group: Group, entry: Entry, hashes: list[str] | None, actor: User | None) -> Student:
    """With no `hashes`, a new account gets no password."""
    user = entry.account
    if user:
        text = f"С этим же логином записан в курс «{group.course.title}»"
        audit.record_account_change(user, actor, "link", text)
    elif hashes is not None:
        user = credentials.create_account(entry.name, is_demo=group.course.makes_demo_accounts)
        user.password = hashes.pop() if hashes else handouts.new_hashes(1)[0]
        user.must_change_password = True
        user.save(update_fields=["password", "must_change_password"])
    return enrol_student(group, entry.name, entry.number, record_book=entry.record_book, user=user)


@transaction.atomic
def update_student(
    student: Student, group: Group, number: int, name: str, record_book: str, actor: User | None
) -> None:
    changes = describe_changes(student, group.name, number, name, record_book)
    if not changes:
        return
    if name != student.full_name:
        rights.require_accounts([student.user], actor)
        credentials.rename(student.user, name, actor, logged_in=group.course)
    student.list_number, student.record_book = number, record_book
    student.save(update_fields=["list_number", "record_book"])
    if group != student.group:
        move_student(student, group, actor)
    text = f"Изменены данные студента: {'; '.join(changes)}"
    audit.record(group.course, actor, "student.update", text, student=student)


@transaction.atomic
def move_student(student: Student, group: Group, actor: User | None) -> None:
    """The one way to change a student's group.

    Work that was on time stays on time, and an unbegun variant that a groupmate has is replaced.
    """
    deadlines.keep_on_time(student, group, actor)
    student.group = group
    student.save(update_fields=["group"])
    individual.part_from_groupmates(student, actor)


def move_warnings(student: Student) -> list[str]:
    return list(filter(None, (deadlines.passed_warning(student), _twin_warning(student))))


def _twin_warning(student: Student) -> str:
    """After a move: names the begun exercises in which a groupmate has the student's variant."""
    holdings = Holdings(student.course)
    groupmates = set(student.group.students.exclude(pk=student.pk).values_list("pk", flat=True))
    current = student.variants.filter(is_current=True).select_related("assignment").order_by("pk")
    shared = [v.assignment for v in current if groupmates & holdings.holders(v.assignment, v.given)]
    titles = ", ".join(f"«{assignment}»" for assignment in shared)
    return titles and (
        f"У одногруппника тот же вариант в задачах, по которым уже сданы талоны: {titles}. "
        "Одному из двоих стоит выдать другой."
    )


def holder_of(number: int, group: Group, besides: Student) -> Student | None:
    return group.students.filter(dropped=False, list_number=number).exclude(pk=besides.pk).first()


def free_number(student: Student, group: Group) -> int:
    """The student's own list number or, if somebody in the group has it, the one after the last."""
    if not holder_of(student.list_number, group, student):
        return student.list_number
    return max(group.students.filter(dropped=False).values_list("list_number", flat=True)) + 1


def give_way(student: Student, actor: User | None) -> None:
    """Send the student to the end of the list if their number has gone to another."""
    number = free_number(student, student.group)
    update_student(student, student.group, number, student.full_name, student.record_book, actor)


@transaction.atomic
def set_dropped(student: Student, dropped: bool, actor: User | None) -> None:
    if student.dropped != dropped:
        student.dropped = dropped
        student.save(update_fields=["dropped"])
        action, text = ("drop", "Отмечен как выбывший") if dropped else ("return", "Снова в списке")
        audit.record(student.course, actor, f"student.{action}", text, student=student)


@transaction.atomic
def rename_group(group: Group, name: str, actor: User) -> None:
    if name != group.name:
        text = f"Группа {group.name} переименована в {name}"
        group.name = name
        group.save(update_fields=["name", "name_order"])
        audit.record(group.course, actor, "group.rename", text)


@transaction.atomic
def remove_group(group: Group, actor: User) -> None:
    """Undo a mistaken import. Refused once anybody has signed in, worked or been graded."""
    students = group.students.all()
    if any_has_begun(students):
        raise RefusedError(
            "Группу нельзя удалить: её студенты уже входили, сдавали талоны или получили оценки."
        )
    users = list(students.values_list("user", flat=True))
    Variant.objects.filter(student__group=group).delete()
    students.delete()
    # An account that any other course knows, even an archived one, only loses this enrolment.
    unused = User.objects.filter(pk__in=users, enrolments=None)
    unused.filter(is_instructor=False, is_administrator=False).delete()
    text = f"Удалена группа {group.name}, студентов: {len(users)}"
    audit.record(group.course, actor, "group.remove", text)
    group.delete()


@transaction.atomic
def enrol_student(
    group: Group,
    full_name: str,
    list_number: int,
    *,
    record_book: str = "",
    user: User | None = None,
) -> Student:
    """Without `user`, makes an account that has no password yet."""
    return Student.objects.create(
        user=user
        or credentials.create_account(full_name, is_demo=group.course.makes_demo_accounts),
        course=group.course,
        group=group,
        list_number=list_number,
        record_book=record_book,
    )
