"""Backup, restore and upgrade, through the commands and on real databases."""

import re
import shutil
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from threading import Event

import pytest

from tests.support.deployment import Visitor
from tests.support.processes import wait_until

# Django's own serialiser reads every row, so the comparison does not rest on the backup code.
CONTENTS = """
import json, grader, django; django.setup()
from django.apps import apps
from django.core.serializers import serialize
models = apps.get_app_config("courses").get_models()
rows = [serialize("python", model._base_manager.order_by("pk")) for model in models]
print(json.dumps(rows, default=str, sort_keys=True, indent=0))
"""


def contents(site):
    return site.run(sys.executable, "-c", CONTENTS).stdout.splitlines()


def test_nothing_is_lost_from_sqlite_to_postgresql_and_back(deploy, postgres, tmp_path):
    laptop, server, again = deploy(), deploy(DATABASE_URL=postgres.new_database()), deploy()
    laptop.manage("demo")
    [student] = laptop.seed()["students"]
    laptop.sql(
        "INSERT INTO courses_paperupload (course_id, filename, content, handed_in_at, uploaded_at)"
        " VALUES (1, 'лист.xlsx', x'00ff504b', '2026-03-01 10:00:00.123456', '2026-03-01 10:00:00')"
    )
    original = contents(laptop)
    assert original.count('"model": "courses.protocol",') > 20

    for source, target in [(laptop, server), (server, again)]:
        source.manage("backup", tmp_path / "copy.zip")
        target.manage("restore", tmp_path / "copy.zip")
        assert contents(target) == original

    server.start_web()
    assert "Расчёт верен" in Visitor(server.url).sign_in(student).submit(student["right"])[1]


def test_backup_and_restore_while_talons_keep_arriving(site, tmp_path):
    [student] = site.seed()["students"]
    site.start_web()
    visitor = Visitor(site.url).sign_in(student)
    visitor.submit(student["wrong"])
    copy, done = tmp_path / "copy.zip", Event()

    def keep_submitting():
        statuses, serial = [], count(10_000)
        while not done.is_set():
            statuses.append(visitor.submit(student["wrong"] | {"A_s": str(next(serial))})[0])
        return statuses

    with ThreadPoolExecutor(1) as pool:
        traffic = pool.submit(keep_submitting)
        try:
            site.manage("backup", copy)
        finally:
            done.set()
    assert set(traffic.result()) == {200}
    site.settled_talons()
    visitor.submit(student["right"])
    latest = site.settled_talons()

    assert "--replace" in site.manage("restore", copy, check=False).stderr
    assert site.talons() == latest
    site.manage("restore", copy, "--replace")

    restored = site.settled_talons()
    assert 0 < len(restored) < len(latest)
    assert restored == latest[: len(restored)]
    visitor.submit(student["right"])
    assert site.settled_talons()[-1] == ("done", "passed", len(restored) + 1, 1)
    assert len(list((site.folder / "data" / "backups").glob("before-restore-*.zip"))) == 1


def test_a_restore_under_traffic_loses_no_acknowledged_talon(site, tmp_path):
    students = site.seed(students=3)["students"]
    site.manage("backup", tmp_path / "copy.zip")
    site.start_web()
    done, serial, acknowledged = Event(), count(10_000), []

    def keep_submitting(student):
        visitor = Visitor(site.url).sign_in(student)
        while not done.is_set():
            value = str(next(serial))
            if visitor.submit(student["wrong"] | {"A_s": value})[0] == 200:
                acknowledged.append(value)

    def some_more():
        enough = len(acknowledged) + 6
        wait_until(lambda: len(acknowledged) > enough, "talons")

    with ThreadPoolExecutor(len(students)) as pool:
        traffic = [pool.submit(keep_submitting, student) for student in students]
        try:
            some_more()
            report = site.manage("restore", tmp_path / "copy.zip", "--replace").stdout
            some_more()
        finally:
            done.set()
    assert [thread.result() for thread in traffic] == [None] * len(students)

    [safety_copy] = (site.folder / "data" / "backups").glob("before-restore-*.zip")
    with zipfile.ZipFile(safety_copy) as archive:
        set_aside = values_of_steel(archive.read("courses_talon.jsonl").decode())
    stored = values_of_steel(str(site.sql("SELECT CAST(answers AS text) FROM courses_talon")))
    assert set_aside and stored
    assert set(acknowledged) <= set(set_aside) ^ set(stored)
    assert f"остались только там: {len(set_aside)}\n" in report


