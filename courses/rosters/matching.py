"""Which row of a roster is which student of the course."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence

from courses.models import Student
from courses.rosters.files.names import (
    code_key,
    have_same_given_names,
    is_same_name,
    may_be_one_person,
    name_key,
    record_book_key,
    surname_key,
)
from courses.rosters.files.rows import RosterError, RosterRow

_Key = Callable[[str, str, str], Hashable]


class Matcher:
    """Pairs by the surest sign first. A list number alone never makes a pair: numbers shift."""

    def __init__(self, rows: Sequence[RosterRow], students: Sequence[Student]) -> None:
        self.rows = rows
        self.pairs: dict[int, Student] = {}
        self.free = {student.pk: student for student in students}
        self.problems: list[str] = []

    def match(self) -> dict[int, Student]:
        """Students by the index of their row."""
        self._by_record_book()
        self._by_name_in_group()
        self._by_short_name_in_group()
        self._moved_between_groups()
        if self.problems:
            raise RosterError(self.problems)
        return self.pairs

    def _pair(self, index: int, student: Student) -> None:
        self.pairs[index] = self.free.pop(student.pk)

    def _alike(self, key: _Key) -> Iterator[tuple[list[int], list[Student]]]:
        """Unpaired rows and students that share a key made of group, name and record book."""
        rows, students = defaultdict(list), defaultdict(list)
        for index, row in enumerate(self.rows):
            if index not in self.pairs:
                rows[key(row.group, row.name, row.record_book)].append(index)
        for student in self.free.values():
            students[key(student.group.name, student.full_name, student.record_book)].append(
                student
            )
        return ((rows[shared], students[shared]) for shared in rows if shared and students[shared])

    def _books_agree(self, index: int, student: Student) -> bool:
        # Equal record books were paired first, so two that are left differ.
        return not (self.rows[index].record_book and student.record_book)

    def _by_record_book(self) -> None:
        found = {
            index: student
            for (index, *_), (student, *_) in self._alike(lambda g, n, book: record_book_key(book))
        }
        in_place = {s.pk for index, s in found.items() if _stays(self.rows[index], s)}
        others = defaultdict(list)
        for student in self.free.values():
            if student.pk not in in_place:
                others[surname_key(student.full_name)].append(student)
        for index, student in found.items():
            row = self.rows[index]
            if student.pk in in_place:
                self._pair(index, student)
            elif rival := _rival(row, student, others[surname_key(row.name)]):
                why = f"{rival} — другой студент, из группы {rival.group}. "
                self._not_theirs(row, student, why)
            elif _could_be_renamed(student.full_name, row.name):
                self._pair(index, student)
            else:
                self._not_theirs(row, student)

    def _not_theirs(self, row: RosterRow, holder: Student, why: str = "") -> None:
        self.problems.append(
            f"{row.place}, {row.name}: зачётка {row.record_book} в курсе записана за другим "
            f"человеком: {holder}, группа {holder.group}. {why}"
            "Исправьте файл или карточку этого студента."
        )

    def _by_name_in_group(self) -> None:
        for indexes, students in self._alike(lambda g, n, b: (code_key(g), name_key(n))):
            students = [s for s in students if any(self._books_agree(i, s) for i in indexes)]
            indexes = [i for i in indexes if any(self._books_agree(i, s) for s in students)]
            if len(students) > len(indexes):
                students = [student for student in students if not student.dropped] or students
            if len(indexes) == len(students):
                # Namesakes keep their order when the numbers above them shift.
                indexes.sort(key=lambda index: self.rows[index].number or 0)
                students.sort(key=lambda student: student.list_number)
                for index, student in zip(indexes, students, strict=True):
                    if self._books_agree(index, student):
                        self._pair(index, student)
            else:
                self._by_number(indexes, students)

    def _by_number(self, indexes: list[int], students: list[Student]) -> None:
        numbered = {student.list_number: student for student in students}
        found = {i: numbered[n] for i in indexes if (n := self.rows[i].number or 0) in numbered}
        if len(found) == min(len(indexes), len(students)):
            for index, student in found.items():
                self._pair(index, student)
        else:
            self._cannot_tell(indexes[0])

    def _by_short_name_in_group(self) -> None:
        for indexes, students in self._alike(lambda g, n, b: (code_key(g), surname_key(n))):
            fits = {index: [s for s in students if self._fits(index, s)] for index in indexes}
            for index, found in fits.items():
                rivals = [other for other in indexes if set(fits[other]) & set(found)]
                if len(found) == len(rivals) == 1:
                    self._pair(index, found[0])
                elif found:
                    same = [s for s in found if s.list_number == self.rows[index].number]
                    if len(same) == 1 and same[0].pk in self.free:
                        self._pair(index, same[0])
                    elif len(found) >= len(rivals) or not self._one_has_the_number(rivals, found):
                        self._cannot_tell(index)

    def _one_has_the_number(self, indexes: list[int], students: list[Student]) -> bool:
        return {student.list_number for student in students} <= {
            self.rows[index].number for index in indexes
        }

    def _fits(self, index: int, student: Student) -> bool:
        return self._books_agree(index, student) and may_be_one_person(
            self.rows[index].name, student.full_name
        )

    def _moved_between_groups(self) -> None:
        """Gone from one listed group and new in another. Elsewhere it may be a namesake."""
        listed = {code_key(row.group) for row in self.rows}
        for indexes, students in self._alike(lambda g, n, b: name_key(n)):
            if len(indexes) == len(students) == 1 and self._books_agree(indexes[0], students[0]):
                left = code_key(students[0].group.name) in listed
                if left or not self.rows[indexes[0]].group:
                    self._pair(indexes[0], students[0])

    def _cannot_tell(self, index: int) -> None:
        row = self.rows[index]
        self.problems.append(
            f"{row.place}: в группе несколько студентов с именем {row.name}, и неясно, кто из них "
            "в этой строке. Укажите зачётки в их карточках и в файле или верните прежние номера."
        )


def _is_in_group(row: RosterRow, student: Student) -> bool:
    return code_key(row.group) == code_key(student.group.name)


def _stays(row: RosterRow, student: Student) -> bool:
    is_here = not row.group or _is_in_group(row, student)
    return is_here and name_key(row.name) == name_key(student.full_name)


def _rival(row: RosterRow, holder: Student, others: list[Student]) -> Student | None:
    """A student whom the row fits better than it fits the holder of its record book."""

    def fit(student: Student) -> tuple[bool, bool, bool]:
        is_exact = name_key(row.name) == name_key(student.full_name)
        return is_same_name(row.name, student.full_name), _is_in_group(row, student), is_exact

    namesakes = (s for s in others if is_same_name(row.name, s.full_name))
    return next((student for student in namesakes if fit(student) > fit(holder)), None)


def _could_be_renamed(old: str, new: str) -> bool:
    """A new surname or a mended misprint, but not plainly another person."""
    same_surname = surname_key(old) == surname_key(new)
    return same_surname or have_same_given_names(old, new) or is_same_name(old, new)
