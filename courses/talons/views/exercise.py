"""The student's task sheet, talon, protocol and solution."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

import tasks
from courses.common.access import current_user, own_assignment, own_student, own_talon
from courses.common.archive import allowed_in_archive
from courses.common.confinement import within_reach
from courses.common.refusals import RefusedError
from courses.models import Student, Talon, Variant, Verdict
from courses.progress import admission, attempts
from courses.talons import error_search, submission
from courses.talons.forms import TalonForm
from courses.talons.reports import protocol_report, search_report


# A refused talon comes back in its form, so `submit_talon` answers for the archive here.
@allowed_in_archive
@require_http_methods(["GET", "HEAD", "POST"])
def exercise(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    student = own_student(request, slug)
    variant = current_variant(student, exercise_id)
    if variant is None:
        return _not_issued(request, student, exercise_id)
    if request.method != "POST":
        return _task_page(request, variant)

    if request.POST.get("form_variant", str(variant.pk)) != str(variant.pk):
        problem, status = "Преподаватель выдал вам другой вариант: исходные данные изменились.", 409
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
    return _task_page(request, variant, form, problem, status)


def current_variant(student: Student, exercise_id: str) -> Variant | None:
    variants = student.variants.select_related("assignment__topic")
    return variants.filter(assignment__exercise_id=exercise_id, is_current=True).first()


def _not_issued(request: HttpRequest, student: Student, exercise_id: str) -> HttpResponse:
    assignment = own_assignment(student, exercise_id)
    admission.open_exercise(student, assignment)
    status = 409 if request.method == "POST" else 200
    return render(request, "talons/not_issued.html", {"assignment": assignment}, status=status)


def _task_page(
    request: HttpRequest,
    variant: Variant,
    form: TalonForm | None = None,
    problem: str = "",
    status: int = 200,
) -> HttpResponse:
    # Talons first: one that is marked between the two reads is then shown as waiting, and polled.
    history = history_of(variant)
    assignment, now = variant.assignment, timezone.now()
    topic, standing = admission.open_exercise(variant.student, assignment, now)
    talons = [talon for talon in reversed(history) if talon.variant_id == variant.pk]
    passed = next((talon for talon in talons if talon.passed), None)
    resent, twin = _resent(request, talons)
    shown = passed or twin or (talons[-1] if talons else None)
    context = variant_context(variant) | protocol_context(shown)
    context |= {
        "sheet": tasks.task_sheet(assignment.exercise, variant.given),
        "form": form or TalonForm(assignment.exercise, initial=shown.answers if shown else None),
        "form_token": secrets.token_hex(16),
        "problem": problem,
        "topic_standing": topic,
        "exercise_standing": standing,
        "closed": admission.talon_refusal(topic, standing, now),
        "slowed": admission.slowdown_notice(topic, standing, now),
        "resent": resent if shown == twin else "",
        "passed": passed,
        "history": history,
    }
    return render(request, "talons/exercise.html", context, status=status)


def _resent(request: HttpRequest, talons: list[Talon]) -> tuple[str, Talon | None]:
    """The earlier talon that was just sent again, and what was done with it."""
    for kind in ("repeated", "remarked"):
        for talon in talons:
            if request.GET.get(kind) == str(talon.pk):
                return kind, talon
    return "", None


def variant_context(variant: Variant) -> dict[str, Any]:
    return {
        "variant": variant,
        "student": variant.student,
        "course": variant.student.course,
        "assignment": variant.assignment,
        "topic": variant.assignment.topic,
        "exercise": variant.exercise,
    }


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
    """The student's talons for the exercise, newest first, earlier variants included."""
    talons = Talon.objects.filter(
        variant__student=variant.student_id, variant__assignment=variant.assignment_id
    )
    return list(talons.select_related("variant__assignment").reverse())


@require_safe
def talon(request: HttpRequest, talon_id: int) -> HttpResponse:
    talon = own_talon(request, talon_id)
    context = variant_context(talon.variant) | protocol_context(talon)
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
    passed = variant.talons.filter(verdict=Verdict.PASSED).first() if variant else None
    if variant is None or passed is None:
        raise RefusedError("Полное решение откроется, когда вы сдадите талон без ошибок.")
    exercise = variant.exercise
    context = variant_context(variant) | {
        "sheet": tasks.task_sheet(exercise, variant.given),
        "solution": tasks.solve(exercise, variant.given, passed.answers),
    }
    return render(request, "talons/solution.html", context)
