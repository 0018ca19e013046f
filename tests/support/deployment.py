"""A whole installation in separate processes, and a student who uses it over HTTP."""

import json
import os
import re
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psycopg
import pytest

from tests.support import processes
from tests.support.processes import PostgresServer, RedisServer, free_port, wait_until

ROOT = Path(__file__).resolve().parents[2]
TALON = (sys.executable, "-m", "grader")
TASK_PAGE = "/courses/rc/exercises/rect-design/"


class Deployment:
    def __init__(self, folder, command=TALON, cwd=ROOT, **environment):
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self.command, self.cwd, self.processes = folder, command, cwd, []
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        # Without stored bytecode, each of many short processes would compile the project anew.
        ours = ("TALON_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH", "PYTHONDONTWRITE")
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(ours)},
            "TALON_DATA": str(folder / "data"),
            "TALON_PORT": str(port),
            "TALON_DEMO": "0",
            "TALON_SWEEP_SECONDS": "0.5",
            # Tests hold talons back by starting no worker.
            "TALON_WAIT_SECONDS": "600",
            **environment,
        }

    def run(self, *command, check=True, **environment):
        done = subprocess.run(
            command,
            env=self.environment | environment,
            cwd=self.cwd,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        assert not (check and done.returncode), done.stderr
        return done

    def manage(self, *arguments, **options):
        return self.run(*self.command, "manage", *arguments, **options)

    def seed(self, students=1, **course):
        """Course `rc`. Returns each student's login, password, and right and wrong answers."""
        request = json.dumps({"students": students, **course})
        return json.loads(self.run(sys.executable, "-m", "tests.support.seed", request).stdout)

    def spawn(self, *command, **environment):
        with (self.folder / "log").open("a") as log:
            process = subprocess.Popen(
                command, env=self.environment | environment, cwd=self.cwd, stdout=log, stderr=log
            )
        self.processes.append(process)
        return process

    def start_web(self, command=None, **environment):
        process = self.spawn(*(command or self.command), **environment)

        def is_up():
            assert process.poll() is None, self.log
            return Visitor(self.url).get("/healthz") == (200, "ok\n")

        wait_until(is_up, "the web server", [OSError])
        return process

    def start_worker(self):
        ready = self.log.count(" ready.")
        process = self.spawn(*self.command, "worker", "--concurrency=1", TALON_LOG_LEVEL="INFO")

        def is_up():
            assert process.poll() is None, self.log
            return self.log.count(" ready.") > ready

        wait_until(is_up, "the worker")
        return process

    @property
    def log(self):
        path = self.folder / "log"
        return path.read_text("utf-8", "replace") if path.exists() else ""

    def connect(self):
        if url := self.environment.get("DATABASE_URL"):
            return psycopg.connect(url)
        return sqlite3.connect(self.folder / "data" / "talon.sqlite3", timeout=30)

    def sql(self, statement):
        with closing(self.connect()) as connection:
            cursor = connection.execute(statement)
            rows = cursor.fetchall() if cursor.description else None
            connection.commit()
            return rows

    def talons(self):
        """Each talon's state, verdict, attempt and number of protocols."""
        return self.sql(
            "SELECT state, verdict, attempt,"
            " (SELECT count(*) FROM courses_protocol WHERE talon_id = t.id)"
            " FROM courses_talon t ORDER BY id"
        )

    def settled_talons(self):
        pending = "SELECT id FROM courses_talon WHERE state IN ('waiting', 'marking')"
        wait_until(lambda: not self.sql(pending), "the talons to be marked")
        return self.talons()

    def stop(self):
        for process in self.processes:
            processes.kill(process)
        print(self.log)  # pytest shows it when the test has failed


class Visitor:
    def __init__(self, url):
        self.url = url
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def get(self, path, data=None):
        try:
            response = self.opener.open(self.url + path, data, timeout=60)
        except HTTPError as error:
            response = error
        with response:
            return response.status, response.read().decode(errors="replace")

    def form(self, path):
        """The hidden fields of the page's forms."""
        status, page = self.get(path)
        assert status == 200, page
        return dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page))

    def post(self, path, fields):
        return self.get(path, urlencode(fields).encode())

    def sign_in(self, account):
        credentials = {"username": account["login"], "password": account["password"]}
        _, page = self.post("/sign-in/", self.form("/sign-in/") | credentials)
        assert "Выйти" in page, page
        return self

    def submit(self, answers):
        return self.post(TASK_PAGE, self.form(TASK_PAGE) | answers)


@pytest.fixture(scope="session")
def postgres():
    server = PostgresServer()
    server.start()
    yield server
    server.remove()


@pytest.fixture
def broker():
    server = RedisServer()
    server.start()
    yield server
    server.kill()


@pytest.fixture
def deploy(tmp_path):
    made = []

    def new_deployment(**options):
        made.append(Deployment(tmp_path / f"site-{len(made)}", **options))
        return made[-1]

    yield new_deployment
    for deployment in made:
        deployment.stop()


@pytest.fixture
def embedded(deploy):
    return deploy()


@pytest.fixture
def distributed(postgres, broker, deploy):
    return deploy(DATABASE_URL=postgres.new_database(), REDIS_URL=broker.url)


@pytest.fixture(params=["embedded", "distributed"])
def site(request, deploy):
    """Each way to run the service in turn; the distributed one has a worker.

    Asking for `deploy` here is what marks its tests as slow.
    """
    deployment = request.getfixturevalue(request.param)
    if request.param == "distributed":
        deployment.start_worker()
    return deployment
