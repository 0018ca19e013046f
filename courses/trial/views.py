"""Into and out of viewing a course as a student."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from courses.common import trial_mode
from courses.common.access import current_user, taught_course
from courses.common.archive import allowed_in_archive
from courses.trial import enrolment


@allowed_in_archive
@require_POST
def switch(request: HttpRequest, slug: str) -> HttpResponse:
    course, user = taught_course(request, slug), current_user(request)
    action = request.POST.get("action")
    if action == "leave":
        trial_mode.leave(request, course)
        return redirect("course", slug)
    if action == "afresh":
        enrolment.forget(course, user)
        messages.success(request, "Проба начата заново: прежние талоны и тесты стёрты.")
    enrolment.enrol(course, user)
    trial_mode.enter(request, course)
    home, wanted = reverse("student-course", args=[slug]), request.POST.get("next", "")
    return redirect(wanted if wanted.startswith(home) and wanted.isprintable() else home)
