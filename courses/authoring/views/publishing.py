"""The report on 200 variants, and publishing from it."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

import tasks
from courses.authoring import checking, publishing
from courses.authoring.forms import PlacingForm, RevisionForm
from courses.authoring.succession import succession
from courses.authoring.views.access import own_context, taught_exercise
from courses.common.access import current_user
from courses.common.refusals import RefusedError, reporting_refusal
from courses.models import Assignment, OwnExercise, Talon, counted
from courses.regrading.lifecycle import start_regrade
from courses.setup.topics import add_topic


def check(request: HttpRequest, slug: str, own_id: str) -> HttpResponse:
    own = taught_exercise(request, slug, own_id)
    assignment = own.assignments.select_related("topic").first()
    data = request.POST if request.method == "POST" else None
    last_topic = own.course.topics.filter(enabled=True).last()
    initial = {"revision": own.revision, "topic": last_topic, "new_topic": own.title}
    form = (
        RevisionForm(data, initial=initial)
        if assignment
        else PlacingForm(own.course, data, initial=initial)
    )
    if form.is_valid():
        try:
            return _onward(request, own, _publish(request, own, form.cleaned_data))
        except RefusedError as error:
            messages.error(request, str(error))
            return redirect("exercise-check", slug, own_id)
    context = own_context(own, "check") | {"form": form, "assignment": assignment}
    return render(request, "authoring/check.html", context | _report(own, assignment))


def _report(own: OwnExercise, assignment: Assignment | None) -> dict[str, Any]:
    text, latest = checking.finished_text(own), own.versions.last()
    found = checking.check_of(text)
    context: dict[str, Any] = {
        "check": found,
        "faults": [checking.in_plain_words(str(each)) for each in found.faults],
        "values": [(each, tasks.range_text(each)) for each in found.values],
        "latest": latest,
        "is_published": bool(latest and latest.text == text),
    }
    if assignment and not (found.faults or context["is_published"]):
        new = checking.draft_exercise(own)
        context["succession"] = succession(assignment, new)
        context["unfit_rows"] = publishing.unfit_own_rows(assignment, new)
    return context


@transaction.atomic
def _publish(request: HttpRequest, own: OwnExercise, data: dict[str, Any]) -> Assignment:
    actor, topic = current_user(request), data.get("topic")
    if topic is None and data.get("new_topic"):
        topic = add_topic(own.course, data["new_topic"], actor)
    required = data.get("required", True)
    return publishing.publish(own, actor, data["revision"], topic, required=required)


def _onward(request: HttpRequest, own: OwnExercise, assignment: Assignment) -> HttpResponse:
    """To the regrade's preview if there are talons to mark again, or else to issuing variants."""
    course, done = own.course, f"Задача «{own}» опубликована"
    if (number := assignment.exercise.version) > 1:
        done += f", версия {number}"
    talons = Talon.objects.filter(variant__assignment=assignment, variant__kept_version=None)
    if talons.filter(counted("variant__student")).exists():
        messages.success(request, f"{done}. Оценки не изменятся, пока вы не решите.")
        with reporting_refusal(request):
            regrade = start_regrade(course, current_user(request), assignment)
            return redirect("regrade-detail", course.slug, regrade.pk)
        return redirect("regrade", course.slug)
    if not (assignment.enabled and assignment.topic.enabled):
        messages.warning(request, f"{done}, но она или её тема выключена. Включите их здесь.")
        return redirect("course-plan", course.slug)
    issued = assignment.variants.filter(counted("student"))
    hint = "" if issued.exists() else " Осталось выдать студентам варианты."
    messages.success(request, f"{done}.{hint}")
    return redirect("variants", course.slug)
