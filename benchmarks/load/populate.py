"""Fill an empty database with a course under the default rules, admission and order included."""

import json
import random
import secrets
from dataclasses import dataclass
from datetime import timedelta
from functools import cache
from typing import Any

from django.contrib.auth import BACKEND_SESSION_KEY, HASH_SESSION_KEY, SESSION_KEY
from django.contrib.auth.hashers import make_password
from django.contrib.sessions.backends.db import SessionStore
from django.db import connection, transaction
from django.utils import timezone

import tasks
from courses.accounts import credentials
from courses.demo.answers import mistaken_answers, right_answers
from courses.models import Assignment, Course, Protocol, QuizTry, Student, Talon, User, Variant
from courses.rosters import enrolling
from courses.rosters.files.rows import Roster, RosterRow
from courses.setup.creation import create_course

GROUP = 30
PASSWORD = "load-password-1"


@dataclass(frozen=True)
class Sample:
    answers: dict[str, str]
    protocol: tasks.Protocol


@cache
def samples(exercise_id: str, number: int) -> list[Sample]:
    """The right talon of a variant, then several wrong ones; the last is wrong by only 4%."""
    exercise = tasks.exercise(exercise_id)
    given, chance = tasks.variant(exercise, number), random.Random(number)
    right, reference = right_answers(exercise, given), tasks.solve(exercise, given).reference
    numbers = {key: value for key, value in reference.items() if isinstance(value, float)}
    key = max(reversed(numbers), key=lambda key: numbers[key] != 0)
    talons = [mistaken_answers(exercise, given, right, chance) for _ in range(10)]
    talons.append(right | {key: f"{numbers[key] * 1.04 or 1:.4g}"})
    marked = [Sample(talon, tasks.mark(exercise, given, talon)) for talon in [right, *talons]]
    return [marked[0], *(sample for sample in marked if sample.protocol.status == "wrong")]


@transaction.atomic
def populate(students: int, talons: int = 0, spare: int = 0) -> dict[str, Any]:
    """`students` share `talons` old talons; `spare` more have none, and are the ones returned."""
    hashed = make_password(PASSWORD)
    teacher = User.objects.create(username="teacher", password=hashed, is_instructor=True)
    course = create_course("sp52-101", slug="load", instructor=teacher, slow_guessing=False)
    required = Assignment.objects.filter(topic__course=course, required=True)
    assignments = list(required.order_by("topic__number", "position"))
    rows = [_row(n) for n in range(students + spare)]
    earlier = _insert(course, rows[:students], hashed)
    newcomers = _enrol(course, rows[students:], teacher)
    _admit(course)
    chance = random.Random(1)
    for index, student in enumerate(earlier):
        share = talons * (index + 1) // students - talons * index // students
        _work(student, assignments, share, chance)
    visitors = [_visitor(student, assignments[0]) for student in newcomers]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("ANALYZE")  # What autovacuum would have done over a term.
    return {"teacher": _session(teacher), "exercises": len(assignments), "students": visitors}


def _row(n: int) -> RosterRow:
    return RosterRow(f"ПГС-{n // GROUP + 1:03}", n % GROUP + 1, f"Нагрузкин Студент {n}", f"{n:06}")


def _enrol(course: Course, rows: list[RosterRow], teacher: User) -> list[Student]:
    """As a roster does. Each student has since replaced the password from the slip."""
    enrolling.import_roster(course, Roster(rows), teacher)
    students = course.students.filter(user__must_change_password=True).order_by("record_book")
    for student in (enrolled := list(students)):
        credentials.set_password(student.user, PASSWORD)
    return enrolled


def _insert(course: Course, rows: list[RosterRow], hashed: str) -> list[Student]:
    """Students who never sign in, and are too many to hash a password for each."""
    groups = {name: course.groups.create(name=name) for name in sorted({row.group for row in rows})}
    users = User.objects.bulk_create(
        User(username=f"s{row.record_book}", password=hashed, full_name=row.name) for row in rows
    )
    return Student.objects.bulk_create(
        Student(
            user=user,
            course=course,
            group=groups[row.group],
            list_number=row.number,
            record_book=row.record_book,
        )
        for row, user in zip(rows, users, strict=True)
    )


def _admit(course: Course) -> None:
    now, topics = timezone.now(), list(course.topics.all())
    QuizTry.objects.bulk_create(
        QuizTry(student=student, topic=topic, finished_at=now, total=5, needed=4, score=4)
        for student in course.students.all()
        for topic in topics
    )


def _issue(student: Student, assignments: list[Assignment]) -> list[Variant]:
    number = student.list_number
    return Variant.objects.bulk_create(
        Variant(student=student, assignment=a, number=number, given=_given(a.exercise_id, number))
        for a in assignments
    )


@cache
def _given(exercise_id: str, number: int) -> tasks.Given:
    return tasks.variant(tasks.exercise(exercise_id), number)


def _work(
    student: Student, assignments: list[Assignment], count: int, chance: random.Random
) -> None:
    """Each exercise gets its share of the talons: wrong ones, and last a right one."""
    variants, start = _issue(student, assignments), timezone.now() - timedelta(days=30)
    rows = []
    for index, variant in enumerate(variants):
        right, *wrong = samples(variant.assignment.exercise_id, student.list_number)
        tries = len(range(index, count, len(variants)))
        for attempt in range(1, tries + 1):
            sample = right if attempt == tries else chance.choice(wrong)
            moment = start + timedelta(days=index, minutes=attempt)
            talon = Talon(
                variant=variant,
                answers=sample.answers,
                token=secrets.token_hex(),
                attempt=attempt,
                received_at=moment,
                state_changed_at=moment,
                state=Talon.State.DONE,
                verdict=sample.protocol.status,
            )
            rows.append((talon, sample.protocol))
    Talon.objects.bulk_create(talon for talon, _ in rows)
    Protocol.objects.bulk_create(
        Protocol(
            talon=talon,
            status=result.status,
            first_wrong=result.first_wrong or "",
            slip=result.slip or "",
            data=result.as_dict(),
            exercise_version=result.exercise_version,
            rules_version=result.rules_version,
            tolerance=student.course.tolerance,
        )
        for talon, result in rows
    )


def _visitor(student: Student, assignment: Assignment) -> dict[str, Any]:
    [variant] = _issue(student, [assignment])
    right, *wrong = samples(assignment.exercise_id, student.list_number)
    return {
        "login": student.user.username,
        "password": PASSWORD,
        "session": _session(student.user),
        "page": f"/courses/load/exercises/{assignment.exercise_id}/",
        "variant": variant.pk,
        "right": right.answers,
        # Without the near miss, which a regrade's wider tolerance would pass.
        "wrong": [sample.answers for sample in wrong[:-1]],
    }


def _session(user: User) -> str:
    session = SessionStore()
    session[SESSION_KEY] = str(user.pk)
    session[BACKEND_SESSION_KEY] = "django.contrib.auth.backends.ModelBackend"
    session[HASH_SESSION_KEY] = user.get_session_auth_hash()
    session.create()
    return str(session.session_key)


def main(**sizes: int) -> None:
    print(json.dumps(populate(**sizes)))
