"""Whether the service is well."""

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from courses.common import broker
from courses.common.access import current_instructor
from courses.models import Talon, counted
from courses.operations import health

SLOW_SECONDS = 60


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    """Talons are accepted for as long as the database takes writes, so only it is asked."""
    state, _ = health.check_database()
    return HttpResponse(f"{state}\n", content_type="text/plain", status=_status(state))


@login_not_required
@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    report = health.queue_report()
    return JsonResponse(report, status=_status(report["status"]))


def _status(state: object) -> int:
    return 200 if state == health.OK else 503


@require_safe
def status(request: HttpRequest) -> HttpResponse:
    instructor = current_instructor(request)
    backlog = health.read_backlog()
    broker_state, queued = broker.read_state() if settings.REDIS_URL else ("unused", None)
    failed = Talon.objects.filter(
        counted("variant__student"),
        state=Talon.State.FAILED,
        variant__student__course__instructors=instructor,
    )
    context = {
        "database": connection.display_name,
        "takes_writes": health.check_database()[0] == health.OK,
        "has_broker": bool(settings.REDIS_URL),
        "queued": queued,
        "broker_works": broker_state == "ok",
        "workers": broker.worker_names() if broker_state == "ok" else [],
        "pending": backlog.waiting,
        "oldest": backlog.since,
        "is_slow": backlog.oldest_seconds > SLOW_SECONDS,
        "failed": failed.select_related("variant__student__user").reverse()[:50],
    }
    return render(request, "operations/status.html", context)
