"""What a second worker adds: how fast a backlog of talons is marked."""

import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import psutil

from benchmarks.load.client import Browser, respelled
from benchmarks.load.site import PENDING, Site, cpu_seconds, family, installation

CLIENTS = 8
TALONS_PER_STUDENT = 3
STUDENTS = 300
WARM_UP = 60


def burst(site: Site, students: list[dict[str, Any]]) -> None:
    """Each student sends two wrong talons and then the right one."""

    def client(own: list[dict[str, Any]]) -> None:
        browser = Browser(site.url)
        for attempt in range(TALONS_PER_STUDENT):
            for student in own:
                wrong = respelled(student["wrong"][attempt % len(student["wrong"])], attempt)
                answers = student["right"] if attempt == TALONS_PER_STUDENT - 1 else wrong
                browser.cookies["sessionid"] = student["session"]
                browser.send(student["page"], answers | {"form_variant": student["variant"]})

    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(client, (students[n::CLIENTS] for n in range(CLIENTS))))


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
