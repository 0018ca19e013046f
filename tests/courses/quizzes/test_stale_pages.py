"""Requests that come late, twice, or from a page that has not seen the newest answer."""

from datetime import timedelta

import pytest
from django.utils import timezone

from courses.models import QuizTry
from courses.quizzes import taking
from tests.support.quizzes import place_of, responses, stored, url_of, use_small_bank


@pytest.fixture
def quiz_try(course, student):
    topic = course.topics.get(number=2)
    use_small_bank(topic)
    return taking.start_try(student, topic)


@pytest.fixture
def post(quiz_try, student_client):
    """Posts the fields, given without their number, of the numeric question."""
    place = place_of(quiz_try, "numeric")

    def send(route="quiz-try-state", action="save", **fields):
        data = {f"{name}{place}": value for name, value in fields.items()} | {"action": action}
        return student_client.post(url_of(quiz_try, route), data, follow=True)

    return send


@pytest.mark.parametrize("blanks", [{}, {"q1": "", "q2": " ", "q3": ""}])
def test_the_blanks_of_a_program_remove_nothing(quiz_try, student_client, blanks):
    right = {f"q{place}": values for place, values in responses(quiz_try).items()}
    student_client.post(url_of(quiz_try), right | {"action": "autosave"})
    review = student_client.post(url_of(quiz_try), blanks | {"action": "finish"}, follow=True)
    assert "Тест сдан" in review.text and "<strong>3 из 3" in review.text


def test_a_program_changes_an_answer(quiz_try, post):
    post(q="1", at=10**14)
    post("quiz-try", q="2")
    assert stored(quiz_try, "numeric") == ["2"]


@pytest.mark.parametrize("older", [{"q": "1"}, {}], ids=["answer", "clearing"])
@pytest.mark.parametrize("newer", [{"q": "2"}, {}], ids=["answer", "clearing"])
@pytest.mark.parametrize("order", [1, -1], ids=["in order", "delayed"])
def test_the_later_change_wins_whichever_comes_first(quiz_try, post, older, newer, order):
    post(q="0", at=50)
    for fields in [older | {"at": 100}, newer | {"at": 200}][::order]:
        post(**fields)
    assert stored(quiz_try, "numeric") == list(newer.values())


@pytest.mark.parametrize("version", ["", "-5", "1e9", "²", "9" * 30])
@pytest.mark.parametrize("field", ["at", "seen"])
def test_a_broken_version_is_the_oldest(quiz_try, post, field, version):
    post(q="1", at=100)
    assert post(q="2", **{field: version}).status_code == 200
    assert stored(quiz_try, "numeric") == ["1"]


def test_a_stale_form_hands_in_the_newer_answer(quiz_try, post):
    post(q="2", at=200)
    assert "Тест не сдан" in post("quiz-try", "finish", q="1", was="1", seen=100).text
    assert stored(quiz_try, "numeric") == ["2"]


@pytest.mark.parametrize("typed", ["3", ""])
def test_a_change_on_a_stale_form_is_refused_and_can_be_made_again(quiz_try, post, typed):
    post(q="2", at=200)
    page = post("quiz-try", "finish", q=typed, was="1", seen=100).text
    assert "Страница устарела" in page and "Завершить тест" in page
    assert stored(quiz_try, "numeric") == ["2"]
    for _ in range(2):  # a double click
        assert "Ответы сохранены" in post("quiz-try", q=typed, was="2", seen=200).text
    assert stored(quiz_try, "numeric") == ([typed] if typed else [])


@pytest.mark.parametrize(("seconds_left", "over"), [(5, False), (None, False), (-1, True)])
def test_the_timer_hands_in_only_when_the_servers_time_is_up(quiz_try, post, seconds_left, over):
    ends_at = seconds_left and timezone.now() + timedelta(seconds=seconds_left)
    QuizTry.objects.update(ends_at=ends_at)
    assert post(action="timeout", q="7", at=100).json()["over"] is over
    assert stored(quiz_try, "numeric") == ["7"]
