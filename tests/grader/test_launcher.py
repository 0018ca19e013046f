"""The first run, the production set-up, and bad settings."""

import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from threading import Barrier
from urllib.parse import urlsplit

import pytest

from grader.datadir import stored_secret_key
from tests.support.deployment import ROOT, Visitor
from tests.support.processes import free_port, kill, wait_until

READERS = ("settings.py", "datadir.py", "settings_file.py")
PASSWORD = re.compile(r"\b[a-z2-9]{4}-[a-z2-9]{4}-[a-z2-9]{4}\b")


def test_the_first_run_makes_a_key_and_a_demo_and_the_second_keeps_them(deploy):
    site = deploy(TALON_DEMO="")
    first = site.start_web()
    assert f"{site.url}/" in site.log
    logins = {login for (login,) in site.sql("SELECT username FROM courses_user WHERE is_demo")}
    accounts = [
        {"login": (set(re.findall(r"[\w.-]+", line)) & logins).pop(), "password": found[0]}
        for line in site.log.splitlines()
        if (found := PASSWORD.search(line))
    ]
    assert len(accounts) >= 2
    visitors = [Visitor(site.url).sign_in(account) for account in accounts]
    assert Visitor(site.url).get(re.search(r"/welcome/\w+/", site.log)[0])[0] == 200
    assert "TALON_PORT" in site.run(*site.command, check=False).stderr

    kill(first)
    site.start_web()

    assert len(PASSWORD.findall(site.log)) == len(accounts)
    assert all("Выйти" in visitor.get("/")[1] for visitor in visitors)
    assert site.sql("SELECT slug FROM courses_course") == [("demo",)]


def from_the_proxy(site, **headers):
    connection = HTTPConnection(urlsplit(site.url).netloc)
    connection.request("GET", "/sign-in/", headers={"Host": "talon.example.edu"} | headers)
    with closing(connection), connection.getresponse() as response:
        response.text = response.read().decode()
        return response


@pytest.mark.parametrize(
    ("proxy", "status"), [("localhost", 200), ("::1, 127.0.0.0/8", 200), ("127.0.0.2", 503)]
)
def test_a_proxy_is_believed_or_told_why_not_and_never_redirected(deploy, proxy, status):
    site = deploy(TALON_URL="https://talon.example.edu", TALON_PROXY=proxy)
    site.start_web()
    response = from_the_proxy(site, **{"X-Forwarded-Proto": "https"})
    assert response.status == status
    assert ("127.0.0.1 в TALON_PROXY" in response.text) == (status == 503)


def test_the_production_set_up(deploy):
    site = deploy(TALON_URL="https://talon.example.edu", TALON_DEMO="")
    site.manage("check", "--deploy", "--fail-level", "WARNING")
    site.start_web()
    assert site.manage("demo", check=False).returncode
    assert site.sql("SELECT id FROM courses_user") == []
    assert "/welcome/" not in site.log

    get = partial(from_the_proxy, site)
    assert get().headers["Location"] == "https://talon.example.edu/sign-in/"
    proxied = get(**{"X-Forwarded-Proto": "https"})
    assert proxied.status == 200
    assert "Secure" in proxied.headers["Set-Cookie"]
    assert "max-age=31536000" in proxied.headers["Strict-Transport-Security"]
    assert get(Host="other.example.edu").status == 400


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("TALON_PORT", "восемь"),
        ("TALON_TIME_ZONE", "Moscow"),
        ("TALON_URL", "talon.example.edu"),
        ("TALON_SETTINGS", "absent.env"),
        ("TALON_DATA", "README.md"),
        ("REDIS_URL", "localhost:6379"),
        ("DATABASE_URL", "mysql://talon:hunter2@localhost/talon"),
    ],
)
def test_a_bad_setting_is_refused_by_name(embedded, name, value):
    refusal = embedded.run(*embedded.command, check=False, **{name: value})
    assert refusal.returncode == 1
    assert name in refusal.stderr
    assert "Traceback" not in refusal.stderr and "hunter2" not in refusal.stderr


def test_an_unreachable_database_is_reported_without_its_password(deploy):
    site = deploy(DATABASE_URL=f"postgres://talon:hunter2@127.0.0.1:{free_port()}/talon")
    message = site.run(*site.command, check=False).stderr
    assert "База данных недоступна" in message
    assert "hunter2" not in message


def test_files_in_the_working_folder_are_not_run(deploy, tmp_path):
    (tmp_path / "tasks.py").write_text("raise SystemExit('a stranger')")
    site = deploy(
        command=(sys.executable, "-P", "-m", "grader"), cwd=tmp_path, PYTHONPATH=str(ROOT)
    )
    assert "no issues" in site.manage("check").stdout


def test_after_a_stop_the_database_file_alone_holds_everything(embedded, deploy):
    [student] = embedded.seed()["students"]
    web = embedded.start_web()
    Visitor(embedded.url).sign_in(student).submit(student["right"])
    web.terminate()
    assert web.wait() == 0

    (folder := (copy := deploy()).folder / "data").mkdir()
    shutil.copy(embedded.folder / "data" / "talon.sqlite3", folder)
    assert copy.talons() == [("done", "passed", 1, 1)]


def test_a_worker_without_a_broker_explains_itself(embedded):
    assert "REDIS_URL" in embedded.run(*embedded.command, "worker", check=False).stderr


def test_every_setting_is_documented():
    source = "".join((ROOT / "grader" / name).read_text() for name in READERS)
    names = set(re.findall(r'\("(TALON_\w+|\w+_URL)"', source))
    documented = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/production.md").read_text(), re.M)
    assert {name for name in documented if name.isupper()} == names


def test_processes_that_start_together_share_one_key_and_one_migration(embedded):
    code = "from django.conf import settings; print('key', settings.SECRET_KEY)"
    command = [*embedded.command, "manage", "shell", "-v0", "-c", code]
    assert [process.wait() for process in [embedded.spawn(*command) for _ in range(3)]] == [0] * 3
    keys = re.findall(r"key (\S+)", embedded.log)
    assert keys == [(embedded.folder / "data" / "secret_key").read_text()] * 3


def test_threads_that_race_for_the_first_key_get_the_same(tmp_path):
    start = Barrier(8)

    def first_key(_):
        start.wait()
        return stored_secret_key(tmp_path)

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(first_key, range(8)))) == 1


def test_under_another_server_the_sweep_waits_for_the_migrations(embedded):
    code = "import grader.wsgi, time; print('loaded', flush=True); time.sleep(600)"
    embedded.spawn(sys.executable, "-c", code, TALON_SWEEP_SECONDS="0.1")
    wait_until(lambda: "loaded" in embedded.log, "the application")
    embedded.seed()
    wait_until(lambda: list(embedded.folder.glob("data/backups/daily-*")), "the housekeeping")
    assert embedded.log == "loaded\n"
