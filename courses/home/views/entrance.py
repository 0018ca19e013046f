"""The site's root."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.common.access import current_user


def home(request: HttpRequest) -> HttpResponse:
    return redirect("instructor-home" if current_user(request).is_instructor else "student-home")
