"""Sending what is owed. One process at a time does it, holding a claim on one link."""

import time
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from django.db import IntegrityError, transaction
from django.db.models import Min, QuerySet
from django.utils import timezone

from courses.lms import outbox, teachers
from courses.models import CourseLink

if TYPE_CHECKING:
    from courses.lms.lti.services import Gradebook

TURN_SECONDS = 20
# The claim is renewed before each score, and no score takes this long.
CLAIM_LIFETIME = timedelta(minutes=3)
_BATCH = 500


def due_links() -> QuerySet[CourseLink]:
    return CourseLink.objects.filter(due_at__lte=timezone.now()).order_by("due_at")


def release_abandoned_claim() -> None:
    now = timezone.now()
    claims = CourseLink.objects.filter(is_claimed=True, claimed_at__lt=now - CLAIM_LIFETIME)
    if claims.exists():
        claims.update(is_claimed=False, due_at=now)


def serve_due_links() -> None:
    until = time.monotonic() + TURN_SECONDS
    while time.monotonic() < until and (link := _claim()):
        try:
            teachers.note_staff(link)
            outbox.compare(link)
            if link.retry_at <= timezone.now() and outbox.owed(link).exists():
                _send(link, until)
        finally:
            _release(link)


def _claim() -> CourseLink | None:
    if (link := due_links().select_related("course").first()) is None:
        return None
    now = timezone.now()
    next_due = None if link.course.archived else now + outbox.COMPARISON_PERIOD
    free = due_links().filter(pk=link.pk, is_claimed=False)
    try:
        with transaction.atomic():
            if not free.update(is_claimed=True, claimed_at=now, due_at=next_due):
                return None
            link.refresh_from_db()
    except IntegrityError:  # Another link is being served.
        return None
    return link


def _held(link: CourseLink) -> QuerySet[CourseLink]:
    return CourseLink.objects.filter(pk=link.pk, is_claimed=True, claimed_at=link.claimed_at)


def _renew(link: CourseLink) -> bool:
    """False once the claim has passed to another process, which may have newer grades."""
    now = timezone.now()
    if is_held := bool(_held(link).update(claimed_at=now)):
        link.claimed_at = now
    return is_held


@transaction.atomic
def _release(link: CourseLink) -> None:
    pause_ends = _held(link).values_list("retry_at", flat=True).first()
    if pause_ends and _held(link).update(is_claimed=False):
        first: datetime | None = outbox.owed(link).aggregate(at=Min("retry_at"))["at"]
        if first:
            outbox.make_due(link.pk, max(first, pause_ends, timezone.now()))


def _send(link: CourseLink, until: float) -> None:
    from courses.lms.lti import scores, services
    from courses.lms.lti.http import PlatformError

    try:
        with services.Connector(link.platform) as connector:
            _send_batch(link, services.Gradebook(link, connector), until)
    except PlatformError as error:
        failures = link.failures + 1
        _held(link).update(trouble=str(error), failures=failures, retry_at=scores.later(failures))
    else:
        _held(link).update(trouble="", failures=0)


def _send_batch(link: CourseLink, gradebook: "Gradebook", until: float) -> None:
    from courses.lms.lti.scores import Sender

    sender = Sender(gradebook)
    ready = outbox.owed(link).filter(retry_at__lte=timezone.now()).order_by("retry_at", "pk")
    # Prefetched, so that the scores of one column share the address that the first one finds.
    for score in ready.select_related("member").prefetch_related("column")[:_BATCH]:
        if not _renew(link):
            return
        sender.send(score)
        if time.monotonic() > until:
            return
