"""The log of who changed what."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from courses.common.access import taught_course
from courses.common.queries import chosen, page_of

ENTRIES_PER_PAGE = 100


@require_safe
def audit_log(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    entries = course.audit_entries.select_related("actor", "student__user", "student__group")
    if student := chosen(request, "student", course.students.all()):
        entries = entries.filter(student=student)
    page = page_of(request, entries, ENTRIES_PER_PAGE)
    return render(request, "setup/log.html", {"course": course, "student": student, "page": page})
