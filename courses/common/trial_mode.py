"""Whether an instructor is viewing a course as a student. It is kept in the session."""

from django.db.models import QuerySet
from django.http import HttpRequest

from courses.models import Course, Student, Talon, User, Variant, counted

_KEY = "trial"
_SHOWN = "talon.trial"


class TrialNeededError(Exception):
    """An instructor has come to a student's page of their own course, and is offered a trial."""

    def __init__(self, course: Course) -> None:
        super().__init__(course.slug)
        self.course = course


def enter(request: HttpRequest, course: Course) -> None:
    request.session[_KEY] = [*(pk for pk in _courses(request) if pk != course.pk), course.pk]


def leave(request: HttpRequest, course: Course) -> None:
    request.session[_KEY] = [pk for pk in _courses(request) if pk != course.pk]


def _courses(request: HttpRequest) -> list[int]:
    return list(request.session.get(_KEY, ()))


def trial_student(request: HttpRequest, **course: object) -> Student | None:
    """The user's trial in such a course, while they are in it. The page then gets the banner."""
    user = request.user
    if not (isinstance(user, User) and user.is_instructor and (entered := _courses(request))):
        return None
    trials = Student.with_trials.select_related("course", "group").filter(
        is_trial=True, user=user, course__in=entered, course__instructors=user
    )
    found = max(trials.filter(**course), key=lambda s: entered.index(s.course_id), default=None)
    if found:
        request.META[_SHOWN] = found.course
    return found


def shown_course(request: HttpRequest) -> Course | None:
    return request.META.get(_SHOWN)


def delete_trials_of(variants: QuerySet[Variant]) -> None:
    """Those of the variants that instructors tried, with their talons. Students' own stay."""
    tried = variants.exclude(counted("student"))
    Talon.objects.filter(variant__in=tried).delete()
    tried.delete()
