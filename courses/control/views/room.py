"""One group at a control work: the live table, its times, and the variants on paper."""

import hashlib
from datetime import datetime
from itertools import pairwise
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
from courses.control.forms import ApartForm, ExtraAttemptForm, ExtraTimeForm, StartForm
from courses.control.sitting import draw_variants
from courses.control.views.works import taught_work
from courses.models import ControlWork, Group, Student, Talon, Variant
from courses.progress import control_results, control_time, preview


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
        "attempt": ExtraAttemptForm(group),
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
            _report_addition(request, work, form.cleaned_data["student"], "время добавлено")
        case "attempt" if (form := ExtraAttemptForm(group, data)).is_valid():
            scheduling.add_attempt(work, form.cleaned_data["student"], actor)
            _report_addition(request, work, form.cleaned_data["student"], "попытка добавлена")
        case "apart" if (form := ApartForm(group, data)).is_valid():
            _sit_apart(request, work, form.cleaned_data["student"], form.cleaned_data["starts_at"])
        case "start" | "extra" | "attempt" | "apart":
            return {action: form}
        case "end" | "unschedule" if session := work.sessions.filter(group=group).first():
            (scheduling.end_now if action == "end" else scheduling.unschedule)(session, actor)
        case _:
            raise RefusedError("Страница устарела: ничего не изменено.")
    return {}


def _report_addition(request: HttpRequest, work: ControlWork, student: Student, done: str) -> None:
    """Time is of no use without attempts, nor attempts without time."""
    result = control_results.result_of(work, student)
    if result.phase == "over":
        messages.warning(request, f"{student}: {done}, но время вышло. Добавьте и время.")
    elif spent := [f"«{task.assignment}»" for task in result.tasks if task.is_out_of_attempts]:
        text = f"{student}: {done}, но попытки исчерпаны: {', '.join(spent)}. Добавьте и попытку."
        messages.warning(request, text)
    else:
        messages.success(request, f"{student}: {done}.")


def _sit_apart(
    request: HttpRequest, work: ControlWork, student: Student, starts_at: datetime | None
) -> None:
    """Asks first if the student may be solving a variant, on a phone or on paper."""
    before = control_results.result_of(work, student)
    scheduling.sit_apart(work, student, starts_at, current_user(request))
    if before.phase == "running" and any(task.variant_id for task in before.tasks):
        preview.query(
            request,
            f"{student}: задания уже {'открыты' if before.has_opened else 'напечатаны'}, "
            "и время ещё идёт. Вариант будет заменён, и талон по прежнему сдать не получится. "
            "Чтобы сохранить вариант, добавьте время.",
        )
    messages.success(request, f"{student}: назначено отдельное время.")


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
    session = work.sessions.filter(group=group).first()
    context = {
        "course": work.course,
        "work": work,
        "group": group,
        "pages": pages,
        "session": session,
        # A student's exercises share a sheet of paper where they fit.
        "followers": {b for a, b in pairwise(variants) if a.student_id == b.student_id},
    }
    return render(request, "control/sheets.html", context)
