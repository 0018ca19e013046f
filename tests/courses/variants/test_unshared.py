import re
from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

import tasks
from courses.models import Course, Variant
from courses.setup.configuration import copy_course
from courses.talons import submission
from courses.variants import individual, issuing, own_values, reissuing, review
from courses.variants.short_words import SHORT_WORDS

DESIGN = tasks.exercise("rect-design")


def enrol(factories, course, **sizes):
    return [
        factories.make_student(course, group=group)
        for group, size in sizes.items()
        for _ in range(size)
    ]


def form(course, exercises=("rect-design",), **fields):
    groups = list(course.groups.values_list("pk", flat=True))
    return {"way": "number", "groups": groups, "exercises": exercises} | fields


def issue(client, course, *exercises, **fields):
    """Through the check before issue, with its boxes left as they come."""
    url, data = reverse("variants", args=[course.slug]), form(course, *exercises, **fields)
    page = client.post(url, data).text
    swap = re.findall(r'name="swap"\s+value="([^"]+)"\s+checked', page)
    client.post(url, data | {"action": "confirm", "swap": swap})
    return page


def numbers(students, exercise_id="rect-design"):
    held = {"is_current": True, "assignment__exercise_id": exercise_id}
    return [student.variants.get(**held).number for student in students]


def all_differ():
    givens = list(Variant.objects.filter(is_current=True).values_list("given", flat=True))
    return all(givens.count(given) == 1 for given in givens)


def test_groups_and_copies_go_on_from_the_first_groups_numbers(
    course, factories, instructor, instructor_client
):
    students = enrol(factories, course, A=2, B=3)
    issue(instructor_client, course)
    students += enrol(factories, course, A=1)
    issue(instructor_client, course, ["rect-design", "tee-design"])
    assert numbers(students) == numbers(students, "tee-design") == [1, 2, 3, 4, 5, 6]
    copy = copy_course(course, "Следующий год", instructor, archive=True)
    newcomers = enrol(factories, copy, A=2)
    issue(instructor_client, copy)
    assert numbers(newcomers) == [7, 8]
    assert all_differ()
    unrelated = factories.make_course(instructor)
    first = enrol(factories, unrelated, A=1)
    issue(instructor_client, unrelated)
    assert numbers(first) == [1]


def test_equal_values_under_other_numbers_are_not_issued_twice(
    course, factories, instructor, instructor_client
):
    students = enrol(factories, course, A=3)
    table = {"2": tasks.variant(DESIGN, 1)}
    own_values.set_table(factories.assignment_of(course), table, instructor)
    assert "уже есть у другого студента" in issue(instructor_client, course)
    assert numbers(students) == [1, None, 3]
    assert all_differ()


def test_the_same_in_every_group_warns_with_the_number_of_twins(
    course, factories, instructor, instructor_client
):
    students = enrol(factories, course, A=2, B=3)
    assert "У 4 студентов из 5 вариант совпадёт" in issue(instructor_client, course, way="same")
    assert numbers(students) == [1, 2, 1, 2, 3]
    (warning,) = reissuing.reissue(students[4], factories.assignment_of(course), 1, instructor)
    assert "уже есть у 2 студентов" in warning


def test_a_moved_student_parts_from_a_twin_and_keeps_begun_work(
    course, factories, instructor_client
):
    stays, moved = enrol(factories, course, A=1, B=1)
    exercises = ["rect-design", "tee-design", "punching"]
    issue(instructor_client, course, exercises, way="same")
    factories.make_talon(moved.variants.get(assignment__exercise_id="rect-design"))
    moved.group, moved.list_number = stays.group, 2
    moved.save()
    assert len(individual.part_from_groupmates(moved)) == 2
    assert [numbers([moved], each) for each in exercises] == [[1], [2], [2]]
    assert individual.part_from_groupmates(moved) == []


def test_one_student_gets_a_variant_by_the_way_of_the_course(course, factories, instructor_client):
    enrol(factories, course, A=1)
    issue(instructor_client, course)
    issue(instructor_client, course, ["tee-design"], way="fresh")
    (late,) = enrol(factories, course, B=1)
    got = [
        individual.issue_unshared(late, factories.assignment_of(course, each)).number
        # Row 2 of the book's table 7.4 needs no steel. Asked again, a number is not repeated.
        for each in ("rect-design", "tee-design", "column-design", "rect-design")
    ]
    assert got == [2, None, None, None]


