"""Telling the user why a change was refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from courses.models import Course


@contextmanager
def reporting_refusal(request: HttpRequest) -> Iterator[None]:
    """A refusal skips the rest of the block and is shown on the next page."""
    try:
        yield
    except RefusedError as error:
        messages.error(request, str(error))


class RefusedError(Exception):
    """Nothing was changed. The message tells the user why."""


def refuse_in_archive(request: HttpRequest, course: Course) -> HttpResponse | None:
    if request.method != "POST" or not course.archived:
        return None
    reason = "Курс в архиве. Чтобы изменить результаты, сначала верните его из архива."
    return render(request, "403.html", {"reason": reason}, status=403)
