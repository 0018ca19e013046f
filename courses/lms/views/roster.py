"""Ask Moodle for its learners, name their groups, and go on to the usual preview."""

from dataclasses import asdict

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from courses.common.access import current_user
from courses.common.refusals import RefusedError
from courses.common.uploads import pack, unpack, unpack_sheets
from courses.lms import roster
from courses.lms.claims import Person, text
from courses.lms.views.course import taught_link
from courses.models import CourseLink
from courses.rosters.files.sheet import MAX_LENGTHS
from courses.rosters.views import roster_import
from courses.spreadsheets.limits import FileError
from courses.spreadsheets.source_sheet import SourceSheet


@require_POST
def fetch(request: HttpRequest, slug: str, link_id: int) -> HttpResponse:
    link = taught_link(request, slug, link_id)
    try:
        if token := request.POST.get("sheets"):
            return _preview(request, link, unpack_sheets(token)[0])
        if token := request.POST.get("people"):
            return _groups(request, link, [Person(**fields) for fields in unpack(token, "people")])
        from courses.lms.lti import services

        return _groups(request, link, services.read_learners(link))
    except (FileError, RefusedError) as error:
        messages.error(request, f"Список не получен. {error}")
        return redirect("lms-course", slug)


def _groups(request: HttpRequest, link: CourseLink, people: list[Person]) -> HttpResponse:
    rows = roster.rows_for(link, people)
    if not rows:
        raise RefusedError("В курсе Moodle нет студентов, или он не сообщает их имён.")
    common, ticked = _group(request, "common"), request.POST.getlist("ticked")
    for row in rows:
        row.group = _group(request, f"group:{row.person.subject}", row.group)
        if common and (row.person.subject in ticked if ticked else not row.group):
            row.group = common
    is_done, ungrouped = request.POST.get("action") == "preview", sum(not row.group for row in rows)
    if is_done and not ungrouped:
        return _preview(request, link, roster.as_sheet(link, rows))
    context = {
        "course": link.course,
        "link": link,
        "people": pack([asdict(person) for person in people], "people"),
        "rows": rows,
        "ungrouped": ungrouped if is_done else 0,
        "left_out": len(people) - len(rows),
    }
    return render(request, "lms/groups.html", context)


def _group(request: HttpRequest, field: str, default: str = "") -> str:
    return text(request.POST.get(field, default), MAX_LENGTHS["group"])


def _preview(request: HttpRequest, link: CourseLink, sheet: SourceSheet) -> HttpResponse:
    actor = current_user(request)
    return roster_import.review(
        request, link.course, [sheet], lambda plan: roster.join_listed(link, sheet, plan, actor)
    )
