"""From a click in Moodle to a page of the linked course."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from courses.common import confinement
from courses.common.archive import require_live
from courses.common.refusals import RefusedError
from courses.lms import latecomers, linking, members, platforms
from courses.lms.addresses import origins_of, tool_urls
from courses.lms.claims import WHOLE_COURSE, Arrival, text
from courses.lms.views import choosing, first_launch
from courses.lms.views.frames import for_platforms, named_platforms, relay
from courses.models import CourseLink, Platform, Student, User
from courses.progress.admission import topic_refusal
from courses.progress.loading import standing

_LOGIN_FIELDS = ("iss", "client_id", "login_hint", "lti_message_hint", "target_link_uri")
# Marks a form that Talon's own page has posted again.
_RELAYED = "relayed"
_NOT_A_PAGE = "Эта страница открывается только из Moodle. Зайдите в свой курс и откройте Талон там."


@for_platforms
def login(request: HttpRequest) -> HttpResponseBase:
    """A frame keeps no cookies, and Moodle answers each login once, so it must leave it first."""
    _require_platforms()
    told = request.POST if request.method == "POST" else request.GET
    fields = {name: told.get(name, "") for name in _LOGIN_FIELDS}
    if not (fields["iss"] and fields["login_hint"]):
        raise RefusedError(_NOT_A_PAGE)
    with _noting_refusal(request):
        platform = platforms.find(fields["iss"], fields["client_id"])
    if _RELAYED not in request.POST:
        is_choice = fields["target_link_uri"].rstrip("/").endswith(reverse("lti-choose")[:-1])
        fields |= {"iss": platform.issuer, "client_id": platform.client_id, _RELAYED: "1"}
        return relay(
            request, request.path, fields, origins_of(platform), needs_window=not is_choice
        )
    from courses.lms.lti import launches

    return launches.begin(request, platform, tool_urls(request)["launch"])


@contextmanager
def _noting_refusal(request: HttpRequest) -> Iterator[None]:
    """For the administrator's test button, which cannot launch by itself."""
    try:
        yield
    except RefusedError as error:
        if request.method == "POST":
            platforms.note_refusal(named_platforms(request), str(error))
        raise


def _require_platforms() -> list[Platform]:
    if registered := list(Platform.objects.all()):
        return registered
    raise RefusedError(f"К Талону не подключён ни один Moodle. {platforms.TELL_THE_ADMINISTRATOR}")


@for_platforms
def launch(request: HttpRequest) -> HttpResponseBase:
    registered = _require_platforms()
    if error := request.POST.get("error"):
        detail = text(request.POST.get("error_description") or error, 200)
        reason = f"Moodle отказал во входе: {detail}. Обновите страницу курса в Moodle."
        # Such a post names nobody, so only the browser can say where it is from.
        senders = [p.pk for p in registered if request.headers.get("Origin") in origins_of(p)]
        platforms.note_refusal(Platform.objects.filter(pk__in=senders), reason)
        raise RefusedError(reason)
    if not request.POST.get("id_token"):
        raise RefusedError(_NOT_A_PAGE)
    if _RELAYED not in request.POST:
        # A post from another site comes without the session's cookie, and would replace it.
        fields = {name: request.POST.get(name, "") for name in ("id_token", "state")}
        origins = sorted({origin for platform in registered for origin in origins_of(platform)})
        return relay(request, request.path, fields | {_RELAYED: "1"}, origins)
    from courses.lms.lti import launches

    with _noting_refusal(request):
        arrival = launches.verify(request)
    platforms.note_good_launch(arrival.platform_id)
    if link := linking.find_link(arrival):
        linking.note_launch(link, arrival)
    if arrival.choice:
        return choosing.offer(request, arrival, link)
    first_launch.forget(request)
    if arrival.person.teaches:
        return _instructor(request, arrival, link)
    if arrival.person.studies:
        return _student(request, arrival, link)
    raise RefusedError("В этом курсе Moodle вы не студент и не преподаватель.")


def _instructor(request: HttpRequest, arrival: Arrival, link: CourseLink | None) -> HttpResponse:
    if user := linking.find_instructor(arrival):
        _require_active(user)
        return first_launch.go_on(request, arrival, user, link)
    if request.user.is_authenticated and not first_launch.proven_instructor(request):
        logout(request)
    first_launch.remember(request, arrival)
    return redirect("lms-account")


def _student(request: HttpRequest, arrival: Arrival, link: CourseLink | None) -> HttpResponse:
    if link is None:
        raise RefusedError(
            "Этот курс Moodle ещё не связан с Талоном. Сначала его должен открыть преподаватель."
        )
    course = link.course
    if (teacher := linking.find_instructor(arrival)) and course.instructors.contains(teacher):
        raise RefusedError(
            "Вы ведёте этот курс, а Moodle представил вас студентом. "
            "Вернитесь в Moodle к своей обычной роли."
        )
    member = members.receive(link, arrival.person)
    student = member.student
    if student is None:
        require_live(course)
        logout(request)  # On a shared computer, somebody else's.
        return render(request, "lms/waiting.html", {"member": member})
    _require_active(student.user)
    if not course.archived:
        latecomers.catch_up(student)
    home = reverse("student-course", args=[course.slug])
    confinement.sign_in(request, student.user, home, course)
    return redirect(_topic_page(request, student, arrival.target) or home)


def _require_active(user: User) -> None:
    if not user.can_sign_in:
        raise RefusedError(
            "Ваша учётная запись в Талоне отключена. Включить её может администратор."
        )


def _topic_page(request: HttpRequest, student: Student, key: str) -> str | None:
    if key == WHOLE_COURSE:
        return None
    row = next((row for row in standing(student) if row.topic.key == key), None)
    if row is None:
        messages.warning(request, "Темы, на которую ведёт ссылка из Moodle, сейчас нет в курсе.")
    elif reason := topic_refusal(row):
        messages.warning(request, reason)
    else:
        return reverse("topic", args=[student.course.slug, row.topic.number])
    return None
