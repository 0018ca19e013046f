from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import QuizTry, Talon
from courses.progress import admission, decisions, loading
from courses.progress.deadlines import set_deadlines
from tests.support.factories import assignment_of, make_talon, make_variant, right_answers
from tests.support.quizzes import take_quiz


def open_topics(student):
    return [row.topic.number for row in loading.standing(student) if row.is_open]


def refusal(student, assignment):
    try:
        admission.open_exercise(student, assignment)
    except RefusedError as error:
        return str(error)
    return None


def test_the_path_from_the_first_quiz_to_the_third_topic(strict, student, variant):
    assert open_topics(student) == [1]
    take_quiz(student, 1, wrong=2)
    assert open_topics(student) == [1]
    take_quiz(student, 1, wrong=1)
    assert open_topics(student) == [1, 2]
    assert "сдадите тест" in refusal(student, variant.assignment)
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
    assert "после зачёта" in refusal(student, variant.assignment)
    decisions.admit_orally(student, first, instructor)
    assert refusal(student, variant.assignment) is None
    decisions.revoke_admission(student, second, instructor)
    assert "сдадите тест" in refusal(student, variant.assignment)


def test_without_admission_a_topic_of_theory_holds_nobody_back(strict, student, variant):
    strict.admission_required = False
    assert open_topics(student) == [1, 2]
    assert refusal(student, variant.assignment) is None


def test_an_empty_bank_and_a_dropped_topic_are_no_dead_end(strict, student, variant):
    strict.topics.filter(number=1).update(enabled=False)
    variant.assignment.topic.questions.update(enabled=False)
    assert refusal(student, variant.assignment) is None


def test_a_check_waits_for_its_design_even_with_admission_off(course, student, variant):
    check = assignment_of(course, "rect-check")
    assert "Сначала решите" in refusal(student, check)
    make_talon(variant)
    assert refusal(student, check) is None


@pytest.mark.parametrize(("late_grade", "status"), [(3, 302), (2, 403)])
def test_a_late_pass_opens_the_next_topic_only_if_it_earns_credit(
    strict, student, variant, student_client, instructor, late_grade, status
):
    strict.admission_required, strict.late_grade = False, late_grade
    strict.save()
    yesterday = timezone.now() - timedelta(days=1)
    set_deadlines(student.group, {variant.assignment.topic: yesterday}, instructor)
    make_talon(variant)
    tee = make_variant(student, "tee-design")

    page = reverse("exercise", args=[strict.slug, "tee-design"])
    assert student_client.post(page, right_answers(tee)).status_code == status
    assert tee.talons.exists() == (status == 302)
