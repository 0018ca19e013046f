"""Who each learner on the platform's list is here. What is in any doubt waits."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from courses.lms import members
from courses.lms.claims import Person
from courses.models import CourseLink, Student
from courses.rosters.files.names import is_same_name, may_be_one_person, name_key, record_book_key


@dataclass
class Row:
    person: Person
    # The place on the platform's list, by which a form names the row.
    index: int
    # Who they are here or, unless `is_known`, who they seem to be. None for a newcomer.
    student: Student | None = None
    is_known: bool = False
    by_name_alone: bool = False
    # Why they wait for the instructor, and who they might be.
    doubt: str = ""
    candidates: list[Student] = field(default_factory=list)
    record_book: str = ""
    group: str = ""

    @property
    def name(self) -> str:
        """The platform may add to a student's name, and never changes it."""
        theirs = self.person.name
        if self.student is None:
            return theirs or f"Пользователь Moodle № {self.person.subject}"
        ours = self.student.full_name
        return theirs if not self.is_known and may_be_one_person(ours, theirs) else ours


def rows_for(link: CourseLink, people: Sequence[Person]) -> list[Row]:
    """Leaves out those whom the instructor has turned away, and strangers with no name."""
    held = set(link.members.filter(is_held=True).values_list("subject", flat=True))
    known, free = members.known_students(link), list(members.free_students(link))
    everyone = list(link.course.students.select_related("user", "group"))
    rows = [
        Row(person, index, known.get(person.subject), is_known=person.subject in known)
        for index, person in enumerate(people)
        if person.subject not in held
    ]
    books = Counter(record_book_key(row.person.record_book) for row in rows)
    strangers = []
    for row in rows:
        book = row.person.record_book
        holders = members.holders_of(book, everyone)
        is_shared = bool(record_book_key(book)) and books[record_book_key(book)] > 1
        row.record_book = "" if holders or is_shared else book
        if row.is_known:
            continue
        if holders:
            _by_record_book(row, holders, free)
        elif is_shared:
            row.doubt = f"Зачётка {book} указана в Moodle у нескольких человек."
        if not row.student:
            strangers.append(row)
    _part_rivals([row for row in rows if not row.is_known])
    claimed = {row.student for row in rows}
    for row in strangers:
        _by_name(row, [student for student in free if student not in claimed])
    _part_rivals([row for row in rows if not row.is_known])
    for row in rows:
        if row.student:
            row.group = row.student.group.name
            row.record_book = row.student.record_book or row.record_book
    shown = (row for row in rows if row.student or row.person.name or row.doubt)
    return sorted(shown, key=lambda row: (name_key(row.name), row.person.subject))


def _by_record_book(row: Row, holders: list[Student], free: list[Student]) -> None:
    if len(holders) == 1 and holders[0] in free and members.may_be(row.person.name, holders[0]):
        row.student = holders[0]
    else:
        row.doubt = describe_clash(row.person.record_book, holders)
    row.candidates = [student for student in holders if student in free]


def describe_clash(record_book: str, holders: list[Student]) -> str:
    names = "; ".join(f"{student}, {student.group}" for student in holders)
    return f"Зачётка {record_book} в Талоне уже занята: {names}."


def _by_name(row: Row, free: list[Student]) -> None:
    fitting = [student for student in free if is_same_name(row.person.name, student.full_name)]
    row.candidates += fitting
    if row.doubt or not fitting:
        return
    if len(fitting) > 1:
        row.doubt = "В списке курса несколько студентов с таким именем."
    elif row.record_book and fitting[0].record_book:
        row.doubt = f"У студента с таким именем другая зачётка: {fitting[0].record_book}."
    else:
        row.student, row.by_name_alone = fitting[0], True


def _part_rivals(rows: list[Row]) -> None:
    """A student who fits two learners goes to neither, unless a record book decides."""
    holders = Counter(row.student for row in rows)
    suitors = Counter(student for row in rows for student in set(row.candidates))
    for row in rows:
        if row.student and (suitors if row.by_name_alone else holders)[row.student] > 1:
            row.doubt = f"На место студента «{row.student}» в Moodle подходят несколько человек."
            row.student, row.by_name_alone = None, False
