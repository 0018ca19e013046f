"""The lists of groups, and cancelling an extension."""

from django.contrib import messages
from django.db.models import Prefetch
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from courses.common.access import current_user, taught_course
from courses.common.refusals import reporting_refusal
from courses.models import Student
from courses.progress import deadlines
from courses.rosters import enrolling
from courses.rosters.forms import GroupForm
from courses.spreadsheets.download import workbook_response
from courses.spreadsheets.export_sheet import Column, ExportSheet


def groups(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    students = Student.objects.select_related("user").order_by("dropped", "list_number", "pk")
    listed = course.groups.prefetch_related(Prefetch("students", students))
    return render(request, "rosters/students.html", {"course": course, "groups": listed})


def roster_file(request: HttpRequest, slug: str) -> FileResponse:
    course = taught_course(request, slug)
    columns = [
        Column("№", width=6, centred=True),
        Column("Фамилия, имя, отчество", width=40),
        Column("Группа", number_format="@"),
        Column("№ зачётной книжки", width=20, number_format="@"),
        Column("Логин", width=24),
    ]
    present = course.students.filter(dropped=False).order_by("group", "list_number")
    rows = present.values_list(
        "list_number", "user__full_name", "group__name", "record_book", "user__username"
    )
    sheet = ExportSheet("Студенты", columns, rows, landscape=False)
    return workbook_response([sheet], f"Список студентов. {course.title}")


def group(request: HttpRequest, slug: str, group_id: int) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    group = get_object_or_404(course.groups, pk=group_id)
    action = request.POST.get("action")
    form = GroupForm(group, request.POST if action == "rename" else None)
    if form.is_valid():
        enrolling.rename_group(group, form.cleaned_data["name"], actor)
        return redirect("students", slug)
    if action == "remove":
        with reporting_refusal(request):
            enrolling.remove_group(group, actor)
            messages.success(request, "Группа удалена.")
            return redirect("students", slug)
    return render(request, "rosters/group.html", {"course": course, "group": group, "form": form})


@require_POST
def cancel_extension(request: HttpRequest, slug: str, student_id: int, number: int) -> HttpResponse:
    course = taught_course(request, slug)
    student = get_object_or_404(course.students, pk=student_id)
    topic = get_object_or_404(course.topics, number=number)
    deadlines.set_extension(student, topic, None, "", current_user(request))
    return redirect("student-card", slug, student_id)
