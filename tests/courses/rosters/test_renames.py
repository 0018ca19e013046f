"""A known record book under another name."""

from io import StringIO

import pytest
from django.core.management import call_command
from django.urls import reverse

from courses.rosters.files.roster import read_roster
from courses.rosters.files.rows import RosterError
from courses.rosters.plan import plan_import
from courses.spreadsheets.tables import read_pasted
from tests.support.factories import make_student, make_talon, make_variant
from tests.support.moodle import hidden_fields

HEAD = "ФИО;Группа;Зачётка\n"


def plan(course, rows):
    return plan_import(course, read_roster(read_pasted(HEAD + rows)))


@pytest.mark.parametrize(
    ("second", "rows"),
    [
        ("Жуков Пётр Ильич;А", "Волков Пётр Ильич;А;6\nЖуков Пётр Ильич;А;2"),
        ("Жуков Пётр Ильич;А", "Жуков П.И.;А;2"),
        ("Волков Олег Ильич;А", "Волков Пётр Ильич;А;6\nВолков Олег Ильич;А;2"),
        ("Волков Пётр;А", "Волков Пётр Ильич;А;6\nВолков Пётр;А;2"),
        ("Волков Пётр Ильич;Б", "Волков Пётр Ильич;А;6\nВолков Пётр Ильич;Б;2"),
    ],
)
def test_a_row_that_fits_another_student_better_is_refused(course, second, rows):
    name, group = second.split(";")
    make_student(course, "Волков Пётр Ильич", group="А", record_book="2")
    make_student(course, name, group=group, record_book="6")
    with pytest.raises(RosterError, match="другой студент"):
        plan(course, rows)
    assert plan(course, f"Волков Пётр Ильич;А;2\n{second};6").changed == []


def test_other_given_names_are_asked_about_even_before_any_work(course):
    make_student(course, "Гусев Пётр Ильич", group="А", record_book="2")
    planned = plan(course, "Гусев Максим Олегович;А;2")
    assert (len(planned.unconfirmed), planned.changed, planned.added) == (1, [], [])


def test_work_goes_to_a_new_name_only_when_confirmed(course, instructor_client, tmp_path):
    student = make_student(course, "Волков Пётр Ильич", group="А", record_book="2")
    make_talon(make_variant(student))
    url = reverse("roster-import", args=[course.slug])
    rows = f"{HEAD}Агеев Юрий;А;1\nЖуков Пётр Ильич;А;2"

    def names():
        return list(course.students.values_list("list_number", "user__full_name"))

    preview = instructor_client.post(url, {"text": rows}).text
    assert "Волков Пётр Ильич → Жуков Пётр Ильич" in preview
    fields = hidden_fields(preview) | {"action": "confirm"}
    assert "не загружена" in instructor_client.post(url, fields, follow=True).text
    assert names() == [(1, "Агеев Юрий"), (2, "Волков Пётр Ильич")]
    instructor_client.post(url, fields | {"rename": "0:2"})
    assert names()[1] == (2, "Жуков Пётр Ильич")

    (path := tmp_path / "list.csv").write_text(rows.replace("Жуков", "Зуев"), "utf-8")
    call_command("import_roster", path, "--course", course.slug, stderr=(said := StringIO()))
    assert ("--rename 2" in said.getvalue(), names()[1][1]) == (True, "Жуков Пётр Ильич")
    call_command("import_roster", path, "--course", course.slug, "--rename", "2")
    assert names()[1] == (2, "Зуев Пётр Ильич")
