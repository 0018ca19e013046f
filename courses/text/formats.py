"""Dates, times, numbers and symbols, as pages and messages show them.

A time of day always names its zone, counted from Moscow: its reader may be in another.
"""

import re
from datetime import date, datetime, timedelta, tzinfo
from decimal import Decimal
from zoneinfo import ZoneInfo

from django.utils import dateformat, timezone

import tasks

ZONE_CITIES = {
    "Europe/Kaliningrad": "Калининград",
    "Europe/Moscow": "Москва, Казань, Санкт-Петербург",
    "Europe/Samara": "Самара",
    "Asia/Yekaterinburg": "Екатеринбург",
    "Asia/Omsk": "Омск",
    "Asia/Novosibirsk": "Новосибирск",
    "Asia/Krasnoyarsk": "Красноярск",
    "Asia/Irkutsk": "Иркутск",
    "Asia/Yakutsk": "Якутск",
    "Asia/Vladivostok": "Владивосток",
    "Asia/Magadan": "Магадан",
    "Asia/Kamchatka": "Петропавловск-Камчатский",
    "Europe/Minsk": "Минск",
    "Asia/Yerevan": "Ереван",
    "Asia/Almaty": "Алматы, Астана",
    "Asia/Tashkent": "Ташкент",
    "Asia/Dushanbe": "Душанбе",
    "Asia/Bishkek": "Бишкек",
}
# The index of a symbol in plain text: R_bt,ser.
SUBSCRIPT = re.compile(
    r"(?<=[A-Za-zΑ-ω′)])_(\(\d\)|[A-Z]\b|[a-z0-9]+(?:,[a-z0-9]+)*|[а-я]+\d?(?:\.[а-я]\b)?)"
)
_MOSCOW = ZoneInfo("Europe/Moscow")


def day(when: datetime | None, zone: tzinfo | None = None) -> str:
    """«1 марта 2026». Here and below, the zone is the request's unless one is given."""
    return _local(when, zone, "j E Y")


def calendar_day(when: date) -> str:
    """`day`, for a date that has no time."""
    return dateformat.format(when, "j E Y")


def moment(when: datetime | None, zone: tzinfo | None = None) -> str:
    """«1 марта 2026, 23:59 МСК+4»."""
    return f"{day(when, zone)}, {time_of_day(when, zone)}" if when else ""


def time_of_day(when: datetime | None, zone: tzinfo | None = None) -> str:
    """«23:59 МСК+4»."""
    return f"{_local(when, zone, 'H:i')}\N{NO-BREAK SPACE}{zone_name(zone, when)}" if when else ""


def period(start: datetime, end: datetime, zone: tzinfo | None = None) -> str:
    """«1 марта 2026, 10:00–11:30 МСК+4»."""
    return f"{_local(start, zone, 'j E Y, H:i')}–{time_of_day(end, zone)}"


def zone_name(zone: tzinfo | None = None, when: datetime | None = None) -> str:
    """«МСК», «МСК+4», «МСК−1»: for a field in which a time is typed, or a column of times."""
    when = when or timezone.now()
    here, moscow = (timezone.localtime(when, each).replace(tzinfo=None) for each in (zone, _MOSCOW))
    if here == moscow:
        return "МСК"
    hours, minutes = divmod(abs(here - moscow) // timedelta(minutes=1), 60)
    return f"МСК{'+' if here > moscow else '−'}{hours}" + (f":{minutes:02}" if minutes else "")


def zone_title(key: str) -> str:
    """«Новосибирск (МСК+4)» for "Asia/Novosibirsk"."""
    name = zone_name(ZoneInfo(key))
    return f"{ZONE_CITIES[key]} ({name})" if key in ZONE_CITIES else name


def percent(fraction: float) -> str:
    return f"{tasks.decimal_text(fraction * 100, 'g')}\N{NO-BREAK SPACE}%"


def points(value: Decimal | float | None) -> str:
    """«12,5» and «10»."""
    return "" if value is None else tasks.decimal_text(float(value))


def plural(number: Decimal | float, forms: str) -> str:
    """The one of "балл,балла,баллов" that goes with the number. They are for 1, 2 and 5."""
    one, few, many = forms.split(",")
    if number % 1:
        return few
    tens, units = divmod(abs(int(number)) % 100, 10)
    if tens == 1 or not 1 <= units <= 4:
        return many
    return one if units == 1 else few


def amount(number: Decimal | float, forms: str) -> str:
    """«21 балл», «2,5 балла»."""
    return f"{points(number)} {plural(number, forms)}"


def readable(text: str) -> str:
    """A symbol, or a text with symbols, where an index cannot be lowered: A′_s gives «A′s».

    A page lowers it with `math_text`.
    """
    return re.sub(r"(?<=[A-Za-z])\^(?=[а-я]\b)", "", SUBSCRIPT.sub(r"\1", text))


def without_key(refusal: str) -> str:
    """The core names a given value as "b (Ширина сечения): …", for programs. People need no key."""
    return re.sub(r"^[\w′]+ \((.+?)\): ", r"\1: ", refusal)


def _local(when: datetime | None, zone: tzinfo | None, pattern: str) -> str:
    return dateformat.format(timezone.localtime(when, zone), pattern) if when else ""
