import re

import pytest
from django.urls import reverse

import tasks
from tests.support.browser import sign_in

LONG_NAME = "Константинопольская-Загорянская Александра Вячеславовна"


def count_pages(page, route, *args):
    """On US Letter, which is 18 mm shorter than A4 and so leaves a margin for other fonts."""
    assert page.goto(reverse(route, args=args)).ok
    page.evaluate("document.fonts.ready")
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter")))


@pytest.mark.parametrize("ready_id", sorted({exercise.course for exercise in tasks.exercises()}))
def test_every_task_takes_one_page(page, instructor, factories, ready_id):
    course = factories.make_course(instructor, ready_id)
    student = factories.make_student(course, LONG_NAME)
    variants = [factories.make_variant(student, each.id) for each in tasks.exercises(ready_id)]
    sign_in(page, instructor.username)
    assert count_pages(page, "group-sheets", course.slug, student.group_id) == len(variants)


def test_the_longest_tasks_take_one_page_as_a_student_prints_them(page, course, factories):
    student = factories.make_student(course, LONG_NAME)
    sign_in(page, student.user.username)
    for exercise_id in ("column-design", "beam-detailing"):
        factories.make_variant(student, exercise_id)
        for route in ("exercise", "print-sheet"):
            assert count_pages(page, route, course.slug, exercise_id) == 1, (route, exercise_id)
