"""Variants for a student who comes after they were issued."""

from contextlib import suppress

from django.db import transaction
from django.db.models import Count

from courses.common.refusals import RefusedError
from courses.models import Student, Variant
from courses.variants.holdings import lock_family
from courses.variants.individual import issue_unshared
from courses.variants.issuing import open_assignments


def catch_up(student: Student) -> None:
    """Issues what most of the group has. Each is stored by itself, so no talon waits long."""
    mates = student.group.students.filter(dropped=False).exclude(pk=student.pk)
    held = Variant.objects.filter(student__in=mates, is_current=True).values("assignment")
    usual = held.annotate(holders=Count("pk")).filter(holders__gt=mates.count() // 2)
    lacking = open_assignments(student.course).filter(pk__in=usual.values("assignment"))
    homework = student.variants.filter(sitting=None)
    for assignment in lacking.exclude(pk__in=homework.values("assignment")):
        # What cannot be issued is left to the instructor, whose overview counts it.
        with suppress(RefusedError), transaction.atomic():
            lock_family(student.course)
            if not homework.filter(assignment=assignment).exists():
                issue_unshared(student, assignment)
