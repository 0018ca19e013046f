"""Submitting a talon against a bare signed-in view that inserts one row."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from benchmarks.load.client import Browser, verdict
from benchmarks.load.site import Site, cpu_seconds, installation

CLIENTS = 8
ROUNDS = 5
STUDENTS_PER_ROUND = 200
TALONS_PER_STUDENT = 3


def burst(site: Site, students: list[dict[str, Any]], path: str = "") -> float:
    """Requests a second. Each student sends two wrong talons and then the right one."""

    def client(own: list[dict[str, Any]]) -> None:
        browser = Browser(site.url)
        for attempt in range(TALONS_PER_STUDENT):
            for student in own:
                # An equal talon that is still waiting would be taken for a double click.
                first = next(iter(student["right"]))
                wrong = student["wrong"][attempt % len(student["wrong"])]
                wrong = wrong | {first: wrong[first] + " " * attempt}
                answers = student["right"] if attempt == TALONS_PER_STUDENT - 1 else wrong
                browser.cookies["sessionid"] = student["session"]
                browser.send(
                    path or student["page"], answers | {"form_variant": student["variant"]}
                )

    started = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(client, (students[n::CLIENTS] for n in range(CLIENTS))))
    return len(students) * TALONS_PER_STUDENT / (time.perf_counter() - started)


def compare(title: str, *, broker: bool, worker: bool) -> None:
    with installation(workers=broker) as site:
        students = site.populate(students=0, spare=(ROUNDS + 1) * STUDENTS_PER_ROUND)["students"]
        # With no worker here, the queue stands for workers on another machine.
        web = site.start_web(TALON_WAIT_SECONDS="3600")
        if worker:
            site.start_worker()
        rounds = []
        for number in range(ROUNDS + 1):
            own = students[number * STUDENTS_PER_ROUND :][:STUDENTS_PER_ROUND]
            before = cpu_seconds(web)
            bare = burst(site, own, "/bare/")
            between = cpu_seconds(web)
            talon = burst(site, own)
            if worker:
                site.wait_for_protocols()
            each = 1000 / (len(own) * TALONS_PER_STUDENT)
            costs = (between - before) * each, (cpu_seconds(web) - between) * each
            rounds.append((bare, talon, talon / bare, *costs))
        stored = site.count("SELECT count(*) FROM courses_talon")
        if stored != len(students) * TALONS_PER_STUDENT:
            raise SystemExit(f"{stored} talons are stored of {len(students) * TALONS_PER_STUDENT}")
    # The first round only warms the caches.
    bare, talon, ratio, bare_cpu, talon_cpu = map(statistics.median, zip(*rounds[1:], strict=True))
    ratios = [row[2] for row in rounds[1:]]
    print(
        f"{title}: bare {bare:.0f}/s, talon {talon:.0f}/s, ratio {ratio:.2f} "
        f"({min(ratios):.2f} to {max(ratios):.2f}; target 0.5: {verdict(ratio >= 0.5)}); "
        f"web CPU a request {bare_cpu:.1f} and {talon_cpu:.1f} ms"
    )


def run() -> None:
    compare("PostgreSQL and Redis, no worker on the machine", broker=True, worker=False)
    compare("PostgreSQL and Redis, a worker on the same cores", broker=True, worker=True)
    compare("Embedded, marked within the request", broker=False, worker=False)
