"""The embedded mode has no administrator with a timer, so it backs itself up."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from datetime import date
from pathlib import Path

from django.db import connection
from django.utils import timezone
from filelock import FileLock

from courses.backups.write import backup_folder, write_backup
from courses.models import User

DAYS, WEEKS, MONTHS = 7, 5, 12


def is_automatic() -> bool:
    return connection.vendor == "sqlite"


def back_up_if_due() -> None:
    if not (is_automatic() and User.objects.exists()):
        return
    today = timezone.localdate()
    with FileLock(backup_folder() / ".daily.lock"):
        if _path(today).exists():
            return
        write_backup(_path(today))
        # Only after a new copy has been made. One from the future means that a clock was wrong.
        days = [day for day in _stored_days() if day <= today]
        for day in set(days) - days_to_keep(days):
            _path(day).unlink()


def days_to_keep(days: Iterable[date]) -> set[date]:
    """Only the days, weeks and months that have a copy count, so a holiday deletes nothing."""
    ordered = sorted(days)

    def last_of_each(period: Callable[[date], Hashable], count: int) -> list[date]:
        return list({period(day): day for day in ordered}.values())[-count:]

    return {
        *ordered[-DAYS:],
        *last_of_each(lambda day: day.isocalendar()[:2], WEEKS),
        *last_of_each(lambda day: (day.year, day.month), MONTHS),
    }


def _path(day: date) -> Path:
    return backup_folder() / f"daily-{day}.zip"


def _stored_days() -> list[date]:
    days = []
    for path in backup_folder().glob("daily-????-??-??.zip"):
        with suppress(ValueError):
            days.append(date.fromisoformat(path.stem.removeprefix("daily-")))
    return days
