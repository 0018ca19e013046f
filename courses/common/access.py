"""Who may see what. Another person's object answers 404, as if it did not exist.

Each helper that finds a course also switches the request to its time zone. It refuses a change
if the course is archived, and a session from Moodle if it was launched into another.
"""

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone

from courses.common import confinement, trial_mode
from courses.common.archive import guard_archive
from courses.models import Assignment, Course, Student, Talon, User, counted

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
    """The signed-in user's enrolment in the course, or an instructor's trial of it."""
    user = current_user(request)
    present = user.enrolments.select_related("course", "group").filter(dropped=False)
    student = trial_mode.trial_student(request, course__slug=slug)
    if not (student := student or present.filter(course__slug=slug).first()):
        raise trial_mode.TrialNeededError(taught_course(request, slug))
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
    talon = _talon(request, talon_id, Q(variant__student__user=current_user(request)))
    student = talon.variant.student
    if student.is_trial and not trial_mode.trial_student(request, pk=student.pk):
        raise trial_mode.TrialNeededError(taught_course(request, student.course.slug))
    if student.dropped and not student.is_trial:
        raise Http404
    return talon


def taught_talon(request: HttpRequest, talon_id: int) -> Talon:
    teaches = Q(variant__student__course__instructors=current_user(request))
    return _talon(request, talon_id, teaches & counted("variant__student"))


def _talon(request: HttpRequest, talon_id: int, owner: Q) -> Talon:
    talon = get_object_or_404(_TALONS.filter(owner), pk=talon_id)
    _enter(request, talon.variant.student.course)
    return talon


def _enter(request: HttpRequest, course: Course) -> None:
    confinement.require_launched(request, course)
    timezone.activate(course.zone)
    guard_archive(request, course)
