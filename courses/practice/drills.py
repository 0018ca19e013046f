"""Practice variants: drawn on the server, never like an issued one, and counting for nothing."""

from dataclasses import dataclass

from django.db.models import Max
from django.utils.crypto import salted_hmac

import tasks
from courses.common.refusals import RefusedError
from courses.models import Assignment, Practice, Student, Variant
from courses.practice.stepwise import check_steps
from courses.variants.likeness import COMMON_NUMBERS, gives_away, same_member

MAX_DRAWS = 200
MAX_GUARDED_NUMBER = 200


@dataclass(frozen=True)
class _Guarded:
    """The variants whose answers practice must not show to one student."""

    exercise: tasks.Exercise
    own: list[tasks.Given]
    own_in_other_exercises: list[tasks.Given]
    others: list[tasks.Given]

    def leaks(self, given: tasks.Given) -> bool:
        return (
            any(gives_away(self.exercise, given, own, thorough=True) for own in self.own)
            or any(same_member(given, own) for own in self.own_in_other_exercises)
            or any(gives_away(self.exercise, given, other) for other in self.others)
        )


def _guarded(student: Student, assignment: Assignment) -> _Guarded:
    exercise = assignment.exercise
    current = Variant.objects.filter(is_current=True)
    mine = current.filter(student__user=student.user_id)
    own = list(mine.values_list("assignment__exercise_id", "given"))
    longest = student.course.students.aggregate(last=Max("list_number", default=0))["last"]
    numbers = range(1, min(max(longest, COMMON_NUMBERS), MAX_GUARDED_NUMBER) + 1)
    return _Guarded(
        exercise,
        [given for exercise_id, given in own if exercise_id == exercise.id],
        [given for exercise_id, given in own if exercise_id != exercise.id],
        [
            *current.filter(assignment=assignment).values_list("given", flat=True),
            *(tasks.variant(exercise, number) for number in numbers),
        ],
    )


def _draw(
    student: Student, assignment: Assignment, guarded: _Guarded, last: Practice | None
) -> Practice:
    """The next variant. A serial always gives the same one, so it is shown without being stored."""
    secret = salted_hmac(
        "practice", f"{student.pk}/{assignment.pk}", algorithm="sha256"
    ).hexdigest()
    first = last.serial + 1 if last else 1
    for serial in range(first, first + MAX_DRAWS):
        given = tasks.seeded_variant(guarded.exercise, f"{secret}/{serial}")
        if not ((last and given == last.given) or guarded.leaks(given)):
            return Practice(student=student, assignment=assignment, given=given, serial=serial)
    raise RefusedError(
        "Не нашлось варианта, не похожего на выданные студентам. Разберите пример в уроке."
    )


def current_practice(student: Student, assignment: Assignment) -> Practice:
    """Checked again each time: a variant like it may have been issued since it was drawn."""
    guarded = _guarded(student, assignment)
    stored = student.practices.filter(assignment=assignment).first()
    if stored and not (_is_outdated(stored) or guarded.leaks(stored.given)):
        return stored
    return _draw(student, assignment, guarded, stored)


def _is_outdated(practice: Practice) -> bool:
    try:
        tasks.read_given(practice.assignment.exercise, practice.given)
    except tasks.InputError:
        return True
    return False


def next_variant(practice: Practice) -> None:
    student, assignment = practice.student, practice.assignment
    _begin(_draw(student, assignment, _guarded(student, assignment), practice))


def _begin(drawn: Practice) -> None:
    """Store a drawn variant in place of an earlier one. Another tab may have done so already."""
    fresh = {"given": drawn.given, "serial": drawn.serial}
    stored, _ = Practice.objects.get_or_create(
        student=drawn.student, assignment=drawn.assignment, defaults=fresh
    )
    earlier = Practice.objects.filter(pk=stored.pk, serial__lt=drawn.serial)
    earlier.update(**fresh, answers={}, revealed=[], solution_shown=False)
    drawn.pk = stored.pk


def answer_step(practice: Practice, key: str, typed: str) -> None:
    """Answer a step that has been reached; whatever came after it is dropped."""
    kept: dict[str, str] = {}
    for step in check_steps(practice).steps:
        if step.quantity.key == key:
            revealed = [each for each in practice.revealed if each in kept]
            _save(practice, answers=kept | {key: typed}, revealed=revealed)
        if step.quantity.key == key or not step.is_right:
            return
        kept[step.quantity.key] = step.typed


def reveal_step(practice: Practice, key: str) -> None:
    check = check_steps(practice)
    if check.current and check.current.quantity.key == key:
        answers = practice.answers | {key: check.solution.printed[key]}
        _save(practice, answers=answers, revealed=[*practice.revealed, key])


def step_back(practice: Practice) -> None:
    """Reopen the last accepted step, to make another design choice for instance."""
    accepted = [step for step in check_steps(practice).steps if step.is_right]
    kept = {step.quantity.key: step.typed for step in accepted[:-1]}
    _save(practice, answers=kept, revealed=[key for key in practice.revealed if key in kept])


def show_solution(practice: Practice) -> None:
    _save(practice, solution_shown=True)


def _save(practice: Practice, **changes: object) -> None:
    """Only these fields, and only to this variant: another tab may have drawn the next."""
    if practice.pk is None:
        _begin(practice)
    Practice.objects.filter(pk=practice.pk, serial=practice.serial).update(**changes)
    practice.refresh_from_db()
