"""What importing a roster would change. Nothing is written here."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

from courses.accounts import rights
from courses.models import Course, Student, User
from courses.rosters.files.names import (
    code_key,
    fuller_name,
    have_same_given_names,
    is_same_name,
    may_be_one_person,
    name_key,
    record_book_key,
)
from courses.rosters.files.rows import Roster, RosterError, RosterRow
from courses.rosters.matching import Matcher
from courses.rosters.traces import any_has_begun


@dataclass
class Entry:
    """A student as they will be after the import."""

    number: int
    name: str
    record_book: str
    row: RosterRow
    student: Student | None = None
    # For a newcomer: their account in another of the instructor's courses.
    account: User | None = None
    changes: list[str] = field(default_factory=list)
    # For a newcomer, once the roster is saved.
    enrolled: Student | None = None


@dataclass
class GroupPlan:
    name: str
    entries: list[Entry]
    missing: list[Student]
    # The file is the group's new list, and not a few additions to it.
    is_whole: bool


@dataclass
class RosterPlan:
    groups: list[GroupPlan]
    warnings: list[str]
    # Rows of students who were marked as dropped. They come back only when ticked.
    dropped: list[RosterRow]
    doubtful: list[RosterRow]
    # Rows that may be another person than the holder of their record book. Taken when confirmed.
    renames: list[tuple[RosterRow, Student]]
    # What the saving has found, and the instructor should see to.
    afterwords: list[str] = field(default_factory=list)

    @property
    def unconfirmed(self) -> list[tuple[RosterRow, Student]]:
        return [(row, student) for row, student in self.renames if not row.is_rename]

    @property
    def set_aside(self) -> list[RosterRow]:
        """The rows that are imported only when ticked."""
        return list({row.key: row for row in [*self.doubtful, *self.dropped]}.values())

    @property
    def added(self) -> list[Entry]:
        return [entry for group in self.groups for entry in group.entries if not entry.student]

    @property
    def changed(self) -> list[Entry]:
        return [entry for group in self.groups for entry in group.entries if entry.changes]

    @property
    def moving(self) -> list[Student]:
        return [
            entry.student
            for group in self.groups
            for entry in group.entries
            if entry.student and entry.student.group.name != group.name
        ]

    @property
    def missing(self) -> list[Student]:
        return [student for group in self.groups for student in group.missing]


class NoGroupError(RosterError):
    """Some newcomers have no group, and the user has to name one."""


def plan_import(course: Course, roster: Roster, actor: User | None = None) -> RosterPlan:
    students = list(course.students.select_related("user", "group"))
    pairs = _pairs(roster, students)
    names = {code_key(group.name): group.name for group in course.groups.all()}
    listed: dict[str, list[tuple[RosterRow, Student | None]]] = defaultdict(list)
    dropped, renames = [], []
    for index, row in enumerate(roster.students):
        student = pairs.get(index)
        if student and _may_be_another(student, row):
            renames.append((row, student))
            if not row.is_rename:
                continue
        if student and student.dropped:
            dropped.append(replace(row, doubt=row.doubt or "в курсе отмечен как выбывший"))
            if not row.is_ticked:
                continue
        if not (group := row.group or (student and student.group.name)):
            raise NoGroupError([f"{row.place}: не указана группа студента {row.name}."])
        listed[names.get(code_key(group), group)].append((row, student))
    paired = {student.pk for student in pairs.values()}
    paired.update(roster.identities.undecided if roster.identities else ())
    unlisted: dict[str, list[Student]] = defaultdict(list)
    for student in students:
        if student.pk not in paired and not student.dropped:
            unlisted[student.group.name].append(student)
    plan = RosterPlan(
        [_plan_group(name, rows, unlisted[name]) for name, rows in listed.items()],
        [],
        dropped,
        roster.doubtful,
        renames,
    )
    _note_namesakes(plan, [student for rest in unlisted.values() for student in rest])
    if actor:
        _find_accounts(plan, course, actor)
        _keep_foreign_names(plan, actor)
    return plan


def _pairs(roster: Roster, students: list[Student]) -> dict[int, Student]:
    if roster.identities is None:
        return Matcher(roster.students, students).match()
    by_id, ids = {student.pk: student for student in students}, roster.identities.students
    return {n: by_id[ids[row.key]] for n, row in enumerate(roster.students) if row.key in ids}


def _may_be_another(student: Student, row: RosterRow) -> bool:
    """Only a new surname goes unasked, and only while there is nothing to hand over with it."""
    if is_same_name(student.full_name, row.name):
        return False
    is_new_surname = have_same_given_names(student.full_name, row.name)
    return not is_new_surname or any_has_begun(Student.objects.filter(pk=student.pk))


def doubt_of_rename(row: RosterRow, student: Student) -> str:
    return (
        f"{row.place} ({row.name}) не загружена: с зачёткой {row.record_book} в курсе записан "
        f"студент {student}, и это может быть другой человек."
    )


def _plan_group(
    name: str, rows: list[tuple[RosterRow, Student | None]], missing: list[Student]
) -> GroupPlan:
    staying = {s.pk: s.list_number for _, s in rows if s and s.group.name == name and not s.dropped}
    is_whole = len(missing) <= len(staying)
    taken = {student.list_number for student in missing} | set(staying.values())
    last = max(taken, default=0)
    entries = []
    for row, student in rows:
        number = row.number or 1
        if not is_whole:
            if student and student.pk in staying:
                number = student.list_number
            elif row.counted or number in taken:
                number = last + 1
            taken.add(number)
            last = max(last, number)
        entries.append(_entry(name, number, row, student))
    return GroupPlan(name, entries, missing, is_whole)


def _entry(group: str, number: int, row: RosterRow, student: Student | None) -> Entry:
    if student is None:
        return Entry(number, row.name, row.record_book, row)
    old_name, old_book = student.full_name, student.record_book
    name = fuller_name(old_name, row.name) if may_be_one_person(old_name, row.name) else row.name
    book = max(old_book, row.record_book, key=len)
    return Entry(
        number, name, book, row, student, changes=_changes(student, group, number, name, book)
    )


def _changes(student: Student, group: str, number: int, name: str, record_book: str) -> list[str]:
    changes = describe_changes(student, group, number, name, record_book)
    return [*changes, "возвращается в список"] if student.dropped else changes


def describe_changes(
    student: Student, group: str, number: int, name: str, record_book: str
) -> list[str]:
    return [
        f"{title}: {old or '—'} → {new or '—'}"
        for title, old, new in (
            ("группа", student.group.name, group),
            ("номер", student.list_number, number),
            ("имя", student.full_name, name),
            ("зачётка", student.record_book, record_book),
        )
        if old != new
    ]


def _note_namesakes(plan: RosterPlan, others: list[Student]) -> None:
    known = {name_key(student.full_name): student for student in others}
    plan.warnings += [
        f"{entry.name} будет добавлен как новый студент, хотя в группе {twin.group.name} уже есть "
        "студент с таким именем. Если это один человек, исправьте группу и зачётку в его карточке."
        for entry in plan.added
        if (twin := known.get(name_key(entry.name)))
    ]


def _keep_foreign_names(plan: RosterPlan, actor: User) -> None:
    """The rest of the row is imported even when the account is not the instructor's to rename."""
    renamed = [
        (group.name, entry, entry.student)
        for group in plan.groups
        for entry in group.entries
        if entry.student and entry.name != entry.student.full_name
    ]
    refusals = rights.account_refusals([student.user for *_, student in renamed], actor)
    for group, entry, student in renamed:
        if refusal := refusals.get(student.user_id):
            plan.warnings.append(f"Имя «{student}» не изменится на «{entry.name}». {refusal}")
            entry.name = student.full_name
            entry.changes = _changes(student, group, entry.number, entry.name, entry.record_book)


def _find_accounts(plan: RosterPlan, course: Course, actor: User) -> None:
    """A student who takes a second course with the same instructor keeps one login."""
    elsewhere = (
        Student.objects.filter(course__instructors=actor, user__is_demo=course.makes_demo_accounts)
        .exclude(record_book="")
        .exclude(user__enrolments__course=course)
        .exclude(user__is_instructor=True)
        .select_related("user")
    )
    accounts = {(record_book_key(s.record_book), name_key(s.full_name)): s.user for s in elsewhere}
    for entry in plan.added:
        entry.account = accounts.get((record_book_key(entry.record_book), name_key(entry.name)))
