"""Who holds which variants, in a course and in its copies."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import count

from django.db.models import Exists, OuterRef, Q, QuerySet

import tasks
from courses.models import IN_USE, Assignment, Course, Student, Talon, Variant, counted

_Values = frozenset[tuple[str, float | str]]


def _values(given: tasks.Given) -> _Values:
    """One member is one variant, whichever materials it was issued with."""
    return frozenset(tasks.stated_values(given).items())


def lock_family(course: Course) -> None:
    """Until the transaction ends, nobody else issues in the course or its copies."""
    family = Course.objects.filter(family=course.family).order_by("pk")
    list(family.select_for_update(no_key=True).values_list("pk"))


def _held(course: Course, leaving: QuerySet[Variant] | None) -> QuerySet[Variant]:
    """A retired variant counts if it was worked on. The demo's people count only in the demo."""
    held = Variant.objects.filter(
        counted("student"),
        IN_USE | Exists(Talon.objects.filter(variant=OuterRef("pk"))),
        Q(student__course=course) | Q(student__user__is_demo=False),
        student__course__family=course.family,
    )
    return held if leaving is None else held.exclude(pk__in=leaving.values("pk"))


class Holdings:
    """The given values that are held. `leaving` are variants that are about to be replaced."""

    def __init__(self, course: Course, leaving: QuerySet[Variant] | None = None) -> None:
        self._held = _held(course, leaving)
        self._by_exercise: dict[str, dict[_Values, set[int]]] = {}

    def holders(self, assignment: Assignment, given: tasks.Given) -> set[int]:
        """The ids of the students who have these values."""
        return set(self._of(assignment).get(_values(given), ()))

    def add(self, assignment: Assignment, given: tasks.Given, student: Student) -> None:
        self._of(assignment)[_values(given)].add(student.pk)

    def _of(self, assignment: Assignment) -> dict[_Values, set[int]]:
        exercise_id = assignment.exercise_id
        if exercise_id not in self._by_exercise:
            found = self._by_exercise[exercise_id] = defaultdict(set)
            held = self._held.filter(assignment__exercise_id=exercise_id)
            for student_id, given in held.values_list("student", "given"):
                found[_values(given)].add(student_id)
        return self._by_exercise[exercise_id]


class Numbering:
    """Hands out variant numbers, so that a student works under one number in every exercise.

    A group gets its list numbers while no other group has any of them, and the lowest free
    numbers otherwise. With `per_group`, other groups and copies of the course are ignored.
    """

    def __init__(
        self, course: Course, leaving: QuerySet[Variant] | None = None, *, per_group: bool = False
    ) -> None:
        self._course, self._per_group = course, per_group
        self._own: dict[int, Counter[int]] = defaultdict(Counter)
        # By scope, which is a group's id, or None for the course with its copies.
        self._users: dict[int | None, dict[int, set[tuple[int, int]]]] = defaultdict(dict)
        self._used: set[tuple[int | None, str, int]] = set()
        # In order of issue, so that a tie goes to the earlier number on any database.
        numbered = _held(course, leaving).filter(number__isnull=False).order_by("pk")
        for student_id, group_id, exercise_id, number in numbered.values_list(
            "student", "student__group", "assignment__exercise_id", "number"
        ):
            self._note(student_id, group_id, exercise_id, number or 0)

    def take(self, student: Student, assignment: Assignment) -> int | None:
        """None when the student has had this exercise under their own number already."""
        scope, exercise_id = self._scope(student.group_id), assignment.exercise_id
        own = [number for number, _ in self._own[student.pk].most_common()]
        number = next((n for n in own if (scope, exercise_id, n) not in self._used), None)
        if number is None:
            if any(len(self._users[scope][n]) == 1 for n in own):
                return None
            number = self._free_number(student)
        self._note(student.pk, student.group_id, exercise_id, number)
        return number

    def _free_number(self, student: Student) -> int:
        users, listed = self._users[self._scope(student.group_id)], self._lists[student.group_id]
        if any(group != student.group_id for n in listed for _, group in users.get(n, ())):
            return _lowest_but(users)
        if student.list_number not in users:
            return student.list_number
        # Groupmates who hold nothing yet still have a claim to their list numbers.
        return _lowest_but([*users, *(n for n, pk in listed.items() if not self._own[pk])])

    @cached_property
    def _lists(self) -> dict[int, dict[int, int]]:
        """By group: list number -> student."""
        lists: dict[int, dict[int, int]] = defaultdict(dict)
        present = self._course.students.filter(dropped=False)
        for group_id, number, pk in present.values_list("group", "list_number", "pk"):
            lists[group_id][number] = pk
        return lists

    def _note(self, student_id: int, group_id: int, exercise_id: str, number: int) -> None:
        scope = self._scope(group_id)
        self._own[student_id][number] += 1
        self._users[scope].setdefault(number, set()).add((student_id, group_id))
        self._used.add((scope, exercise_id, number))

    def _scope(self, group_id: int) -> int | None:
        return group_id if self._per_group else None


def _lowest_but(taken: Iterable[int]) -> int:
    closed = set(taken)
    return next(number for number in count(1) if number not in closed)
