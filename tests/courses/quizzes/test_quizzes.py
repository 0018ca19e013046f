import random
import re
from datetime import timedelta
from urllib.parse import unquote

import pytest
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from courses import library
from courses.common.refusals import RefusedError
from courses.models import Question, QuizTry
from courses.progress import loading
from courses.questions.bank import fill_bank, question_statistics
from courses.quizzes import taking
from courses.quizzes.drawn_question import DrawnQuestion
from tests.support.factories import make_student
from tests.support.quizzes import place_of, responses, take_quiz, url_of, use_small_bank


@pytest.fixture
def topic(course):
    return course.topics.get(number=2)


@pytest.fixture
def bank(topic):
    use_small_bank(
        topic, explanation="ТАЙНОЕ ПОЯСНЕНИЕ", source="ТАЙНЫЙ ПУНКТ", key_origin="model-labelled"
    )


def form(quiz_try, action, wrong=0):
    return {f"q{n}": value for n, value in responses(quiz_try, wrong).items()} | {"action": action}


def run_out(quiz_try):
    QuizTry.objects.filter(pk=quiz_try.pk).update(ends_at=F("ends_at") - timedelta(minutes=16))


def test_the_key_appears_only_when_the_try_is_over(bank, student, topic, student_client):
    quiz_try = taking.start_try(student, topic)
    url = url_of(quiz_try)
    saves = [student_client.post(url, form(quiz_try, "autosave", wrong)).text for wrong in (0, 3)]
    assert saves == ['{"saved": true}'] * 2
    running = student_client.get(url).text
    state = student_client.get(url_of(quiz_try, "quiz-try-state")).json()
    assert not re.search("ТАЙН|7319,5|верный ответ", running)
    assert [set(each) for each in state["answers"].values()] == [
        {"response", "version", "error"}
    ] * 3
    assert "&lt;b&gt;Один" in running and "<msub>" in running
    review = student_client.post(url, form(quiz_try, "finish", wrong=3), follow=True).text
    for text in ("Тест не сдан", "ТАЙНОЕ ПОЯСНЕНИЕ", "ТАЙНЫЙ ПУНКТ", "7319,5", "языковой моделью"):
        assert text in review


def test_no_page_tells_whether_a_running_try_is_right(bank, course, student, topic, student_client):
    quiz_try = taking.start_try(student, topic)

    def pages(wrong):
        taking.save_answers(quiz_try, responses(quiz_try, wrong))
        urls = [reverse("student-home"), reverse("topic", args=[course.slug, 2])]
        return [student_client.get(url).text.split("<main")[1] for url in urls]

    assert pages(wrong=0) == pages(wrong=3)


def test_the_review_shows_no_key_for_a_blank(bank, student, topic, student_client):
    quiz_try = taking.start_try(student, topic)
    review = student_client.post(url_of(quiz_try), {"action": "finish"}, follow=True).text
    assert review.count("верный ответ не показан") == review.count("Повторить по уроку") == 3
    assert not re.search("ТАЙН|7319,5|option key|не выбран", review)


def lesson_links(page):
    return re.findall(r'href="([^"]*)"[^>]*>\s*Повторить по уроку', page)


def test_each_miss_links_to_its_place_in_the_lesson(course, student, student_client):
    course.quiz_fresh_questions = 0
    quiz_try = take_quiz(student, 2, wrong=4)
    ready, own, fresh, deleted, _ = quiz_try.answers.all()
    Question.objects.filter(pk=own.question_id).update(ready_id="")
    fresh.question, fresh.snapshot["lesson_anchor"] = None, "chart-rect-design"
    fresh.save()
    deleted.question.delete()
    anchors = {each.id: each.lesson_anchor for each in library.ready_course("sp52-101").questions}
    anchor, lesson = anchors[ready.question.ready_id], reverse("lesson", args=[course.slug, 2])
    links = [unquote(link) for link in lesson_links(student_client.get(url_of(quiz_try)).text)]
    assert links == [f"{lesson}#{anchor}", lesson, f"{lesson}#chart-rect-design", lesson]
    assert f'id="{anchor}"' in student_client.get(lesson).text


def test_a_snapshot_of_release_1_opens(bank, student, student_client):
    quiz_try = take_quiz(student, 2, wrong=3)
    for answer in quiz_try.answers.all():
        del answer.snapshot["lesson_anchor"]
        answer.save()
    assert len(lesson_links(student_client.get(url_of(quiz_try)).text)) == 3


def test_an_old_review_closes_while_a_new_try_runs(student, topic, student_client):
    old = take_quiz(student, 2, wrong=5)
    assert student_client.get(url_of(old)).status_code == 200
    taking.start_try(student, topic)
    assert student_client.get(url_of(old)).status_code == 403


def test_a_try_survives_a_reload_a_second_start_and_edits_of_the_bank(
    bank, student, topic, student_client
):
    quiz_try = taking.start_try(student, topic)
    answers = form(quiz_try, "autosave")
    student_client.post(url_of(quiz_try), answers)
    topic.questions.all().delete()
    assert taking.start_try(student, topic) == quiz_try
    page = student_client.get(url_of(quiz_try)).text
    assert page.count(" checked>") == 3 and 'value="7319,5"' in page
    student_client.post(url_of(quiz_try), answers | {"action": "finish"})
    assert loading.topic_standing(student, 2).quiz.passed


