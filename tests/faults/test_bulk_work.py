"""Exports, rosters and regrades in a real installation."""

import csv
import io
import re

from openpyxl import load_workbook

from courses.exports.apart import TIME_LIMIT
from tests.support import nginx, processes
from tests.support.deployment import Visitor
from tests.support.hand_worked import A_LITTLE_OFF
from tests.support.processes import wait_until

REGRADE = "/teach/rc/regrade/"


def regrade_reaches(site, state):
    wait_until(lambda: site.sql("SELECT state FROM courses_regrade") == [(state,)], state)


def test_the_workbook_and_csv_are_built_outside_the_web_process(site):
    accounts = site.seed()
    site.sql("UPDATE courses_group SET name = '--ПГС 31'")
    site.start_web()
    teacher = Visitor(site.url).sign_in(accounts["instructor"])
    with teacher.opener.open(f"{site.url}/teach/rc/export/download/?group=1") as response:
        page = load_workbook(io.BytesIO(response.read()))["--ПГС 31"]
    assert "Ёлкин Пётр Ильич" in [row[1] for row in page.values]
    _, text = teacher.get("/teach/rc/export/download/?group=1&csv=gradebook")
    [row] = csv.DictReader(io.StringIO(text), delimiter=";")
    assert row["Фамилия, имя, отчество"] == "Ёлкин Пётр Ильич"


def test_nginx_waits_for_the_longest_export():
    [seconds] = re.findall(r"proxy_read_timeout (\d+)s;", nginx.SHIPPED.read_text())
    assert int(seconds) > TIME_LIMIT


def test_a_student_enrolled_by_the_command_signs_in_on_postgresql(deploy, postgres):
    site = deploy(DATABASE_URL=postgres.new_database())
    site.seed(students=0)
    (roster := site.folder / "roster.csv").write_text("ФИО;Группа\nЯшина Анна;03-11\n", "utf-8")
    *_, login, password = site.manage("import_roster", str(roster), "--course=rc").stdout.split()
    site.start_web()
    _, page = Visitor(site.url).sign_in({"login": login, "password": password}).get("/")
    assert "Вы вошли с одноразовым паролем" in page


def test_an_embedded_regrade_runs_on_the_background_thread(embedded):
    site = embedded
    # With the sweep out of the way, only the thread can take a step.
    site.environment["TALON_SWEEP_SECONDS"] = "3600"
    accounts = site.seed()
    site.start_web()
    Visitor(site.url).sign_in(accounts["students"][0]).submit(A_LITTLE_OFF)
    assert site.talons() == [("done", "wrong", 1, 1)]
    site.sql("UPDATE courses_course SET tolerance = 0.05")
    teacher = Visitor(site.url).sign_in(accounts["instructor"])
    teacher.post(REGRADE, teacher.form(REGRADE))
    regrade_reaches(site, "ready")
    teacher.post(f"{REGRADE}1/", teacher.form(REGRADE) | {"action": "apply"})
    regrade_reaches(site, "done")
    assert site.talons() == [("done", "passed", 1, 2)]


def test_a_regrade_outlives_its_worker_and_its_message(distributed, broker):
    site = distributed
    site.environment["TALON_CLAIM_SECONDS"] = "2"
    accounts = site.seed()
    site.start_web()
    worker = site.start_worker()
    Visitor(site.url).sign_in(accounts["students"][0]).submit(A_LITTLE_OFF)
    assert site.settled_talons() == [("done", "wrong", 1, 1)]
    site.sql("UPDATE courses_course SET tolerance = 0.05")
    teacher = Visitor(site.url).sign_in(accounts["instructor"])
    teacher.post(REGRADE, teacher.form(REGRADE))
    regrade_reaches(site, "ready")
    with site.connect() as blocker:
        # The worker stops at this lock in the middle of storing its step, and is killed there.
        blocker.execute("SELECT id FROM courses_protocol FOR UPDATE")
        teacher.post(f"{REGRADE}1/", teacher.form(REGRADE) | {"action": "apply"})
        waiting = "SELECT pid FROM pg_locks WHERE NOT granted"
        wait_until(lambda: site.sql(waiting), "the worker to begin")
        processes.kill(worker)
    broker.client.flushall()
    assert site.talons() == [("done", "wrong", 1, 1)]
    site.start_worker()
    regrade_reaches(site, "done")
    assert site.talons() == [("done", "passed", 1, 2)]
