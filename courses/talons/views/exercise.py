"""The student's task sheet, talon, protocol and solution."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_http_methods, require_safe

import tasks
from courses.common.access import current_user, own_student, own_talon, own_variant
from courses.common.prepared import Prepared, Slot
from courses.models import Assignment, Student, Talon, Variant, Verdict
from courses.progress import admission, attempts
from courses.talons import submission
from courses.talons.forms import TalonForm
from courses.talons.reports import protocol_report

_HISTORY = Prepared(
    lambda: (
        Talon.objects.filter(
            variant__student=Slot("student"), variant__assignment=Slot("assignment")
        )
        .defer("answers")
        .reverse()
    )
)


def refuse(request: HttpRequest, reason: str) -> HttpResponse:
    return render(request, "403.html", {"reason": reason}, status=403)


@require_http_methods(["GET", "HEAD", "POST"])
def exercise(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    variant = own_variant(request, slug, exercise_id)
    if variant is None:
        return _not_issued(request, own_student(request, slug), exercise_id)
    if request.method != "POST":
        return _task_page(request, variant)

    if request.POST.get("form_variant", str(variant.pk)) != str(variant.pk):
        problem, status = "Преподаватель выдал вам другой вариант: исходные данные изменились.", 409
    else:
        try:
            posted = {key: request.POST.get(key, "") for key in request.POST}
            submission.submit_talon(variant, posted, token=posted.get("form_token", ""))
            return HttpResponseRedirect(f"{request.path}#protocol")
        except submission.UnreadableTalonError:
            problem, status = "Проверьте отмеченные поля.", 200
        except submission.RefusedError as refusal:
            problem, status = str(refusal), 403
    form = TalonForm(variant.assignment.exercise, request.POST)
    return _task_page(request, variant, form, problem, status)


def _not_issued(request: HttpRequest, student: Student, exercise_id: str) -> HttpResponse:
    assignment = get_object_or_404(
        Assignment, topic__course=student.course, exercise_id=exercise_id
    )
    if reason := admission.refusal(student, assignment):
        return refuse(request, reason)
    status = 409 if request.method == "POST" else 200
    return render(request, "talons/not_issued.html", {"assignment": assignment}, status=status)


def _task_page(
    request: HttpRequest,
    variant: Variant,
    form: TalonForm | None = None,
    problem: str = "",
    status: int = 200,
) -> HttpResponse:
    student, assignment = variant.student, variant.assignment
    talons = attempts.talons_of(variant)
    # Whoever may submit may also open the sheet, so the usual case asks only once.
    closed = admission.refusal(student, assignment, talons=talons)
    if closed and (reason := admission.refusal(student, assignment)):
        return refuse(request, reason)
    passed = next((talon for talon in talons if talon.passed), None)
    shown = passed or (talons[-1] if talons else None)
    context = variant_context(variant) | protocol_context(shown)
    context |= {
        "sheet": tasks.task_sheet(assignment.exercise, variant.given),
        "form": form or TalonForm(assignment.exercise, initial=shown.answers if shown else None),
        "form_token": secrets.token_hex(16),
        "problem": problem,
        "closed": closed,
        "passed": passed,
        "history": history_of(variant),
    }
    return render(request, "talons/exercise.html", context, status=status)


def variant_context(variant: Variant) -> dict[str, Any]:
    return {
        "variant": variant,
        "student": variant.student,
        "course": variant.student.course,
        "assignment": variant.assignment,
        "topic": variant.assignment.topic,
        "exercise": variant.assignment.exercise,
    }


def protocol_context(talon: Talon | None) -> dict[str, Any]:
    if talon is None or not talon.verdict or (protocol := talon.protocol) is None:
        return {"talon": talon, "report": None}
    report = protocol_report(talon.variant.assignment.exercise, protocol.result)
    return {"talon": talon, "report": report}


def history_of(variant: Variant) -> list[Talon]:
    """The student's talons for the exercise, newest first, earlier variants included."""
    return _HISTORY.all(student=variant.student_id, assignment=variant.assignment_id)


@require_safe
def talon(request: HttpRequest, talon_id: int) -> HttpResponse:
    talon = own_talon(request, talon_id)
    context = variant_context(talon.variant) | protocol_context(talon)
    return render(request, "talons/talon.html", context | {"history": history_of(talon.variant)})


@require_safe
def talon_state(request: HttpRequest, talon_id: int) -> HttpResponse:
    """What a waiting page polls."""
    talons = Talon.objects.filter(variant__student__user=current_user(request))
    talon = get_object_or_404(talons.only("state"), pk=talon_id)
    return JsonResponse({"state": talon.state, "pending": talon.is_pending})


@require_safe
def solution(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    own_student(request, slug)
    variant = own_variant(request, slug, exercise_id)
    passed = variant.talons.filter(verdict=Verdict.PASSED).first() if variant else None
    if variant is None or passed is None:
        return refuse(request, "Полное решение откроется, когда вы сдадите талон без ошибок.")
    exercise = variant.assignment.exercise
    context = variant_context(variant) | {
        "sheet": tasks.task_sheet(exercise, variant.given),
        "solution": tasks.solve(exercise, variant.given, passed.answers),
    }
    return render(request, "talons/solution.html", context)
