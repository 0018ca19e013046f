"""The platform's list of learners, as a table for the usual preview of a roster."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from courses.lms import members
from courses.lms.claims import Person
from courses.models import CourseLink, Student, User
from courses.rosters.files.names import code_key, may_be_one_person, name_key, record_book_key
from courses.rosters.plan import RosterPlan
from courses.spreadsheets.source_sheet import SourceSheet

# The last column carries the platform's id through the preview, and has no heading to be read by.
_HEADINGS = ("№", "ФИО", "Группа", "Зачётка", "")


@dataclass
class Row:
    person: Person
    # Who they are here or, unless `is_known`, who they seem to be.
    student: Student | None
    is_known: bool
    group: str

    @property
    def name(self) -> str:
        is_ours = self.is_known or not self.person.name
        return self.student.full_name if self.student and is_ours else self.person.name

    @property
    def record_book(self) -> str:
        is_ours = self.is_known and self.student and self.student.record_book
        return self.student.record_book if self.student and is_ours else self.person.record_book


def rows_for(link: CourseLink, people: Sequence[Person]) -> list[Row]:
    """Leaves out those whom the instructor has turned away, and strangers with no name."""
    held = set(link.members.filter(is_held=True).values_list("subject", flat=True))
    known = members.known_students(link)
    free = list(members.free_students(link))
    rows = []
    for person in people:
        student = known.get(person.subject) or _likely(person, free)
        if person.subject not in held and (student or person.name):
            group = student.group.name if student else ""
            rows.append(Row(person, student, person.subject in known, group))
            if student in free:
                free.remove(student)
    return sorted(rows, key=lambda row: (name_key(row.name), row.person.subject))


def _likely(person: Person, students: list[Student]) -> Student | None:
    book = record_book_key(person.record_book)
    fitting = [s for s in students if book and record_book_key(s.record_book) == book] or [
        student
        for student in students
        if not (book and student.record_book) and may_be_one_person(person.name, student.full_name)
    ]
    return fitting[0] if len(fitting) == 1 else None


def as_sheet(link: CourseLink, rows: Sequence[Row]) -> SourceSheet:
    """Students keep their list numbers, and newcomers follow the last."""
    last: dict[str, int] = defaultdict(int)
    for name, number in link.course.students.values_list("group__name", "list_number"):
        last[code_key(name)] = max(last[code_key(name)], number)
    table: list[tuple[str, ...]] = [_HEADINGS]
    for row in rows:
        group = code_key(row.group)
        if row.student and code_key(row.student.group.name) == group:
            place = row.student.list_number
        else:
            place = last[group] = last[group] + 1
        table.append((str(place), row.name, row.group, row.record_book, row.person.subject))
    return SourceSheet("", tuple(table))


def join_listed(link: CourseLink, sheet: SourceSheet, plan: RosterPlan, actor: User) -> None:
    """The preview that the instructor has confirmed said who is who."""
    free = {(s.group.name, s.list_number, s.full_name): s for s in members.free_students(link)}
    joined = set(link.members.exclude(student=None).values_list("subject", flat=True))
    known = members.known_students(link)
    for group in plan.groups:
        for entry in group.entries:
            row = entry.row
            subject = sheet.rows[row.index][-1]
            student = known.get(subject) or free.pop((group.name, entry.number, entry.name), None)
            if student and subject not in joined:
                person = Person(subject, row.name, row.record_book, "", teaches=False, studies=True)
                members.join(members.note_person(link, person), student, actor)
