"""Ask Moodle for its learners, name their groups, and go on to the usual preview."""

from dataclasses import asdict

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from courses.common.access import current_user
from courses.common.refusals import RefusedError
from courses.common.uploads import pack, unpack
from courses.lms import identities, roster
from courses.lms.claims import Person, text
from courses.lms.identities import Row
from courses.lms.views.course import taught_link
from courses.models import CourseLink
from courses.rosters.files.sheet import MAX_LENGTHS
from courses.rosters.plan import plan_import
from courses.rosters.views import roster_import
from courses.spreadsheets.limits import FileError
from courses.variants.holdings import lock_family

# By a learner's id: the student that they become, if any, and their group.
Seen = dict[str, list[int | str | None]]


@require_POST
def fetch(request: HttpRequest, slug: str, link_id: int) -> HttpResponse:
    link = taught_link(request, slug, link_id)
    try:
        if token := request.POST.get("people"):
            people = [Person(**fields) for fields in unpack(token, "people")]
        else:
            from courses.lms.lti import services

            people = services.read_learners(link)
        seen = unpack(token, "joins") if (token := request.POST.get("seen")) else {}
        if request.POST.get("action") == "confirm" and (
            saved := _save(request, link, people, seen)
        ):
            return saved
        return _review(request, link, people, seen)
    except (FileError, RefusedError) as error:
        messages.error(request, f"Список не получен. {error}")
        return redirect("lms-course", slug)


def _rows(request: HttpRequest, link: CourseLink, people: list[Person], seen: Seen) -> list[Row]:
    rows = identities.rows_for(link, people)
    if not rows:
        raise RefusedError("В курсе Moodle нет студентов, или он не сообщает их имён.")
    common, ticked = _group(request, "common"), request.POST.getlist("ticked")
    for row in rows:
        subject = row.person.subject
        earlier = str(seen[subject][1]) if subject in seen else row.group
        row.group = _group(request, f"group:{subject}", earlier)
        if common and (subject in ticked if ticked else not row.group):
            row.group = common
    return rows


def _group(request: HttpRequest, field: str, default: str = "") -> str:
    return text(request.POST.get(field, default), MAX_LENGTHS["group"])


def _joins(rows: list[Row]) -> Seen:
    taken = (row for row in rows if not row.doubt)
    return {
        row.person.subject: [row.student.pk if row.student else None, row.group] for row in taken
    }


def _review(
    request: HttpRequest, link: CourseLink, people: list[Person], seen: Seen
) -> HttpResponse:
    rows, course = _rows(request, link, people, seen), link.course
    taken = [row for row in rows if not row.doubt]
    context = {
        "course": course,
        "link": link,
        "people": pack([asdict(person) for person in people], "people"),
        "rows": taken,
        "waiting": [row for row in rows if row.doubt],
    }
    is_done = request.POST.get("action") in ("preview", "confirm")
    ungrouped = sum(not row.group for row in taken)
    if ungrouped or not is_done:
        context |= {"ungrouped": ungrouped if is_done else 0, "left_out": len(people) - len(rows)}
        return render(request, "lms/groups.html", context)
    listed = roster.as_roster(link, rows, roster_import.selection_of(request))
    context |= {
        "roster": listed,
        "plan": plan_import(course, listed, current_user(request)),
        "seen": pack(_joins(rows), "joins"),
        "by_name": [row for row in taken if row.by_name_alone],
        "is_repeated": "seen_rows" in request.POST,
    }
    return render(request, "lms/preview.html", context)


@transaction.atomic
def _save(
    request: HttpRequest, link: CourseLink, people: list[Person], seen: Seen
) -> HttpResponse | None:
    """None if anybody would become another student than the preview said."""
    lock_family(link.course)
    rows = _rows(request, link, people, seen)
    if _joins(rows) != seen:
        messages.warning(request, "Пока вы смотрели список, он изменился. Проверьте его ещё раз.")
        return None
    listed = roster.as_roster(link, rows, roster_import.selection_of(request))
    plan = roster_import.save(request, link.course, listed)
    roster.join_listed(link, rows, plan, current_user(request))
    roster_import.report(request, plan)
    if any(row.doubt for row in rows):
        return redirect("lms-people", link.course.slug, link.pk)
    return redirect("course", link.course.slug)
