"""Make this folder's fixtures with the code of release 1, and record what that release shows.

    mkdir /tmp/release-1 && git archive 1e63cc4 | tar -x -C /tmp/release-1
    .venv/bin/python tests/releases/1/make.py /tmp/release-1

The people are invented, and the passwords and the secret key guard nothing else.
"""

import csv
import json
import lzma
import os
import re
import sys
import tempfile
from datetime import timedelta
from pathlib import Path
from unittest.mock import patch

HERE = Path(__file__).resolve().parent
RELEASE = Path(sys.argv[1]).resolve()
FOLDER = tempfile.TemporaryDirectory()
DATA = Path(FOLDER.name)

os.chdir(RELEASE)  # Celery imports from the working folder first.
sys.path.insert(0, str(RELEASE))
for name in [name for name in os.environ if re.match("TALON_|DATABASE_URL|REDIS_URL", name)]:
    del os.environ[name]
os.environ |= {"TALON_DATA": str(DATA), "DJANGO_SETTINGS_MODULE": "grader.settings"}

# ruff: noqa: E402  (the release's modules need its folder and its settings first)
import django

django.setup()

from courses.files.roster_rows import Roster, RosterRow
from courses.services import (
    accounts,
    consultations,
    course_setup,
    deadlines,
    decisions,
    instructors,
    issuing,
    own_values,
    paper,
    practice,
    quizzes,
    regrading,
    reissuing,
    rosters,
    submission,
)
from courses.services.courses import create_course
from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.utils import timezone

import tasks
from courses.backups.schema import applied_migrations
from courses.models import Assignment, Course, Talon
from tests.support.factories import right_answers, wrong_answers
from tests.support.grades import A_LITTLE_OFF, xlsx
from tests.support.quizzes import take_quiz

assert Path(tasks.__file__).is_relative_to(RELEASE), tasks.__file__
NOW = timezone.now()
GROUPS = {
    "ТЕСТ-31": [
        "Абрамова Дарья Сергеевна",
        "Белов Кирилл Андреевич",
        "Гарипова Алина Маратовна",
        "Дроздов Илья Олегович",
        "Ёлкин Пётр Ильич",
    ],
    "03-11": ["Жукова Полина Игоревна", "Ким Артём Викторович", "Орлова Ксения Денисовна"],
}
passwords = {}


def days_ago(days):
    return NOW - timedelta(days=days)


def add_instructor(name, password):
    user, _ = instructors.add_instructor(f"{name} (тест)", password=password)
    passwords[user.username] = password
    return user


def enrol(course, instructor, groups):
    rows = [
        RosterRow(group, number, f"{name} (тест)", f"00{group[-2:]}{number:02}")
        for group, names in groups.items()
        for number, name in enumerate(names, start=1)
    ]
    rosters.import_roster(course, Roster(rows), instructor)
    assignments = list(issuing.open_assignments(course).filter(topic__number__lte=3))
    order = issuing.Order(course, list(course.groups.all()), assignments)
    while issuing.issue(order, instructor).waiting_students:
        pass
    return list(course.students.order_by("pk"))


def choose_password(student):
    passwords[student.user.username] = password = f"балка-{student.record_book}"
    accounts.set_password(student.user, password)


def variant_of(student, exercise_id):
    return student.variants.get(assignment__exercise_id=exercise_id, is_current=True)


def solve(student, exercise_id, day, *, mistakes=0, passes=True):
    variant = variant_of(student, exercise_id)
    talons = [wrong_answers(variant, factor=1.5 + n / 10) for n in range(mistakes)]
    for minute, answers in enumerate(talons + [right_answers(variant)] * passes):
        moment = days_ago(day) + timedelta(minutes=minute)
        talon = submission.submit_talon(variant, answers, received_at=moment)
    return talon


def last_year(instructor):
    course = create_course("st-sev-1406", slug="last-year", instructor=instructor)
    [student] = enrol(course, instructor, {"ТЕСТ-31": GROUPS["ТЕСТ-31"][:1]})
    take_quiz(student, 1, now=days_ago(300))
    solve(student, "concrete-strength", 299, mistakes=2)
    course_setup.set_archived(course, True, instructor)


