"""`/healthz` says 200 exactly while a talon would be stored, and always answers."""

import json
import resource
from concurrent.futures import ThreadPoolExecutor

import psutil

from tests.support.deployment import TASK_PAGE, Visitor
from tests.support.processes import wait_until

WELL = (200, "ok\n")
NO_WRITES = (503, "database takes no writes\n")


def health(site):
    return Visitor(site.url).get("/healthz")


def queue(site):
    status, text = Visitor(site.url).get("/healthz/queue")
    return status, json.loads(text)


def test_a_disk_with_no_room(embedded):
    [student] = embedded.seed()["students"]
    web = psutil.Process(embedded.start_web().pid)
    visitor = Visitor(embedded.url).sign_in(student)
    form = visitor.form(TASK_PAGE) | student["right"]
    unlimited = web.rlimit(resource.RLIMIT_FSIZE)

    web.rlimit(resource.RLIMIT_FSIZE, (0, unlimited[1]))
    assert visitor.post(TASK_PAGE, form)[0] == 500
    wait_until(lambda: health(embedded) == NO_WRITES, "the bad news")

    web.rlimit(resource.RLIMIT_FSIZE, unlimited)
    wait_until(lambda: health(embedded) == WELL, "the good news")
    assert "Расчёт верен" in visitor.post(TASK_PAGE, form)[1]


def test_a_postgresql_that_only_reads(distributed):
    distributed.start_web()
    [(name,)] = distributed.sql("SELECT current_database()")
    distributed.sql(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
    wait_until(lambda: health(distributed) == NO_WRITES, "the bad news")


def test_a_frozen_postgresql_with_every_thread_stuck_on_it(distributed, postgres):
    [student] = distributed.seed()["students"]
    distributed.start_web(TALON_THREADS="1")
    visitor = Visitor(distributed.url).sign_in(student)
    form = visitor.form(TASK_PAGE) | student["right"]

    with ThreadPoolExecutor(4) as pool, postgres.frozen():
        pages = [pool.submit(visitor.post, TASK_PAGE, form) for _ in range(4)]
        assert health(distributed) == (503, "database unavailable\n")
        assert queue(distributed)[0] == 503
        wait_until(lambda: sum(page.done() for page in pages) == 3, "the lobby to empty")

    assert sorted(page.result()[0] for page in pages) == [200, 503, 503, 503]
    wait_until(lambda: health(distributed) == WELL, "the good news")
    assert len(distributed.talons()) == 1


def test_monitoring_sees_the_queue_and_nobody_in_it(distributed, broker):
    [student] = distributed.seed()["students"]
    distributed.start_web()
    idle = {"status": "ok", "waiting": 0, "oldest_seconds": 0, "broker": "ok", "queued": 0}
    assert queue(distributed) == (200, idle)

    Visitor(distributed.url).sign_in(student).submit(student["right"])
    wait_until(broker.queued, "the message")
    distributed.sql("UPDATE courses_talon SET received_at = now() - interval '1 hour'")
    _, report = queue(distributed)
    assert report["oldest_seconds"] // 600 == 6
    assert report | {"oldest_seconds": 0} == idle | {"waiting": 1, "queued": 1}

    broker.freeze()
    status, report = queue(distributed)
    assert (status, report["broker"], report["queued"]) == (200, "unavailable", None)