def test_tries_differ_and_a_retry_brings_unseen_questions(course, student):
    course.quiz_fresh_questions = 0

    def drawn(quiz_try):
        return tuple(quiz_try.answers.values_list("question", flat=True))

    assert len({*drawn(take_quiz(student, 2)), *drawn(take_quiz(student, 2))}) == 10
    assert len({drawn(take_quiz(make_student(course), 2)) for _ in range(4)}) > 1


def test_the_right_option_takes_every_place():
    question, chance = Question(right=["а"], wrong=["б", "в"]), random.Random(1)
    assert {DrawnQuestion.draw(question, chance).key[0] for _ in range(30)} == {0, 1, 2}


def test_a_fixed_order_of_options_is_kept():
    question = Question(right=["в"], wrong=["а", "б", "г"], right_places=[2], fixed_order=True)
    for seed in range(5):
        drawn = DrawnQuestion.draw(question, random.Random(seed))
        assert (drawn.options, drawn.key) == (["а", "б", "в", "г"], [2])


@pytest.mark.parametrize(
    ("count", "percent", "wrong", "passed"),
    [(5, 80, 1, True), (5, 81, 1, False), (10, 70, 3, True), (10, 70, 4, False)],
)
def test_the_pass_mark(course, student, count, percent, wrong, passed):
    course.quiz_questions, course.quiz_pass_percent = count, percent
    quiz_try = take_quiz(student, 2, wrong)
    assert (quiz_try.total, quiz_try.score, quiz_try.is_passed()) == (count, count - wrong, passed)


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        ("46", True),
        ("45,6", True),
        ("45.8 мм", True),
        ("4,58·10^1", True),
        ("4,6 см", True),
        ("45,8 см", False),
        ("45,8 кН", False),
        ("46,01", False),
        ("nan", False),
        ("", False),
        ("45,8" + "0" * 200, False),
    ],
)
def test_a_numeric_answer(typed, right):
    question = DrawnQuestion.draw(
        Question(kind="numeric", answer=45.8, tolerance=0.2, unit="мм"), random.Random()
    )
    assert question.is_right(question.clean([typed])) is right


def test_multiple_choice_wants_all_the_right_options_and_no_other():
    question = DrawnQuestion.draw(
        Question(kind="multiple", right=["а", "б"], wrong=["в"]), random.Random()
    )

    def marks(texts):
        return question.is_right(question.clean([str(question.options.index(t)) for t in texts]))

    assert [marks(texts) for texts in ("аб", "баа", "а", "абв", "")] == [
        True,
        True,
        False,
        False,
        False,
    ]


def test_an_unreadable_number_keeps_the_try_open(bank, student, topic, student_client):
    quiz_try = taking.start_try(student, topic)
    field = f"q{place_of(quiz_try, 'numeric')}"
    page = student_client.post(
        url_of(quiz_try), form(quiz_try, "finish") | {field: "7,3,\0"}, follow=True
    ).text
    assert "Тест не завершён" in page and page.count(" checked>") == 3


@pytest.mark.parametrize("wrong", [0, 5])
def test_when_time_runs_out_the_saved_answers_count(student, topic, student_client, wrong):
    quiz_try = taking.start_try(student, topic)
    student_client.post(url_of(quiz_try), form(quiz_try, "autosave", wrong))
    run_out(quiz_try)
    late = student_client.post(url_of(quiz_try), form(quiz_try, "finish", 5 - wrong), follow=True)
    assert "Время вышло" in late.text
    assert loading.topic_standing(student, 2).quiz.passed == (wrong == 0)
    assert taking.start_try(student, topic) != quiz_try


def test_a_finished_try_cannot_be_answered_again(student):
    quiz_try = take_quiz(student, 2, wrong=5)
    assert not taking.save_answers(quiz_try, responses(quiz_try), finish=True)
    assert quiz_try.score == 0


def test_the_pause_after_a_failed_try(course, student, topic):
    course.quiz_pause_minutes, now = 30, timezone.now()
    take_quiz(student, 2, wrong=5, now=now)
    with pytest.raises(RefusedError, match="Следующую попытку"):
        taking.start_try(student, topic, now=now + timedelta(minutes=29))
    assert taking.start_try(student, topic, now=now + timedelta(minutes=30)).finished_at is None


def test_a_passed_try_brings_no_pause(course, student, topic):
    course.quiz_pause_minutes, now = 30, timezone.now()
    take_quiz(student, 2, now=now)
    assert taking.start_try(student, topic, now=now).finished_at is None


def test_statistics_leave_out_running_tries(bank, course, student, topic):
    for wrong in (0, 3, 3):
        take_quiz(student, 2, wrong)
    taking.start_try(student, topic)
    rows = [row for row in question_statistics(course) if row.question.topic == topic]
    assert [(row.asked, row.right) for row in rows] == [(3, 1)] * 3


def test_filling_the_bank_again_restores_only_what_is_missing(course, topic):
    topic.questions.first().delete()
    assert [fill_bank(course) for _ in range(2)] == [1, 0]
