"""The student's task sheet, talon, protocol and solution."""

import secrets
from collections.abc import Callable
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

import tasks
from courses.common.access import current_user, own_assignment, own_student, own_talon
from courses.common.archive import allowed_in_archive
from courses.common.confinement import within_reach
from courses.common.refusals import RefusedError
from courses.models import Student, Talon, Variant, Verdict
from courses.progress import admission, attempts, control_time
from courses.talons import error_search, submission
from courses.talons.forms import TalonForm
from courses.talons.reports import protocol_report, search_report
from courses.talons.summary import summary_of
from courses.variants import other_materials


# A refused talon comes back in its form, so `submit_talon` answers for the archive here.
@allowed_in_archive
@require_http_methods(["GET", "HEAD", "POST"])
def exercise(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    student = own_student(request, slug)
    variant = current_variant(student, exercise_id)
    if variant is None:
        return _not_issued(request, student, exercise_id)
    return task_page(request, variant, partial(_homework_context, request))


def task_page(
    request: HttpRequest,
    variant: Variant,
    context_of: Callable[[Variant], dict[str, Any]],
) -> HttpResponse:
    """Shows a task, and takes its talon. A refused one comes back in the form."""
    if request.method != "POST":
        return render(request, "talons/exercise.html", context_of(variant))

    if problem := _change_since_shown(request, variant):
        status = 409
    else:
        try:
            posted = {key: request.POST.get(key, "") for key in request.POST}
            receipt = submission.receive_talon(variant, posted, token=posted.get("form_token", ""))
            query = "" if receipt.kind == "new" else f"?{receipt.kind}={receipt.talon.pk}"
            return HttpResponseRedirect(f"{request.path}{query}#protocol")
        except submission.UnreadableTalonError:
            problem, status = "Проверьте отмеченные поля.", 200
        except RefusedError as refusal:
            problem, status = str(refusal), 403
    form = TalonForm(variant.exercise, request.POST)
    context = context_of(variant) | {"form": form, "problem": problem}
    return render(request, "talons/exercise.html", context, status=status)


def _change_since_shown(request: HttpRequest, variant: Variant) -> str:
    if request.POST.get("form_variant", str(variant.pk)) != str(variant.pk):
        return "Преподаватель выдал вам другой вариант: исходные данные изменились."
    shown = request.POST.get("form_materials")
    if shown is not None and other_materials.have_changed_since(variant, shown):
        return (
            "Преподаватель изменил характеристики бетона или арматуры в вашем варианте. "
            "Сверьте их с заданием и справочными таблицами и исправьте расчёт."
        )
    return ""


def current_variant(student: Student, exercise_id: str) -> Variant | None:
    variants = student.variants.select_related("assignment__topic")
    return variants.filter(assignment__exercise_id=exercise_id, is_current=True).first()


def _not_issued(request: HttpRequest, student: Student, exercise_id: str) -> HttpResponse:
    assignment = own_assignment(student, exercise_id)
    admission.open_exercise(student, assignment)
    status = 409 if request.method == "POST" else 200
    return render(request, "talons/not_issued.html", {"assignment": assignment}, status=status)


def _homework_context(request: HttpRequest, variant: Variant) -> dict[str, Any]:
    # Talons first: one that is marked between the two reads is then shown as waiting, and polled.
    history, now = history_of(variant), timezone.now()
    topic, standing = admission.open_exercise(variant.student, variant.assignment, now)
    return task_context(request, variant, history) | {
        "topic_standing": topic,
        "exercise_standing": standing,
        "closed": admission.talon_refusal(topic, standing, now),
        "slowed": admission.slowdown_notice(topic, standing, now),
    }


def task_context(request: HttpRequest, variant: Variant, history: list[Talon]) -> dict[str, Any]:
    """What the pages of homework and of a control work's task have in common."""
    exercise = variant.exercise
    talons = [talon for talon in reversed(history) if talon.variant_id == variant.pk]
    passed = next((talon for talon in talons if talon.passed), None)
    resent, twin = _resent(request, talons)
    shown = passed or twin or (talons[-1] if talons else None)
    context = student_context(variant, shown)
    return context | {
        "sheet": tasks.task_sheet(exercise, variant.given),
        "form": TalonForm(exercise, initial=shown.answers if shown else None),
        "form_token": secrets.token_hex(16),
        "form_materials": other_materials.carried(variant),
        "resent": resent if shown == twin else "",
        "passed": passed,
        # It is a part of the solution, and closes with it.
        "summary": summary_of(variant, passed) if passed and not context["closure"] else (),
        "history": history,
    }


def _resent(request: HttpRequest, talons: list[Talon]) -> tuple[str, Talon | None]:
    """The earlier talon that was just sent again, and what was done with it."""
    for kind in ("repeated", "remarked"):
        for talon in talons:
            if request.GET.get(kind) == str(talon.pk):
                return kind, talon
    return "", None


def variant_context(variant: Variant) -> dict[str, Any]:
    slug, exercise_id = variant.student.course.slug, variant.assignment.exercise_id
    if variant.sitting:
        task_url = reverse("control-task", args=[slug, variant.sitting.work_id, exercise_id])
    else:
        task_url = reverse("exercise", args=[slug, exercise_id])
    return {
        "task_url": task_url,
        "variant": variant,
        "student": variant.student,
        "course": variant.student.course,
        "assignment": variant.assignment,
        "topic": variant.assignment.topic,
        "exercise": variant.exercise,
    }


def student_context(variant: Variant, talon: Talon | None) -> dict[str, Any]:
    """While a control work without hints is on, a wrong talon is only said to be wrong."""
    closure = control_time.closure_of(variant.student, variant.assignment)
    no_hints = bool(closure and not closure.work.hints)
    context = variant_context(variant) | {"closure": closure, "no_hints": no_hints}
    if talon and variant.sitting_id:
        context["solution_url"] = reverse("talon-solution", args=[talon.pk])
    elif variant.is_current:
        names = [variant.student.course.slug, variant.assignment.exercise_id]
        context["solution_url"] = reverse("solution", args=names)
    if no_hints and talon and talon.verdict == Verdict.WRONG:
        return context | protocol_context(None) | {"talon": talon, "veiled": True}
    return context | protocol_context(talon)


def protocol_context(talon: Talon | None) -> dict[str, Any]:
    if talon is None or not talon.verdict or (protocol := talon.protocol) is None:
        return {"talon": talon, "report": None, "search": None}
    search = error_search.search_of(talon)
    return {
        "talon": talon,
        "report": protocol_report(talon.variant.exercise, protocol.result),
        "free_returns": attempts.FREE_RETURNS,
        "search": search and search_report(search.result),
        "offers_search": not (search or error_search.search_refusal(talon, protocol)),
    }


def history_of(variant: Variant) -> list[Talon]:
    """The student's talons for the exercise, newest first, earlier variants included.

    Homework and each control work have a history of their own.
    """
    talons = Talon.objects.filter(
        variant__student=variant.student_id,
        variant__assignment=variant.assignment_id,
        variant__sitting=variant.sitting_id,
    )
    return list(talons.select_related("variant__assignment").reverse())


@require_safe
def talon(request: HttpRequest, talon_id: int) -> HttpResponse:
    talon = own_talon(request, talon_id)
    context = student_context(talon.variant, talon)
    return render(request, "talons/talon.html", context | {"history": history_of(talon.variant)})


@require_safe
def talon_state(request: HttpRequest, talon_id: int) -> HttpResponse:
    """What a waiting page polls."""
    reach = within_reach(request, "variant__student__course")
    talons = Talon.objects.filter(reach, variant__student__user=current_user(request))
    talon = get_object_or_404(talons.only("state"), pk=talon_id)
    return JsonResponse({"state": talon.state, "pending": talon.is_pending})


@require_safe
def solution(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    variant = current_variant(own_student(request, slug), exercise_id)
    return _solution_page(request, variant)


@require_safe
def talon_solution(request: HttpRequest, talon_id: int) -> HttpResponse:
    """Of the talon's own variant, which may be a control work's."""
    return _solution_page(request, own_talon(request, talon_id).variant)


def _solution_page(request: HttpRequest, variant: Variant | None) -> HttpResponse:
    passed = variant.talons.filter(verdict=Verdict.PASSED).first() if variant else None
    if variant is None or passed is None:
        raise RefusedError("Полное решение откроется, когда вы сдадите талон без ошибок.")
    control_time.require_no_closure(variant.student, variant.assignment)
    exercise = variant.exercise
    context = variant_context(variant) | {
        "sheet": tasks.task_sheet(exercise, variant.given),
        "solution": tasks.solve(exercise, variant.given, passed.answers),
    }
    return render(request, "talons/solution.html", context)
