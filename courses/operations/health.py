"""Whether a talon sent now would be stored, and how many wait. No answer takes over 2 s."""

import logging
import os
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from django.conf import settings
from django.db import Error, connection, transaction
from django.db.models import Case, Count, Min, When
from django.utils import timezone

from courses.common import broker
from courses.models import Talon
from courses.operations.probe import Probe

logger = logging.getLogger(__name__)

ANSWER_SECONDS = 2
SILENT_SECONDS = 5
# More than a talon and its protocol take, with their indexes and the journal.
_TRIAL_BYTES = 256 * 1024

OK, UNAVAILABLE, READ_ONLY = "ok", "database unavailable", "database takes no writes"


@dataclass(frozen=True)
class Backlog:
    waiting: int
    since: datetime | None

    @property
    def oldest_seconds(self) -> int:
        return max(round((timezone.now() - self.since).total_seconds()), 0) if self.since else 0


def read_backlog() -> Backlog:
    # A paper talon's time of receipt is the day on which it was handed in.
    since = Case(When(entered_by=None, then="received_at"), default="state_changed_at")
    pending = Talon.objects.filter(state__in=Talon.PENDING)
    return Backlog(**pending.aggregate(waiting=Count("pk"), since=Min(since)))


def _try_writing() -> None:
    """Needs new room on the disk, as a talon may, and leaves the data as they were."""
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(f"LOCK TABLE {Talon._meta.db_table} IN ROW EXCLUSIVE MODE")
            cursor.execute("CREATE TABLE talon_health_check AS SELECT 1")
            transaction.set_rollback(True)
            return
        # SQLite touches the disk only for a commit. Nothing else uses this number.
        cursor.execute("PRAGMA user_version = 0")
    with tempfile.TemporaryFile(dir=Path(connection.settings_dict["NAME"]).parent) as file:
        file.write(os.urandom(_TRIAL_BYTES))
        file.flush()
        os.fsync(file.fileno())


_reading = Probe(read_backlog)
# The address is public, and must not be a way to keep the disk busy.
_writing = Probe(_try_writing, fresh_for=1)
_broker = Probe(broker.read_state)


def check_database() -> tuple[str, Backlog | None]:
    reading, writing = _reading.ask(), _writing.ask()
    backlog = None
    try:
        backlog = reading.within(ANSWER_SECONDS)
        writing.within(ANSWER_SECONDS)
    except (Error, OSError) as error:
        state = READ_ONLY if backlog else UNAVAILABLE
        logger.error("Health check: %s (%s)", state, str(error).strip() or "no answer in time")
        return state, backlog
    return OK, backlog


def queue_report() -> dict[str, object]:
    """Counts and ages alone: the address is public."""
    messages = _broker.ask() if settings.REDIS_URL else None
    state, backlog = check_database()
    broker_state, queued = "unavailable" if messages else "unused", None
    with suppress(TimeoutError):
        if messages:
            broker_state, queued = messages.within(ANSWER_SECONDS)
    return {
        "status": state,
        "waiting": backlog and backlog.waiting,
        "oldest_seconds": backlog and backlog.oldest_seconds,
        "broker": broker_state,
        "queued": queued,
    }


def database_is_silent() -> bool:
    try:
        _reading.ask().within(SILENT_SECONDS)
    except (Error, TimeoutError):
        return True
    return False
