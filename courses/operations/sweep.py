"""The sweep: finds work that a lost message or a killed process left behind.

It runs in the web process, so it does not depend on the broker that it stands in for.
"""

import logging
from collections.abc import Callable
from datetime import timedelta
from itertools import dropwhile

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.db import OperationalError
from django.db.models import QuerySet
from django.utils import timezone

from courses.accounts import throttle
from courses.common import broker
from courses.common.background import publish
from courses.lms.jobs import keep_platforms_current
from courses.models import Talon
from courses.regrading import lifecycle
from courses.talons import marking
from courses.talons.jobs import mark_talon

logger = logging.getLogger(__name__)

BATCH = 1000


def release_abandoned_talons() -> None:
    limit = timezone.now() - timedelta(seconds=settings.TALON_CLAIM_SECONDS)
    for talon in Talon.objects.filter(state=Talon.State.MARKING, state_changed_at__lte=limit):
        marking.release_claim(talon, "Процесс проверки был прерван.")


def _waiting(seconds: float) -> QuerySet[Talon]:
    limit = timezone.now() - timedelta(seconds=seconds)
    return Talon.objects.filter(state=Talon.State.WAITING, state_changed_at__lte=limit)


def _ids(talons: QuerySet[Talon]) -> list[int]:
    return list(talons.values_list("pk", flat=True)[:BATCH])


def _mark_here(ids: list[int], cause: str) -> None:
    if ids and settings.REDIS_URL:
        logger.warning("The web process marks %d talons itself: %s", len(ids), cause)
    for talon_id in ids:
        marking.process_talon(talon_id)


def mark_neglected_talons() -> None:
    """Whatever the queue holds: there may be no worker to take it."""
    seconds = settings.TALON_WAIT_SECONDS
    cause = f"no worker took them in {seconds:g} s. Is `talon worker` running?"
    _mark_here(_ids(_waiting(seconds)), cause)


def resend_waiting_talons() -> None:
    """Queue overdue talons again or, when there is no broker to take them, mark them here."""
    overdue = _ids(_waiting(settings.TALON_SWEEP_SECONDS))
    queued = broker.queue_length() if overdue and settings.REDIS_URL else None
    if queued:
        return  # They are probably in the queue, and copies would only lengthen it.
    if queued == 0:
        overdue = list(dropwhile(lambda talon_id: publish(mark_talon, talon_id), overdue))
    _mark_here(overdue, "Redis does not take them")


CHORES: list[Callable[[], object]] = [
    release_abandoned_talons,
    mark_neglected_talons,
    resend_waiting_talons,
    lifecycle.resume_stalled_regrades,
    keep_platforms_current,
    throttle.forget_expired,
    SessionStore.clear_expired,
]


def sweep() -> bool:
    """Run every chore, even if one fails. Returns whether all went well."""
    all_well = True
    for chore in CHORES:
        try:
            chore()
        except OperationalError as error:
            # One line: an outage lasts many rounds, and the log may share a full disk.
            logger.error("The sweep cannot use the database: %s", " ".join(str(error).split()))
            return False
        except Exception:
            logger.exception("The sweep failed in %s", chore.__name__)
            all_well = False
    return all_well
