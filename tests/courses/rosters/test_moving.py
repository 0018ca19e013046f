"""A move to another group, by card or by roster."""

from datetime import UTC, datetime
from io import StringIO

import pytest
from django.core.management import call_command
from django.urls import reverse

from courses.models import Deadline, Extension, Group
from courses.progress.loading import topic_standing
from courses.rosters import enrolling
from tests.support.factories import make_student, make_talon, make_variant


def november(day):
    return datetime(2025, 11, day, 12, tzinfo=UTC)


def due(group, day):
    topic = group.course.topics.get(number=2)
    Deadline.objects.update_or_create(topic=topic, group=group, defaults={"due_at": november(day)})


def result(student, exercise_id="rect-design"):
    student.refresh_from_db()
    return topic_standing(student, 2).exercise(exercise_id)


@pytest.fixture
def other(course):
    return make_student(course, "Яшина Вера", group="03-402")


@pytest.fixture(params=["card", "roster"])
def move(request, course, student, other, instructor_client, tmp_path):
    def by_card():
        form = {"action": "edit", "name": student.full_name, "number": 1, "group": other.group_id}
        url = reverse("student-card", args=[course.slug, student.pk])
        page = instructor_client.post(url, form, follow=True)
        assert page.redirect_chain
        return page.text

    def by_roster():
        course.students.filter(pk=student.pk).update(record_book="007123")
        rows = f"№;ФИО;Группа;Зачётка\n1;{student.full_name};03-402;007123"
        (path := tmp_path / "list.csv").write_text(rows, "utf-8")
        call_command("import_roster", path, "--course", course.slug, stderr=(said := StringIO()))
        return said.getvalue()

    return by_card if request.param == "card" else by_roster


@pytest.mark.parametrize(("old_day", "grade"), [(25, 5), (None, 5), (19, 3)])
def test_work_keeps_its_grade(student, variant, other, move, old_day, grade):
    if old_day:
        due(student.group, old_day)
    due(other.group, 18)
    make_talon(variant, received_at=november(20))
    move()
    assert (result(student).grade, student.group) == (grade, other.group)
    assert sorted(other.group.students.values_list("list_number", flat=True)) == [1, 2]

    make_talon(make_variant(student, "rect-check"))
    assert result(student, "rect-check").late


def test_a_new_groupmates_variant_is_not_kept(student, variant, other, move):
    twin = make_variant(other)
    assert twin.given == variant.given
    move()
    assert student.variants.get(is_current=True).given != twin.given
    assert other.variants.get().is_current


def test_a_begun_variant_that_a_new_groupmate_has_is_warned_of(variant, other, move):
    make_variant(other)
    make_talon(variant, passed=False)
    assert f"уже сданы талоны: «{variant.assignment}»" in move()


def test_a_deadline_that_endangers_nothing_is_simply_taken_on(student, variant, other, move):
    due(student.group, 21)
    due(other.group, 25)
    make_talon(variant, received_at=november(20))
    move()
    assert not Extension.objects.exists()


@pytest.mark.parametrize(("day", "grade", "extended"), [(25, 5, False), (15, 3, True)])
def test_the_later_of_extension_and_deadline_applies(student, variant, day, grade, extended):
    Extension.objects.create(topic=variant.assignment.topic, student=student, due_at=november(18))
    make_talon(variant, received_at=november(20))
    assert result(student).grade == 5  # The group has no deadline to extend.
    due(student.group, day)
    assert (result(student).grade, topic_standing(student, 2).extended) == (grade, extended)


def test_a_list_number_that_is_taken_cannot_be_typed_in(course, student, instructor_client):
    make_student(course, "Яшина Вера")
    form = {"action": "edit", "name": student.full_name, "number": 2, "group": student.group_id}
    page = instructor_client.post(reverse("student-card", args=[course.slug, student.pk]), form)
    assert "Яшина Вера" in page.context["details"].errors["number"][0]


def test_groups_sort_as_people_count(course, instructor):
    names = ["1", "2", "03-9", "03-11", "10", "Ёж-1", "Жук-1", "пгс-2", "ПГС-10", "ПГС-10а"]
    Group.objects.bulk_create(Group(course=course, name=name) for name in reversed(names))
    assert [group.name for group in course.groups.all()] == names
    enrolling.rename_group(course.groups.get(name="1"), "Я", instructor)
    assert course.groups.last().name == "Я"


def test_a_deadline_that_has_passed_in_the_new_group_is_warned_of(variant, other, move):
    due(other.group, 18)
    assert "срок уже прошёл: тема 2" in move()
