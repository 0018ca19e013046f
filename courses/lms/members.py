"""Which of a platform's learners is which student."""

import re
from collections.abc import Iterable

from django.db import transaction
from django.db.models import Max, Min, Q, QuerySet
from django.utils import timezone

from courses.accounts import credentials, staff
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.lms import outbox
from courses.lms.claims import Person
from courses.models import (
    Course,
    CourseLink,
    Group,
    LinkMember,
    OutgoingScore,
    Student,
    Talon,
    User,
)
from courses.rosters import enrolling
from courses.rosters.files.names import is_same_name, name_key, record_book_key, surname_key
from courses.variants.holdings import lock_family

FIRST_GROUP = "Из Moodle"


def free_students(link: CourseLink) -> QuerySet[Student]:
    """Not yet joined on this platform. A learner's launch never opens an account of the staff."""
    taken = LinkMember.objects.filter(link__platform=link.platform_id, student__isnull=False)
    return (
        link.course.students.exclude(pk__in=taken.values("student"))
        .exclude(Q(user__is_instructor=True) | Q(user__is_administrator=True))
        .select_related("user", "group")
    )


def known_students(link: CourseLink) -> dict[str, Student]:
    """By the platform's id. Two of its courses may be linked to the same course here."""
    return {member.subject: member.student for member in joined(link) if member.student}


def joined(link: CourseLink) -> QuerySet[LinkMember]:
    """Through any link of the course with this platform, undone ones included."""
    rows = LinkMember.objects.filter(link__platform=link.platform_id, link__course=link.course_id)
    return rows.exclude(student=None).select_related("student__user", "student__group")


def waiting(course: Course) -> QuerySet[LinkMember]:
    return LinkMember.objects.filter(link__in=course.links.all(), student=None, is_held=False)


def note_person(link: CourseLink, person: Person) -> LinkMember:
    """A roster has no patronymics or groups, and must not erase those that a launch gave."""
    member, _ = link.members.get_or_create(subject=person.subject)
    told = {name: getattr(person, name) for name in ("name", "record_book", "login", "group_ids")}
    if changed := [
        name for name, value in told.items() if value and value != getattr(member, name)
    ]:
        vars(member).update({name: told[name] for name in changed})
        member.save(update_fields=changed)
    return member


@transaction.atomic
def receive(link: CourseLink, person: Person) -> LinkMember:
    """A learner's launch. With no student in the result, the instructor has to decide."""
    lock_family(link.course)
    member = note_person(link, person)
    if member.student_id:
        # They are in the platform's course now, whatever it said of them before.
        outbox.owe_again(link, member.scores.filter(state=OutgoingScore.State.REFUSED))
    elif not (member.is_held or link.course.archived):
        _place(member)
    if member.student and member.student.dropped:
        raise RefusedError(
            f"В курсе «{link.course}» вы отмечены как выбывший. Обратитесь к преподавателю."
        )
    if member.student and not link.course.archived:
        _add_patronymic(member.student.user, member.name)
    return member


def _add_patronymic(user: User, name: str) -> None:
    """Only a launch gives it. An account that another course knows stays as it is."""
    known = user.full_name.split()
    if len(known) == 2 and name.split()[:2] == known and user.enrolments.count() == 1:
        credentials.rename(user, name, user)


def _place(member: LinkMember) -> None:
    link = member.link
    known = known_students(link).get(member.subject)
    holders = holders_of(member.record_book, link.course.students.select_related("user"))
    free = list(free_students(link))
    if known:
        _bind(member, known, None, "по другому курсу Moodle")
    elif len(holders) == 1 and holders[0] in free and may_be(member.name, holders[0]):
        _bind(member, holders[0], None, "по номеру зачётки")
    elif not holders and _is_plainly_new(member, free) and (group := _group_for(member)):
        enrol(member, group, None)


def holders_of(record_book: str, students: Iterable[Student]) -> list[Student]:
    book = record_book_key(record_book)
    return [s for s in students if book and record_book_key(s.record_book) == book]


