"""Processes die at the worst moment."""

import sys
from contextlib import closing

import pytest

from tests.support.deployment import TASK_PAGE, Visitor
from tests.support.processes import kill, wait_until

PASSED_ONCE = ("done", "passed", 1, 1)


def test_a_worker_killed_in_mid_task(distributed):
    [student] = distributed.seed()["students"]
    web = distributed.start_web()
    Visitor(distributed.url).sign_in(student).submit(student["right"])
    with closing(distributed.connect()) as connection:
        # The worker gets as far as writing the protocol, and waits there to be killed.
        connection.execute("LOCK TABLE courses_protocol IN EXCLUSIVE MODE")
        worker = distributed.start_worker()
        wait_until(lambda: distributed.sql("SELECT 1 FROM pg_locks WHERE NOT granted"), "the wait")
        kill(worker)
    assert distributed.talons() == [("marking", "", 1, 0)]

    kill(web)
    distributed.start_worker()
    distributed.start_web(TALON_CLAIM_SECONDS="3")

    assert distributed.settled_talons() == [PASSED_ONCE]


def test_the_web_process_killed_just_after_the_commit(site):
    [student] = site.seed()["students"]
    doomed = site.start_web((sys.executable, "-m", "tests.support.doomed_web"))
    visitor = Visitor(site.url).sign_in(student)
    form = visitor.form(TASK_PAGE) | student["right"]
    with pytest.raises(OSError):
        visitor.post(TASK_PAGE, form)
    assert doomed.wait() == 9
    assert site.talons() == [("waiting", "", 1, 0)]

    site.start_web()
    assert site.settled_talons() == [PASSED_ONCE]

    # The student saw no answer, and sends the same form again.
    status, page = visitor.post(TASK_PAGE, form)
    assert (status, site.talons()) == (200, [PASSED_ONCE])
    assert "Расчёт верен" in page


def test_the_database_crashes_under_running_processes(distributed, postgres):
    [student] = distributed.seed()["students"]
    distributed.start_web()
    distributed.start_worker()
    visitor = Visitor(distributed.url).sign_in(student)
    visitor.submit(student["wrong"])
    distributed.settled_talons()
    form = visitor.form(TASK_PAGE) | student["right"]

    postgres.crash()
    try:
        assert visitor.get("/healthz")[0] == 503
        status, page = visitor.post(TASK_PAGE, form)
    finally:
        postgres.start()

    assert status == 500
    assert "Это наша ошибка" in page
    assert visitor.post(TASK_PAGE, form)[0] == 200
    assert distributed.settled_talons() == [("done", "wrong", 1, 1), ("done", "passed", 2, 1)]


def test_a_talon_that_always_raises_is_our_error_and_holds_up_no_other(site):
    people = site.seed(students=2, attempt_limit=1)
    unlucky, other = people["students"]
    site.start_web()
    visitor = Visitor(site.url).sign_in(unlucky)
    form = visitor.form(TASK_PAGE)
    [(given,)] = site.sql("SELECT CAST(given AS text) FROM courses_variant WHERE number = 1")
    site.sql("UPDATE courses_variant SET given = '{}' WHERE number = 1")

    visitor.post(TASK_PAGE, form | unlucky["right"])
    Visitor(site.url).sign_in(other).submit(other["right"])

    assert site.settled_talons() == [("failed", "", None, 0), PASSED_ONCE]
    assert "попытка не потрачена" in visitor.get("/talons/1/")[1]
    instructor = Visitor(site.url).sign_in(people["instructor"])
    assert "/talons/1/review/" in instructor.get("/status/")[1]
    assert "Сбой проверки" in instructor.get("/talons/1/review/")[1]

    site.sql(f"UPDATE courses_variant SET given = '{given}' WHERE number = 1")
    visitor.submit(unlucky["right"])
    assert site.settled_talons() == [PASSED_ONCE] * 2
