"""The author solves a talon of the draft, as a student would. Nothing is stored."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

import tasks
from courses.authoring import checking
from courses.authoring.views.access import own_context, taught_exercise
from courses.progress import attempts
from courses.talons.forms import TalonForm
from courses.talons.reports import protocol_report

_VARIANTS = 200


def attempt(request: HttpRequest, slug: str, own_id: str) -> HttpResponse:
    own = taught_exercise(request, slug, own_id)
    asked = request.GET.get("variant", "")[:3]
    number = min(max(int(asked), 1), _VARIANTS) if asked.isdecimal() else 1
    try:
        exercise = checking.draft_exercise(own)
        given = tasks.variant(exercise, number)
        solution = tasks.solve(exercise, given)
    except tasks.InputError:
        return redirect("exercise-check", slug, own_id)
    form = TalonForm(
        exercise,
        request.POST if request.method == "POST" else None,
        initial=solution.printed if "filled" in request.GET else None,
    )
    context = own_context(own, "try") | {
        "exercise": exercise,
        "number": number,
        "next_number": number % _VARIANTS + 1,
        "sheet": tasks.task_sheet(exercise, given),
        "solution": solution,
        "form": form,
        "free_returns": attempts.FREE_RETURNS,
    }
    if form.is_valid():
        protocol = tasks.mark(exercise, given, form.answers, own.course.rules)
        context["report"] = protocol_report(exercise, protocol)
    return render(request, "authoring/try.html", context)
