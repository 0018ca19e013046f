"""One group at a control work: the live table, its times, and the variants on paper."""

import hashlib
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

import tasks
from courses.common.access import current_user
from courses.common.refusals import RefusedError, reporting_refusal
from courses.control import scheduling
from courses.control.forms import ApartForm, ExtraTimeForm, StartForm
from courses.control.sitting import draw_variants
from courses.control.views.works import taught_work
from courses.models import ControlWork, Group, Student, Talon, Variant
from courses.progress import control_results, control_time


def _place(
    request: HttpRequest, slug: str, work_id: int, group_id: int
) -> tuple[ControlWork, Group]:
    work = taught_work(request, slug, work_id)
    return work, get_object_or_404(work.course.groups, pk=group_id)


def _present(group: Group) -> list[Student]:
    return list(group.students.filter(dropped=False).select_related("user"))


@require_http_methods(["GET", "HEAD", "POST"])
def room(request: HttpRequest, slug: str, work_id: int, group_id: int) -> HttpResponse:
    """With `?since=STAMP`, answers 204 while nothing has changed."""
    work, group = _place(request, slug, work_id, group_id)
    refused: dict[str, forms.Form] = {}
    if request.method == "POST":
        with reporting_refusal(request):
            refused = _act(request, work, group)
        if not refused:
            return redirect(request.path)
    session, now = work.sessions.filter(group=group).first(), timezone.now()
    window = control_time.window_of(None, session)
    phase = window and window.phase(now)
    stamp = _stamp(work, group, phase, f"{now:%F %H:%M}", now.second // 20)
    if request.GET.get("since") == stamp:
        return HttpResponse(status=204)
    rows = list(control_results.results([work], _present(group), now)[work].values())
    local = session and timezone.localtime(session.starts_at)
    initial = {"day": local.date(), "clock": local.time()} if local else {}
    context: dict[str, Any] = {
        "course": work.course,
        "work": work,
        "group": group,
        "window": window,
        "phase": phase,
        "stamp": stamp,
        "rows": rows,
        "assignments": control_results.assignments_of(work),
        "opened": sum(row.has_opened for row in rows),
        "solved": sum(row.passed_count == len(row.tasks) for row in rows),
        "writing": sum(row.phase == "running" for row in rows),
        "start": StartForm(work.course, initial=initial),
        "extra": ExtraTimeForm(group),
        "apart": ApartForm(group),
    }
    return render(request, "control/room.html", context | refused, status=400 if refused else 200)


def _stamp(work: ControlWork, group: Group, *clock: object) -> str:
    talons = Talon.objects.filter(variant__sitting__work=work, variant__student__group=group)
    facts = (
        talons.aggregate(Count("pk"), Max("state_changed_at")),
        work.sittings.filter(student__group=group).aggregate(Count("opened_at")),
        work.course.audit_entries.aggregate(Max("pk")),
        clock,
    )
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def _act(request: HttpRequest, work: ControlWork, group: Group) -> dict[str, forms.Form]:
    """Returns the form that has a mistake, by its name on the page."""
    actor, data = current_user(request), request.POST
    form: forms.Form
    match action := data.get("action", ""):
        case "start" if (form := StartForm(work.course, data)).is_valid():
            scheduling.schedule(work, group, form.cleaned_data["starts_at"], actor)
        case "extra" if (form := ExtraTimeForm(group, data)).is_valid():
            scheduling.add_time(work, actor=actor, **form.cleaned_data)
            messages.success(request, f"{form.cleaned_data['student']}: время добавлено.")
        case "apart" if (form := ApartForm(group, data)).is_valid():
            student = form.cleaned_data["student"]
            scheduling.sit_apart(work, student, form.cleaned_data["starts_at"], actor)
            messages.success(request, f"{student}: назначено отдельное время.")
        case "start" | "extra" | "apart":
            return {action: form}
        case "end" | "unschedule" if session := work.sessions.filter(group=group).first():
            (scheduling.end_now if action == "end" else scheduling.unschedule)(session, actor)
        case _:
            raise RefusedError("Страница устарела: ничего не изменено.")
    return {}


@require_http_methods(["GET", "HEAD", "POST"])
def sheets(request: HttpRequest, slug: str, work_id: int, group_id: int) -> HttpResponse:
    work, group = _place(request, slug, work_id, group_id)
    if request.method == "POST":
        draw_variants(work, _present(group))
        return redirect(request.path)
    theirs = Q(sitting__work=work, student__group=group, student__dropped=False)
    variants = (
        Variant.objects.filter(theirs, assignment__in=work.assignments.all())
        .select_related("student__user", "assignment__topic")
        .order_by("student__list_number", "student", "assignment__topic__number", "pk")
    )
    pages = [(each, tasks.task_sheet(each.exercise, each.given)) for each in variants]
    context = {"course": work.course, "work": work, "group": group, "pages": pages}
    return render(request, "control/sheets.html", context)
