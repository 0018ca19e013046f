"""Dates, times, percentages and points, as pages and messages show them."""

from datetime import date, datetime, tzinfo
from decimal import Decimal

from django.utils import dateformat, timezone

import tasks


def day(when: datetime | None, zone: tzinfo | None = None) -> str:
    """«1 марта 2026». Here and below, the zone is the request's unless one is given."""
    return _local(when, zone, "j E Y")


def calendar_day(when: date) -> str:
    """`day`, for a date that has no time."""
    return dateformat.format(when, "j E Y")


def moment(when: datetime | None, zone: tzinfo | None = None) -> str:
    """«1 марта 2026, 23:59»."""
    return _local(when, zone, "j E Y, H:i")


def time_of_day(when: datetime | None, zone: tzinfo | None = None) -> str:
    """«23:59»."""
    return _local(when, zone, "H:i")


def utc_offset(zone: tzinfo) -> str:
    """«UTC+03:00»."""
    offset = _local(timezone.now(), zone, "O")
    return f"UTC{offset[:3]}:{offset[3:]}"


def percent(fraction: float) -> str:
    return f"{tasks.decimal_text(fraction * 100, 'g')}\N{NO-BREAK SPACE}%"


def points(value: Decimal | float | None) -> str:
    """«12,5» and «10»."""
    return "" if value is None else tasks.decimal_text(float(value))


def _local(when: datetime | None, zone: tzinfo | None, pattern: str) -> str:
    return dateformat.format(timezone.localtime(when, zone), pattern) if when else ""
