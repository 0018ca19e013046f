"""A session opened by Moodle reaches the courses that were launched, and nothing else.

Whoever runs the platform can launch as any of its users, so its word is worth less than a password.
"""

from django.contrib.auth import login
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from courses.common.refusals import RefusedError
from courses.models import Course, User

# Templates read it too, as `request.session.launched`.
_KEY = "launched"
_HOMES = {"home", "student-home", "instructor-home"}
_OPEN_PAGES = {"sign-out", "student-guide", "instructor-guide", "lms-link"}
_REFUSAL = (
    "Вы вошли через Moodle, поэтому вам открыт только связанный с ним курс. "
    "Другой курс откройте из его курса в Moodle, а для остальных страниц войдите с паролем. "
    "Если пароля нет, студенту его выдаст преподаватель, а преподавателю — администратор Талона."
)


def sign_in(request: HttpRequest, user: User, home: str, course: Course | None = None) -> None:
    """The same person's session goes on, so that forms in their other tabs stay valid."""
    if request.user != user:
        login(request, user)
        request.session.set_expiry(0)
        request.session[_KEY] = {"courses": []}
    if is_confined(request):
        courses = {*request.session[_KEY]["courses"], *([course.pk] if course else [])}
        request.session[_KEY] = {"courses": sorted(courses), "home": home}


def lift(request: HttpRequest) -> None:
    """For someone who has just given their password."""
    if request.session.pop(_KEY, None):
        request.session.cycle_key()


def is_confined(request: HttpRequest) -> bool:
    return _KEY in request.session


def launched_courses(request: HttpRequest) -> list[int] | None:
    """None for a session that a password opened."""
    return request.session[_KEY]["courses"] if is_confined(request) else None


def require_password(request: HttpRequest) -> None:
    if is_confined(request):
        raise RefusedError(_REFUSAL)


def require_launched(request: HttpRequest, course: Course) -> None:
    if (courses := launched_courses(request)) is not None and course.pk not in courses:
        raise RefusedError(_REFUSAL)


def within_reach(request: HttpRequest, course_field: str) -> Q:
    """The same rule as a filter, for a view that does not load the course."""
    courses = launched_courses(request)
    return Q() if courses is None else Q(**{f"{course_field}__in": courses})


def divert(request: HttpRequest) -> HttpResponse | None:
    """A page whose address names no object is of no course, so it is closed unless listed."""
    route = request.resolver_match
    if route is None or route.kwargs or route.url_name in _OPEN_PAGES:
        return None
    if route.url_name in _HOMES:
        return redirect(request.session[_KEY]["home"])
    return render(request, "403.html", {"reason": _REFUSAL}, status=403)
