"""The page of «Найти ошибку»: its form, and afterwards what was found."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from courses.common.access import own_talon
from courses.common.refusals import RefusedError
from courses.talons import error_search
from courses.talons.forms import StepsForm
from courses.talons.views.exercise import student_context


@require_http_methods(["GET", "HEAD", "POST"])
def search(request: HttpRequest, talon_id: int) -> HttpResponse:
    talon = own_talon(request, talon_id)
    context = student_context(talon.variant, talon)
    is_posted = request.method == "POST"
    if context["search"]:
        if is_posted:
            return redirect("talon-search", talon.pk)
        return render(request, "talons/error_search.html", context)
    try:
        steps = error_search.steps_to_enter(talon)
    except RefusedError as refusal:
        return render(request, "talons/error_search.html", context | {"closed": str(refusal)})
    form = StepsForm(steps, request.POST if is_posted else None)
    if form.is_valid():
        try:
            error_search.search_for_error(talon, form.answers)
            return redirect("talon-search", talon.pk)
        except RefusedError as refusal:
            form.add_error(None, str(refusal))
    return render(request, "talons/error_search.html", context | {"form": form})
