"""The rule for daily copies, and the administrator's downloads."""

import io
import zipfile
from datetime import date, timedelta

import pytest
from django.urls import reverse

from courses.backups import daily
from tests.support.factories import make_user


def test_a_year_of_daily_copies_is_thinned_to_days_weeks_and_months():
    wednesday = date(2026, 12, 16)
    kept = daily.days_to_keep(wednesday - timedelta(days) for days in range(400))
    assert [f"{day:%d.%m}" for day in sorted(kept)] == [
        *("31.01", "28.02", "31.03", "30.04", "31.05", "30.06", "31.07", "31.08", "30.09", "31.10"),
        *("22.11", "29.11", "30.11", "06.12"),
        *("10.12", "11.12", "12.12", "13.12", "14.12", "15.12", "16.12"),
    ]


def test_a_long_pause_deletes_nothing():
    days = {date(2024, 5, 27), date(2024, 5, 28), date(2024, 5, 29), date(2026, 9, 1)}
    assert daily.days_to_keep(days) == days


@pytest.fixture
def administrator_client(client_for, settings, tmp_path):
    settings.TALON_DATA = tmp_path
    return client_for(make_user("Седова Анна", is_instructor=True, is_administrator=True))


def test_a_fresh_copy_holds_the_data(administrator_client, student):
    response = administrator_client.post(reverse("backup-download"))
    with zipfile.ZipFile(io.BytesIO(response.getvalue())) as archive:
        assert student.user.username in archive.read("courses_user.jsonl").decode()


def test_only_a_listed_copy_is_served(administrator_client, tmp_path):
    (tmp_path / "backups").mkdir()
    (tmp_path / "backups" / "daily-2026-09-01.zip").write_bytes(b"copy")
    (tmp_path / "other.zip").write_bytes(b"other")
    assert "ежедневная" in administrator_client.get(reverse("backups")).text

    def download(name):
        return administrator_client.post(reverse("backup-download"), {"name": name})

    assert download("daily-2026-09-01.zip").getvalue() == b"copy"
    assert download("../other.zip").status_code == 404
