"""A course's own exercises: the list, new ones, copies, files and removal."""

from dataclasses import dataclass
from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

import tasks
from courses.authoring import checking, drafts
from courses.authoring.forms import ImportForm
from courses.authoring.views.access import own_context, taught_exercise
from courses.common.access import current_user, taught_course
from courses.models import Assignment, Course, OwnExercise
from courses.spreadsheets.download import file_response

_BLANK = tasks.ExerciseFile(given=(tasks.FileGiven(),), step=(tasks.FileStep(),))


@dataclass(frozen=True)
class Item:
    own: OwnExercise
    assignment: Assignment | None

    @property
    def is_removed(self) -> bool:
        """The course's plan can switch it on again."""
        return self.own.removed and not (self.assignment and self.assignment.enabled)

    @property
    def is_edited(self) -> bool:
        version = self.assignment.version if self.assignment else None
        return version is not None and version.text != checking.finished_text(self.own)


def _items(course: Course) -> list[Item]:
    placed = Assignment.objects.filter(topic__course=course, version__isnull=False)
    by_id = {each.exercise_id: each for each in placed.select_related("topic", "version")}
    return [Item(own, by_id.get(own.exercise_id)) for own in course.own_exercises.all()]


def shelf(request: HttpRequest, slug: str) -> HttpResponse:
    course, examples = taught_course(request, slug), tasks.example_exercise_files()
    start = request.POST.get("start", "")
    form = ImportForm(request.POST, request.FILES) if start == "file" else ImportForm()
    file = (
        form.cleaned_data["file"] if form.is_valid() else {"blank": _BLANK, **examples}.get(start)
    )
    if file:
        return redirect(drafts.create_draft(course, current_user(request), file))
    items = _items(course)
    context = {
        "course": course,
        "form": form,
        "examples": examples,
        "items": [each for each in items if not each.is_removed],
        "removed": [each for each in items if each.is_removed],
    }
    return render(request, "authoring/shelf.html", context)


def _text(own: OwnExercise, number: str) -> str:
    """Of the version with this number, or of the draft."""
    if not number:
        return own.draft
    if not (number.isdecimal() and len(number) < 9):
        raise Http404
    return get_object_or_404(own.versions, number=int(number)).text


def versions(request: HttpRequest, slug: str, own_id: str) -> HttpResponse:
    own, actor = taught_exercise(request, slug, own_id), current_user(request)
    others = own.course.own_exercises.exclude(pk=own.pk).defer("draft")
    match request.POST.get("action"):
        case "copy":
            file = tasks.read_exercise_file(_text(own, request.POST.get("version", "")), draft=True)
            return redirect(drafts.copy_draft(own.course, actor, file))
        case "swap":
            other = get_object_or_404(others, exercise_id=request.POST.get("other", ""))
            drafts.swap_drafts(own, other, actor)
            messages.success(request, f"Прежнее содержимое этого черновика теперь в «{other}».")
            return redirect(own)
        case "remove" | "restore" as action:
            drafts.set_removed(own, actor, removed=action == "remove")
            return redirect("own-exercises", slug)
    context = {"versions": own.versions.defer("text").reverse(), "others": others}
    return render(request, "authoring/versions.html", own_context(own, "versions") | context)


@require_safe
def export(request: HttpRequest, slug: str, own_id: str) -> FileResponse:
    own = taught_exercise(request, slug, own_id)
    content = BytesIO(_text(own, request.GET.get("version", "")).encode())
    return file_response(content, f"{own}.toml", "application/toml; charset=utf-8")
