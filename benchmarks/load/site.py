"""An installation of its own for one benchmark, and what its processes use."""

import json
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil

from tests.support import processes
from tests.support.deployment import Deployment

PENDING = "SELECT count(*) FROM courses_talon WHERE state IN ('waiting', 'marking')"


class Site(Deployment):
    def populate(self, **sizes: int) -> dict[str, Any]:
        self.manage("migrate")
        code = f"from benchmarks.load.populate import main; main(**{sizes!r})"
        command = [*self.command, "manage", "shell", "--no-imports", "-v0", "-c", code]
        printed = subprocess.check_output(command, env=self.environment, cwd=self.cwd)
        return dict(json.loads(printed))

    def count(self, query: str) -> int:
        return int(self.sql(query)[0][0])

    def wait_for_protocols(self) -> None:
        processes.wait_until(lambda: not self.count(PENDING), "the talons to be marked")

    def complaints(self) -> list[str]:
        return [line for line in self.log.splitlines() if " ERROR " in line or "Traceback" in line]


@contextmanager
def installation(*, workers: bool) -> Iterator[Site]:
    """With `workers`, on a PostgreSQL and a Redis that are started here; else on SQLite."""
    with ExitStack() as stack:
        folder = Path(tempfile.mkdtemp(prefix="talon-load-"))
        stack.callback(shutil.rmtree, folder)
        environment = {}
        if workers:
            postgres, redis = processes.PostgresServer(), processes.RedisServer()
            postgres.start(fsync="on")
            stack.callback(postgres.remove)
            redis.start()
            stack.callback(redis.kill)
            environment |= {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis.url}
        site = Site(folder, **environment)
        for name in ("TALON_SWEEP_SECONDS", "TALON_WAIT_SECONDS"):
            del site.environment[name]  # Tests change the sweep's pace; here it is as shipped.
        stack.callback(lambda: [processes.kill(process) for process in site.processes])
        yield site
        for line in site.complaints()[:5]:
            print(f"  server log: {line}")


def family(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    parent = psutil.Process(process.pid)
    return [parent, *parent.children(recursive=True)]


def cpu_seconds(process: subprocess.Popen[bytes]) -> float:
    return sum(sum(member.cpu_times()[:2]) for member in family(process))


@contextmanager
def peak_memory(**watched: subprocess.Popen[bytes]) -> Iterator[dict[str, int]]:
    """By name, the highest resident size in MB of the process or any one of its children."""
    peaks, stop = dict.fromkeys(watched, 0), threading.Event()

    def sample() -> None:
        while True:
            for name, process in watched.items():
                with suppress(psutil.Error):
                    # The web process's only child is an export, which is measured by itself.
                    members = family(process)[: 1 if name == "web" else None]
                    size = max(member.memory_info().rss for member in members)
                    peaks[name] = max(peaks[name], round(size / 1e6))
            if stop.wait(0.25):
                return

    sampler = threading.Thread(target=sample)
    sampler.start()
    try:
        yield peaks
    finally:
        stop.set()
        sampler.join()
