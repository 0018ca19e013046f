"""How far a course is set up, and so what its instructor should do next."""

from dataclasses import dataclass

from django.db.models import Count

from courses.models import Course, Deadline, Talon, Variant, counted
from courses.variants.issuing import open_assignments


@dataclass(frozen=True)
class Readiness:
    students: int
    without_variants: int
    not_signed_in: int
    deadlines: int
    failed_talons: list[Talon]
    # Students who come from Moodle need no handouts.
    is_linked: bool

    @property
    def next_step(self) -> str:
        if not self.students:
            return "roster"
        if self.without_variants:
            return "variants"
        needs_handouts = self.not_signed_in == self.students and not self.is_linked
        return "handouts" if needs_handouts else "gradebook"


def issued_counts(course: Course, *, on_old_version: bool = False) -> dict[int, int]:
    """How many present students hold a variant, by assignment id."""
    current = Variant.objects.filter(
        student__course=course, student__dropped=False, is_current=True
    )
    if on_old_version:
        current = current.exclude(kept_version=None)
    return dict(current.values_list("assignment").annotate(Count("pk")))


def readiness(course: Course) -> Readiness:
    students = course.students.filter(dropped=False)
    required = list(open_assignments(course).filter(required=True)) or list(
        open_assignments(course)
    )
    supplied = (
        students.filter(variants__is_current=True, variants__assignment__in=required)
        .annotate(held=Count("variants"))
        .filter(held=len(required))
    )
    failed = Talon.objects.filter(
        counted("variant__student"), variant__student__course=course, state=Talon.State.FAILED
    )
    count = students.count()
    return Readiness(
        students=count,
        without_variants=count - supplied.count() if required else 0,
        not_signed_in=students.filter(user__last_login=None).count(),
        deadlines=Deadline.objects.filter(topic__course=course, topic__enabled=True).count(),
        failed_talons=list(failed.select_related("variant__student__user")[:10]),
        is_linked=course.links.exists(),
    )