def test_the_default_replaces_poor_rows_of_the_book_and_keeps_harmless_ones(
    course, factories, instructor_client
):
    students = enrol(factories, course, A=5)
    page = issue(instructor_client, course, ["rect-design", "column-design", "shear-moment"])
    assert page.count('name="swap"') == 2
    assert numbers(students) == [1, 2, 3, 4, 5]
    assert numbers(students, "column-design") == [1, None, 3, 4, None]
    # Row 2 passes by a hair and row 4 crushes its strip; the rest only fail another check.
    assert numbers(students, "shear-moment") == [1, None, 3, None, 5]


def test_a_fault_outside_the_exercise_is_not_serious():
    for name, number, start in (("crack-moment", 14, "Защитный"), ("shear-moment", 1, "Момент")):
        exercise = tasks.exercise(name)
        result = review.review(exercise, tasks.variant(exercise, number))
        (remark,) = result.weaknesses
        assert remark.startswith(start) and (result.harmless, result.serious) == ((remark,), ())


def test_an_issue_that_a_colleague_overtakes_makes_no_twins(
    course, factories, instructor, monkeypatch
):
    ours, theirs = enrol(factories, course, A=1, B=1)
    order = issuing.Order(course, [ours.group], [factories.assignment_of(course)])
    with monkeypatch.context() as patch:
        patch.setattr(issuing, "lock_family", lambda _: factories.make_variant(theirs))
        assert issuing.issue(order, instructor) == issuing.Progress(0, 1)
    issuing.issue(order, instructor)
    assert numbers([theirs, ours]) == [1, 2]


@pytest.mark.parametrize("demo", [False, True])
def test_only_real_students_of_the_original_count(course, factories, instructor, variant, demo):
    variant.student.user.is_demo = demo
    variant.student.user.save()
    copy = copy_course(course, "Копия", instructor)
    (student,) = enrol(factories, copy, A=1)
    issued = individual.issue_unshared(student, factories.assignment_of(copy))
    assert issued.number == (1 if demo else 2)


def test_copies_made_before_families_are_found_by_their_log(course, factories, instructor):
    copy = copy_course(course, "Копия", instructor)
    second = copy_course(copy, "Копия копии", instructor)
    unrelated = factories.make_course(instructor)
    Course.objects.update(family="one for all")
    import_module("courses.migrations.0010_course_family").find_families(apps, None)
    families = dict(Course.objects.values_list("pk", "family"))
    assert families[course.pk] == families[copy.pk] == families[second.pk] != families[unrelated.pk]


def test_a_talon_copied_from_another_group_is_noticed(course, factories, instructor_client):
    source, copier = enrol(factories, course, A=1, B=1)
    issue(instructor_client, course)
    answers = factories.right_answers(source.variants.get())
    talon = submission.submit_talon(copier.variants.get(), answers)
    assert talon.protocols.get().copied_from.student == source


def test_the_table_of_a_group_holds_given_values_and_no_answers(
    course, factories, instructor_client
):
    first, _ = enrol(factories, course, A=2)
    issue(instructor_client, course)
    page = instructor_client.get(reverse("group-variants", args=[course.slug, first.group_id]))
    (table,) = page.context["tables"]
    # Rows 1 and 2 of the book's table 2.10, completed with a = 50 and two kinds of load.
    assert "208,3" in table.rows[0][1] and "0,22" not in page.text
    assert ("a", "50") in [(row.key, row.text) for row in table.shared]
    assert dict(table.legend)["длит."] == "действуют только постоянные и длительные"
    assert {"длит.", "все"} <= {cell for _, cells in table.rows for cell in cells}


def test_the_short_words_of_one_value_differ_and_none_is_out_of_date():
    choices = [
        list((spec.labels if isinstance(spec, tasks.Option) else spec.words).values())
        for exercise in tasks.exercises()
        for spec in exercise.inputs
    ]
    for texts in choices:
        words = {SHORT_WORDS.get(text, text) for text in texts}
        assert len(words) == len(texts) and all(len(word) < 25 for word in words), texts
    assert set(SHORT_WORDS) <= {text for texts in choices for text in texts}
