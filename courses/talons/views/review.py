"""The instructor's view of one talon beside its reference."""

import logging
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

import tasks
from courses.common.access import current_user, taught_talon
from courses.models import Protocol, Talon
from courses.talons import submission
from courses.talons.views.exercise import history_of, protocol_context, variant_context

logger = logging.getLogger(__name__)


@require_safe
def review(request: HttpRequest, talon_id: int) -> HttpResponse:
    talon = taught_talon(request, talon_id)
    context = variant_context(talon.variant) | protocol_context(talon) | _reference(talon)
    marks = {row.line.key: row for row in context["report"].rows} if context["report"] else {}
    printed = context["solution"].printed if "solution" in context else {}
    protocols = list(talon.protocols.select_related("copied_from__student__user"))
    protocol = next((protocol for protocol in protocols if protocol.is_current), None)
    ranges = _ranges(talon, protocol) if protocol and "solution" in context else {}
    context |= {
        "rows": [
            (
                item,
                talon.answers.get(item.key, ""),
                printed.get(item.key, ""),
                marks.get(item.key),
                ranges.get(item.key),
            )
            for item in context["exercise"].talon
        ],
        "protocol": protocol,
        "old_protocols": [protocol for protocol in protocols if not protocol.is_current],
        "history": history_of(talon.variant),
    }
    return render(request, "talons/review.html", context)


def _ranges(talon: Talon, protocol: Protocol) -> dict[str, str]:
    """What today's program accepts under the protocol's own tolerance, and why."""
    variant, texts = talon.variant, {}
    found = tasks.accepted_ranges(variant.exercise, variant.given, talon.answers, protocol.rules)
    for key, accepted in found.items():
        low, high = (tasks.number_text(edge, 5) for edge in (accepted.low, accepted.high))
        span = low if low == high else f"от {low} до {high}"
        texts[key] = f"Принимается {span}. {accepted.reason}"
    return texts


def _reference(talon: Talon) -> dict[str, Any]:
    """Empty when the variant cannot be solved: this page is where such a failure is looked at."""
    exercise, given = talon.variant.exercise, talon.variant.given
    try:
        return {
            "sheet": tasks.task_sheet(exercise, given),
            "solution": tasks.solve(exercise, given, talon.answers if talon.verdict else None),
        }
    except Exception:
        logger.exception("Solving the variant of talon %s failed", talon.pk)
        return {}


@require_POST
def retry(request: HttpRequest, talon_id: int) -> HttpResponse:
    talon = taught_talon(request, talon_id)
    if submission.retry_talon(talon, current_user(request)):
        messages.info(request, "Талон отправлен на повторную проверку.")
    return redirect("talon-review", talon.pk)
