"""Rows for tests. Every account's password is PASSWORD."""

from itertools import count

import tasks
from courses.models import Assignment, Group, User
from courses.rosters.enrolling import enrol_student
from courses.setup import creation
from courses.talons import submission
from courses.variants import individual

PASSWORD = "correct-horse-7"
_serial = count(1)


def make_user(full_name="Ёлкин Пётр Ильич", **fields):
    return User.objects.create_user(f"user{next(_serial)}", PASSWORD, full_name=full_name, **fields)


def make_instructor(full_name="Седова Анна Николаевна"):
    return make_user(full_name, is_instructor=True)


def make_administrator(full_name="Главнов Юрий Львович"):
    return make_user(full_name, is_instructor=True, is_administrator=True)


def make_course(instructor=None, ready_id="sp52-101", **fields):
    """All is on and open, and nobody is slowed down, unless `fields` say otherwise."""
    defaults = {
        "slug": f"course-{next(_serial)}",
        "admission_required": False,
        "topics_in_order": False,
        "quiz_pause_minutes": 0,
        "slow_guessing": False,
        "quiz_fresh_questions": 0,
    }
    course = creation.create_course(
        ready_id, instructor=instructor or make_instructor(), **defaults | fields
    )
    Assignment.objects.filter(topic__course=course).update(enabled=True)
    return course


def make_student(course, full_name="Ёлкин Пётр Ильич", list_number=None, group="03-401", **fields):
    group, _ = Group.objects.get_or_create(course=course, name=group)
    number = list_number or group.students.count() + 1
    return enrol_student(group, full_name, number, user=make_user(full_name), **fields)


def assignment_of(course, exercise_id="rect-design"):
    return Assignment.objects.get(topic__course=course, exercise_id=exercise_id)


def make_variant(student, exercise_id="rect-design", **options):
    return individual.issue_variant(student, assignment_of(student.course, exercise_id), **options)


def right_answers(variant):
    return dict(tasks.solve(variant.exercise, variant.given).printed)


def wrong_answers(variant, key=None, factor=1.37):
    """The right answers with one number spoiled: `key`, or the last that is not zero."""
    solution = tasks.solve(variant.exercise, variant.given)
    numbers = {
        name: value
        for name, value in solution.reference.items()
        if value and not isinstance(value, bool | str)
    }
    key = key or list(numbers)[-1]
    return {**solution.printed, key: f"{numbers[key] * factor:.4g}".replace(".", ",")}


def make_talon(variant, passed=True, **options):
    """A marked talon; each wrong one is new. `options` go to `submit_talon`."""
    factor = 1.37 + 0.02 * variant.talons.count()
    answers = right_answers(variant) if passed else wrong_answers(variant, factor=factor)
    return submission.submit_talon(variant, answers, **options)
