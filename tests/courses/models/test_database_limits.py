"""What SQLite would store and PostgreSQL would not. These tests pass on both."""

import ast
import json
import os
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import DatabaseError, DataError, connection, transaction
from django.urls import reverse

import tasks
from courses import library
from courses.accounts import credentials
from courses.common import audit
from courses.models import AuditEntry, Group, Practice, Protocol, RegradeChange, Topic, User
from courses.practice import drills
from tasks.catalog import slips
from tests.support import workbooks

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize(
    "change",
    [{"title": "я" * 201}, {"title": "a\0"}, {"good_attempts": 2**15}]
    + [{"quiz_pause_minutes": 2**31}]
    + [{"accepted_methods": value} for value in (["\0"], [{"\0": 1}], ["\ud800"])],
    ids=ascii,
)
def test_the_database_refuses_what_postgresql_does(course, change):
    with pytest.raises(DataError), transaction.atomic():
        type(course).objects.update(**change)


def test_new_rows_lookups_and_non_numbers_are_refused_too(course):
    with pytest.raises(DataError), transaction.atomic():
        Topic.objects.bulk_create([Topic(course=course, number=99, title="я" * 201)])
    with pytest.raises(DataError), transaction.atomic():
        User.objects.filter(username="\0").exists()
    with pytest.raises(DatabaseError), transaction.atomic():
        audit.record(course, None, "test", "", value=float("nan"))


def test_the_limits_themselves_are_stored(course):
    course.title, course.good_attempts, course.quiz_pause_minutes = "я" * 200, 2**15 - 1, 2**31 - 1
    course.accepted_methods = ["\\u0000", "😀"]
    course.save()
    course.refresh_from_db()
    assert (len(course.title), course.accepted_methods) == (200, ["\\u0000", "😀"])


def test_another_thread_meets_the_same_limits(transactional_db):
    errors = []

    def store():
        try:
            User.objects.create(username="a", full_name="я" * 201)
        except DataError as error:
            errors.append(error)
        finally:
            connection.close()

    (thread := threading.Thread(target=store)).start()
    thread.join()
    assert len(errors) == 1


@pytest.mark.parametrize("ready", library.ready_courses(), ids=lambda ready: ready.id)
def test_ready_content_fits(factories, ready):
    course = factories.make_course(ready_id=ready.id, slug=f"{ready.id}-2026-1000")
    assert sum(topic.questions.count() for topic in course.topics.all()) == len(ready.questions)


def room(model, field):
    return model._meta.get_field(field).max_length


def test_every_key_and_slip_name_fits():
    key = max(len(field.key) for exercise in tasks.exercises() for field in exercise.talon)
    assert key <= room(Protocol, "first_wrong")
    assert key <= min(room(RegradeChange, f"{age}_first_wrong") for age in ("old", "new"))
    assert max(map(len, slips())) <= room(Protocol, "slip")


def test_every_action_name_fits():
    names = [
        ast.unparse(node.args[2])
        for path in (ROOT / "courses").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "audit.record"
    ]
    assert "'roster.import'" in names
    assert max(map(len, names)) <= room(AuditEntry, "action")


def test_a_generated_login_fits_whatever_the_name(db):
    assert credentials.create_account("Щ" * 150).username == ("shch" * 8)[:30]
    # One character that NFKC turns into eighteen.
    assert credentials.create_account("\ufdfa" * 150).username == "user"


LONG_GROUP = "ПГС-" + "1" * 97
ROWS = "".join(workbooks.ods_row(workbooks.ods_cell(text)) for text in ("ФИО", "Ёлкин Пётр Ильич"))


@pytest.mark.parametrize(
    "content",
    [f"Список группы {LONG_GROUP}\nФИО\nЁлкин Пётр".encode(), workbooks.ods(ROWS, LONG_GROUP)],
    ids=["title", "tab"],
)
def test_a_long_group_outside_the_columns_is_refused(course, instructor_client, tmp_path, content):
    (path := tmp_path / "list").write_bytes(content)
    with pytest.raises(CommandError, match=r"в названии группы «ПГС-1+…» больше 100 знаков"):
        call_command("import_roster", path, course=course.slug)
    url = reverse("roster-import", args=[course.slug])
    page = instructor_client.post(url, {"file": SimpleUploadedFile("list", content)})
    assert "больше 100 знаков" in page.text
    assert not Group.objects.exists()


def post_in_utf7(client, url, fields):
    """The one way to put half of a surrogate pair into a form."""
    body = "".join(
        f'--b\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{value}\r\n'
        for name, value in fields.items()
    )
    content_type = "multipart/form-data; boundary=b; charset=utf-7"
    return client.generic("POST", url, f"{body}--b--\r\n".encode(), content_type)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("1+AAA-", (302, [{"gamma_b1": "1\ufffd"}])), ("1+2AA-", (400, []))],
    ids=["NUL", "surrogate"],
)
def test_a_practice_step_keeps_no_unstorable_character(
    student, variant, student_client, typed, expected
):
    current = drills.current_practice(student, variant.assignment)
    url = reverse("practice", args=[student.course.slug, "rect-design"])
    fields = {"serial": current.serial, "key": "gamma_b1", "value": typed}
    status = post_in_utf7(student_client, url, fields).status_code
    assert (status, list(Practice.objects.values_list("answers", flat=True))) == expected


@pytest.mark.slow
def test_values_that_only_sqlite_took_are_carried_forward(tmp_path):
    def migrate(target):
        own = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
        own |= {"TALON_DATA": str(tmp_path), "DJANGO_SETTINGS_MODULE": "grader.settings"}
        command = [sys.executable, "-m", "django", "migrate", "courses", target]
        subprocess.run(command, cwd=ROOT, env=own, check=True, capture_output=True)

    def insert(table, **values):
        columns = database.execute(f"PRAGMA table_info(courses_{table})").fetchall()
        row = {name: 1 for _, name, _, required, _, key in columns if required and not key} | values
        names = ", ".join(f'"{name}"' for name in row)
        marks = ", ".join("?" * len(row))
        database.execute(f"INSERT INTO courses_{table} ({names}) VALUES ({marks})", [*row.values()])

    def column(query):
        return [value for (value,) in database.execute(query)]

    migrate("0001")
    (path,) = tmp_path.glob("*.sqlite3")
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        insert("course", tolerance=0.01, created_at="2025-09-01 00:00:00", accepted_methods="[]")
        insert("topic")
        insert("group", name="я" * 600)
        insert("group", name="я" * 5000)
        insert("question", right=json.dumps(["a\ud800", "😀"]), wrong="[]")
        migrate("0004")
        names = column("SELECT name FROM courses_group ORDER BY id")
        assert names == ["я" * 600, "я" * 80 + "… (2)"]
        assert "я" * 5000 in column("SELECT text FROM courses_auditentry")[0]
        assert json.loads(column('SELECT "right" FROM courses_question')[0]) == ["a\ufffd", "😀"]
    assert room(Group, "name") >= 600