def this_year(instructor, colleague):
    course = create_course("sp52-101", slug="this-year", instructor=instructor)
    course_setup.add_instructor(course, colleague, instructor)
    _, topic_2, topic_3, *_ = course.topics.all()
    assignments = {a.exercise_id: a for a in Assignment.objects.filter(topic__course=course)}
    design = assignments["rect-design"]
    own_values.set_fixed(assignments["crack-moment"], {"concrete": "B25"}, instructor, spread=False)
    own_values.set_table(design, {"3": tasks.variant(design.exercise, 20)}, instructor)
    students = enrol(course, instructor, GROUPS)
    regraded, slow, late, extended, on_paper, waiting, _never_came, dropped = students
    for group in course.groups.all():
        deadlines.set_deadlines(group, {topic_2: days_ago(10)}, instructor)
    for student in (regraded, slow, late, extended, waiting):
        choose_password(student)
        take_quiz(student, 1, now=days_ago(30))
        take_quiz(student, 2, wrong=3, now=days_ago(29))
        take_quiz(student, 2, now=days_ago(28))

    submission.submit_talon(
        variant_of(regraded, "rect-design"), A_LITTLE_OFF, received_at=days_ago(25)
    )
    course_setup.change_settings(course, {"tolerance": 0.05}, instructor)
    with patch.object(settings, "TALON_BACKGROUND_THREADS", False):
        regrading.apply_regrade(regrading.start_regrade(course, instructor), colleague)
    regraded.course.refresh_from_db()
    solve(regraded, "rect-check", 24)
    quizzes.start_try(regraded, topic_3, now=days_ago(2))  # Never handed in.

    solve(slow, "rect-design", 20, mistakes=2)
    solve(slow, "rect-check", 19)
    decisions.admit_orally(slow, topic_3, colleague, "Ответил у доски")
    stuck = solve(slow, "tee-design", 6, mistakes=1, passes=False)
    consultations.answer(consultations.ask(stuck, "Где ошибка?"), "Проверьте $h_0$.", instructor)
    consultations.ask(stuck, "А теперь? 🙂")
    reissuing.reissue(slow, assignments["tee-design"], None, instructor)
    exercise = practice.current_practice(slow, design)
    practice.reveal_step(exercise, "gamma_b1")

    deadlines.set_extension(extended, topic_2, days_ago(1), "Справка о болезни", instructor)
    for student in (late, extended):
        solve(student, "rect-design", 5)
        solve(student, "rect-check", 4)
    decisions.set_grade(late, topic_3, 4, "Расчёт защищён у доски", colleague)

    answers = right_answers(variant_of(on_paper, "rect-design"))
    sheet = xlsx(
        [["Зачётка", "ФИО", *answers], [on_paper.record_book, str(on_paper), *answers.values()]]
    )
    upload = paper.keep_upload(course, "талоны.xlsx", sheet, days_ago(15), design)
    assert paper.record_sheet(upload, instructor) == 1
    check = variant_of(on_paper, "rect-check")
    paper.enter_talon(check, right_answers(check), colleague, days_ago(14))
    rosters.set_dropped(dropped, True, instructor)

    # As if the service had been stopped between storing a talon and marking it.
    with patch.object(submission, "dispatch"):
        solve(waiting, "rect-design", 12)


def shown_slips(login):
    client = Client(headers={"host": "localhost"})
    client.post("/sign-in/", {"username": "nobody", "password": "a failed sign-in is a row too"})
    client.post("/sign-in/", {"username": login, "password": passwords[login]})
    page = client.get("/teach/this-year/students/slips/").content.decode()
    return dict(re.findall(r"Логин</dt><dd><code>(.+?)<.+?Пароль</dt><dd><code>(.+?)<", page))


def exported_grades(course):
    call_command("export_grades", course.slug, str(target := DATA / "grades.csv"))
    with target.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=";"))


def main():
    call_command("migrate", verbosity=0)
    instructor = add_instructor("Седова Анна Николаевна", "плита-по-контуру")
    last_year(instructor)
    this_year(instructor, add_instructor("Рябов Степан Иванович", "колонна-с-консолью"))
    slips = shown_slips(instructor.username)
    record = {
        "migration": applied_migrations()[-1],
        "secret_key": settings.SECRET_KEY,
        "instructor": instructor.username,
        "passwords": passwords,
        "slips": {"this-year": slips},
        "waiting_talons": {talon.pk: "passed" for talon in Talon.objects.filter(state="waiting")},
        "grades": {course.slug: exported_grades(course) for course in Course.objects.all()},
    }
    models = apps.get_app_config("courses").get_models(include_auto_created=True)
    assert [model for model in models if not model.objects.exists()] == []
    assert slips

    (HERE / "record.json").write_text(json.dumps(record, ensure_ascii=False, indent=1) + "\n")
    call_command("backup", str(HERE / "backup.zip"))
    connection.close()
    assert not (DATA / "talon.sqlite3-wal").exists()
    (HERE / "talon.sqlite3.xz").write_bytes(lzma.compress((DATA / "talon.sqlite3").read_bytes()))


if __name__ == "__main__":
    with FOLDER:
        main()
