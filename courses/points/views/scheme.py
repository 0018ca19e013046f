"""Setting up a course's points, and the head of its sheet to sign."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError
from courses.points.forms import CheckpointForm, ColumnForm, SchemeForm, row_forms
from courses.points.scheme import change_scheme


def scheme(request: HttpRequest, slug: str) -> HttpResponse:
    course, data = taught_course(request, slug), request.POST or None
    form = SchemeForm(course, data)
    columns = row_forms(ColumnForm, course.point_columns, "columns", data)
    checkpoints = row_forms(CheckpointForm, course.checkpoints, "checkpoints", data)
    if form.is_valid() and columns.is_valid() and checkpoints.is_valid():
        actor = current_user(request)
        try:
            change_scheme(course, form.values(), columns.kept(), checkpoints.kept(), actor)
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, "Настройки баллов сохранены.")
            return redirect("points-scheme", slug)
    elif form.is_valid():
        form.add_error(None, "Исправьте отмеченные поля.")
    context = {
        "course": course,
        "form": form,
        "columns": columns,
        "checkpoints": checkpoints,
        "for_topics": sum(part.maximum for part in form.parts),
    }
    return render(request, "points/scheme.html", context)
