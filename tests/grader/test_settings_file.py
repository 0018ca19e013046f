"""Commands find the service's settings, and say which database they use."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from grader.settings_file import find_settings
from tests.support.deployment import ROOT

SERVICE = {"TALON_DATA": "/var/lib/talon", "DATABASE_URL": "postgres:///talon"}


@pytest.fixture
def system_file(tmp_path, monkeypatch):
    for name in ("TALON_SETTINGS", *SERVICE):
        monkeypatch.delenv(name, raising=False)
    path = tmp_path / "talon.env"
    path.write_text(
        '\ufeff# Комментарий\r\n\r\nTALON_DATA = "/var/lib/talon"\r\n'
        "export DATABASE_URL='postgres:///talon'\r\n",
        "utf-8",
    )
    return path


@pytest.mark.parametrize(
    ("environment", "is_used"),
    [
        ({}, True),
        (SERVICE, True),
        ({"TALON_DATA": "/var/lib/talon/"}, True),
        ({"TALON_DATA": "/home/anna/class"}, False),
        ({"DATABASE_URL": "postgres:///trial"}, False),
        ({"TALON_SETTINGS": os.devnull}, False),
    ],
)
def test_the_system_file_serves_its_own_installation_only(
    system_file, monkeypatch, environment, is_used
):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert find_settings(system_file) == ((system_file, SERVICE) if is_used else (None, {}))


def test_the_shipped_file_describes_a_server(system_file):
    _, values = find_settings(ROOT / "deploy" / "talon.env")
    assert values.items() > SERVICE.items()
    assert values["TALON_URL"].startswith("https://") and values["REDIS_URL"].startswith("redis://")


def test_a_mistyped_line_is_named_and_not_shown(system_file):
    system_file.write_text("TALON_PORT=80\nDATABASE_URL postgres://talon:hunter2@db/talon?a=b\n")
    with pytest.raises(ImproperlyConfigured, match="строка 2") as refusal:
        find_settings(system_file)
    assert "hunter2" not in str(refusal.value)


def test_commands_use_the_file_and_name_the_database(deploy, postgres, tmp_path):
    url, path = postgres.new_database(), tmp_path / "talon.env"
    site = deploy(TALON_SETTINGS=str(path))
    data = Path(site.environment.pop("TALON_DATA"))
    path.write_text(f"TALON_DATA={data}\nDATABASE_URL={url.replace('@', ':hunter2@')}\n")
    copy = tmp_path / "copy.zip"

    for command in (["add_instructor", "Седова"], ["backup", copy], ["restore", copy, "--replace"]):
        said = site.manage(*command).stderr
        assert f"База данных: PostgreSQL, база {url.rpartition('/')[2]} на 127.0.0.1" in said
        assert str(path) in said and "hunter2" not in said

    assert deploy(DATABASE_URL=url).sql("SELECT username FROM courses_user") == [("sedova",)]
    assert not list(data.glob("*.sqlite3"))


def test_a_command_makes_no_empty_database_beside_a_service_on_postgresql(distributed):
    distributed.start_web()
    refusal = distributed.manage("add_instructor", "Седова", check=False, DATABASE_URL="")
    assert refusal.returncode == 1
    assert "работает с другой базой: PostgreSQL" in refusal.stderr
    assert not list(distributed.folder.glob("data/*.sqlite3"))


def test_a_new_file_is_called_new_and_is_not_backed_up(embedded):
    refusal = embedded.manage("backup", check=False)
    assert refusal.returncode == 1
    assert "talon.sqlite3 (новый, пустой)" in refusal.stderr
    assert not list(embedded.folder.glob("data/*.sqlite3"))


def test_root_acts_as_the_owner_of_the_data_folder(embedded, tmp_path):
    is_root = os.geteuid() == 0
    if is_root:
        shutil.chown(tmp_path, "nobody")
    code = (
        "import os; from grader import datadir; print(datadir.become_folder_owner(), os.getuid())"
    )
    said = embedded.run(sys.executable, "-c", code, TALON_DATA=str(tmp_path)).stdout
    assert said.split() == ["nobody" if is_root else "None", str(tmp_path.stat().st_uid)]
