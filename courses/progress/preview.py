"""Puts each change that an instructor posts under `lowering.guarding`, and shows the preview.

A new route is guarded without a line of its own. Only `UNGUARDED` takes one out.
"""

from datetime import datetime

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import Resolver404, resolve, reverse
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme

from courses.common.middleware import Handler
from courses.common.routes import TEACH
from courses.models import Course, Talon, Topic, User
from courses.progress import lowering
from courses.progress.standing import is_late
from courses.text import formats

CONFIRMATION = "confirm_lowering"
_BACK = "preview_back"
_DOUBTS = "talon.doubts"

UNGUARDED = {
    # They hash passwords, solve variants, read files or copy a course, which must not be done
    # under SQLite's write lock. None of them can lower a result.
    *("roster-import", "slips", "group-slips", "student-slip", "student-password"),
    *("variants", "own-values", "paper", "course-manage", "regrade"),
    *("control-sheets", "trial"),
    # A draft is nothing to students, and is saved at every pause in typing.
    *("own-exercises", "exercise-draft", "exercise-paste", "exercise-try"),
    # Its changes are made in the background, so it works its preview out beforehand.
    "regrade-detail",
    # They wait for Moodle or solve a latecomer's variants, and lower nothing either.
    *("lms-roster", "lms-people", "lms-scores"),
    # They read files, or render a text as it is typed.
    *("lesson-edit", "method-edit", "lesson-guides", "lesson-picture"),
}
# For the same reason: with a file, these only read it and ask.
_UNGUARDED_UPLOADS = {"questions-import"}


def confirmation(request: HttpRequest) -> str | None:
    return request.POST.get(CONFIRMATION)


def query(request: HttpRequest, doubt: str) -> None:
    """Has the change previewed even if it lowers nothing."""
    request.META[_DOUBTS].append(doubt)


def query_if_past(request: HttpRequest, topic: Topic, due_at: datetime | None) -> None:
    """A deadline that has already passed is previewed even if it lowers nothing."""
    if is_late(timezone.now(), due_at):
        query(
            request,
            f"Срок по теме {topic.number} уже прошёл: {formats.moment(due_at)}. "
            "Нет ли ошибки в дате?",
        )


def guarded(request: HttpRequest) -> tuple[Course, User, int | None] | None:
    """The course that the request may change, its author, and the student that it names."""
    if request.method != "POST":
        return None
    try:
        match = resolve(request.path_info)
    except Resolver404:
        return None
    if match.url_name in UNGUARDED or (match.url_name in _UNGUARDED_UPLOADS and request.FILES):
        return None
    is_desk, ids = match.route.startswith(TEACH), match.kwargs
    if not (is_desk or "talon_id" in ids):
        return None
    user = request.user
    if not (isinstance(user, User) and user.is_instructor):
        return None
    taught = user.taught_courses.filter(archived=False)
    if "talon_id" in ids:
        talons = Talon.objects.filter(variant__student__course__in=taught, pk=ids["talon_id"])
        talon = talons.select_related("variant__student__course").first()
        return (talon.variant.student.course, user, talon.variant.student_id) if talon else None
    course = taught.filter(slug=ids["slug"]).first()
    return (course, user, ids.get("student_id")) if course else None


class PreviewMiddleware:
    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if not (scope := guarded(request)):
            return self.get_response(request)
        course, actor, student_id = scope
        try:
            with lowering.guarding(course, confirmation(request), actor, student_id) as doubts:
                request.META[_DOUBTS] = doubts
                response = self.get_response(request)
                if response.status_code >= 500:
                    transaction.set_rollback(True)
        except lowering.UnconfirmedError as error:
            return _page(request, error.preview)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, lowering.UnconfirmedError):
            return _page(request, error.preview)
        return None


def _page(request: HttpRequest, preview: lowering.Preview) -> HttpResponse:
    """It holds what was posted, and posts it again with the stamp."""
    list(messages.get_messages(request))  # Reading drops them: they tell of what was rolled back.
    back = request.POST.get(_BACK) or request.headers.get("Referer", "")
    if not url_has_allowed_host_and_scheme(back, request.get_host()):
        back = reverse("course", args=[preview.course.slug])
    own = {CONFIRMATION: preview.stamp, _BACK: back}
    posted = [
        (name, value)
        for name, values in request.POST.lists()
        if name not in (*own, "csrfmiddlewaretoken")
        for value in values
    ]
    context = {
        "course": preview.course,
        "preview": preview,
        "fields": [*posted, *own.items()],
        "files": list(request.FILES.items()),
        "is_stale": confirmation(request) is not None,
        "back": back,
        "messages": (),
    }
    return render(request, "progress/preview.html", context)
