"""Opening a control work. Variants are drawn only then, or for print, so none can leak before."""

from collections.abc import Iterable

from django.db import transaction
from django.utils import timezone

import tasks
from courses.common.refusals import RefusedError
from courses.control.scheduling import sit_apart
from courses.models import Assignment, ControlWork, Student, Variant
from courses.progress import control_time
from courses.progress.control_results import assignments_of, result_of
from courses.variants.choosing import choose_variant
from courses.variants.holdings import Holdings, lock_family
from courses.variants.likeness import gives_away
from courses.variants.versions import keep_drawn_versions

_DRAWS = 10


def open_work(work: ControlWork, student: Student) -> None:
    """Safe to repeat. An instructor's trial has its own time, which starts here."""
    if student.is_trial and control_time.window_for(work, student) is None:
        sit_apart(work, student, None, student.user)
    result = result_of(work, student)
    if reason := control_time.time_refusal(work, result.window, result.now):
        raise RefusedError(reason)
    draw_variants(work, [student])
    unopened = work.sittings.filter(student=student, opened_at=None)
    unopened.update(opened_at=timezone.now(), session=result.session)


def draw_variants(work: ControlWork, students: Iterable[Student]) -> None:
    """What each student still lacks. Solving is done outside the lock, so no talon waits for it."""
    assignments, holdings = assignments_of(work), Holdings(work.course)
    for student in students:
        while chosen := [
            _fresh(student, a, holdings) for a in _lacking(work, student, assignments)
        ]:
            _store(work, student, chosen)


def _lacking(work: ControlWork, student: Student, wanted: list[Assignment]) -> list[Assignment]:
    held = set(student.variants.filter(sitting__work=work).values_list("assignment", flat=True))
    return [assignment for assignment in wanted if assignment.pk not in held]


def _fresh(student: Student, assignment: Assignment, holdings: Holdings) -> Variant:
    """If the exercise has room, unlike the solutions that the student may have at hand."""
    exercise = assignment.exercise
    known = [
        *student.variants.filter(assignment=assignment).values_list("given", flat=True),
        *student.practices.filter(assignment=assignment).values_list("given", flat=True),
        tasks.read_given(exercise, exercise.example),
    ]
    for _ in range(_DRAWS):
        variant = choose_variant(student, assignment, holdings)
        if not any(gives_away(exercise, each, variant.given) for each in known):
            break
    return variant


@transaction.atomic
def _store(work: ControlWork, student: Student, chosen: list[Variant]) -> None:
    """Leaves out what a second click has drawn, or a neighbour has taken, meanwhile."""
    lock_family(work.course)
    keep_drawn_versions(chosen)
    sitting, _ = work.sittings.get_or_create(student=student)
    holdings = Holdings(work.course)
    lacking = _lacking(work, student, [variant.assignment for variant in chosen])
    for variant in chosen:
        if variant.assignment in lacking and not holdings.holders(
            variant.assignment, variant.given
        ):
            variant.sitting, variant.is_current = sitting, False
            variant.save()
