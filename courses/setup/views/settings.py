"""A course's rules, deadlines, instructors and archive."""

from datetime import datetime

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from courses.accounts import rights
from courses.common.access import current_instructor, current_user, taught_course
from courses.common.archive import allowed_in_archive
from courses.common.confinement import require_password
from courses.models import Course, Deadline, Talon, Topic, counted
from courses.progress import deadlines, preview
from courses.setup import configuration, creation
from courses.setup.forms.course import (
    ColleagueForm,
    CopyForm,
    NewColleagueForm,
    NewCourseForm,
    SettingsForm,
)
from courses.setup.forms.deadlines import DeadlinesForm


def rules(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    form = SettingsForm(course, request.POST or None)
    if form.is_valid():
        changed = configuration.change_settings(course, form.cleaned_data, current_user(request))
        marked = Talon.objects.filter(counted("variant__student"), variant__student__course=course)
        if changed & {"tolerance", "accepted_methods"} and marked.exists():
            messages.success(
                request,
                "Настройки сохранены и действуют для новых талонов. "
                "Уже проверенные можно перепроверить по новым правилам.",
            )
            return redirect("regrade", slug)
        messages.success(request, "Настройки сохранены.")
        return redirect("course-settings", slug)
    return render(request, "setup/settings.html", {"course": course, "form": form})


def all_deadlines(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    groups = list(course.groups.all())
    stored = Deadline.objects.filter(topic__course=course)
    due = {(deadline.topic_id, deadline.group_id): deadline.due_at for deadline in stored}
    rows = [
        (topic, [due.get((topic.pk, group.pk)) for group in groups])
        for topic in course.topics.filter(enabled=True)
    ]
    return render(
        request, "setup/deadlines.html", {"course": course, "groups": groups, "rows": rows}
    )


def group_deadlines(request: HttpRequest, slug: str, group_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    group = get_object_or_404(course.groups, pk=group_id)
    form = DeadlinesForm(group, request.POST or None)
    if form.is_valid():
        changed: dict[Topic, datetime | None] = {}
        for each in course.groups.all() if form.cleaned_data["everybody"] else [group]:
            changed |= deadlines.set_deadlines(each, form.due(), current_user(request))
        for topic, due_at in changed.items():
            preview.query_if_past(request, topic, due_at)
        messages.success(request, "Сроки сохранены.")
        return redirect("deadlines", slug)
    context = {"course": course, "group": group, "form": form}
    return render(request, "setup/group_deadlines.html", context)


@allowed_in_archive
def manage(request: HttpRequest, slug: str) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    action = request.POST.get("action")
    if action in ("add", "create", "copy"):
        require_password(request)  # Each reaches past this course.
    colleague = ColleagueForm(course, request.POST if action == "add" else None)
    newcomer = NewColleagueForm(request.POST if action == "create" else None)
    copy = CopyForm(
        request.POST if action == "copy" else None,
        initial={"title": configuration.title_of_copy(course)},
    )
    if colleague.is_valid():
        configuration.add_instructor(course, colleague.cleaned_data["login"], actor)
        messages.success(request, "Преподаватель добавлен.")
    elif copy.is_valid():
        new = configuration.copy_course(course, actor=actor, **copy.cleaned_data)
        messages.success(request, "Курс скопирован. Осталось загрузить новые списки групп.")
        return redirect("course", new.slug)
    elif action in ("archive", "reopen"):
        configuration.set_archived(course, action == "archive", actor)
        messages.success(request, "Курс в архиве." if course.archived else "Курс снова открыт.")
        if not course.archived:
            _warn_of_outside_changes(request, course)
    else:
        added, password = None, ""
        if newcomer.is_valid():  # No redirect: the password can be shown only now.
            data, newcomer = newcomer.cleaned_data, NewColleagueForm()
            added, password = configuration.add_new_instructor(course, actor=actor, **data)
        context = {
            "course": course,
            "colleague": colleague,
            "newcomer": newcomer,
            "added": added,
            "password": password,
            "copy": copy,
            "manages_staff": rights.manages_staff(course, actor),
        }
        return render(request, "setup/manage.html", context)
    return redirect("course-manage", slug)


def _warn_of_outside_changes(request: HttpRequest, course: Course) -> None:
    if students := configuration.changed_while_archived(course):
        names = ", ".join(map(str, students[:10])) + (" и другие" if len(students) > 10 else "")
        messages.warning(
            request,
            "Пока курс был в архиве, преподаватели других курсов меняли имя или пароль "
            f"студентам: {names}. Подробности — в «Истории изменений».",
        )


def new_course(request: HttpRequest) -> HttpResponse:
    instructor = current_instructor(request)
    form = NewCourseForm(request.POST or None)
    if form.is_valid():
        slug = configuration.free_slug(form.cleaned_data["ready_id"])
        course = creation.create_course(slug=slug, instructor=instructor, **form.cleaned_data)
        return redirect("course", course.slug)
    return render(request, "setup/new_course.html", {"form": form})
