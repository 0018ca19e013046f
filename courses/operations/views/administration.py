"""The administrator's pages: staff, any account, and who runs each course. They show no grades."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from courses.accounts import credentials, instructors, staff
from courses.common.access import current_administrator
from courses.common.refusals import reporting_refusal
from courses.models import Course, User
from courses.operations.forms import HandOverForm, NameForm, SearchForm
from courses.rosters.files.names import name_key
from courses.rosters.views.handouts import handouts_page
from courses.setup import ownership
from courses.setup.views.colleagues import remove_and_report, warn_of_printed_handouts
from courses.spreadsheets.source_sheet import clean

MAX_FOUND = 50


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    current_administrator(request)
    courses = ownership.all_courses()
    context = {
        "staff": staff.members(),
        "courses": courses,
        "stranded": [(course, trouble) for course, trouble in courses if trouble],
        "form": SearchForm(),
    }
    return render(request, "operations/overview.html", context)


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    current_administrator(request)
    form = SearchForm(request.GET or None)
    found = _matching(form.cleaned_data["q"]) if form.is_valid() else []
    shown = User.objects.filter(pk__in=found[:MAX_FOUND]).order_by("full_name", "pk")
    context = {
        "form": form,
        "count": len(found),
        "people": shown.prefetch_related("enrolments__group"),
    }
    return render(request, "operations/search.html", context)


def _matching(text: str) -> list[int]:
    """Compared here because SQLite folds the case of Latin letters only."""
    key = name_key(text)
    people = User.objects.order_by("full_name", "pk").values_list("pk", "full_name", "username")
    return [pk for pk, name, login in people if key in name_key(name) or key in name_key(login)]


def account(request: HttpRequest, user_id: int) -> HttpResponse:
    actor = current_administrator(request)
    person = get_object_or_404(User, pk=user_id)
    action, password = request.POST.get("action", ""), ""
    form = NameForm(
        request.POST if action == "rename" else None, initial={"full_name": person.full_name}
    )
    if form.is_valid():
        credentials.rename(person, form.cleaned_data["full_name"], actor)
        messages.success(request, "Имя сохранено.")
        return redirect(request.path)
    if action in ("disable", "enable", "grant", "withdraw"):
        with reporting_refusal(request):
            _change_staff(request, person, action, actor)
        return redirect(request.path if instructors.administrators().contains(actor) else "home")
    if action == "password":
        if person == actor:
            return redirect("password")
        password = credentials.reset_password(person, actor=actor)
    context = {
        "person": person,
        "form": form,
        "password": password,
        "stranded": ownership.stranded_courses(person),
        "enrolments": person.enrolments.select_related("course", "group"),
    }
    return render(request, "operations/account.html", context)


def _change_staff(request: HttpRequest, person: User, action: str, actor: User) -> None:
    if action in ("disable", "enable"):
        staff.set_active(person, action == "enable", actor)
        text = f"Учётная запись {'включена' if person.is_active else 'отключена'}."
    else:
        staff.set_administrator(person, action == "grant", actor)
        text = f"Права администратора {'выданы' if person.is_administrator else 'сняты'}."
    messages.success(request, text)


def course(request: HttpRequest, slug: str) -> HttpResponse:
    actor = current_administrator(request)
    managed = get_object_or_404(Course, slug=slug)
    action = request.POST.get("action")
    form = HandOverForm(managed, request.POST if action == "hand-over" else None)
    if form.is_valid():
        heir, remove = form.cleaned_data["owner"], form.cleaned_data["remove_previous"]
        with reporting_refusal(request):
            ownership.hand_over(managed, heir, actor, remove_previous=remove)
            messages.success(request, f"Курс передан. Владелец: {heir}.")
            if remove:
                warn_of_printed_handouts(request, managed)
    elif action == "remove":
        login = clean(request.POST.get("login", ""))
        remove_and_report(request, managed, get_object_or_404(managed.instructors, username=login))
    else:
        return render(request, "operations/course.html", {"item": managed, "form": form})
    return redirect(request.path)


def handouts(request: HttpRequest, slug: str) -> HttpResponse:
    """Also for the students whose courses no one instructor teaches."""
    current_administrator(request)
    return handouts_page(request, get_object_or_404(Course, slug=slug), {}, as_administrator=True)
