"""A course's Moodle tab: who waits to be let in, and what has become of each grade."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from courses.common.access import current_user, taught_course
from courses.common.archive import allowed_in_archive
from courses.common.queries import chosen, page_of
from courses.common.refusals import RefusedError, reporting_refusal
from courses.lms import linking, members, outbox
from courses.models import CourseLink, LinkMember, OutgoingScore, User

SCORES_PER_PAGE = 100
State = OutgoingScore.State


def taught_link(request: HttpRequest, slug: str, link_id: int) -> CourseLink:
    return get_object_or_404(taught_course(request, slug).links, pk=link_id)


def overview(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    links = [
        {
            "link": link,
            "counts": _counts(link),
            "joined": link.members.exclude(student=None).count(),
            "waiting": members.waiting(course).filter(link=link).count(),
        }
        for link in course.links.select_related("platform")
    ]
    return render(request, "lms/course.html", {"course": course, "links": links})


def _counts(link: CourseLink) -> list[tuple[State, int]]:
    counts = dict(outbox.scores_of(link).values_list("state").annotate(Count("pk")))
    return [(state, counts[state]) for state in State if state in counts]


@allowed_in_archive
@require_POST
def unlink(request: HttpRequest, slug: str, link_id: int) -> HttpResponse:
    """Moodle's own reset keeps a course's id, so last year's link must be able to go."""
    linking.unlink(taught_link(request, slug, link_id), current_user(request))
    messages.success(
        request, "Связь разорвана. Чтобы выбрать курс заново, откройте Талон из Moodle."
    )
    return redirect("lms-course", slug)


def scores(request: HttpRequest, slug: str, link_id: int) -> HttpResponse:
    link = taught_link(request, slug, link_id)
    rows = outbox.scores_of(link)
    if (state := request.GET.get("state")) in State.values:
        rows = rows.filter(state=state)
    if request.method == "POST":
        if score := chosen(request, "score", outbox.scores_of(link)):
            rows = outbox.scores_of(link).filter(pk=score.pk)
        count = outbox.send_again(link, rows, current_user(request))
        messages.success(request, f"Поставлено в очередь оценок: {count}.")
        return redirect("lms-scores", slug, link.pk)
    rows = rows.select_related("member__student__user", "column").order_by(
        "state", "member__student__user__full_name", "member", "column"
    )
    context = {
        "course": link.course,
        "link": link,
        "state": state,
        "counts": _counts(link),
        "page": page_of(request, rows, SCORES_PER_PAGE),
    }
    return render(request, "lms/scores.html", context)


def people(request: HttpRequest, slug: str, link_id: int) -> HttpResponse:
    link, actor = taught_link(request, slug, link_id), current_user(request)
    if request.method == "POST":
        if member := chosen(request, "member", link.members.all()):
            with reporting_refusal(request):
                messages.success(request, _decide(member, request.POST.get("as", ""), actor))
        else:
            linking.set_latecomers(link, "latecomers" in request.POST, actor)
            messages.success(request, "Сохранено.")
        return redirect("lms-people", slug, link.pk)
    free = list(members.free_students(link).filter(dropped=False).order_by("user__full_name"))
    everyone = link.members.select_related("student__user", "student__group")
    outside = everyone.filter(student=None).order_by("is_held", "name", "pk")
    context = {
        "course": link.course,
        "link": link,
        "free": free,
        "groups": list(link.course.groups.all()),
        "outside": [(member, members.namesakes(member, free)) for member in outside],
        "joined": everyone.exclude(student=None),
    }
    return render(request, "lms/people.html", context)


def _decide(member: LinkMember, choice: str, actor: User) -> str:
    course = member.link.course
    students = {f"student:{student.pk}": student for student in course.students.all()}
    groups = {f"group:{group.pk}": group for group in course.groups.all()}
    if choice == "nobody":
        members.hold(member, actor)
        return f"«{member}»: вход в курс закрыт."
    if choice in students:
        members.join(member, students[choice], actor)
    elif choice in groups or (choice == "group:" and not groups):
        members.enrol(member, groups.get(choice) or members.first_group(course), actor)
    else:
        raise RefusedError("Выберите студента или группу.")
    return f"«{member}» может входить в курс из Moodle."
