from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from django.template import Context, Template
from django.utils import timezone

from courses.text import formats

NEW_YEAR_IN_THE_EAST = datetime(2025, 12, 31, 14, 5, 59, tzinfo=UTC)
VLADIVOSTOK = ZoneInfo("Asia/Vladivostok")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("day", "1 января 2026"),
        ("moment", "1 января 2026, 00:05\xa0МСК+7"),
        ("time_of_day", "00:05\xa0МСК+7"),
    ],
)
def test_python_and_templates_write_a_time_alike(name, text):
    assert getattr(formats, name)(NEW_YEAR_IN_THE_EAST, VLADIVOSTOK) == text
    template = Template("{% load formats %}{{ when|" + name + " }}")
    with timezone.override(VLADIVOSTOK):
        assert template.render(Context({"when": NEW_YEAR_IN_THE_EAST})) == text
    assert template.render(Context({"when": None})) == ""


@pytest.mark.parametrize(
    ("zone", "title"),
    [
        ("Europe/Kaliningrad", "Калининград (МСК−1)"),
        ("Europe/Minsk", "Минск (МСК)"),
        ("Asia/Novosibirsk", "Новосибирск (МСК+4)"),
        ("Asia/Kolkata", "МСК+2:30"),
        ("UTC", "МСК−3"),
    ],
)
def test_a_zone_is_counted_from_moscow(zone, title):
    assert formats.zone_title(zone) == title


def test_a_period_names_its_zone_once():
    end = NEW_YEAR_IN_THE_EAST.replace(hour=15)
    text = formats.period(NEW_YEAR_IN_THE_EAST, end, VLADIVOSTOK)
    assert text == "1 января 2026, 00:05–01:05\xa0МСК+7"


def test_a_noun_agrees_with_its_number():
    numbers = (0, 1, 2, 5, 11, 14, 21, 24, 111, 2.5)
    assert ", ".join(formats.amount(each, "балл,балла,баллов") for each in numbers) == (
        "0 баллов, 1 балл, 2 балла, 5 баллов, 11 баллов, 14 баллов, 21 балл, 24 балла, "
        "111 баллов, 2,5 балла"
    )


def test_symbols_are_readable_in_plain_text():
    text = "A′_s = 0; R_bt,ser, ξ_R; M_разр, σ_т.н, P_(1), (1/r)_2, F_b^н; Иванов_Пётр"
    assert (
        formats.readable(text)
        == "A′s = 0; Rbt,ser, ξR; Mразр, σт.н, P(1), (1/r)2, Fbн; Иванов_Пётр"
    )


@pytest.mark.parametrize(("fraction", "number"), [(0.01, "1"), (0.015, "1,5"), (0.07, "7")])
def test_percent(fraction, number):
    assert formats.percent(fraction) == f"{number}\N{NO-BREAK SPACE}%"
