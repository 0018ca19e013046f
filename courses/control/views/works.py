"""The instructor's list of control works, and setting one."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError, reporting_refusal
from courses.control import scheduling
from courses.control.forms import SessionForm, StoredWorkForm, WorkForm
from courses.models import ControlWork, User
from courses.progress import preview
from courses.progress.control_results import assignments_of
from courses.progress.control_time import window_of


def taught_work(request: HttpRequest, slug: str, work_id: int) -> ControlWork:
    return get_object_or_404(taught_course(request, slug).control_works, pk=work_id)


@require_safe
def listing(request: HttpRequest, slug: str) -> HttpResponse:
    course, now = taught_course(request, slug), timezone.now()
    groups, works = list(course.groups.all()), []
    stored = course.control_works.prefetch_related("sessions", "assignments__topic")
    for work in stored.order_by("cancelled", "-pk"):
        windows = {each.group_id: window_of(None, each) for each in work.sessions.all()}
        times = ((group, windows.get(group.pk)) for group in groups)
        rows = [(group, window, window and window.phase(now)) for group, window in times]
        works.append((work, assignments_of(work), rows, scheduling.unset_warning(work)))
    context = {"course": course, "works": works, "groups": groups}
    return render(request, "control/works.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, slug: str) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    work, data = ControlWork(course=course), request.POST if request.method == "POST" else None
    form, start = WorkForm(work, data), SessionForm(course, data)
    if form.is_valid() and start.is_valid():
        group = start.cleaned_data["group"]
        with transaction.atomic():
            if _saved(form, actor):
                scheduling.schedule(work, group, start.cleaned_data["starts_at"], actor)
                _query_unset(request, work)
                return redirect("control-room", slug, work.pk, group.pk)
    context = {"course": course, "form": form, "start": start, "groups": course.groups.all()}
    return render(request, "control/work_form.html", context, status=400 if data else 200)


@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, slug: str, work_id: int) -> HttpResponse:
    work, actor = taught_work(request, slug, work_id), current_user(request)
    data = request.POST if request.method == "POST" else None
    if data and data.get("action") in ("cancel", "restore"):
        with reporting_refusal(request):
            scheduling.set_cancelled(work, data["action"] == "cancel", actor)
            _query_unset(request, work)
        return redirect("control-works", slug)
    form, points, unset = StoredWorkForm(work, data), work.points, scheduling.unset_warning(work)
    if form.is_valid() and _saved(form, actor):
        if work.points > points:
            _query_unset(request, work)
        messages.success(request, "Условия работы сохранены.")
        return redirect("control-works", slug)
    context = {"course": work.course, "work": work, "form": form, "unset": unset}
    return render(request, "control/work_form.html", context, status=400 if data else 200)


def _query_unset(request: HttpRequest, work: ControlWork) -> None:
    if warning := scheduling.unset_warning(work):
        preview.query(request, warning)


def _saved(form: WorkForm, actor: User) -> bool:
    values = dict(form.cleaned_data)
    assignments = values.pop("assignments")
    try:
        scheduling.save_work(form.work, values, assignments, actor)
    except RefusedError as error:
        form.add_error(None, str(error))
    return not form.errors
