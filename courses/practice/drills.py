"""Practice variants: drawn on the server, never like an issued one, and counting for nothing."""

from django.utils.crypto import salted_hmac

import tasks
from courses.common.refusals import RefusedError
from courses.models import Assignment, Practice, Student
from courses.practice.aims import ANY, Aim, offered_aim
from courses.practice.stepwise import check_steps
from courses.variants.likeness import Guarded, guarded_variants

MAX_DRAWS = 200


def _draw(
    student: Student, assignment: Assignment, guarded: Guarded, last: Practice | None, aim: Aim
) -> Practice:
    """The next variant. A serial always gives the same one, so it is shown without being stored."""
    secret = salted_hmac(
        "practice", f"{student.pk}/{assignment.pk}", algorithm="sha256"
    ).hexdigest()
    first = last.serial + 1 if last else 1
    for serial in range(first, first + MAX_DRAWS):
        given = aim.draw(guarded.exercise, f"{secret}/{serial}")
        if given is None:
            break
        if not ((last and given == last.given) or guarded.leaks(given)):
            return Practice(
                student=student, assignment=assignment, given=given, serial=serial, aim=aim.key
            )
    raise RefusedError(
        "Не нашлось варианта, не похожего на выданные студентам. Откройте разбор задачи."
    )


def current_practice(student: Student, assignment: Assignment) -> Practice:
    """Checked again each time: a variant like it may have been issued since it was drawn."""
    guarded = guarded_variants(student, assignment)
    stored = student.practices.filter(assignment=assignment).first()
    if stored and not (_is_outdated(stored, guarded.exercise) or guarded.leaks(stored.given)):
        return stored
    return _draw(student, assignment, guarded, stored, ANY)


def _is_outdated(practice: Practice, exercise: tasks.Exercise) -> bool:
    try:
        tasks.read_given(exercise, practice.given)
    except tasks.InputError:
        return True
    return tasks.has_other_materials(exercise, practice.given)


def next_variant(practice: Practice) -> None:
    """Another variant with the same aim, if that is still on offer."""
    _replace(practice, offered_aim(practice.student, practice.assignment, practice.aim) or ANY)


def aim_practice(practice: Practice, key: str) -> None:
    aim = offered_aim(practice.student, practice.assignment, key)
    if aim is None:
        raise RefusedError("Такой цели у этой тренировки нет. Выберите её из списка.")
    _replace(practice, aim)


def _replace(practice: Practice, aim: Aim) -> None:
    student, assignment = practice.student, practice.assignment
    _begin(_draw(student, assignment, guarded_variants(student, assignment), practice, aim))


def _begin(drawn: Practice) -> None:
    """Store a drawn variant in place of an earlier one. Another tab may have done so already."""
    fresh = {"given": drawn.given, "serial": drawn.serial, "aim": drawn.aim}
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
