import io
from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from courses.models import PaperUpload, Talon
from courses.paper import recording
from courses.talons import submission
from tests.support import factories
from tests.support.grades import VARIANT_1, WRONG_ALPHA, coloured, downloaded, xlsx

KEYS, RIGHT = list(VARIANT_1), list(VARIANT_1.values())


def upload(client, course, content, **fields):
    file = SimpleUploadedFile("талоны.xlsx", content)
    return client.post(reverse("paper", args=[course.slug]), {"file": file, **fields}, follow=True)


def confirm(client, preview):
    return client.post(preview.request["PATH_INFO"], follow=True)


def enter(client, variant, data):
    url = reverse("paper-enter", args=[variant.student.course.slug, variant.pk])
    return client.post(url, data, follow=True)


def test_a_typed_talon_takes_its_place_by_the_time_it_was_handed_in(
    instructor, instructor_client, course, variant
):
    submission.submit_talon(variant, VARIANT_1)
    for _ in range(2):
        enter(instructor_client, variant, WRONG_ALPHA | {"handed_in_at": "2026-03-01T12:00"})
    first, second = Talon.objects.all()
    assert (first.attempt, first.entered_by, first.verdict) == (1, instructor, "wrong")
    assert first.received_at == datetime(2026, 3, 1, 9, tzinfo=UTC)
    assert (second.attempt, second.entered_by) == (2, None)
    assert course.audit_entries.filter(action="talon.paper").count() == 1


@pytest.mark.parametrize("bad", [{"xi": "12,5,3"}, {"handed_in_at": "2999-01-01T00:00"}])
def test_a_mistyped_talon_is_kept_in_the_form_and_not_stored(instructor_client, variant, bad):
    response = enter(instructor_client, variant, VARIANT_1 | bad)
    assert response.status_code == 400
    assert 'value="0,2218"' in response.text
    assert not Talon.objects.exists()


def test_a_mistyped_paper_talon_is_withdrawn_with_a_reason(instructor_client, course, variant):
    def withdraw(talon, reason):
        url = reverse("paper-withdraw", args=[course.slug, talon.pk])
        return instructor_client.post(url, {"reason": reason}, follow=True).text

    enter(instructor_client, variant, WRONG_ALPHA)
    typed, own = Talon.objects.get(), submission.submit_talon(variant, VARIANT_1)
    assert "который внёс преподаватель" in withdraw(own, "Опечатка")
    refused = withdraw(typed, " ")
    assert "Укажите причину" in refused and "Отозвать талон" in refused
    assert Talon.objects.count() == 2
    withdraw(typed, "Опечатка")
    assert list(Talon.objects.values_list("pk", "attempt")) == [(own.pk, 1)]
    entry = course.audit_entries.get(action="talon.withdraw")
    assert (entry.details["answers"], "Опечатка" in entry.text) == (WRONG_ALPHA, True)


def test_from_the_blank_sheet_to_marks_and_the_gradebook(instructor_client, course, variant):
    factories.make_variant(factories.make_student(course, "Соседова Ольга"), number=1)
    factories.make_variant(factories.make_student(course, "Прогулов Олег"), seed="own")
    book = downloaded(instructor_client.get(reverse("paper-blank", args=[course.slug])))
    for row, answers in ((5, VARIANT_1), (6, WRONG_ALPHA)):
        for column, text in enumerate(answers.values(), start=6):
            book.active.cell(row, column, text)
    file = io.BytesIO()
    book.save(file)

    preview = upload(instructor_client, course, file.getvalue())
    assert [e.outcome.status for e in preview.context["checked"].entries] == ["passed", "wrong"]
    assert not Talon.objects.exists()
    marked = downloaded(instructor_client.get(preview.request["PATH_INFO"] + "marked/"))
    assert coloured(marked.active) == ["I6"]

    confirm(instructor_client, preview)
    confirm(instructor_client, preview)
    confirm(instructor_client, upload(instructor_client, course, file.getvalue()))
    assert [(t.variant.student.full_name, t.verdict) for t in Talon.objects.all()] == [
        ("Ёлкин Пётр Ильич", "passed"),
        ("Соседова Ольга", "wrong"),
    ]


@pytest.mark.parametrize(
    ("about", "found"),
    [
        ({"ФИО": "ЕЛКИН П.И.", "Группа": "03-401", "№": 1}, "007123"),
        ({"ФИО": "Ёлкин Пётр", "Зачётка": 7124}, "007124"),
        ({"Зачётка": "007123"}, "007123"),
        ({"Группа": "03-401", "№": 2}, "007124"),
        ({"ФИО": "Ёлкин Пётр Ильич"}, "несколько студентов"),
        ({"ФИО": "Палкин Пётр", "Зачётка": "007123"}, "нет такого студента"),
        ({"Зачётка": "007123", "Вариант": 2}, "а выдан № 1"),
        ({"Зачётка": "007123", "b": 250}, "не те, что выданы: Ширина сечения"),
    ],
)
def test_a_row_goes_to_one_student_or_to_nobody(instructor_client, course, about, found):
    for record_book in ("007123", "007124"):
        factories.make_variant(factories.make_student(course, record_book=record_book), number=1)
    preview = upload(instructor_client, course, xlsx([[*about, *KEYS], [*about.values(), *RIGHT]]))
    [entry] = preview.context["checked"].entries
    assert found in (
        entry.variant.student.record_book if entry.variant else entry.outcome.explanation
    )


def test_a_dropped_students_row_does_not_go_to_a_namesake(instructor_client, course, variant):
    factories.make_variant(factories.make_student(course), number=1)
    course.students.filter(list_number=1).update(dropped=True)
    rows = [["№", "ФИО", *KEYS], [1, "Ёлкин Пётр Ильич", *RIGHT]]
    [entry] = upload(instructor_client, course, xlsx(rows)).context["checked"].entries
    assert (entry.variant, "выбыл" in entry.outcome.explanation) == (None, True)


def test_a_file_that_is_no_talon_sheet_writes_nothing(instructor_client, course):
    response = upload(instructor_client, course, b"%PDF-1.4")
    assert "документ PDF" in response.text
    assert not PaperUpload.objects.exists()


def test_a_failure_half_way_records_nothing(
    instructor, instructor_client, course, variant, monkeypatch
):
    rows = [["ФИО", *KEYS], ["Ёлкин", *WRONG_ALPHA.values()], ["Ёлкин", *RIGHT]]
    upload(instructor_client, course, xlsx(rows))
    real = submission.submit_talon

    def fail_on_the_second(*args, **options):
        if Talon.objects.exists():
            raise OSError
        return real(*args, **options)

    monkeypatch.setattr(submission, "submit_talon", fail_on_the_second)
    with pytest.raises(OSError):
        recording.record_sheet(PaperUpload.objects.get(), instructor)
    assert not Talon.objects.exists()
    assert PaperUpload.objects.get().recorded_at is None
