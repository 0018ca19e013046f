"""Talons handed in on paper: typed in one by one, or uploaded as a sheet."""

from pathlib import PurePath

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

import tasks
from courses.common.access import current_user, taught_course
from courses.common.queries import chosen
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, Group, Talon, Variant
from courses.paper import recording
from courses.paper.blank import blank_sheet
from courses.paper.forms import HandedInForm, PaperUploadForm, ReasonForm
from courses.paper.marked import marked_sheets
from courses.spreadsheets.download import workbook_response
from courses.spreadsheets.limits import FileError
from courses.talons.forms import TalonForm
from courses.talons.reports import talon_field
from courses.variants.issuing import open_assignments


def _choice(request: HttpRequest, course: Course) -> tuple[Group | None, Assignment | None]:
    groups, assignments = course.groups.all(), open_assignments(course)
    return (
        chosen(request, "group", groups) or groups.first(),
        chosen(request, "assignment", assignments) or assignments.first(),
    )


def _variants(group: Group | None, assignment: Assignment | None) -> QuerySet[Variant]:
    return (
        Variant.objects.filter(
            student__group=group, student__dropped=False, assignment=assignment, is_current=True
        )
        .select_related("student__user", "assignment")
        .order_by("student__list_number", "student")
    )


def paper_talons(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    form = PaperUploadForm(course)
    if request.method == "POST":
        form = PaperUploadForm(course, request.POST, request.FILES)
    if form.is_valid():
        data, file = form.cleaned_data, form.cleaned_data["file"]
        try:
            upload = recording.keep_upload(
                course, file.name, file.read(), data["handed_in_at"], data["assignment"]
            )
            return redirect("paper-upload", slug, upload.pk)
        except FileError as error:
            form.add_error("file", str(error))
    group, assignment = _choice(request, course)
    variants = _variants(group, assignment).prefetch_related("talons__protocols")
    context = {
        "course": course,
        "form": form,
        "group": group,
        "groups": course.groups.all(),
        "assignment": assignment,
        "assignments": open_assignments(course),
        "rows": [_last_result(variant, variant.exercise) for variant in variants]
        if assignment
        else [],
    }
    return render(request, "paper/paper.html", context, status=400 if form.errors else 200)


def _last_result(
    variant: Variant, exercise: tasks.Exercise
) -> tuple[Variant, Talon | None, tasks.Quantity | None]:
    talon = max(variant.talons.all(), key=lambda t: (t.passed, t.received_at), default=None)
    key = talon.protocol.first_wrong if talon and talon.protocol else ""
    return variant, talon, talon_field(exercise, key) if key else None


@require_safe
def blank(request: HttpRequest, slug: str) -> HttpResponseBase:
    group, assignment = _choice(request, taught_course(request, slug))
    if group is None or assignment is None:
        raise Http404
    sheet = blank_sheet(assignment.exercise, group, list(_variants(group, assignment)))
    return workbook_response([sheet], f"Талоны {group.name}. {assignment}")


def enter(request: HttpRequest, slug: str, variant_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    variant = get_object_or_404(Variant, pk=variant_id, student__in=course.students.all())
    exercise, student = variant.exercise, variant.student
    data = request.POST if request.method == "POST" else None
    form = TalonForm(exercise, data)
    when = HandedInForm(data, initial={"handed_in_at": request.session.get("paper_handed_in_at")})
    back = f"{reverse('paper', args=[slug])}?group={student.group_id}"
    back += f"&assignment={variant.assignment_id}" if variant.assignment.enabled else ""
    if variant.sitting:
        back = reverse("control-room", args=[slug, variant.sitting.work_id, student.group_id])
    if form.is_valid() and when.is_valid():
        talon, is_new = recording.enter_talon(
            variant, form.answers, current_user(request), when.cleaned_data["handed_in_at"]
        )
        # The next talon of the pile was handed in at the same time.
        request.session["paper_handed_in_at"] = request.POST.get("handed_in_at", "")
        result = talon.get_verdict_display() or talon.get_state_display()
        said = "талон внесён" if is_new else "такой талон уже был внесён"
        messages.success(request, f"{student.full_name}: {said} ({result}).")
        return redirect(back)
    context = {
        "course": course,
        "variant": variant,
        "student": student,
        "exercise": exercise,
        "sheet": tasks.task_sheet(exercise, variant.given),
        "form": form,
        "when": when,
        "back": back,
    }
    return render(request, "paper/enter.html", context, status=400 if data else 200)


def uploaded(request: HttpRequest, slug: str, upload_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    upload = get_object_or_404(course.paper_uploads, pk=upload_id)
    if request.method == "POST":
        count = recording.record_sheet(upload, current_user(request))
        messages.success(request, f"Внесено в журнал новых талонов: {count}.")
        return redirect("paper-upload", slug, upload_id)
    context = {"course": course, "upload": upload, "checked": recording.check_sheet(upload)}
    return render(request, "paper/upload.html", context)


@require_safe
def marked(request: HttpRequest, slug: str, upload_id: int) -> HttpResponseBase:
    upload = get_object_or_404(taught_course(request, slug).paper_uploads, pk=upload_id)
    checked = recording.check_sheet(upload)
    sheets = marked_sheets(checked.pages, [entry.outcome for entry in checked.entries])
    return workbook_response(sheets, f"{PurePath(upload.filename).stem} (проверено)")


@require_POST
def withdraw(request: HttpRequest, slug: str, talon_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    talon = get_object_or_404(Talon, pk=talon_id, variant__student__in=course.students.all())
    form = ReasonForm(request.POST)
    reason = form.cleaned_data["reason"] if form.is_valid() else ""
    try:
        recording.withdraw_talon(talon, reason, current_user(request))
    except RefusedError as error:
        messages.error(request, str(error))
        return redirect("talon-review", talon_id)
    messages.success(request, "Талон отозван, попытка возвращена. Теперь его можно внести заново.")
    return redirect("paper-enter", slug, talon.variant_id)
