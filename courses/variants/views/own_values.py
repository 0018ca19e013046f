"""One exercise's table of variants, and the instructor's changes to it."""

from collections.abc import Mapping

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Max
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

import tasks
from courses.common.access import current_user, taught_course
from courses.common.uploads import TableForm, pack, unpack
from courses.models import Assignment, Course
from courses.spreadsheets.download import workbook_response
from courses.spreadsheets.tables import FileError
from courses.variants import own_values, variant_table
from courses.variants.forms import FixedValuesForm
from courses.variants.review import review

_MOST_ROWS = 100
_SAVED = "Уже выданные варианты не изменились: заменить их можно при выдаче."


def _assignment(course: Course, exercise_id: str) -> Assignment:
    return get_object_or_404(Assignment, topic__course=course, exercise_id=exercise_id)


def _present_rows(course: Course, assignment: Assignment) -> dict[int, tasks.Given]:
    longest = course.students.filter(dropped=False).aggregate(last=Max("list_number"))["last"] or 0
    numbers = set(range(1, min(max(longest, own_values.BOOK_ROWS), _MOST_ROWS) + 1))
    numbers |= set(map(int, own_values.own_values(assignment).table))
    return {number: own_values.numbered_given(assignment, number)[1] for number in sorted(numbers)}


def _reviewed(exercise: tasks.Exercise, rows: Mapping[int, tasks.Given]) -> list[object]:
    return [
        (number, variant_table.texts(exercise, given), review(exercise, given))
        for number, given in rows.items()
    ]


def template(request: HttpRequest, slug: str, exercise_id: str) -> FileResponse:
    course = taught_course(request, slug)
    assignment = _assignment(course, exercise_id)
    sheet = variant_table.template(assignment.exercise, _present_rows(course, assignment))
    return workbook_response([sheet], f"Варианты. {assignment}")


def values(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    assignment = _assignment(course, exercise_id)
    action = request.POST.get("action")
    fixed = FixedValuesForm(assignment, request.POST if action == "fix" else None)
    upload = TableForm(request.POST, request.FILES) if action == "upload" else TableForm()
    context = {"course": course, "assignment": assignment, "exercise": assignment.exercise}
    if fixed.is_valid():
        own_values.set_fixed(assignment, fixed.cleaned_data, actor, spread="spread" in request.POST)
        messages.success(request, f"Значения сохранены. {_SAVED}")
        return redirect(request.path)
    if action in ("confirm", "forget"):
        return _store_table(request, assignment)
    if upload.is_valid():
        try:
            rows = variant_table.read_variant_table(
                assignment.exercise, upload.cleaned_data["sheets"]
            )
        except FileError as error:
            upload.add_error(None, ValidationError(str(error).split("\n")))
        else:
            context |= {
                "rows": _reviewed(assignment.exercise, rows),
                "table": pack(rows, exercise_id),
            }
            return render(request, "variants/own_table_preview.html", context)
    context |= {
        "fixed": fixed,
        "upload": upload,
        "own": own_values.own_values(assignment),
        "linked": own_values.linked(assignment),
        "rows": _reviewed(assignment.exercise, _present_rows(course, assignment)),
    }
    return render(request, "variants/own_values.html", context)


def _store_table(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    forget = request.POST["action"] == "forget"
    try:
        rows = {} if forget else unpack(request.POST.get("table", ""), assignment.exercise_id)
    except FileError as error:
        messages.error(request, str(error))
        return redirect(request.path)
    own_values.set_table(assignment, rows, current_user(request))
    messages.success(request, f"Таблица {'убрана' if forget else 'сохранена'}. {_SAVED}")
    return redirect("variants", assignment.topic.course.slug)
