"""An instructor's first launch: who they are in Talon, and which course this one is."""

import time
from dataclasses import asdict

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from courses.common import confinement
from courses.common.access import current_instructor
from courses.common.refusals import RefusedError
from courses.lms import linking, members, teachers
from courses.lms.claims import Arrival
from courses.lms.forms import LinkForm
from courses.models import Course, CourseLink, User
from courses.setup import configuration, creation

_KEY = "lms_arrival"
PATIENCE_SECONDS = 30 * 60


def remember(request: HttpRequest, arrival: Arrival) -> None:
    request.session[_KEY] = [time.time(), asdict(arrival)]


def forget(request: HttpRequest) -> None:
    request.session.pop(_KEY, None)


def _arrival(request: HttpRequest) -> Arrival:
    since, fields = request.session.get(_KEY, (0, {}))
    if time.time() - since > PATIENCE_SECONDS:
        raise RefusedError("Страница устарела. Откройте Талон из своего курса в Moodle ещё раз.")
    return Arrival.from_dict(fields)


def proven_instructor(request: HttpRequest) -> User | None:
    """The real instructor who has signed in to this browser by password."""
    user = request.user
    if not isinstance(user, User) or confinement.is_confined(request):
        return None
    return user if user.is_instructor and not user.is_demo else None


def go_on(
    request: HttpRequest, arrival: Arrival, user: User, link: CourseLink | None
) -> HttpResponse:
    """Signs the instructor in, and leads them to the linked course or to choosing one."""
    if link:
        teachers.admit(link, user)
    home = reverse("course", args=[link.course.slug]) if link else reverse("lms-link")
    former = teachers.former_courses(arrival.platform_id, arrival.context_id, user)
    for reached in (link.course if link else None, *former):
        confinement.sign_in(request, user, home, reached)
    if link is None:
        remember(request, arrival)
        return redirect(home)
    course = link.course
    forget(request)
    needs_attention = course.archived or not course.students.exists()
    is_awaited = members.waiting(course).exists() or teachers.asking(link).exists()
    if needs_attention or link.trouble or is_awaited:
        return redirect("lms-course", course.slug)
    return redirect(home)


@login_not_required
def account(request: HttpRequest) -> HttpResponse:
    arrival, proven = _arrival(request), proven_instructor(request)
    action = request.POST.get("action")
    if action == "new" or (action == "own" and proven):
        user = linking.introduce(arrival, proven if action == "own" else None)
        return go_on(request, arrival, user, linking.find_link(arrival))
    return render(request, "lms/account.html", {"arrival": arrival, "proven": proven})


def link(request: HttpRequest) -> HttpResponse:
    user, arrival = current_instructor(request), _arrival(request)
    if linking.find_instructor(arrival) != user:
        return redirect("lms-account")
    by_password = not confinement.is_confined(request)
    courses = linking.linkable_courses(user, arrival.platform_id, by_password=by_password)
    form = LinkForm(courses, arrival.title, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        has_more = courses.count() < user.taught_courses.count()
        former = teachers.former_courses(arrival.platform_id, arrival.context_id, user)
        context = {"arrival": arrival, "form": form, "has_more": has_more, "former": former}
        return render(request, "lms/link.html", context)
    (action, source), title = form.cleaned_data["source"], form.cleaned_data["title"]

    def get_course() -> Course:
        if action == "new":
            slug = configuration.free_slug(source)
            return creation.create_course(source, slug=slug, instructor=user, title=title)
        course: Course = source
        if action == "copy":
            return configuration.copy_course(course, title or arrival.title, user)
        return course

    made = linking.link_course(arrival, user, get_course)
    linking.note_launch(made, arrival)
    go_on(request, arrival, user, made)
    messages.success(request, f"Курс связан с курсом Moodle «{made}».")
    return redirect("lms-course", made.course.slug)
