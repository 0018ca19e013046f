"""The task sheet, the blank talon and the protocol, laid out for A4."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

import tasks
from courses.common.access import current_user, own_assignment, own_student, own_talon, taught_talon
from courses.common.refusals import RefusedError
from courses.models import Talon, Variant
from courses.progress import admission
from courses.progress.deadlines import due_date
from courses.talons.views.exercise import (
    current_variant,
    protocol_context,
    student_context,
    variant_context,
)


def _own_variant(request: HttpRequest, slug: str, exercise_id: str) -> Variant:
    student = own_student(request, slug)
    admission.open_exercise(student, own_assignment(student, exercise_id))
    variant = current_variant(student, exercise_id)
    if variant is None:
        raise RefusedError("Преподаватель ещё не выдал вам вариант этой задачи.")
    return variant


def _heading(variant: Variant) -> dict[str, object]:
    instructors = variant.student.course.instructors.order_by("full_name")
    due_at = None if variant.sitting_id else due_date(variant.student, variant.assignment.topic)
    return variant_context(variant) | {"instructors": instructors, "due_at": due_at}


@require_safe
def sheet(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    variant = _own_variant(request, slug, exercise_id)
    task = tasks.task_sheet(variant.exercise, variant.given)
    context = _heading(variant) | {"sheet": task}
    return render(request, "talons/print_sheet.html", context)


@require_safe
def blank_talon(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    context = _heading(_own_variant(request, slug, exercise_id))
    return render(request, "talons/print_talon.html", context)


@require_safe
def protocol(request: HttpRequest, talon_id: int) -> HttpResponse:
    is_own = Talon.objects.filter(
        pk=talon_id, variant__student__user=current_user(request)
    ).exists()
    talon = (own_talon if is_own else taught_talon)(request, talon_id)
    shown = student_context(talon.variant, talon) if is_own else protocol_context(talon)
    context = _heading(talon.variant) | shown | {"is_own": is_own}
    return render(request, "talons/print_protocol.html", context)
