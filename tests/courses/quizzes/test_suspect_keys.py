import math
import random
from dataclasses import asdict

import pytest
from django.urls import reverse
from django.utils import timezone

from courses import library
from courses.models import QuizAnswer, QuizTry
from courses.quizzes import remarking
from courses.quizzes.drawn_question import DrawnQuestion
from courses.quizzes.suspect_keys import Result, Split, suspect_questions, suspicious_split
from tests.support.factories import make_student

CLASSES = 300


def flagged_share(students, *, wrong_key, guess):
    """Students know an answer by a logistic law of ability and difficulty, or else guess."""
    chance, flagged = random.Random(students), 0

    def knows(ability, difficulty):
        return chance.random() < 1 / (1 + math.exp(1.2 * (difficulty - ability)))

    for _ in range(CLASSES):
        difficulty, *others = (chance.gauss(-0.5, 0.8) for _ in range(11))
        results = []
        for _ in range(students):
            ability = chance.gauss(0, 1)
            strength = sum(knows(ability, d) or chance.random() < 0.15 for d in others) / 10
            is_right = not wrong_key if knows(ability, difficulty) else chance.random() < guess
            results.append(Result(strength, is_right))
        flagged += suspicious_split(results) is not None
    return flagged / CLASSES


@pytest.mark.parametrize("guess", [0.25, 0], ids=["choice", "number"])
@pytest.mark.parametrize(("students", "power"), [(25, 0.75), (60, 0.9)])
def test_a_wrong_key_is_found_and_a_sound_one_rarely_flagged(students, power, guess):
    found, false = (flagged_share(students, wrong_key=w, guess=guess) for w in (True, False))
    assert found >= power
    assert false <= 0.03


def test_a_reversed_result_needs_enough_students():
    results = [Result(n / 20, n < 7 or n in (10, 11, 12)) for n in range(20)]
    assert suspicious_split(results) == Split(strong=10, strong_right=3, weak=10, weak_right=7)
    assert suspicious_split(results[1:]) is None
    assert suspicious_split([Result(0.5, each.is_right) for each in results]) is None


def sit(student, question, text, fresh_right):
    """A finished try: one bank question, and four with fresh numbers."""
    quiz_try = QuizTry.objects.create(
        student=student, topic=question.topic, finished_at=timezone.now(), total=5, needed=4
    )
    drawn = DrawnQuestion.draw(question, random.Random(student.pk))
    response = [str(drawn.options.index(text))] if text else []
    marks = [drawn.is_right(response), *[fresh_right] * 4]
    QuizAnswer.objects.bulk_create(
        QuizAnswer(
            quiz_try=quiz_try,
            question=None if position else question,
            position=position + 1,
            snapshot=asdict(drawn),
            response=["0"] if position else response,
            is_right=is_right,
        )
        for position, is_right in enumerate(marks)
    )
    QuizTry.objects.filter(pk=quiz_try.pk).update(score=sum(marks))


def test_the_pages_point_it_out_until_the_key_is_corrected(course, instructor, instructor_client):
    question = course.topics.get(number=2).questions.create(text="Что?", right=["а"], wrong=["б"])
    for number in range(20):
        student, is_strong = make_student(course), number % 2 == 1
        sit(student, question, "б" if is_strong else "а", is_strong)
        # The second time, everybody copies the key from the review.
        sit(student, question, "а", is_strong)
    sit(make_student(course), question, None, True)
    assert suspect_questions(course) == [(question, Split(10, 0, 10, 10))]
    assert suspect_questions(course, course.topics.get(number=3)) == []
    for name, query in (("questions", "?topic=2"), ("gradebook-charts", "")):
        page = instructor_client.get(reverse(name, args=[course.slug]) + query)
        assert "Верно у сильных: 0 из 10" in page.text

    question.right, question.wrong = question.wrong, question.right
    question.save()
    question.refresh_from_db()
    assert suspect_questions(course) == []
    remarking.remark(question, instructor, library.stamp(question))
    assert suspect_questions(course) == []
