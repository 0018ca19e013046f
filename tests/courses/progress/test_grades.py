from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from courses.common.refusals import RefusedError
from courses.models import Deadline, Extension, Talon
from courses.progress import decisions, loading
from courses.progress.deadlines import due_date
from tests.support.factories import make_student, make_talon, make_variant
from tests.support.quizzes import take_quiz

DUE = datetime(2025, 3, 1, 20, 59, tzinfo=UTC)
SECOND = timedelta(seconds=1)


def pass_at(variant, attempt, **options):
    for _ in range(attempt - 1):
        make_talon(variant, passed=False, **options)
    return make_talon(variant, **options)


def result(variant):
    return loading.topic_standing(variant.student, 2).exercise("rect-design")


def set_deadline(variant):
    Deadline.objects.create(topic=variant.assignment.topic, group=variant.student.group, due_at=DUE)


@pytest.mark.parametrize(("attempt", "grade"), [(1, 5), (2, 5), (3, 4), (4, 4), (5, 3), (7, 3)])
def test_the_default_scale(variant, attempt, grade):
    pass_at(variant, attempt)
    assert (result(variant).grade, result(variant).attempts) == (grade, attempt)


def test_the_instructors_scale(course, variant):
    course.excellent_attempts, course.good_attempts = 1, 2
    pass_at(variant, 2)
    assert result(variant).grade == 4


@pytest.mark.parametrize(("shift", "grade", "late"), [(-1, 5, False), (0, 5, False), (1, 3, True)])
def test_the_time_of_receipt_decides_lateness(variant, shift, grade, late):
    set_deadline(variant)
    make_talon(variant, received_at=DUE + shift * SECOND)
    assert (result(variant).grade, result(variant).late) == (grade, late)


def test_an_extension_is_one_students_only(course, student, variant):
    set_deadline(variant)
    other = make_variant(make_student(course))
    topic = variant.assignment.topic
    Extension.objects.create(topic=topic, student=student, due_at=DUE + 9 * SECOND)
    for each in (variant, other):
        make_talon(each, received_at=DUE + SECOND)
    assert (result(variant).grade, result(other).grade) == (5, 3)
    assert [due_date(each.student, topic) for each in (variant, other)] == [
        DUE + 9 * SECOND,
        DUE,
    ]


def test_credit_needs_every_required_exercise_and_takes_the_lowest_grade(student, variant):
    pass_at(variant, 3)
    assert not loading.topic_standing(student, 2).credited
    last = pass_at(make_variant(student, "rect-check"), 1)
    topic = loading.topic_standing(student, 2)
    assert (topic.credited, topic.grade, topic.attempts) == (True, 4, 4)
    assert topic.credited_at == last.received_at


def test_a_course_may_refuse_credit_for_late_work(course, student, variant):
    course.late_grade = 2
    set_deadline(variant)
    make_talon(variant)
    make_talon(make_variant(student, "rect-check"))
    topic = loading.topic_standing(student, 2)
    assert (topic.credited, topic.grade) == (False, 2)


def test_a_reissue_restarts_attempts_and_keeps_a_pass(student, variant):
    pass_at(variant, 3)
    again = make_variant(student, number=7)
    assert (result(again).attempts, result(again).total_attempts, result(again).grade) == (0, 3, 4)


def test_a_manual_grade_outranks_the_computed_one(course, student, variant, instructor):
    topic = variant.assignment.topic
    make_talon(variant)
    make_talon(make_variant(student, "rect-check"))
    decisions.set_grade(student, topic, 2, "Списано", instructor)
    standing = loading.topic_standing(student, 2)
    assert (standing.grade, standing.computed_grade, standing.credited) == (2, 5, False)
    decisions.clear_grade(student, topic, instructor)
    assert loading.topic_standing(student, 2).grade == 5
    assert [entry.action for entry in course.audit_entries.all()[:2]] == [
        "grade.clear",
        "grade.set",
    ]


@pytest.mark.parametrize(
    ("grade", "reason", "message"), [(6, "а", "от 2 до 5"), (4, " ", "причину")]
)
def test_a_bad_manual_grade_is_refused(student, variant, instructor, grade, reason, message):
    with pytest.raises(RefusedError, match=message):
        decisions.set_grade(student, variant.assignment.topic, grade, reason, instructor)


def test_the_attempt_limit_ignores_our_failures(course, variant):
    course.attempt_limit = 2
    variant.talons.create(answers={}, token="lost", attempt=None, state=Talon.State.FAILED)
    for _ in range(2):
        make_talon(variant, passed=False)
    with pytest.raises(RefusedError, match="исчерпаны"):
        make_talon(variant)


def test_the_pause_names_a_minute_at_which_the_talon_is_taken(course, variant):
    course.attempt_pause_minutes, course.time_zone = 10, "Asia/Vladivostok"
    make_talon(variant, passed=False, received_at=DUE + 20 * SECOND)
    with pytest.raises(RefusedError, match="отправить в 07:10"):
        make_talon(variant, received_at=DUE + 619 * SECOND)
    assert make_talon(variant, received_at=DUE + 620 * SECOND).passed


def test_standings_take_the_same_queries_for_any_number_of_students(course, variant, monkeypatch):
    def load():
        with CaptureQueriesContext(connection) as queries:
            return loading.standings(course), len(queries)

    make_talon(variant)
    _, for_one = load()
    for _ in range(4):
        student = make_student(course)
        take_quiz(student, 2)
        make_talon(make_variant(student))
    listed, for_five = load()
    monkeypatch.setattr(loading, "MAX_LISTED_STUDENTS", 2)
    assert load() == (listed, for_one)
    assert for_five == for_one
    assert [rows[1].quiz.passed for rows in listed.values()] == [False, True, True, True, True]
