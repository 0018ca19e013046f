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
    [("day", "1 января 2026"), ("moment", "1 января 2026, 00:05"), ("time_of_day", "00:05")],
)
def test_python_and_templates_write_a_time_alike(name, text):
    assert getattr(formats, name)(NEW_YEAR_IN_THE_EAST, VLADIVOSTOK) == text
    template = Template("{% load formats %}{{ when|" + name + " }}")
    with timezone.override(VLADIVOSTOK):
        assert template.render(Context({"when": NEW_YEAR_IN_THE_EAST})) == text
    assert template.render(Context({"when": None})) == ""


def test_utc_offset():
    assert formats.utc_offset(VLADIVOSTOK) == "UTC+10:00"


@pytest.mark.parametrize(("fraction", "number"), [(0.01, "1"), (0.015, "1,5"), (0.07, "7")])
def test_percent(fraction, number):
    assert formats.percent(fraction) == f"{number}\N{NO-BREAK SPACE}%"
