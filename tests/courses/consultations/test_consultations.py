import pytest
from django.urls import reverse
from pytest_django.asserts import assertNotContains

from courses.models import Consultation
from tests.support.factories import make_talon


@pytest.fixture
def talon(variant):
    return make_talon(variant, passed=False)


@pytest.fixture
def ask(student_client, talon):
    return lambda text: student_client.post(
        reverse("consultation-ask", args=[talon.pk]), {"text": text}
    )


def test_a_question_reaches_the_instructor_and_the_answer_comes_back(
    course, talon, ask, student_client, instructor_client
):
    ask("<i>Почему</i> неверно?")
    listing = reverse("consultations", args=[course.slug])
    for url in (listing, reverse("talon-review", args=[talon.pk])):
        assert "&lt;i&gt;Почему" in instructor_client.get(url).text
    answer = reverse("consultation-answer", args=[Consultation.objects.get().pk])
    instructor_client.post(answer, {"text": "<u>Проверьте</u> $h_0$"})
    assert "Вопросов без ответа нет" in instructor_client.get(listing).text

    home = reverse("student-home")
    assert "Прочитать ответ" in student_client.get(home).text
    assert "&lt;u&gt;Проверьте" in student_client.get(reverse("talon", args=[talon.pk])).text
    student_client.post(reverse("consultation-read", args=[talon.pk]))
    assertNotContains(student_client.get(home), "Прочитать ответ")


def test_a_double_click_asks_once(ask):
    assert [ask("Почему?").status_code for _ in range(2)] == [302, 302]
    assert Consultation.objects.count() == 1


@pytest.mark.parametrize("text", [" ", "я" * 2001, "а\0б"], ids=["blank", "long", "nul"])
def test_a_refused_text_comes_back_in_the_form(ask, text):
    response = ask(text)
    assert response.status_code == 400
    assert text in response.text and "error-text" in response.text
    assert not Consultation.objects.exists()


def test_unanswered_questions_do_not_pile_up(ask):
    last = [ask(f"Вопрос {number}") for number in range(4)][-1]
    assert "Дождитесь ответа" in last.text and "Вопрос 3" in last.text
    assert Consultation.objects.count() == 3
