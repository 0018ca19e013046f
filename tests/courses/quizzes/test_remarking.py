import pytest
from django.urls import reverse

from courses import library
from courses.models import Course, Question
from courses.progress import loading
from courses.quizzes import remarking, taking
from tests.support.factories import make_course, make_student


@pytest.fixture
def course(instructor):
    return make_course(instructor, admission_required=True, quiz_fresh_questions=0)


@pytest.fixture
def question(course):
    """The topic's only question, so that one answer decides a try."""
    topic = course.topics.get(number=2)
    topic.questions.all().delete()
    return topic.questions.create(text="Что?", right=["альфа"], wrong=["бета", "гамма"])


def answered(question, *chosen, name="Ёлкин Пётр", finish=True):
    quiz_try = taking.start_try(make_student(question.topic.course, name), question.topic)
    options = quiz_try.answers.get().snapshot["options"]
    response = [str(options.index(text)) if options else text for text in chosen]
    taking.save_answers(quiz_try, {1: response}, finish=finish)
    return quiz_try


def edit(question, **fields):
    Question.objects.filter(pk=question.pk).update(**fields)
    question.refresh_from_db()


def swap_key(question):
    edit(question, right=["бета"], wrong=["гамма", "альфа"], explanation="Новое пояснение")


def remark(question, **options):
    owner = question.topic.course.owner
    return remarking.remark(question, owner, library.stamp(question), **options)


def outcomes(*tries):
    for quiz_try in tries:
        quiz_try.refresh_from_db()
    return [(quiz_try.score, quiz_try.is_passed()) for quiz_try in tries]


def url_of(question):
    return reverse("question-remark", args=[question.topic.course.slug, question.pk])


def test_preview_confirmation_log_and_review(course, question, instructor_client, client_for):
    lucky = answered(question, "альфа", name="Везучий Иван")
    wronged = answered(question, "бета", name="Правая Анна")
    mistaken = answered(question, "гамма", name="Неправый Олег")
    url, bank = url_of(question), reverse("questions", args=[course.slug]) + "?topic=2"
    assert instructor_client.get(url).url == bank
    swap_key(question)
    assert url in instructor_client.get(bank).text

    preview = instructor_client.get(url)
    text = " ".join(preview.text.split())
    order = ("Везучий", "1 → 0", "останется сданным", "Правая", "0 → 1", "будет сдан")
    assert sorted(order, key=text.index) == list(order)
    assert outcomes(lucky, wronged) == [(1, True), (0, False)]

    posted = {"stamp": preview.context["stamp"]}
    first, second = (instructor_client.post(url, posted, follow=True).text for _ in range(2))
    assert "Пересчитано попыток: 3." in first and url not in first
    assert "уже пересчитаны" in second
    assert outcomes(lucky, wronged, mistaken) == [(0, True), (1, True), (0, False)]
    admitted = [loading.topic_standing(t.student, 2).admitted for t in (lucky, wronged, mistaken)]
    assert admitted == [True, True, False]
    entries = course.audit_entries.filter(action__endswith="remark").order_by("pk")
    assert [entry.student for entry in entries] == [None, lucky.student, wronged.student]

    review = client_for(lucky.student.user).get(reverse("quiz-try", args=[course.slug, lucky.pk]))
    for words in ("Тест сдан", "остаётся сданным", "Новое пояснение", "ваш ответ, неверный"):
        assert words in review.text


def test_a_pass_won_by_one_correction_survives_the_next_two(question):
    quiz_try = answered(question, "бета")
    for right in ("бета", "гамма", "альфа"):
        edit(question, right=[right], wrong=list({"альфа", "бета", "гамма"} - {right}))
        assert len(remark(question).changes) == 1
    assert outcomes(quiz_try) == [(0, True)]


def test_a_key_changed_since_the_preview_is_refused(question, instructor_client):
    quiz_try = answered(question, "гамма")
    swap_key(question)
    stamp = instructor_client.get(url_of(question)).context["stamp"]
    edit(question, right=["гамма"], wrong=["альфа", "бета"])
    page = instructor_client.post(url_of(question), {"stamp": stamp}, follow=True)
    assert "Вопрос изменился" in page.text
    assert outcomes(quiz_try) == [(0, False)]


def test_an_archived_course_is_not_remarked(course, question, instructor_client):
    quiz_try = answered(question, "бета")
    swap_key(question)
    Course.objects.filter(pk=course.pk).update(archived=True)
    instructor_client.post(url_of(question), {"stamp": library.stamp(question)})
    assert outcomes(quiz_try) == [(0, False)]


def test_running_tries_go_on_under_the_corrected_key(question):
    tries = [answered(question, text, finish=False) for text in ("альфа", "бета")]
    swap_key(question)
    remark(question)
    assert outcomes(*tries) == [(0, False), (1, False)]
    for quiz_try in tries:
        taking.save_answers(quiz_try, {}, finish=True)
    assert outcomes(*tries) == [(0, False), (1, True)]


def test_a_number_and_its_tolerance(question):
    edit(question, kind="numeric", answer=100, tolerance=1, unit="мм", right=[], wrong=[])
    tries = [answered(question, typed) for typed in ("100", "122", "123")]
    edit(question, answer=120, tolerance=2)
    remark(question)
    assert outcomes(*tries) == [(0, True), (1, True), (0, False)]
    edit(question, answer=12, unit="см")
    assert {why for _, why in remark(question).unmatched} == {"ответ спрашивали в других единицах"}


def test_either_of_two_true_options_is_right_where_only_one_could_be_chosen(question):
    tries = [answered(question, text) for text in ("альфа", "бета", "гамма")]
    running = answered(question, "бета", finish=False)
    edit(question, kind="multiple", right=["альфа", "бета"], wrong=["гамма"])
    assert [answer.quiz_try for answer, _ in remark(question).unmatched] == [running]
    taking.save_answers(running, {}, finish=True)
    remark(question)
    assert outcomes(*tries, running) == [(1, True), (1, True), (0, False), (1, True)]


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"right": ["дельта"]}, "не было среди вариантов"),
        ({"right": ["бета"], "wrong": ["гамма"]}, "удалён или переписан"),
        ({"kind": "numeric", "answer": 1}, "другого вида"),
        ({"text": "Что не?", "right": ["бета"], "wrong": ["альфа"]}, "текст вопроса был другим"),
    ],
)
def test_what_cannot_be_matched_is_named_and_left(question, instructor_client, fields, reason):
    quiz_try = answered(question, "альфа")
    edit(question, **fields)
    page = instructor_client.get(url_of(question)).text
    assert reason in page.lower() and "Ёлкин Пётр" in page
    assert remark(question).changes == remarking.awaiting_remark(question.topic) == []
    assert outcomes(quiz_try) == [(1, True)]


def test_the_instructor_may_include_an_earlier_wording(question, instructor_client):
    quiz_try = answered(question, "бета")
    swap_key(question)
    edit(question, text="Что же?")
    url = url_of(question) + "?reworded=1"
    instructor_client.post(url, {"stamp": instructor_client.get(url).context["stamp"]})
    assert outcomes(quiz_try) == [(1, True)]
