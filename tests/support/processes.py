"""Real servers for tests, each on a free loopback port and stopped by its own id."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import psutil
import psycopg
import redis

from tests.support import needs

PATIENCE = 90


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until(condition, what, errors=()):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        with suppress(*errors):
            if result := condition():
                return result
        time.sleep(0.05)
    raise AssertionError(f"gave up waiting for {what}")


def _each(family, action):
    for member in family:
        with suppress(psutil.NoSuchProcess):
            action(member)


def kill(process):
    """Kill a process and its children with no chance to clean up."""
    with suppress(psutil.NoSuchProcess):
        if process.poll() is None:
            parent = psutil.Process(process.pid)
            _each([parent, *parent.children(recursive=True)], psutil.Process.kill)
    process.wait()


class RedisServer:
    def __init__(self):
        self.program = needs.program("Redis", "redis-server")
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)

    def start(self):
        self.process = subprocess.Popen(
            [self.program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""],
            stdout=subprocess.DEVNULL,
            cwd=tempfile.gettempdir(),
        )
        wait_until(self.client.ping, "Redis", [redis.ConnectionError])

    def kill(self):
        kill(self.process)

    def freeze(self):
        """The port still accepts connections, but nothing answers."""
        psutil.Process(self.process.pid).suspend()

    def queued(self):
        return self.client.llen("talons")


class PostgresServer:
    def __init__(self):
        debian = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin/initdb")), reverse=True)
        self.bin = Path(needs.program("PostgreSQL", *debian, "initdb")).resolve().parent
        self.folder = tempfile.mkdtemp(prefix="talon-postgres-")
        self.port = free_port()
        self.serial = count(1)
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "--auth=trust", "--username=talon", "-E", "UTF8", "--no-locale", "-N")

    def _run(self, program, *arguments):
        command = [self.bin / program, "-D", self.folder, *arguments]
        subprocess.run(
            command, user=self.user, cwd=self.folder, stdout=subprocess.DEVNULL, check=True
        )

    def start(self, fsync="off"):
        options = f"-h 127.0.0.1 -p {self.port} -c unix_socket_directories= -c fsync={fsync}"
        self._run("pg_ctl", "start", "--wait", "-l", f"{self.folder}/log", "-o", options)

    def crash(self):
        self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    @contextmanager
    def frozen(self):
        """Connections stay open, and nothing answers."""
        master = psutil.Process(int(Path(self.folder, "postmaster.pid").read_text().split()[0]))
        master.suspend()
        family = [master, *master.children()]
        try:
            _each(family, psutil.Process.suspend)
            yield
        finally:
            _each(family, psutil.Process.resume)

    def remove(self):
        self.crash()
        shutil.rmtree(self.folder)

    def new_database(self):
        name, server = f"talon_{next(self.serial)}", f"postgres://talon@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{server}/{name}"
