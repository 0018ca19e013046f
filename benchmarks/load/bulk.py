"""Regrading and exporting, at full size and at a tenth of it."""

import itertools
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from benchmarks.load.client import Browser, respelled, spread, verdict
from benchmarks.load.site import Site, installation, peak_memory

STUDENTS, TALONS = 3_000, 100_000
LIVE_STUDENTS = 120


@dataclass(frozen=True)
class Times:
    export: float
    regrade: float


@contextmanager
def live_talons(site: Site, students: list[dict[str, Any]]) -> Iterator[list[float]]:
    """Meanwhile a student sends a wrong talon about twice a second, and waits for its protocol."""
    waits: list[float] = []
    errors: list[Exception] = []
    stop = threading.Event()

    def send() -> None:
        browser = Browser(site.url)
        for student in itertools.cycle(students):
            browser.cookies["sessionid"] = student["session"]
            student["sent"] = student.get("sent", 0) + 1
            answers = respelled(student["wrong"][0], student["sent"])
            try:
                waits.append(browser.wait_for_protocol(student["page"], answers))
            except Exception as error:
                errors.append(error)
            if stop.wait(0.4):
                return

    sender = threading.Thread(target=send)
    sender.start()
    try:
        yield waits
    finally:
        stop.set()
        sender.join()
    if errors:
        raise errors[0]


def regrade(site: Site, session: str) -> tuple[float, float]:
    """Seconds for the preview and for the changes, after the tolerance goes from 1% to 5%."""
    site.sql("UPDATE courses_course SET tolerance = 0.05")
    teacher, page, times = Browser(site.url, session), "/teach/load/regrade/", []
    for form in ({}, {"action": "apply"}):
        started = time.perf_counter()
        teacher.send(page, form)
        page = teacher.location
        while b"<progress" in teacher.request(page):
            time.sleep(0.5)
        times.append(time.perf_counter() - started)
    if site.sql("SELECT state FROM courses_regrade") != [("done",)]:
        raise SystemExit("the regrade did not finish")
    return times[0], times[1]


def export(site: Site) -> float:
    target, started = site.folder / "grades.xlsx", time.perf_counter()
    command = site.spawn(*site.command, "manage", "export_grades", "load", str(target))
    with peak_memory(export=command) as memory:
        if command.wait():
            raise SystemExit(site.log)
    seconds, peak = time.perf_counter() - started, memory["export"]
    print(
        f"  export: {seconds:.1f} s, a file of {target.stat().st_size / 1e6:.1f} MB, "
        f"peak {peak} MB (target 500: {verdict(peak < 500)})"
    )
    return seconds


def measure(students: int, talons: int, *, workers: bool) -> Times:
    with installation(workers=workers) as site:
        course = site.populate(students=students, talons=talons, spare=LIVE_STUDENTS)
        mode = "One worker" if workers else "Embedded"
        print(f"{mode}: {students} students, {talons} talons of {course['exercises']} exercises")
        if workers:
            size = site.count("SELECT pg_database_size(current_database())")
            print(f"  database: {size / 1e6:.0f} MB")
        exporting = export(site)
        watched = {"web": site.start_web()} | ({"worker": site.start_worker()} if workers else {})
        with peak_memory(**watched) as memory:
            with live_talons(site, course["students"]) as quiet:
                time.sleep(15)
            with live_talons(site, course["students"]) as busy:
                preview, changes = regrade(site, course["teacher"])
            Browser(site.url, course["teacher"]).request("/teach/load/export/download/")
        changed = site.count("SELECT count(*) FROM courses_regradechange WHERE applied")
    print(f"  regrade: preview {preview:.1f} s, {changed} new protocols {changes:.1f} s")
    print(f"  a live protocol before it: {spread(quiet)}")
    print(f"  and during it: {spread(busy)}")
    is_small = verdict(max(memory.values()) < 200)
    print(f"  peak MB, with the workbook also downloaded: {memory} (target 200: {is_small})")
    return Times(exporting, preview + changes)


def compare(*, workers: bool) -> None:
    tenth = measure(STUDENTS // 10, TALONS // 10, workers=workers)
    whole = measure(STUDENTS, TALONS, workers=workers)
    ratios = {"Export": whole.export / tenth.export, "Regrade": whole.regrade / tenth.regrade}
    for name, ratio in ratios.items():
        print(f"{name}: {ratio:.1f} times as long as a tenth (target 12: {verdict(ratio <= 12)})")
