"""A course's Moodle tab: who asks to be let in, and what has become of each grade."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from courses.common.access import current_user, taught_course
from courses.common.archive import allowed_in_archive
from courses.common.queries import chosen, page_of
from courses.common.refusals import reporting_refusal
from courses.lms import linking, members, outbox, teachers
from courses.models import CourseLink, LinkInstructor, OutgoingScore, User

SCORES_PER_PAGE = 100
State = OutgoingScore.State


def taught_link(request: HttpRequest, slug: str, link_id: int) -> CourseLink:
    return get_object_or_404(taught_course(request, slug).links, pk=link_id)


def overview(request: HttpRequest, slug: str) -> HttpResponse:
    course, user = taught_course(request, slug), current_user(request)
    if request.method == "POST":
        asking = LinkInstructor.objects.filter(link__in=course.links.all(), is_asking=True)
        if row := chosen(request, "instructor", asking):
            with reporting_refusal(request):
                teachers.take_back(row, user)
                messages.success(request, f"{row.user} снова ведёт курс.")
        return redirect("lms-course", slug)
    links = [
        {
            "link": link,
            "counts": _counts(link),
            "joined": link.members.exclude(student=None).count(),
            "waiting": members.waiting(course).filter(link=link).count(),
            "asking": teachers.asking(link),
            "former": teachers.former_courses(link.platform_id, link.context_id, user),
        }
        for link in course.links.select_related("platform")
    ]
    context = {"course": course, "links": links, "unlinking_question": _unlinking_question(user)}
    return render(request, "lms/course.html", context)


def _unlinking_question(user: User) -> str:
    question = "Студенты не смогут входить из Moodle, и оценки перестанут туда уходить."
    if not user.has_usable_password():
        question += (
            " У вас нет пароля, поэтому этот курс вы будете открывать из того же курса Moodle, "
            "по ссылке «Прежние курсы»."
        )
    return f"{question} Разорвать связь?"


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
