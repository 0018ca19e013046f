"""Whatever happens to Redis, each accepted talon gets one protocol and costs one attempt."""

import time

import pytest

from tests.support.deployment import TASK_PAGE, Visitor
from tests.support.processes import PATIENCE, wait_until

PASSED_ONCE = ("done", "passed", 1, 1)


def test_a_task_delivered_twice_makes_one_protocol(distributed, broker):
    [student] = distributed.seed()["students"]
    distributed.start_web()
    Visitor(distributed.url).sign_in(student).submit(student["right"])
    wait_until(broker.queued, "the message")
    broker.client.lpush("talons", *[broker.client.lindex("talons", 0)] * 3)

    distributed.start_worker()
    distributed.start_worker()
    wait_until(lambda: distributed.log.count("succeeded") >= 4, "all four deliveries")

    assert distributed.talons() == [PASSED_ONCE]


def test_messages_lost_when_redis_is_emptied_or_restarted_are_sent_again(distributed, broker):
    first, second, third = distributed.seed(students=3)["students"]
    distributed.start_web()
    Visitor(distributed.url).sign_in(first).submit(first["right"])
    wait_until(broker.queued, "the message")
    broker.client.flushall()
    wait_until(broker.queued, "the sweep to send it again")
    distributed.start_worker()
    assert distributed.settled_talons() == [PASSED_ONCE]

    broker.client.flushall()
    Visitor(distributed.url).sign_in(second).submit(second["right"])
    assert distributed.settled_talons() == [PASSED_ONCE] * 2

    broker.kill()
    broker.start()
    Visitor(distributed.url).sign_in(third).submit(third["right"])
    assert distributed.settled_talons() == [PASSED_ONCE] * 3


@pytest.mark.parametrize("fault", ["kill", "freeze"])
def test_a_dead_or_silent_redis_does_not_keep_the_student_waiting(distributed, broker, fault):
    people = distributed.seed()
    [student] = people["students"]
    distributed.start_web()
    visitor = Visitor(distributed.url).sign_in(student)
    # The first talon leaves an open connection to Redis behind.
    visitor.submit(student["wrong"])
    wait_until(broker.queued, "the message")
    form = visitor.form(TASK_PAGE)
    getattr(broker, fault)()

    started = time.monotonic()
    status, page = visitor.post(TASK_PAGE, form | student["right"])

    assert time.monotonic() - started < 2
    assert status == 200
    assert "Попытка 2" in page
    assert distributed.settled_talons() == [("done", "wrong", 1, 1), ("done", "passed", 2, 1)]
    _, page = Visitor(distributed.url).sign_in(people["instructor"]).get("/status/")
    assert "Redis не отвечает" in page


def test_with_no_worker_the_web_process_marks_and_warns(distributed, broker):
    [student] = distributed.seed()["students"]
    distributed.start_web(TALON_WAIT_SECONDS="1")

    Visitor(distributed.url).sign_in(student).submit(student["right"])

    assert distributed.settled_talons() == [PASSED_ONCE]
    assert broker.queued()
    assert "Is `talon worker` running?" in distributed.log


def test_with_no_worker_a_regrade_still_ends(distributed):
    people = distributed.seed()
    distributed.start_web(TALON_CLAIM_SECONDS="1")
    teacher = Visitor(distributed.url).sign_in(people["instructor"])

    teacher.post("/teach/rc/regrade/", teacher.form("/teach/rc/regrade/"))

    wait_until(lambda: distributed.sql("SELECT 1 FROM courses_regrade WHERE state = 'done'"), "it")
    assert "no worker can take it" in distributed.log


@pytest.mark.parametrize(
    ("setting", "refusing", "usual"), [("min-replicas-to-write", 1, 0), ("maxmemory", 1, 0)]
)
def test_a_worker_outlives_a_redis_that_refuses_writes(
    distributed, broker, setting, refusing, usual
):
    first, second = distributed.seed(students=2)["students"]
    distributed.start_web()
    worker = distributed.start_worker()

    broker.client.config_set(setting, refusing)
    broker.client.client_kill_filter(_type="normal")
    Visitor(distributed.url).sign_in(first).submit(first["right"])
    assert distributed.settled_talons() == [PASSED_ONCE]
    assert "takes no writes" in Visitor(distributed.url).get("/healthz/queue")[1]
    wait_until(lambda: "stopped by itself" in distributed.log, "Celery to give up")
    broker.client.config_set(setting, usual)

    Visitor(distributed.url).sign_in(second).submit(second["right"])
    assert distributed.settled_talons() == [PASSED_ONCE] * 2
    assert "Task talon.mark[" in distributed.log
    worker.terminate()
    assert worker.wait(PATIENCE) == 0


def test_the_status_page_shows_the_waiting_talon_and_then_the_worker(distributed, broker):
    people = distributed.seed()
    [student] = people["students"]
    distributed.start_web()
    Visitor(distributed.url).sign_in(student).submit(student["right"])
    wait_until(broker.queued, "the message")
    instructor = Visitor(distributed.url).sign_in(people["instructor"])

    _, page = instructor.get("/status/")
    for text in ("PostgreSQL", "сообщений: 1", "нет на связи", "талон от"):
        assert text in page

    distributed.start_worker()
    distributed.settled_talons()
    wait_until(lambda: "на связи: 1" in instructor.get("/status/")[1], "the worker's answer")
    assert "талон от" not in instructor.get("/status/")[1]
