"""Whose talon a row is, and which of their variants it answers."""

from collections import defaultdict
from dataclasses import dataclass

import tasks
from courses.common.refusals import RefusedError
from courses.models import Course, Student, Variant
from courses.paper.marking import Outcome, mark_against, refused
from courses.paper.reader import PaperTalon
from courses.rosters.files.names import (
    code_key,
    may_be_one_person,
    name_key,
    record_book_key,
    surname_key,
)
from courses.talons.forms import same_talon


@dataclass(frozen=True)
class Entry:
    outcome: Outcome
    variant: Variant | None = None

    @property
    def can_be_recorded(self) -> bool:
        return self.outcome.status in ("passed", "wrong", "returned")


class Matcher:
    def __init__(self, course: Course) -> None:
        self.course = course
        self.students = list(course.students.select_related("user", "group"))
        self.groups = {code_key(student.group.name) for student in self.students}
        self.by_surname: dict[str, list[Student]] = defaultdict(list)
        self.by_record_book: dict[str, list[Student]] = defaultdict(list)
        for student in self.students:
            self.by_surname[surname_key(student.full_name)].append(student)
            self.by_record_book[record_book_key(student.record_book)].append(student)

    def entry(self, talon: PaperTalon, sheet_name: str) -> Entry:
        if talon.problem or talon.exercise is None:
            return Entry(refused(talon, talon.problem))
        try:
            variant = _variant(self._student(talon, sheet_name), talon, talon.exercise)
            outcome = mark_against(talon, variant.exercise, variant.given, self.course.rules)
        except (RefusedError, tasks.InputError) as error:
            return Entry(refused(talon, str(error)))
        return Entry(outcome, variant)

    def _student(self, talon: PaperTalon, sheet_name: str) -> Student:
        number, record_book = talon.whole_number("number"), talon.about.get("record_book", "")
        if not (talon.name or record_book_key(record_book) or number):
            raise RefusedError("Не указано, чей это талон: нужна фамилия или зачётная книжка.")
        found = self._named(talon.name) if talon.name else self.students
        if key := record_book_key(record_book):
            owners = self.by_record_book.get(key)
            # A list with no record books must not stop a sheet that has them.
            found = [
                s for s in found if (s in owners if owners else talon.name and not s.record_book)
            ]
        group = code_key(talon.about.get("group") or sheet_name)
        if group in self.groups or talon.about.get("group"):
            found = [student for student in found if code_key(student.group.name) == group]
        if len(found) > 1 and talon.name:
            found = [s for s in found if name_key(s.full_name) == name_key(talon.name)] or found
        if number and (len(found) > 1 or not (talon.name or key)):
            found = [student for student in found if student.list_number == number]
        if not (talon.name or key):  # One who left may have handed their number on.
            found = [student for student in found if not student.dropped]
        if len(found) > 1:
            raise RefusedError("Подходят несколько студентов: укажите группу и зачётную книжку.")
        if not found:
            raise RefusedError("В курсе нет такого студента: сверьте имя, группу и зачётку.")
        if found[0].dropped:
            raise RefusedError("Студент выбыл из группы. Сначала верните его в список.")
        return found[0]

    def _named(self, name: str) -> list[Student]:
        namesakes = self.by_surname.get(surname_key(name), [])
        if " " not in name_key(name):
            return namesakes
        return [student for student in namesakes if may_be_one_person(student.full_name, name)]


def _variant(student: Student, talon: PaperTalon, exercise: tasks.Exercise) -> Variant:
    variant = (
        student.variants.filter(assignment__exercise_id=exercise.id, is_current=True)
        .select_related("assignment")
        .first()
    )
    if variant is None:
        raise RefusedError(f"Студенту не выдан вариант задачи «{exercise.title}».")
    if not same_talon(exercise, variant.exercise):
        raise RefusedError(
            "Вариант выдан по прежней версии задачи, с другим талоном. "
            "Внесите этот талон отдельно, в разделе «По одному»."
        )
    exercise, number = variant.exercise, talon.whole_number("variant")
    if number and number != variant.number:
        raise RefusedError(f"В таблице вариант № {number}, а выдан {variant.label}.")
    issued = tasks.read_given(exercise, variant.given)
    stated = tasks.read_given(exercise, {**variant.given, **talon.given})
    if differing := [v.title for v in exercise.inputs if stated[v.key] != issued[v.key]]:
        raise RefusedError(f"Исходные данные не те, что выданы: {'; '.join(differing)}.")
    return variant
