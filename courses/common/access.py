"""Who may see what. Another person's object answers 404, as if it did not exist.

Each helper also switches the request to the course's time zone.
"""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone

from courses.common.prepared import Prepared, Slot
from courses.models import Course, Student, Talon, User, Variant

_ENROLMENT = Prepared(
    lambda: (
        Student.objects.select_related("course", "group")
        .filter(user=Slot("user"), course__slug=Slot("slug"), dropped=False)
        .order_by()
    )
)
_VARIANT = Prepared(
    lambda: Variant.objects.select_related(
        "assignment__topic", "student__course", "student__group"
    ).filter(
        student__user=Slot("user"),
        student__course__slug=Slot("slug"),
        student__dropped=False,
        assignment__exercise_id=Slot("exercise"),
        is_current=True,
    )
)
_TALONS = Talon.objects.select_related(
    "variant__assignment__topic",
    "variant__student__course",
    "variant__student__group",
    "variant__student__user",
)


def current_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def current_instructor(request: HttpRequest) -> User:
    user = current_user(request)
    if not user.is_instructor:
        raise PermissionDenied
    return user


def current_administrator(request: HttpRequest) -> User:
    user = current_user(request)
    if not user.is_administrator:
        raise PermissionDenied
    return user


def own_student(request: HttpRequest, slug: str) -> Student:
    """The signed-in user's enrolment in the course."""
    user = current_user(request)
    student = _ENROLMENT.first(user=user.pk, slug=slug)
    if student is None:
        raise Http404
    student.user = user
    timezone.activate(student.course.zone)
    return student


def own_variant(request: HttpRequest, slug: str, exercise_id: str) -> Variant | None:
    """The signed-in student's current variant of the exercise, if there is one."""
    user = current_user(request)
    if variant := _VARIANT.first(user=user.pk, slug=slug, exercise=exercise_id):
        variant.student.user = user
        timezone.activate(variant.student.course.zone)
    return variant


def taught_course(request: HttpRequest, slug: str) -> Course:
    course = get_object_or_404(Course, slug=slug, instructors=current_user(request))
    timezone.activate(course.zone)
    return course


def own_talon(request: HttpRequest, talon_id: int) -> Talon:
    return _talon(
        talon_id, variant__student__user=current_user(request), variant__student__dropped=False
    )


def taught_talon(request: HttpRequest, talon_id: int) -> Talon:
    return _talon(talon_id, variant__student__course__instructors=current_user(request))


def _talon(talon_id: int, **owner: object) -> Talon:
    talon = get_object_or_404(_TALONS, pk=talon_id, **owner)
    timezone.activate(talon.variant.student.course.zone)
    return talon
