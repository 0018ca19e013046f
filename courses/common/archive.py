"""An archived course can be read, and nothing in it can be changed."""

from collections.abc import Callable
from typing import TypeVar

from django.http import HttpRequest
from django.urls import ResolverMatch

from courses.common.refusals import RefusedError
from courses.models import Course

View = TypeVar("View", bound=Callable[..., object])

_ALLOWED: set[object] = set()


def archive_refusal(course: Course) -> str | None:
    if not course.archived:
        return None
    return (
        "Курс завершён и убран в архив: талоны, тесты и изменения не принимаются. "
        "Вернуть его из архива может преподаватель."
    )


def require_live(course: Course) -> None:
    if reason := archive_refusal(course):
        raise RefusedError(reason)


def allowed_in_archive(view: View) -> View:
    """For a view that changes no result. It must be the outermost decorator."""
    _ALLOWED.add(view)
    return view


def is_allowed(match: ResolverMatch | None) -> bool:
    return match is not None and match.func in _ALLOWED


def guard_archive(request: HttpRequest, course: Course) -> None:
    if request.method not in ("GET", "HEAD") and not is_allowed(request.resolver_match):
        require_live(course)
