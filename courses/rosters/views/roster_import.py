"""Upload a roster, say which column is which if need be, look at the preview, confirm."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from courses.common.access import current_user, taught_course
from courses.common.uploads import TableForm, pack_sheets, unpack_sheets
from courses.models import Course
from courses.progress import preview
from courses.rosters.files.roster import read_roster
from courses.rosters.files.rows import Roster, RosterError, Selection, UnknownColumnsError
from courses.rosters.files.sheet import MAX_LENGTHS
from courses.rosters.forms import ColumnsForm
from courses.rosters.plan import NoGroupError, RosterPlan, doubt_of_rename, plan_import
from courses.rosters.saving import save_roster
from courses.spreadsheets.source_sheet import SourceSheet, clean
from courses.spreadsheets.tables import FileError


def upload(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    if token := request.POST.get("sheets"):
        try:
            return _review(request, course, unpack_sheets(token))
        except FileError as error:
            messages.error(request, str(error))
            return redirect("roster-import", slug)
    form = TableForm(request.POST, request.FILES) if request.method == "POST" else TableForm()
    if form.is_valid():
        return _review(request, course, form.cleaned_data["sheets"])
    return render(request, "rosters/upload.html", {"course": course, "form": form})


def _ids(request: HttpRequest, name: str) -> set[int]:
    return {int(pk) for pk in request.POST.getlist(name) if pk.isdecimal() and len(pk) < 20}


def selection_of(request: HttpRequest) -> Selection:
    return Selection(
        set(request.POST.getlist("take")),
        set(request.POST.getlist("leave")),
        _ids(request, "leave_sheet"),
        set(request.POST.getlist("rename")),
    )


def _review(request: HttpRequest, course: Course, sheets: list[SourceSheet]) -> HttpResponse:
    """Every step posts the table again with the answers so far, and is worked out afresh."""
    action, actor = request.POST.get("action"), current_user(request)
    selection = selection_of(request)
    shown = {index: sheet for index, sheet in enumerate(sheets) if not sheet.hidden}
    kept = [sheet for index, sheet in shown.items() if index not in selection.left_sheets]
    columns = ColumnsForm(kept or sheets, request.POST if "first_row" in request.POST else None)
    group = clean(request.POST.get("group", ""))[: MAX_LENGTHS["group"]]
    context = {
        "course": course,
        "sheets": pack_sheets(sheets),
        "tabs": shown.items(),
        "selection": selection,
        "columns": columns,
        "group": group,
        "is_repeated": "seen_rows" in request.POST,
        "drop": _ids(request, "drop"),
    }
    if action == "columns" or (columns.is_bound and not columns.is_valid()):
        return render(request, "rosters/columns.html", context)
    try:
        choice = columns.cleaned_data["choice"] if columns.is_bound else None
        roster = read_roster(sheets, choice, group, selection)
        # Leaving out a sheet can change the groups, so that must be seen before it is saved.
        if action == "confirm" and selection.left_sheets == _ids(request, "seen_without_sheet"):
            report(request, save(request, course, roster))
            return redirect("course", course.slug)
        context |= {"roster": roster, "plan": plan_import(course, roster, actor)}
    except UnknownColumnsError:
        return render(request, "rosters/columns.html", context | {"unknown": True})
    except NoGroupError as error:
        context |= {"no_group": error}
    except RosterError as error:
        retry = TableForm(initial={"text": request.POST.get("text", "")})
        context |= {"problems": error.problems, "form": retry}
    return render(request, "rosters/preview.html", context)


def save(request: HttpRequest, course: Course, roster: Roster) -> RosterPlan:
    drop, confirmed = _ids(request, "drop"), preview.confirmation(request)
    return save_roster(course, roster, current_user(request), drop, confirmed)


def report(request: HttpRequest, plan: RosterPlan) -> None:
    messages.success(
        request,
        f"Список сохранён. Добавлено студентов: {len(plan.added)}, "
        f"изменено записей: {len(plan.changed)}.",
    )
    for row, student in plan.unconfirmed:
        messages.warning(request, doubt_of_rename(row, student))
    for line in plan.afterwords:
        messages.warning(request, line)
