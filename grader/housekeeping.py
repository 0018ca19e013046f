"""What a web process does between requests: the sweep and the daily backup."""

import logging
import threading
import time
from collections.abc import Callable

from django.conf import settings
from django.db import Error, close_old_connections

from courses.backups import schema
from courses.backups.daily import back_up_if_due
from courses.operations.sweep import sweep

logger = logging.getLogger(__name__)

SWEEPS_PER_BACKUP_CHECK = 12


def start_housekeeping(*more: Callable[[], object]) -> None:
    for chore in more:
        _repeat(chore, settings.TALON_SWEEP_SECONDS)
    _repeat(sweep, settings.TALON_SWEEP_SECONDS)
    _repeat(back_up_if_due, SWEEPS_PER_BACKUP_CHECK * settings.TALON_SWEEP_SECONDS)


def _repeat(chore: Callable[[], object], seconds: float) -> None:
    def loop() -> None:
        time.sleep(settings.TALON_SWEEP_SECONDS)
        while not _is_migrated():
            time.sleep(settings.TALON_SWEEP_SECONDS)
        while True:
            close_old_connections()
            try:
                chore()
            except (Error, OSError) as error:
                logger.error("%s failed: %s", chore.__name__, error)
            except Exception:
                logger.exception("%s failed", chore.__name__)
            time.sleep(seconds)

    threading.Thread(target=loop, name=chore.__name__, daemon=True).start()


def _is_migrated() -> bool:
    """Another WSGI server may load the application before `migrate` has been run."""
    close_old_connections()
    try:
        return not schema.is_outdated()
    except Error:
        return False
