"""Downloads of a course's grades."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from courses.common.access import taught_course
from courses.common.refusals import RefusedError
from courses.exports.apart import export_apart
from courses.gradebook.selection import selection_of
from courses.spreadsheets.download import CSV, XLSX, file_response

CSV_TITLES = {"gradebook": "Ведомость", "points": "Баллы", "talons": "Талоны", "quizzes": "Тесты"}


@require_safe
def export(request: HttpRequest, slug: str) -> HttpResponseBase:
    course = taught_course(request, slug)
    context = {"course": course, "groups": course.groups.all(), "tables": CSV_TITLES}
    return render(request, "exports/export.html", context)


@require_safe
def download(request: HttpRequest, slug: str) -> HttpResponseBase:
    """The workbook or, with `?csv=TABLE`, one of its tables."""
    course = taught_course(request, slug)
    selection, table = selection_of(request, course), request.GET.get("csv")
    if table and table not in CSV_TITLES:
        raise Http404
    try:
        file = export_apart(selection, table)
    except RefusedError as error:
        messages.warning(request, str(error))
        return redirect("export", slug)
    name = f"{selection.group or course.title[:70]} {timezone.localdate()}"
    if table:
        return file_response(file, f"{CSV_TITLES[table]} {name}.csv", CSV)
    return file_response(file, f"Ведомость {name}.xlsx", XLSX)
