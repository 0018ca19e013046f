"""The lists of groups, password handouts, and one student's card."""

from django.contrib import messages
from django.db.models import Count, Prefetch
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from courses.accounts import rights
from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError, reporting_refusal
from courses.models import Student, User
from courses.progress import deadlines, preview
from courses.rosters import enrolling
from courses.rosters.forms import GroupForm, StudentForm
from courses.setup.forms.deadlines import ExtensionForm, moment
from courses.spreadsheets.download import workbook_response
from courses.spreadsheets.export_sheet import Column, ExportSheet
from courses.variants import reissuing
from courses.variants.forms import ReissueForm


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


def card(request: HttpRequest, slug: str, student_id: int) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    student = get_object_or_404(course.students, pk=student_id)
    action = request.POST.get("action")
    refusal = rights.account_refusal(student.user, actor)
    details = StudentForm(student, request.POST if action == "edit" else None, refusal)
    extension = ExtensionForm(course, request.POST if action == "extend" else None)
    reissue = ReissueForm(course, request.POST if action == "reissue" else None)
    if details.is_valid():
        with reporting_refusal(request):
            enrolling.update_student(student, actor=actor, **details.cleaned_data)
            messages.success(request, "Данные сохранены.")
    elif extension.is_valid():
        data = extension.cleaned_data
        due_at = moment(course, data["day"], data["clock"])
        deadlines.set_extension(student, data["topic"], due_at, data["reason"], actor)
        preview.query_if_past(request, data["topic"], due_at)
        messages.success(request, "Личный срок назначен.")
    elif reissue.is_valid():
        _reissue(request, student, reissue, actor)
    elif action in ("drop", "return"):
        enrolling.set_dropped(student, action == "drop", actor)
    else:
        variants = student.variants.select_related("assignment__topic").annotate(
            sent=Count("talons")
        )
        context = {
            "course": course,
            "student": student,
            "refusal": refusal,
            "details": details,
            "extension": extension,
            "reissue": reissue,
            "extensions": student.extensions.select_related("topic").order_by("topic__number"),
            "variants": variants.order_by(
                "assignment__topic__number", "assignment__position", "-pk"
            ),
        }
        return render(request, "rosters/student.html", context)
    return redirect("student-card", slug, student_id)


def _reissue(request: HttpRequest, student: Student, form: ReissueForm, actor: User) -> None:
    try:
        weaknesses = reissuing.reissue(student, actor=actor, **form.cleaned_data)
    except RefusedError as error:
        messages.error(request, f"Этот вариант выдать нельзя: {error}")
        return
    messages.success(request, "Новый вариант выдан. Прежние талоны остались в истории.")
    for weakness in weaknesses:
        messages.warning(request, f"Вариант слабый. {weakness}")


@require_POST
def cancel_extension(request: HttpRequest, slug: str, student_id: int, number: int) -> HttpResponse:
    course = taught_course(request, slug)
    student = get_object_or_404(course.students, pk=student_id)
    topic = get_object_or_404(course.topics, number=number)
    deadlines.set_extension(student, topic, None, "", current_user(request))
    return redirect("student-card", slug, student_id)
