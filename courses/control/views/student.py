"""A control work as a student writes it."""

from functools import partial
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from courses.common.access import own_student
from courses.common.archive import allowed_in_archive, require_live
from courses.common.refusals import reporting_refusal
from courses.control.sitting import open_work
from courses.models import Variant
from courses.progress.control_results import ControlResult, result_of
from courses.talons.views.exercise import history_of, task_context, task_page


def _own_result(request: HttpRequest, slug: str, work_id: int) -> ControlResult:
    student = own_student(request, slug)
    result = result_of(get_object_or_404(student.course.control_works, pk=work_id), student)
    if not (result.window or student.is_trial):
        raise Http404
    return result


def _clock(result: ControlResult) -> dict[str, Any]:
    """For the countdown, in milliseconds of the server's clock."""
    window = result.window
    moments = {"now": result.now} | (vars(window) if window else {})
    phase = "cancelled" if result.work.cancelled else result.phase
    facts = {"phase": phase, "has_tasks": result.has_opened or result.has_sent}
    return facts | {key: int(at.timestamp() * 1000) for key, at in moments.items()}


def _context(result: ControlResult) -> dict[str, Any]:
    work = result.work
    return {"course": work.course, "work": work, "result": result, "clock": _clock(result)}


@require_http_methods(["GET", "HEAD", "POST"])
def overview(request: HttpRequest, slug: str, work_id: int) -> HttpResponse:
    result = _own_result(request, slug, work_id)
    if request.method != "POST":
        is_replaced = "replaced" in request.GET and not result.has_opened
        context = _context(result) | {"is_replaced": is_replaced}
        return render(request, "control/overview.html", context)
    with reporting_refusal(request):
        open_work(result.work, result.student)
        for first in result.tasks[:1]:
            return redirect("control-task", slug, work_id, first.assignment.exercise_id)
    return redirect("control", slug, work_id)


@require_safe
def state(request: HttpRequest, slug: str, work_id: int) -> HttpResponse:
    return JsonResponse(_clock(_own_result(request, slug, work_id)))


# A refused talon comes back in its form, as on the homework page.
@allowed_in_archive
@require_http_methods(["GET", "HEAD", "POST"])
def task(request: HttpRequest, slug: str, work_id: int, exercise_id: str) -> HttpResponse:
    """Variants drawn for print stay hidden until the student opens the work."""
    result = _own_result(request, slug, work_id)
    own = result.task(exercise_id)
    if not (own and own.variant_id and (result.has_opened or own.talon_id)):
        if request.method == "POST":
            require_live(result.work.course)
            if "form_variant" in request.POST and result.sitting and result.sitting.starts_at:
                return redirect(f"{reverse('control', args=[slug, work_id])}?replaced")
        return redirect("control", slug, work_id)
    variant = result.student.variants.select_related("assignment__topic").get(pk=own.variant_id)
    return task_page(request, variant, partial(_terms, request, result))


def _terms(request: HttpRequest, before: ControlResult, variant: Variant) -> dict[str, Any]:
    context = task_context(request, variant, history_of(variant))
    result = result_of(before.work, before.student)
    own = result.task(variant.assignment.exercise_id)
    return context | _context(result) | {"task": own, "closed": own and result.talon_refusal(own)}
