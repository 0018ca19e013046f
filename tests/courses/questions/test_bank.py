import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from courses.models import Question


@pytest.fixture
def upload(course, instructor_client):
    def post(data, **fields):
        url = reverse("questions-import", args=[course.slug])
        return instructor_client.post(url, {"file": SimpleUploadedFile("q.txt", data), **fields})

    return post


def test_the_label_goes_when_the_instructor_changes_the_key(course, instructor_client):
    topic = course.topics.get(number=2)
    question = topic.questions.create(
        text="Что?", right=["а"], wrong=["б"], key_origin=Question.MODEL_LABELLED
    )
    url = reverse("question-edit", args=[course.slug, question.pk])
    form = {"topic": topic.pk, "kind": "single", "text": "Кто?", "right": "а", "wrong": "б\r\nв"}
    instructor_client.post(url, form)
    question.refresh_from_db()
    assert (question.text, question.wrong, question.key_origin) == (
        "Кто?",
        ["б", "в"],
        "model-labelled",
    )
    assert "несколько верных" in instructor_client.post(url, form | {"right": "а\nг"}).text
    instructor_client.post(url, form | {"kind": "numeric", "answer": "0,25", "tolerance": "0,01"})
    question.refresh_from_db()
    assert (question.answer, question.right, question.key_origin) == (0.25, [], "")
    instructor_client.post(url, {"action": "delete"})
    assert not Question.objects.filter(pk=question.pk).exists()


def test_import_reports_what_it_left_and_adds_once(course, instructor_client, upload):
    Question.objects.all().delete()
    gift = "Бетон прочен? {T}\n\n::Эссе::Расскажите {}".encode("cp1251")
    assert "Выберите тему" in upload(gift).text
    preview = upload(gift, topic=course.topics.get(number=3).pk)
    assert "вид «эссе» не поддерживается" in preview.text
    assert not Question.objects.exists()
    for _ in range(2):
        instructor_client.post(
            preview.request["PATH_INFO"], {"questions": preview.context["token"]}
        )
    assert list(Question.objects.values_list("topic__number", "right")) == [(3, ["Верно"])]


@pytest.mark.parametrize("file_format", ["xml", "gift"])
def test_importing_the_export_adds_nothing(course, instructor_client, upload, file_format):
    course.topics.get(number=2).questions.create(text="$x_1$ *так*?", right=["да"], wrong=["нет"])
    url = reverse("questions-export", args=[course.slug])
    plan = upload(instructor_client.get(url, {"format": file_format}).getvalue()).context["plan"]
    assert (plan.new, plan.repeats) == ([], Question.objects.count())


def test_another_courses_question_is_out_of_reach(course, factories, instructor_client):
    foreign = factories.make_course().topics.first().questions.create(text="Чужой")
    url = reverse("question-edit", args=[course.slug, foreign.pk])
    assert instructor_client.post(url, {"action": "delete"}).status_code == 404
