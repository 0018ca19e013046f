"""Start a regrade, watch it, read its preview and confirm it."""

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from courses.common.access import current_user, taught_course
from courses.common.queries import page_of
from courses.common.refusals import RefusedError, reporting_refusal
from courses.models import Regrade, RegradeChange
from courses.progress.preview import confirmation
from courses.regrading import lifecycle
from courses.regrading.forms import RegradeForm
from courses.regrading.preview import lowered_by, preview_rows
from courses.regrading.steps import to_move

Kind = RegradeChange.Kind
CHANGES_PER_PAGE = 100


def regrades(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    form = RegradeForm(course, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            started = lifecycle.start_regrade(course, current_user(request), **form.cleaned_data)
            return redirect("regrade-detail", slug, started.pk)
        except RefusedError as error:
            form.add_error(None, str(error))
    context = {
        "course": course,
        "form": form,
        "regrades": course.regrades.select_related("started_by", "assignment")[:20],
    }
    return render(request, "regrading/regrades.html", context)


def regrade_detail(request: HttpRequest, slug: str, regrade_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    regrade = get_object_or_404(course.regrades, pk=regrade_id)
    if request.method == "POST":
        _decide(request, regrade)
        return redirect("regrade-detail", slug, regrade_id)
    context: dict[str, object] = {"course": course, "regrade": regrade}
    if not regrade.is_running:
        context |= _changes(request, regrade)
    return render(request, "regrading/regrade.html", context)


def _decide(request: HttpRequest, regrade: Regrade) -> None:
    with reporting_refusal(request):
        if request.POST.get("action") == "apply":
            _apply(request, regrade)
        elif request.POST.get("action") == "cancel":
            lifecycle.cancel_regrade(regrade)


def _apply(request: HttpRequest, regrade: Regrade) -> None:
    actor = current_user(request)
    lifecycle.require_ready(regrade)
    regrade.revoke_passes = revoke = request.POST.get("revoke_passes") == "yes"
    preview = lowered_by(regrade)
    preview.require(confirmation(request))
    lifecycle.apply_regrade(regrade, actor, revoke_passes=revoke)
    preview.log(actor)


def _changes(request: HttpRequest, regrade: Regrade) -> dict[str, object]:
    counts = dict(regrade.changes.order_by().values_list("kind").annotate(Count("pk")))
    kinds = [(kind.value, kind.label, counts[kind]) for kind in Kind if kind in counts]
    kind = request.GET.get("kind", "")
    kind = kind if kind in counts else next((name for name, _, _ in kinds), "")
    changes = regrade.changes.filter(kind=kind).select_related(
        "talon__variant__student__user",
        "talon__variant__student__group",
        "talon__variant__assignment",
    )
    page = page_of(request, changes, CHANGES_PER_PAGE)
    return {
        "kinds": kinds,
        "kind": kind,
        "lost": counts.get(Kind.LOST, 0),
        "charged": counts.get(Kind.CHARGED, 0),
        "applied": regrade.changes.filter(applied=True).count(),
        "moving": len(to_move(regrade)) if regrade.state == Regrade.State.READY else 0,
        "page": page,
        "rows": preview_rows(regrade, list(page)),
        "stale": regrade.state == Regrade.State.READY and lifecycle.is_stale(regrade),
    }
