"""Removing a course's instructors, and passing the course on to one of them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from courses.common.access import current_user, taught_course
from courses.common.archive import allowed_in_archive
from courses.common.refusals import reporting_refusal
from courses.models import Course, User
from courses.setup import configuration, ownership


@allowed_in_archive
@require_POST
def remove(request: HttpRequest, slug: str, user_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    remove_and_report(request, course, get_object_or_404(course.instructors, pk=user_id))
    return _back(request, course)


@allowed_in_archive
@require_POST
def hand_over(request: HttpRequest, slug: str, user_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    heir = get_object_or_404(course.instructors, pk=user_id)
    with reporting_refusal(request):
        ownership.hand_over(course, heir, current_user(request))
        messages.success(request, f"Курс передан. Владелец: {heir}.")
    return _back(request, course)


def remove_and_report(request: HttpRequest, course: Course, colleague: User) -> None:
    actor = current_user(request)
    with reporting_refusal(request):
        configuration.remove_instructor(course, colleague, actor)
        if colleague == actor:
            messages.success(request, f"Вы больше не ведёте курс «{course.title}».")
        else:
            messages.success(request, f"{colleague} больше не ведёт курс.")
            warn_of_printed_handouts(request, course)


def warn_of_printed_handouts(request: HttpRequest, course: Course) -> None:
    if warning := ownership.handouts_warning(course):
        messages.warning(request, warning)


def _back(request: HttpRequest, course: Course) -> HttpResponse:
    if course.instructors.contains(current_user(request)):
        return redirect("course-manage", course.slug)
    return redirect("instructor-home")
