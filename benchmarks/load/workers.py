"""What a second worker adds: how fast a backlog of talons is marked."""

import time

import psutil

from benchmarks.load.site import PENDING, cpu_seconds, family, installation
from benchmarks.load.submit import TALONS_PER_STUDENT, burst

STUDENTS = 300
WARM_UP = 60


def drain(count: int) -> tuple[float, float]:
    """Talons a second, and the workers' CPU milliseconds a talon."""
    with installation(workers=True) as site:
        students = site.populate(students=0, spare=WARM_UP + STUDENTS)["students"]
        site.start_web(TALON_WAIT_SECONDS="3600")  # The backlog is for the workers alone.
        workers = [site.start_worker() for _ in range(count)]
        burst(site, students[:WARM_UP])
        site.wait_for_protocols()
        time.sleep(1)
        paused: list[psutil.Process] = [member for worker in workers for member in family(worker)]
        for member in paused:
            member.suspend()
        burst(site, students[WARM_UP:])
        before, started = sum(map(cpu_seconds, workers)), time.perf_counter()
        for member in paused:
            member.resume()
        while site.count(PENDING):
            time.sleep(0.25)
        talons = STUDENTS * TALONS_PER_STUDENT
        rate = talons / (time.perf_counter() - started)
        return rate, 1000 * (sum(map(cpu_seconds, workers)) - before) / talons


def run() -> None:
    (one, cost), (two, _) = drain(1), drain(2)
    print(f"One worker process: {one:.0f} talons/s, {cost:.1f} ms of CPU a talon")
    print(f"Two: {two:.0f} talons/s, {two / one:.2f} times as many")
