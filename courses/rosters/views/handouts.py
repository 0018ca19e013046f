"""Printing one-time passwords, and issuing new ones."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from courses.accounts import handouts
from courses.common.access import current_user, taught_course
from courses.common.archive import allowed_in_archive
from courses.common.refusals import RefusedError, reporting_refusal
from courses.models import Course
from courses.room.address import students_address


@allowed_in_archive
def of_course(request: HttpRequest, slug: str, **only: int) -> HttpResponse:
    """For the course, or for the `group_id` that the route names."""
    return handouts_page(request, taught_course(request, slug), only)


@allowed_in_archive
def of_student(request: HttpRequest, slug: str, student_id: int) -> HttpResponse:
    return handouts_page(request, taught_course(request, slug), {"pk": student_id})


def handouts_page(
    request: HttpRequest, course: Course, only: dict[str, int], *, as_administrator: bool = False
) -> HttpResponse:
    actor = current_user(request)
    students = course.students.filter(dropped=False, **only).select_related("user", "group")
    students = students.order_by("group", "list_number")
    sheet = handouts.handouts_for(students, None if as_administrator else actor)
    if request.method == "POST":
        renews = request.POST.get("action") == "renew"
        chosen = [*sheet.lacking, *(student for student, _ in sheet.printable if renews)]
        with reporting_refusal(request):
            handouts.reset_passwords(chosen, actor, as_administrator=as_administrator)
        return redirect(request.path)
    context = {
        "course": course,
        "as_administrator": as_administrator,
        "handouts": sheet.printable,
        "lacking": sheet.lacking,
        "withheld": sheet.withheld,
        "address": students_address(request),
    }
    return render(request, "rosters/handouts.html", context)


@allowed_in_archive
@require_POST
def reset_password(request: HttpRequest, slug: str, student_id: int) -> HttpResponse:
    student = get_object_or_404(taught_course(request, slug).students, pk=student_id)
    try:
        handouts.reset_passwords([student], current_user(request))
    except RefusedError as error:
        messages.error(request, f"Пароль не изменён. {error}")
        return redirect("student-card", slug, student_id)
    return redirect("student-slip", slug, student_id)
