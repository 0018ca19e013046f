import random

import pytest
from django.db import transaction
from django.urls import reverse

from courses.models import Assignment, QuizTry, Talon
from courses.progress import admission, decisions
from courses.progress.gate import is_plainly_open
from tests.support.factories import assignment_of, make_talon, make_variant, right_answers
from tests.support.quizzes import take_quiz


def open_topics(student):
    return [row.topic.number for row in admission.standing(student) if row.is_open]


def test_the_path_from_the_first_quiz_to_the_third_topic(strict, student, variant):
    assert open_topics(student) == [1]
    take_quiz(student, 1, wrong=2)
    assert open_topics(student) == [1]
    take_quiz(student, 1, wrong=1)
    assert open_topics(student) == [1, 2]
    assert "сдадите тест" in admission.refusal(student, variant.assignment)
    take_quiz(student, 2)
    take_quiz(student, 2, wrong=5)
    make_talon(variant, passed=False)
    assert open_topics(student) == [1, 2]
    make_talon(variant)
    assert open_topics(student) == [1, 2, 3]


@pytest.mark.parametrize(
    "name", ["topic", "lesson", "quiz", "exercise", "practice", "print-sheet", "print-talon"]
)
def test_a_locked_topic_refuses_a_direct_request(strict, variant, student_client, name):
    where = 2 if name in ("topic", "lesson", "quiz") else "rect-design"
    response = student_client.get(reverse(name, args=[strict.slug, where]))
    assert response.status_code == 403
    assert "после зачёта по теме 1" in response.text


def test_a_locked_topic_takes_no_talon_and_starts_no_quiz(strict, variant, student_client):
    task = reverse("exercise", args=[strict.slug, "rect-design"])
    assert student_client.post(task, right_answers(variant)).status_code == 403
    assert student_client.post(reverse("quiz", args=[strict.slug, 2])).status_code == 403
    assert not Talon.objects.exists() and not QuizTry.objects.exists()


def test_oral_admission_stands_in_for_the_quiz_only(strict, student, variant, instructor):
    first, second = strict.topics.all()[:2]
    decisions.admit_orally(student, second, instructor)
    assert "после зачёта" in admission.refusal(student, variant.assignment)
    decisions.admit_orally(student, first, instructor)
    assert admission.refusal(student, variant.assignment) is None
    decisions.revoke_admission(student, second, instructor)
    assert "сдадите тест" in admission.refusal(student, variant.assignment)


def test_without_admission_a_topic_of_theory_holds_nobody_back(strict, student, variant):
    strict.admission_required = False
    assert open_topics(student) == [1, 2]
    assert admission.refusal(student, variant.assignment) is None


def test_an_empty_bank_and_a_dropped_topic_are_no_dead_end(strict, student, variant):
    strict.topics.filter(number=1).update(enabled=False)
    variant.assignment.topic.questions.update(enabled=False)
    assert admission.refusal(student, variant.assignment) is None


def test_a_check_waits_for_its_design_even_with_admission_off(course, student, variant):
    check = assignment_of(course, "rect-check")
    assert "Сначала решите" in admission.refusal(student, check)
    make_talon(variant)
    assert admission.refusal(student, check) is None


def test_an_admitted_students_talon_costs_one_query(
    strict, student, variant, django_assert_num_queries
):
    take_quiz(student, 1)
    take_quiz(student, variant.assignment.topic.number)
    with django_assert_num_queries(1):
        assert admission.refusal(student, variant.assignment, talons=[]) is None


def shuffle_the_facts(chance, student, variants):
    course = student.course
    course.admission_required, course.topics_in_order = chance.random() < 0.7, chance.random() < 0.8
    for topic in course.topics.filter(number__lte=3):
        if chance.random() < 0.15:
            course.topics.filter(pk=topic.pk).update(enabled=False)
        if chance.random() < 0.3:
            decisions.admit_orally(student, topic, None)
        if chance.random() < 0.2:
            decisions.set_grade(student, topic, chance.choice([2, 3]), "причина", None)
        ended = chance.choice([None, course.created_at, course.created_at])
        student.quiz_tries.create(
            topic=topic, total=5, needed=4, score=chance.choice([3, 4, 5]), finished_at=ended
        )
    for variant in variants:
        Assignment.objects.filter(pk=variant.assignment_id).update(
            required=chance.random() < 0.7, enabled=chance.random() < 0.9
        )
        verdict = chance.choice(["passed", "wrong"])
        variant.talons.create(answers={}, token="t", attempt=1, state="done", verdict=verdict)


def test_the_shortcut_never_opens_what_the_rules_keep_shut(student):
    ids = ["rect-design", "rect-check", "tee-design", "tee-check"]
    variants = [make_variant(student, each) for each in ids]
    chance, seen = random.Random(5), []
    for _ in range(120):
        with transaction.atomic():
            shuffle_the_facts(chance, student, variants)
            for topic in admission.standing(student):
                for exercise in topic.exercises if topic.topic.number <= 3 else ():
                    by_rules = admission.exercise_refusal(topic, exercise) is None
                    seen.append((is_plainly_open(student, exercise.assignment), by_rules))
            transaction.set_rollback(True)
    assert (True, False) not in seen
    assert min(seen.count((True, True)), seen.count((False, False))) > 50
