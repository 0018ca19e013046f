"""Bulk work gives way to students who are waiting for a protocol."""

import time
from datetime import timedelta

from django.utils import timezone

from courses.common import traffic
from courses.models import Talon

STEP_SECONDS = 0.5
_LOOK_EVERY = 0.02
# A talon that has waited longer is the sweep's business, and must not stall the work.
_LIVE_FOR = timedelta(seconds=10)


class Pace:
    """Tells one step of a long job when to stop and go to the back of the queue."""

    def __init__(self) -> None:
        self.started = self.looked = time.monotonic()

    def should_stop(self) -> bool:
        # In the embedded mode a request needs the interpreter lock that this thread holds.
        while traffic.others_are_served() and time.monotonic() - self.started < STEP_SECONDS:
            time.sleep(_LOOK_EVERY)
        now = time.monotonic()
        if now - self.started >= STEP_SECONDS:
            return True
        if now - self.looked < _LOOK_EVERY:
            return False
        self.looked = now
        return _students_are_waiting()


def _students_are_waiting() -> bool:
    return Talon.objects.filter(
        state__in=Talon.PENDING, state_changed_at__gte=timezone.now() - _LIVE_FOR
    ).exists()