def values_of_steel(text):
    return re.findall(r'"A_s": "(\d+)"', text)


def test_the_embedded_mode_backs_itself_up_and_prunes_only_its_own(embedded, deploy):
    embedded.seed(title="ЖБК")
    folder = embedded.folder / "data" / "backups"
    folder.mkdir()
    earlier = [f"daily-2020-03-{day}.zip" for day in range(10, 20)]
    for name in [*earlier, "talon-2020.zip"]:
        (folder / name).touch()

    embedded.start_web()

    wait_until(lambda: not (folder / earlier[3]).exists(), "the pruning")
    wait_until(lambda: len(list(folder.glob("*.zip"))) == 8, "the rest of it")
    *kept, today, other = sorted(path.name for path in folder.glob("*.zip"))
    assert (kept, other) == (earlier[4:], "talon-2020.zip")
    fresh = deploy()
    shutil.copytree(folder, fresh.folder / "data" / "backups")
    fresh.manage("restore", today)
    assert fresh.sql("SELECT title FROM courses_course") == [("ЖБК",)]


def test_a_damaged_backup_changes_nothing(embedded, tmp_path):
    embedded.seed()
    good, cut, hollow = (tmp_path / f"{name}.zip" for name in ("good", "cut", "hollow"))
    embedded.manage("backup", good)
    cut.write_bytes(good.read_bytes()[:-200])
    with zipfile.ZipFile(good) as source, zipfile.ZipFile(hollow, "w") as target:
        for name in source.namelist():
            target.writestr(name, b"" if name == "courses_variant.jsonl" else source.read(name))
    before = contents(embedded)

    for path, reason in [(cut, "повреждён"), (hollow, "повреждён"), ("absent.zip", "absent.zip")]:
        refusal = embedded.manage("restore", path, "--replace", check=False)
        assert refusal.returncode == 1
        assert reason in refusal.stderr and "Traceback" not in refusal.stderr

    assert contents(embedded) == before


def test_a_backup_never_overwrites_another_kind_of_file(embedded):
    embedded.manage("sweep")
    database = embedded.folder / "data" / "talon.sqlite3"
    assert "уже есть" in embedded.manage("backup", database, check=False).stderr
    assert embedded.talons() == []


@pytest.fixture
def next_version(tmp_path):
    """The environment of a later release, whose one new migration renames every course."""
    from courses import migrations
    from courses.backups.schema import known_migrations

    package = tmp_path / "later_migrations"
    package.mkdir()
    (package / "__init__.py").write_text(f"__path__ += {list(migrations.__path__)!r}")
    (package / "9999_later.py").write_text(
        "from django.db import migrations\n"
        "class Migration(migrations.Migration):\n"
        f"    dependencies = [('courses', {known_migrations()[-1]!r})]\n"
        "    operations = [migrations.RunSQL(\"UPDATE courses_course SET title = 'later'\")]\n"
    )
    (tmp_path / "later_settings.py").write_text(
        "from grader.settings import *\nMIGRATION_MODULES = {'courses': 'later_migrations'}\n"
    )
    return {"PYTHONPATH": str(tmp_path), "DJANGO_SETTINGS_MODULE": "later_settings"}


def test_an_upgrade_first_makes_a_backup_that_either_version_restores(deploy, next_version):
    site, rolled_back, moved_on = deploy(), deploy(), deploy(**next_version)
    site.seed(title="earlier")
    titles = "SELECT title FROM courses_course"

    site.start_web(**next_version)

    assert site.sql(titles) == [("later",)]
    [saved] = (site.folder / "data" / "backups").glob("before-upgrade-*")
    rolled_back.manage("restore", saved)
    assert rolled_back.sql(titles) == [("earlier",)]
    moved_on.manage("restore", saved)
    assert moved_on.sql(titles) == [("later",)]
    moved_on.sql("UPDATE courses_course SET title = 'in use'")
    moved_on.manage("restore", saved, "--replace")
    assert moved_on.sql(titles) == [("later",)]
    newer = moved_on.manage("backup").stdout.strip()
    assert "более новой" in rolled_back.manage("restore", newer, "--replace", check=False).stderr
