"""An instructor's own place among the students. `models/groups.py` keeps it out of every count."""

from contextlib import suppress

from django.db import transaction

from courses.common.refusals import RefusedError
from courses.common.trial_mode import delete_trials_of
from courses.models import Course, Group, Student, User, Variant
from courses.variants.choosing import choose_variant
from courses.variants.holdings import Holdings
from courses.variants.issuing import open_assignments

_GROUP = "пробная"


def enrol(course: Course, instructor: User) -> Student:
    """Safe to repeat: it then only adds variants of exercises that were set since."""
    group, _ = Group.with_trials.get_or_create(course=course, name=_GROUP, is_trial=True)
    student, _ = Student.with_trials.get_or_create(
        course=course,
        user=instructor,
        is_trial=True,
        defaults={"group": group, "list_number": 1, "dropped": True},
    )
    held = student.variants.filter(is_current=True).values("assignment")
    # Fresh ones: shown to a class, they give away nobody's answers.
    holdings, variants = Holdings(course), []
    for assignment in open_assignments(course).exclude(pk__in=held):
        with suppress(RefusedError):
            variants.append(choose_variant(student, assignment, holdings))
    Variant.objects.bulk_create(variants, ignore_conflicts=True)
    return student


@transaction.atomic
def forget(course: Course, instructor: User) -> None:
    """Deletes the trial with its talons, quiz tries, practice and sittings."""
    trial = Student.with_trials.filter(course=course, user=instructor, is_trial=True)
    delete_trials_of(Variant.objects.filter(student__in=trial))
    trial.delete()
