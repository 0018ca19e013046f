"""Who may see what. Another person's object answers 404, as if it did not exist.

Each helper that finds a course also switches the request to its time zone. It refuses a change
if the course is archived, and a session from Moodle if it was launched into another.
"""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone

from courses.common import confinement
from courses.common.archive import guard_archive
from courses.models import Assignment, Course, Student, Talon, User

_TALONS = Talon.objects.select_related(
    "variant__assignment__topic",
    "variant__student__course",
    "variant__student__group",
    "variant__student__user",
)


def current_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    request.user.launched_courses = confinement.launched_courses(request)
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
    confinement.require_password(request)
    return user


def own_student(request: HttpRequest, slug: str) -> Student:
    """The signed-in user's enrolment in the course."""
    user = current_user(request)
    students = user.enrolments.select_related("course", "group")
    student = get_object_or_404(students, course__slug=slug, dropped=False)
    _enter(request, student.course)
    return student


def own_assignment(student: Student, exercise_id: str) -> Assignment:
    return get_object_or_404(
        Assignment.objects.select_related("topic"),
        topic__course=student.course,
        exercise_id=exercise_id,
    )


def taught_course(request: HttpRequest, slug: str) -> Course:
    course = get_object_or_404(Course, slug=slug, instructors=current_user(request))
    _enter(request, course)
    return course


def own_talon(request: HttpRequest, talon_id: int) -> Talon:
    return _talon(
        request,
        talon_id,
        variant__student__user=current_user(request),
        variant__student__dropped=False,
    )


def taught_talon(request: HttpRequest, talon_id: int) -> Talon:
    return _talon(request, talon_id, variant__student__course__instructors=current_user(request))


def _talon(request: HttpRequest, talon_id: int, **owner: object) -> Talon:
    talon = get_object_or_404(_TALONS, pk=talon_id, **owner)
    _enter(request, talon.variant.student.course)
    return talon


def _enter(request: HttpRequest, course: Course) -> None:
    confinement.require_launched(request, course)
    timezone.activate(course.zone)
    guard_archive(request, course)