def may_be(name: str, student: Student) -> bool:
    """Moodle lets people edit their own ID number, so any other name stops a join by it."""
    return not name or is_same_name(student.full_name, name)


def namesakes(member: LinkMember, students: list[Student]) -> list[Student]:
    words = name_key(member.name).split()
    return [student for student in students if surname_key(student.full_name) in words]


def _is_plainly_new(member: LinkMember, free: list[Student]) -> bool:
    # A name in Latin letters may be any of theirs.
    is_comparable = not free or re.search("[а-яё]", member.name.lower())
    others = member.link.members.exclude(pk=member.pk).values_list("record_book", flat=True)
    book = record_book_key(member.record_book)
    return bool(
        member.link.admits_latecomers
        and member.name
        and is_comparable
        and not namesakes(member, free)
        and not (book and book in map(record_book_key, others))
    )


def _group_for(member: LinkMember) -> Group | None:
    """The only group, or the one that all who share the learner's groups in Moodle are in."""
    groups = list(member.link.course.groups.all())
    if len(groups) > 1 and member.group_ids:
        mates = member.link.members.filter(group_ids=member.group_ids, student__dropped=False)
        theirs = set(mates.values_list("student__group", flat=True))
        return next((group for group in groups if {group.pk} == theirs), None)
    if not groups:
        return first_group(member.link.course)
    return groups[0] if len(groups) == 1 else None


def first_group(course: Course) -> Group:
    return Group.objects.get_or_create(course=course, name=FIRST_GROUP)[0]


@transaction.atomic
def enrol(member: LinkMember, group: Group, actor: User | None) -> None:
    """The account has no password."""
    _require_waiting(member)
    last = group.students.aggregate(last=Max("list_number"))["last"] or 0
    is_taken = holders_of(member.record_book, group.course.students.all())
    book = "" if is_taken else member.record_book
    student = enrolling.enrol_student(group, str(member)[:150], last + 1, record_book=book)
    _bind(member, student, actor, f"как новый студент группы {group}")


@transaction.atomic
def join(member: LinkMember, student: Student, actor: User) -> None:
    _require_waiting(member)
    is_free = free_students(member.link).contains(student)
    if not (is_free or known_students(member.link).get(member.subject) == student):
        raise RefusedError(f"{student}: этот студент уже связан с другим пользователем Moodle.")
    _bind(member, student, actor, "с подтверждения преподавателя")


@transaction.atomic
def hold(member: LinkMember, actor: User) -> list[Talon]:
    """Undoes a join, or turns away someone who waits. Their grades in Moodle are withdrawn.

    Returns the talons sent during the join. They stay with the student, whoever sent them.
    """
    student, talons = member.student, []
    text = f"Пользователю Moodle «{member}» (№ {member.subject}) закрыт вход в курс"
    joins = joined(member.link).filter(subject=member.subject)
    if student:
        staff.end_sessions(student.user)
        sent = Talon.objects.filter(variant__student=student, entered_by=None).order_by("pk")
        since = joins.aggregate(first=Min("joined_at"))["first"] or member.link.course.created_at
        talons = list(sent.filter(received_at__gte=since).select_related("variant__assignment"))
        text += f". Талонов, сданных за время связи: {len(talons)}"
    LinkMember.objects.filter(Q(pk=member.pk) | Q(pk__in=joins)).update(student=None, is_held=True)
    member.refresh_from_db()
    audit.record(member.link.course, actor, "lms.hold", text, student=student)
    return talons


def _require_waiting(member: LinkMember) -> None:
    lock_family(member.link.course)
    if not LinkMember.objects.filter(pk=member.pk, student=None).exists():
        raise RefusedError(f"«{member}» уже есть в списке курса.")


def _bind(member: LinkMember, student: Student, actor: User | None, how: str) -> None:
    member.student, member.is_held, member.joined_at = student, False, timezone.now()
    member.save(update_fields=["student", "is_held", "joined_at"])
    text = f"Пользователь Moodle «{member}» (№ {member.subject}) входит в курс {how}"
    audit.record(member.link.course, actor or student.user, "lms.join", text, student=student)
