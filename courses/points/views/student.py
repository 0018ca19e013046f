"""A student's own points."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from courses.common.access import own_student
from courses.progress.points import score_of


@require_safe
def points(request: HttpRequest, slug: str) -> HttpResponse:
    student = own_student(request, slug)
    context = {"course": student.course, "score": score_of(student)}
    return render(request, "points/student.html", context)
