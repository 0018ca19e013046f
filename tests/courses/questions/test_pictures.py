import base64
import io
import re
from datetime import timedelta
from xml.etree import ElementTree

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from courses.models import Question
from courses.questions.pictures import read_picture
from courses.questions.reading import read_questions
from courses.setup.configuration import copy_course
from courses.spreadsheets.limits import FileError
from courses.text.richtext import render


def drawn(colour="red", kind="PNG", size=(4, 3), mode="RGB"):
    file = io.BytesIO()
    Image.new(mode, size, colour).save(file, kind)
    return file.getvalue()


def address(html):
    return re.findall(r'<img class="picture" src="([^"]+)"', html)[-1]


@pytest.fixture
def edit(course, instructor_client):
    """Sends the editor's form as it opens, with the changes."""

    def post(question=None, picture=None, **changes):
        name, args = ("question-edit", [question.pk]) if question else ("question-new", [])
        url = reverse(name, args=[course.slug, *args])
        form = instructor_client.get(url).context["form"]
        data = {field.name: field.value() for field in form if field.value()}
        if not question:
            data |= {"text": "Что на схеме?", "right": "балка", "wrong": "плита\nстена"}
        if picture:
            data["picture"] = SimpleUploadedFile("a.png", picture)
        return instructor_client.post(url, data | changes)

    return post


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "WEBP"])
def test_the_type_is_told_by_content(kind):
    assert read_picture(drawn(kind=kind)).content_type == f"image/{kind.lower()}"


def test_other_files_are_refused():
    for content in (b"<svg xmlns='http://www.w3.org/2000/svg'/>", drawn()[:-20], drawn(kind="BMP")):
        with pytest.raises(FileError, match="повреждён или это не PNG"):
            read_picture(content)
    with pytest.raises(FileError, match="2 МБ"):
        read_picture(drawn() + bytes(2 * 2**20))
    with pytest.raises(FileError, match="25 млн"):
        read_picture(drawn(0, size=(5001, 5000), mode="1"))


def test_a_picture_is_added_replaced_and_removed(edit, instructor_client):
    refused = edit(picture=drawn())
    assert "Опишите рисунок" in refused.text
    digest = refused.context["form"]["picture_digest"].value()
    edit(picture_digest=digest, picture_description='Схема [1] "*а*"')
    question = Question.objects.last()
    first = render(question.text)
    assert 'alt="Схема [1] &quot;*а*&quot;"' in first

    edit(question, drawn("blue"), text="До\n\n[рисунок]\n\nПосле")
    question.refresh_from_db()
    second = render(question.text)
    assert re.fullmatch(r"<p>До</p>\n<p><img [^>]+Схема[^>]+></p>\n<p>После</p>\n", second)
    edit(question, remove_picture="on")
    question.refresh_from_db()
    assert render(question.text) == "<p>До</p>\n<p>После</p>\n"

    # Tries hold the earlier texts.
    edit(question, action="delete")
    served = [instructor_client.get(address(html)) for html in (first, second)]
    assert [response.content for response in served] == [drawn(), drawn("blue")]
    assert served[0]["Content-Type"] == "image/png"
    assert served[0]["X-Content-Type-Options"] == "nosniff"
    assert served[0]["Content-Disposition"].startswith("attachment")


def test_only_pictures_that_no_question_took_are_cleared(course, edit):
    edit(picture=drawn(), picture_description="Схема")
    edit(picture=drawn("blue"), picture_description="Схема", action="preview")
    course.pictures.exclude(held_since=None).update(held_since=timezone.now() - timedelta(days=2))
    edit(picture=drawn("green"), picture_description="Схема", action="preview")
    assert {bytes(row.content) for row in course.pictures.all()} == {drawn(), drawn("green")}


def test_a_picture_of_another_course_cannot_be_named(edit, factories):
    factories.make_course().pictures.create(digest="a" * 32)
    assert "Рисунка нет в этом курсе" in edit(text=f"![а](picture:{'a' * 32})").text


def test_a_copy_of_the_course_has_its_own_pictures(course, edit, instructor, instructor_client):
    edit(picture=drawn(), picture_description="Схема")
    copy_course(course, "Копия", instructor)
    course.pictures.all().delete()
    text = Question.objects.exclude(topic__course=course).get(text__contains="picture:").text
    assert instructor_client.get(address(render(text))).content == drawn()


def moodle(html, content):
    return f"""<quiz><question type="truefalse"><questiontext format="html">
    <text><![CDATA[{html}]]></text>
    <file name="схема 1.png" path="/">{base64.encodebytes(content).decode()}</file>
    </questiontext><answer fraction="100"><text>true</text></answer>
    <answer fraction="0"><text>false</text></answer></question></quiz>""".encode()


ATTACHED = '<p>Так? <img src="@@PLUGINFILE@@/%D1%81%D1%85%D0%B5%D0%BC%D0%B0%201.png" alt="a<b"></p>'


def test_a_picture_goes_through_moodle_xml_both_ways(course, instructor_client):
    Question.objects.all().delete()
    url = reverse("questions-import", args=[course.slug])

    def upload(data):
        fields = {"file": SimpleUploadedFile("q.xml", data), "topic": course.topics.first().pk}
        return instructor_client.post(url, fields)

    preview = upload(moodle(ATTACHED, drawn()))
    assert instructor_client.get(address(preview.text)).content == drawn()
    instructor_client.post(url, {"questions": preview.context["token"]})
    assert 'alt="a&lt;b"' in render(Question.objects.get().text)

    export = reverse("questions-export", args=[course.slug])
    xml = instructor_client.get(export).getvalue()
    holder = ElementTree.fromstring(xml).find("question/questiontext")
    assert base64.b64decode(holder.findtext("file")) == drawn()
    assert f'src="@@PLUGINFILE@@/{holder.find("file").get("name")}"' in holder.findtext("text")
    assert upload(xml).context["plan"].repeats == 1

    gift = instructor_client.get(export, {"format": "gift"}).getvalue().decode()
    assert "// GIFT не передаёт рисунок" in gift and r"[Рисунок\: a&lt;b]" in gift
    bank = instructor_client.get(reverse("questions", args=[course.slug]))
    assert "Это касается 1 вопроса" in bank.text


def test_a_pasted_picture_is_taken_and_a_false_one_is_named():
    pasted = f'<img src="data:image/png;base64,{base64.b64encode(drawn("blue")).decode()}">'
    [picture] = read_questions(moodle(pasted, b"")).pictures.values()
    assert picture.content == drawn("blue")
    [refusal] = read_questions(moodle(ATTACHED, b"<html>")).rejected
    assert "не PNG" in refusal and "схема 1.png" in refusal


def test_the_editor_sets_the_order_of_options(edit):
    for places in ("", "4", "1, 2"):
        assert "от 1 до 3" in edit(fixed_order="on", right_places=places).text
    edit(fixed_order="on", right_places="2")
    question = Question.objects.last()
    assert "remark" not in edit(question, text="Что это?").url
    question.refresh_from_db()
    assert (question.fixed_order, question.options) == (True, ["плита", "балка", "стена"])
    assert edit(question, right="плита", wrong="балка\nстена").url.endswith("/remark/")
