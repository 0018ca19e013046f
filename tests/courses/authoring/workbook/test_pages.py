"""The stages keep what is typed, and make the draft that it describes."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

import tasks
from courses.models import OwnExercise, WorkbookUpload
from tests.support.workbooks import of_cells

BEAM = of_cells(
    {
        "A1": "Момент M, кН·м", "B1": 90,
        "A2": "Требуемая высота <b>", "B2": ("50*SQRT(B1)", 50 * 90**0.5),
        "A3": "Принятая высота h, мм", "B3": 500,
        "A4": "Плечо z, мм", "B4": ("0.9*B3", 450),
        "A5": "Усилие N, кН", "B5": ("B1*1000/B4", 200),
    }
)  # fmt: skip
CLASSES = {
    "s0B1-kind": "varied", "s0B1-spread": "64; 100",
    "s0B3-kind": "adopted", "s0B3-spread": "300..800 шаг 50", "s0B3-bound": "B2",
}  # fmt: skip


@pytest.fixture
def upload(client, course, instructor):
    client.force_login(instructor)

    def send(content=BEAM):
        file = SimpleUploadedFile("Балка.xlsx", content)
        return client.post(reverse("workbook-upload", args=[course.slug]), {"file": file})

    return send


def test_a_choice_follows_its_bound_into_the_draft(client, upload):
    cells = upload().url
    assert "высота &lt;b&gt;" in client.get(cells).text
    client.post(cells, {"results": "B5", "talon": "B4"})
    client.post(f"{cells}constants/", CLASSES)
    response = client.post(f"{cells}names/", {"s0B2-name": "h_тр", "go": "editor"})

    own = OwnExercise.objects.get()
    assert response.url == own.get_absolute_url()
    exercise = tasks.build_exercise(tasks.read_exercise_file(own.draft), "x")
    assert exercise.title == "Балка"
    assert "h >= h_тр" in own.draft
    expected = {"h": 400, "z": 360, "N": 64_000 / 360}
    assert tasks.solve(exercise, {"M": 64}).reference == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "stage", "message"),
    [
        ({"results": ""}, "cells", "Выберите хотя бы одну ячейку"),
        ({"results": "B5, пятая"}, "cells", "не адрес ячейки"),
        ({"s0B1-kind": "fixed"}, "constants", "меняется по вариантам."),
        ({"s0B1-spread": "9..1 шаг 1"}, "constants", "начало больше конца"),
        ({"s0B1-spread": "много\0"}, "constants", "Пишите так"),
        ({"s0B3-bound": "B4"}, "constants", "зависит от неё самой"),
        ({"s0B4-name": "М"}, "names", "похожее имя уже у ячейки Лист1!B1"),
        ({"s0B4-name": "2z"}, "names", "Имя не подходит"),
    ],
)
def test_a_fault_leads_back_to_its_stage_with_nothing_lost(client, upload, typed, stage, message):
    fields = {"results": "B5", **CLASSES, **typed}
    page = client.post(f"{upload().url}names/", {**fields, "go": "editor"}, follow=True)
    assert page.resolver_match.url_name == f"workbook-{stage}"
    assert message in page.text
    assert WorkbookUpload.objects.get().typed.keys() == fields.keys()
    assert not OwnExercise.objects.exists()


def test_a_corrected_book_keeps_the_choices_and_an_unreadable_one_is_not_kept(client, upload):
    client.post(upload().url, {"results": "B5"})
    assert "сохраните как" in upload(b"%PDF").text
    assert 'value="Лист1!B5"' in client.get(upload().url).text
    assert WorkbookUpload.objects.count() == 2
