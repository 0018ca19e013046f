"""Finding the topic or exercise of a request, and refusing one that is still locked."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from courses.models import Assignment, Student
from courses.progress import admission
from courses.progress.standing import TopicStanding

P = ParamSpec("P")


class LockedError(Exception):
    """The message tells the student what opens the page."""


def explains_locks(
    view: Callable[Concatenate[HttpRequest, P], HttpResponse],
) -> Callable[Concatenate[HttpRequest, P], HttpResponse]:
    @wraps(view)
    def explaining(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
        try:
            return view(request, *args, **kwargs)
        except LockedError as error:
            return render(request, "403.html", {"reason": str(error)}, status=403)

    return explaining


def open_topic(student: Student, number: int) -> TopicStanding:
    topic = admission.topic_standing(student, number)
    if topic is None:
        raise Http404
    if reason := admission.topic_refusal(topic):
        raise LockedError(reason)
    return topic


def course_assignment(student: Student, exercise_id: str) -> Assignment:
    return get_object_or_404(
        Assignment.objects.select_related("topic"),
        topic__course=student.course,
        topic__enabled=True,
        exercise_id=exercise_id,
        enabled=True,
    )
