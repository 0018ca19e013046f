"""The rule of the total. Expected points are worked out by hand beside each case."""

import random
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from courses.models import Assignment, Deadline, PointScheme
from courses.progress import decisions
from courses.progress.control_results import share_of
from courses.progress.point_parts import share_out
from courses.progress.points import score_of
from tests.support.factories import make_talon, make_variant


def october(day, hour=12, minute=0):
    return datetime(2025, 10, day, hour, minute, tzinfo=UTC)


def solve(student, exercise_id, attempt=1, number=None, **options):
    variant = make_variant(student, exercise_id, number=number)
    for _ in range(attempt - 1):
        make_talon(variant, passed=False, **options)
    return make_talon(variant, **options)


def by_hand(student, *grades):
    for topic, grade in zip(student.course.topics.filter(number__gt=1), grades, strict=False):
        decisions.set_grade(student, topic, grade, "У доски", None)


def test_with_no_set_up_eight_topics_share_the_hundred(course, student):
    course.admission_required = True
    assert [line.part.maximum for line in score_of(student).lines] == [12.5] * 8
    decisions.admit_orally(student, course.topics.get(number=1), None)
    by_hand(student, 5, 4, 3, 2)
    score = score_of(student)
    # 12.5 + 12.5 + 10 + 7.5 + 0 = 42.5, and three topics of 12.5 are left.
    assert (score.exact, score.total, score.total + score.to_come) == (42.5, 43, 80)
    assert (score.in_words, score.goal) == ("неудовлетворительно", ("удовлетворительно", 13))


@pytest.mark.parametrize(("grade", "total"), [(5, 100), (4, 80), (3, 60), (2, 0)])
def test_one_grade_in_every_topic_is_the_final_grade(student, grade, total):
    by_hand(student, *[grade] * 7)
    assert (score_of(student).total, score_of(student).grade) == (total, grade)


@pytest.mark.parametrize(
    ("points", "graded", "plain"),
    [
        ("55.4", "неудовлетворительно", "не зачтено"),
        ("55.5", "удовлетворительно", "зачтено"),
        ("70.4", "удовлетворительно", "зачтено"),
        ("70.5", "хорошо", "зачтено"),
        ("86", "отлично", "зачтено"),
    ],
)
def test_thresholds_apply_to_the_rounded_total(course, student, points, graded, plain):
    column = course.point_columns.create(title="Экзамен", maximum=90)
    column.entries.create(student=student, points=points)
    assert score_of(student).in_words == graded
    PointScheme.objects.create(course=course, outcome="pass")
    assert score_of(student).in_words == plain


def test_a_scheme_may_demand_every_topic(course, student):
    PointScheme.objects.create(course=course, needs_every_topic=True)
    by_hand(student, *[5] * 6)
    score = score_of(student)
    assert (score.total, score.owed_topics, score.passed) == (86, [8], False)


def test_points_by_exercise_and_what_is_still_to_be_had(course, student):
    course.topics.exclude(number=2).update(enabled=False)
    named = {"rect-design": 50, "rect-size": 20}
    PointScheme.objects.create(course=course, by_exercise=True, named_points=named)
    solve(student, "rect-design", attempt=3)
    check = make_variant(student, "rect-check")
    for _ in range(2):
        make_talon(check, passed=False)

    def lines():
        return [(line.earned, line.to_come) for line in score_of(student).lines]

    # «Хорошо» is 80% of 50; the check gets the other 30, and its third attempt gives 80% too.
    assert lines() == [(40, 0), (0, 24), (0, 20)]
    Deadline.objects.create(topic=check.assignment.topic, group=student.group, due_at=october(1))
    assert lines() == [(30, 0), (0, 18), (0, 12)]
    course.attempt_limit = 2
    assert lines()[1] == (0, 0)
    by_hand(student, 5)
    assert lines() == [(50, 0), (30, 0), (0, 12)]


def test_a_checkpoint_counts_what_was_earned_by_the_end_of_its_day(course, student):
    Assignment.objects.exclude(exercise_id__in=["rect-design", "punching"]).update(required=False)
    for title, day in (("Опрос", date(2025, 10, 15)), ("Экзамен", None)):
        column = course.point_columns.create(title=title, maximum=10, day=day)
        column.entries.create(student=student, points=7)
    for day, minimum in ((14, 33), (15, 39), (16, None)):
        course.checkpoints.create(title=str(day), day=date(2025, 10, day), minimum=minimum)
    solve(student, "rect-design", attempt=3, received_at=october(14, 20, 59))  # 23:59 in Moscow
    solve(student, "punching", received_at=october(15, 21))
    solve(student, "rect-design", number=2, received_at=october(20))
    score = score_of(student)
    # Two topics of 40. The better pass on the 20th counts in the total only.
    assert [(c.points, c.is_missed) for c in score.checkpoints] == [
        (32, True),
        (39, False),
        (79, False),
    ]
    assert score.total == 94


@pytest.mark.parametrize(
    ("points", "named", "shares"),
    [
        (100, [None] * 3, "33.4 33.3 33.3"),
        (60, [30, None, None, 0], "30 15 15 0"),
        (100, [30, 20], "60 40"),  # a named topic was switched off
        (90, [60, 30, None], "40 20 30"),  # one more was switched on
        (0, [None, 5], "0 0"),
        (100, [0, 0], "0 0"),
    ],
)
def test_sharing_out(points, named, shares):
    named = [None if each is None else Decimal(each) for each in named]
    assert share_out(Decimal(points), named) == list(map(Decimal, shares.split()))


def test_a_share_is_rounded_up_to_a_tenth_and_an_exact_one_is_kept():
    assert share_of(Decimal("12.4"), Decimal("0.6")) == Decimal("7.5")  # 7.44
    for tenths in range(301):
        entered = Decimal(tenths) / 10
        assert share_of(Decimal(30), entered / 30) == entered


def test_shares_always_add_up():
    chance = random.Random(1)
    for _ in range(500):
        points, *named = (
            Decimal(chance.randint(1, 1000)) / 10 for _ in range(chance.randint(2, 25))
        )
        assert sum(share_out(points, [chance.choice([each, None]) for each in named])) == points
