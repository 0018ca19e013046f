"""Whether students have anything of their own in a course yet."""

from django.db.models import F, QuerySet

from courses.models import Student

_WORK = ("variants__talons", "manual_grades", "point_entries", "oral_admissions")


def any_has_begun(students: QuerySet[Student]) -> bool:
    """Has signed in, sent a talon or been graded."""
    signed_in = students.filter(user__last_login__gte=F("course__created_at"))
    worked = (students.filter(**{f"{rows}__isnull": False}) for rows in _WORK)
    return any(found.exists() for found in (signed_in, *worked))
