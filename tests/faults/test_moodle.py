"""Grades by the real way: the web process's sweep, Redis, and a worker of two processes."""

import json
import threading

import pytest
import requests

from tests.support.deployment import Visitor
from tests.support.moodle import Moodle, hidden_fields
from tests.support.processes import wait_until


class Browser(requests.Session):
    """As much of Django's test client as the stand-in needs."""

    def __init__(self, url):
        super().__init__()
        self.url, self.trust_env = url, False

    def post(self, path, fields):
        return super().post(self.url + path, fields, allow_redirects=False, timeout=60).headers


@pytest.fixture
def moodle(distributed):
    server = Moodle(lambda: json.loads(Visitor(distributed.url).get("/lti/keys/")[1]))
    yield server
    server.stop()


def test_a_worker_sends_each_grade_once_and_a_hanging_moodle_delays_no_talon(distributed, moodle):
    site = distributed
    seeded = site.seed(students=2)
    first, second = seeded["students"]
    site.sql("UPDATE courses_student SET record_book = id")
    site.sql("UPDATE courses_assignment SET enabled = (exercise_id = 'rect-design')")
    site.sql("UPDATE courses_user SET is_administrator = is_instructor")
    site.start_web()
    site.spawn(*site.command, "worker", TALON_LOG_LEVEL="INFO")

    teacher = Visitor(site.url).sign_in(seeded["instructor"])
    page = "/administration/moodle/new/"
    teacher.post(page, teacher.form(page) | moodle.settings | {"deployments": "1"})
    browser = Browser(site.url)
    browser.cookies.update(
        next(h.cookiejar for h in teacher.opener.handlers if hasattr(h, "cookiejar"))
    )
    assert moodle.launch(browser, moodle.claims("3", "Instructor"))["Location"] == "/lti/account/"
    token = hidden_fields(teacher.get("/lti/account/")[1])
    teacher.post("/lti/account/", token | {"action": "own"})
    teacher.post("/lti/link/", token | {"source": "link:1"})
    for book in "12":
        arrived = moodle.launch(Browser(site.url), moodle.claims(f"u{book}", book=book))
        assert arrived["Location"] == "/courses/rc/"

    hangs, recovers = threading.Event(), threading.Event()

    def hang(request):
        if request.route.endswith("/scores"):
            hangs.set()
            recovers.wait(60)

    moodle.fault = hang
    students = [Visitor(site.url).sign_in(account) for account in (first, second)]
    students[0].submit(first["right"])
    assert hangs.wait(60)
    students[1].submit(second["right"])
    assert [verdict for _, verdict, *_ in site.settled_talons()] == ["passed"] * 2
    assert site.sql("SELECT is_claimed, failures FROM courses_courselink") == [(True, 0)]

    recovers.set()
    sent = "SELECT count(*) FROM courses_outgoingscore WHERE state = 'sent'"
    wait_until(lambda: site.sql(sent) == [(4,)], "the grades")
    assert len(moodle.posted) == 4
    assert [moodle.gradebook()["talon:sp52-101-2", user] for user in ("u1", "u2")] == [5, 5]
    assert "Task talon.send_grades" in site.log
    assert "Traceback" not in site.log
