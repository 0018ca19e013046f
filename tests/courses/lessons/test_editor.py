"""Writing a lesson, with its pictures and guides."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from courses.backups.restore import restore_backup
from courses.backups.write import write_backup
from courses.lessons import guides, writing
from courses.lessons.pages import Page
from courses.setup.configuration import copy_course
from courses.spreadsheets.limits import FileError

PDF = b"%PDF-1.4\n%%EOF"


def zipped(*names):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in names:
            archive.writestr(name, "<a/>")
    return file.getvalue()


def png():
    file = io.BytesIO()
    Image.new("RGB", (4, 4)).save(file, "PNG")
    return file.getvalue()


def save(client, address, text, stamp=None):
    stamp = stamp or client.get(address).context["form"]["stamp"].value()
    return client.post(address, {"text": text, "stamp": stamp})


@pytest.mark.parametrize("name", ["lesson", "method"])
def test_a_ready_text_is_corrected_reverted_and_brought_back(
    name, course, instructor_client, student_client
):
    ids = (course.topics.get(number=2).pk, 2) if name == "lesson" else ("rect-design",) * 2
    editor = reverse(f"{name}-edit", args=[course.slug, ids[0]])

    def shown():
        return student_client.get(reverse(name, args=[course.slug, ids[1]])).context["text"]

    ready = shown()
    save(instructor_client, editor, "По-моему")
    assert shown() == "<p>По-моему</p>\n"
    instructor_client.post(editor, {"action": "revert"})
    assert shown() == ready
    instructor_client.post(editor, {"action": "restore"})
    assert shown() == "<p>По-моему</p>\n"


def test_a_second_tab_neither_overwrites_nor_loses_its_text(course, instructor_client):
    topic = course.topics.first()
    editor, stamp = reverse("lesson-edit", args=[course.slug, topic.pk]), Page(topic).stamp
    save(instructor_client, editor, "Первая вкладка", stamp)
    refused = save(instructor_client, editor, "Вторая вкладка", stamp)

    assert Page(topic).text == "Первая вкладка"
    assert "Первая вкладка</textarea>" in refused.text
    assert "Вторая вкладка</textarea>" in refused.text
    save(instructor_client, editor, "Обе", refused.context["form"]["stamp"].value())
    assert Page(topic).text == "Обе"


def test_an_authors_text_brings_no_markup(course):
    page = Page(course.topics.first())
    html = page.preview(
        "<script>a()</script> <svg onload=a()> [a](javascript:a()) ![<b>](own.svg)\n\n"
        r"$\text{<img src=a>}$ $\href{https://a.example}{b}$ ![a](https://a.example/a.png)"
    )
    assert not [tag for tag in ("<script", "<svg", "<a ", "<b>", "<img", "href=") if tag in html]
    figure = page.preview('![" onclick="a()<i>](loads.svg)')
    assert "<svg" in figure
    assert '" onclick' not in figure
    assert "<i>" not in figure


def test_files_reach_only_the_course_and_go_with_its_copy(
    course, instructor, instructor_client, student_client, factories, client_for
):
    topic = course.topics.first()
    upload = {"file": SimpleUploadedFile("Балка.png", png())}
    text = instructor_client.post(reverse("lesson-picture", args=[course.slug]), upload).json()
    picture = reverse("question-picture", args=[course.pictures.get().digest])
    assert student_client.get(picture).status_code == 404
    save(instructor_client, reverse("lesson-edit", args=[course.slug, topic.pk]), text["text"])
    upload = {"file": SimpleUploadedFile("guide.html", PDF, "text/html")}
    instructor_client.post(reverse("lesson-guides", args=[course.slug, topic.pk]), upload)
    address = reverse("lesson-guide", args=[course.slug, topic.guides.get().pk])

    sent = student_client.get(address)
    assert (sent.getvalue(), sent["Content-Type"]) == (PDF, "application/pdf")
    assert sent["Content-Disposition"] == 'attachment; filename="guide.pdf"'
    assert student_client.get(picture).status_code == 200
    outsider = client_for(factories.make_user())
    assert [outsider.get(each).status_code for each in (picture, address)] == [404, 404]

    copy = copy_course(course, "Копия", instructor)
    guides.remove_guide(topic.guides.get(), instructor)
    assert (course.pictures.count(), copy.pictures.count()) == (1, 2)
    assert Page(copy.topics.first()).text == text["text"]
    assert copy.topics.first().guides.get().name == "guide.pdf"


@pytest.mark.django_db(transaction=True)
def test_a_lesson_and_its_guide_come_back_from_a_backup(course, instructor, tmp_path, settings):
    settings.TALON_DATA = tmp_path
    topic = course.topics.first()
    writing.save_text(Page(topic), "Свой урок", Page(topic).stamp, instructor)
    guide = guides.attach_guide(topic, "a.pdf", PDF, instructor)
    write_backup(tmp_path / "backup.zip")
    guides.remove_guide(guide, instructor)
    writing.set_reverted(Page(topic), True, instructor)
    restore_backup(tmp_path / "backup.zip", replace=True)

    assert Page(topic).text == "Свой урок"
    assert bytes(course.pictures.get(digest=topic.guides.get().digest).content) == PDF


def test_a_word_document_is_known_by_its_content():
    assert guides.suffix_of(zipped("word/document.xml")) == "docx"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "не PDF"),
        (b"<html>" + PDF, "не PDF"),
        (b"<html>" + zipped("word/document.xml"), "не PDF"),
        (zipped("xl/workbook.xml"), "не PDF"),
        (PDF[:-3], "повреждён"),
        (zipped("word/document.xml", "word/vbaProject.bin"), "макросы"),
        (PDF + bytes(10 * 2**20), "10"),
    ],
    ids=range(7),
)
def test_other_files_are_refused(content, cause):
    with pytest.raises(FileError, match=cause):
        guides.suffix_of(content)
