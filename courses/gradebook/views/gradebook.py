"""Students by topics, and the charts."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from courses.common.access import taught_course
from courses.common.queries import chosen
from courses.gradebook import statistics, table
from courses.gradebook.selection import Selection, selection_of
from courses.gradebook.table import corrected_exercises

# A larger course opens on its first group.
MOST_ON_ONE_PAGE = 400
BARS = 12


@require_safe
def gradebook(request: HttpRequest, slug: str) -> HttpResponse:
    """With `?since=STAMP`, answers 204 while nothing has changed."""
    course = taught_course(request, slug)
    selection, groups = selection_of(request, course), list(course.groups.all())
    fits_one_page = Selection(course).students().count() <= MOST_ON_ONE_PAGE
    if not (selection.group or fits_one_page):
        selection = Selection(course, groups[0])
    stamp = table.change_stamp(selection)
    if request.GET.get("since") == stamp:
        return HttpResponse(status=204)
    context = {
        "course": course,
        "group": selection.group,
        "groups": groups,
        "offers_all": fits_one_page,
        "stamp": stamp,
        "now": timezone.now(),
        "book": table.load_gradebook(selection),
        "copies": table.suspected_copies(selection),
        "corrected": corrected_exercises(selection),
        "failed": table.failed_talons(selection),
    }
    return render(request, "gradebook/gradebook.html", context)


@require_safe
def charts(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    selection = selection_of(request, course)
    topics = course.topics.filter(enabled=True)
    topic = chosen(request, "topic", topics)
    values = statistics.wrong_values(selection, topic)
    slips = statistics.named_slips(selection, topic)
    questions = statistics.hardest_questions(selection, topic)
    missed = [1 - item.right / item.asked for item in questions]
    question_bars = list(zip(questions, statistics.bar_widths(missed, full=1), strict=True))
    context = {
        "course": course,
        "group": selection.group,
        "groups": course.groups.all(),
        "offers_all": True,
        "topic": topic,
        "topics": topics,
        "wrong_talons": sum(value.talons for value in values),
        "named_talons": sum(slip.talons for slip in slips),
        "values": _bars(values),
        "slips": _bars(slips),
        "questions": question_bars[:BARS],
        "easier_questions": question_bars[BARS:],
    }
    return render(request, "gradebook/charts.html", context)


def _bars(
    items: list[statistics.WrongValue] | list[statistics.NamedSlip],
) -> list[tuple[object, str]]:
    widths = statistics.bar_widths([item.talons for item in items])
    return list(zip(items, widths, strict=True))[:BARS]
