"""Journals with the same people on several sheets, and leaving rows and sheets out."""

import io
import re
from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from openpyxl import Workbook

from courses.progress import deadlines
from courses.rosters.files.roster import read_roster
from courses.spreadsheets.tables import read_table

THREE = "ФИО\nЁлкин Пётр\nБелова Анна\nГущин Лев"


def workbook(sheets, hidden_rows=()):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in text.split("\n"):
            sheet.append(row.split(";"))
    for row in hidden_rows:
        sheet.row_dimensions[row].hidden = True
    book.save(file := io.BytesIO())
    return file.getvalue()


def brief(sheets, **options):
    students = read_roster(read_table(workbook(sheets, **options))).students
    return " | ".join(f"{r.group} {r.number} {r.name.split()[0]}".strip() for r in students)


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ({"Лекции": THREE, "ЛР1": THREE, "Тема 12": THREE}, "1 Ёлкин | 2 Белова | 3 Гущин"),
        (
            {"Лекции": "ФИО\nГУЩИН Л.\nЕлкин П.\nБелова А.", "Список": f"Группа А-1\n{THREE}"},
            "А-1 1 Ёлкин | А-1 2 Белова | А-1 3 Гущин",
        ),
        (
            {
                "ПГС-31 лекции": "№;ФИО\n1;Ёлкин Пётр\n2;Белова Анна\n3;Гущин Лев",
                "ПГС-31 практика": "№;ФИО\n1;Ёлкин Пётр\n2;Ли Вэй\n3;Гущин Лев",
                "ПГС-32": "ФИО\nЁлкин Пётр\nКим Ир\nЯн Юй",
            },
            "ПГС-31 1 Ёлкин | ПГС-31 2 Белова | ПГС-31 3 Гущин | ПГС-31 4 Ли | "
            "ПГС-32 1 Ёлкин | ПГС-32 2 Ким | ПГС-32 3 Ян",
        ),
        (
            {"А-11": "ФИО\nЁлкин Пётр\nБелова Анна", "А-12": "ФИО\nГущин Лев", "Итог": THREE},
            "А-11 1 Ёлкин | А-11 2 Белова | А-12 1 Гущин",
        ),
        ({"А-11": "ФИО\nКим Ир", "А-12": "ФИО\nКим Ир"}, "А-11 1 Ким | А-12 1 Ким"),
        (dict.fromkeys(["Лекции", "Практика"], "№;ФИО\n1;Ким Ир\n2;Ким Ир"), "1 Ким | 2 Ким"),
    ],
)
def test_a_journal_gives_each_student_once(sheets, expected):
    assert brief(sheets) == expected


def test_a_student_hidden_on_one_sheet_is_left_out_of_all():
    assert brief({"Лекции": THREE, "Практика": THREE}, hidden_rows=[3]) == "1 Ёлкин | 2 Гущин"


def surnames(course):
    return [student.full_name.split()[0] for student in course.students.filter(dropped=False)]


def boxes(page, name):
    return re.findall(rf'name="{name}"\s+value="([^"]+)"', page.text)


def test_the_preview_leaves_out_rows_and_sheets_and_takes_ticked_ones(course, instructor_client):
    url = reverse("roster-import", args=[course.slug])
    data = workbook({"А-12": "ФИО\nКим Ир", "А-11": THREE}, hidden_rows=[3])
    page = instructor_client.post(url, {"file": SimpleUploadedFile("x.xlsx", data)})
    assert "Белова Анна" in page.text and "строка скрыта" in page.text
    form = {
        "sheets": page.context["sheets"],
        "action": "confirm",
        "take": boxes(page, "take"),
        "leave": boxes(page, "leave")[-1],
        "leave_sheet": 0,
    }
    again = instructor_client.post(url, form)
    assert "Ким Ир" not in again.text and surnames(course) == []
    instructor_client.post(url, form | {"seen_without_sheet": boxes(again, "seen_without_sheet")})
    assert surnames(course) == ["Ёлкин", "Белова"]


def test_a_dropped_student_comes_back_only_when_asked(course, instructor_client, tmp_path):
    (path := tmp_path / "list.xlsx").write_bytes(workbook({"А-11": THREE}, hidden_rows=[3]))

    def command(*flags):
        streams = {"stdout": io.StringIO(), "stderr": io.StringIO()}
        call_command("import_roster", str(path), "--course", course.slug, *flags, **streams)
        return streams["stderr"].getvalue()

    assert "Белова Анна — строка скрыта" in command()
    course.students.filter(user__full_name="Гущин Лев").update(dropped=True)
    assert "Гущин Лев — в курсе отмечен как выбывший" in command("--take-crossed-out")
    assert surnames(course) == ["Ёлкин", "Белова"]
    command("--take-crossed-out", "--return-dropped")
    assert surnames(course) == ["Ёлкин", "Белова", "Гущин"]

    course.students.filter(user__full_name="Гущин Лев").update(dropped=True)
    url = reverse("roster-import", args=[course.slug])
    page = instructor_client.post(url, {"text": f"Группа А-11\n{THREE}"})
    form = {"sheets": page.context["sheets"], "action": "confirm"}
    instructor_client.post(url, form)
    assert surnames(course) == ["Ёлкин", "Белова"]
    instructor_client.post(url, form | {"take": boxes(page, "take")})
    assert surnames(course) == ["Ёлкин", "Белова", "Гущин"]


def test_a_move_that_would_lower_a_grade_is_previewed(
    course, factories, student, variant, instructor_client, monkeypatch
):
    monkeypatch.setattr(deadlines, "keep_on_time", lambda *_: None)
    factories.make_talon(variant)
    other = factories.make_student(course, "Гущин Лев", group="03-402").group
    other.deadlines.create(topic=variant.assignment.topic, due_at=datetime(2020, 1, 1, tzinfo=UTC))
    course.students.filter(pk=student.pk).update(record_book="007123")
    url = reverse("roster-import", args=[course.slug])
    page = instructor_client.post(url, {"text": f"ФИО;Группа;Зачётка\n{student};03-402;007123"})
    form = {"sheets": page.context["sheets"], "action": "confirm"}
    asked = instructor_client.post(url, form)
    assert "снизит оценки" in asked.text and other.students.count() == 1
    instructor_client.post(url, dict(asked.context["fields"]))
    assert other.students.count() == 2
