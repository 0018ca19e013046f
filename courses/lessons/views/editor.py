"""The editor of a lesson and of an exercise's page, and their uploads."""

from pathlib import PurePosixPath

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError
from courses.common.uploads import upload_bytes
from courses.lessons import guides, writing
from courses.lessons.forms import TextForm
from courses.lessons.pages import Page
from courses.models import Assignment
from courses.questions import picture_store, pictures
from courses.spreadsheets.limits import FileError

LETTERS = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "η": "eta",
    "θ": "theta", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi",
    "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "varphi", "ψ": "psi", "ω": "omega",
    "Δ": "Delta", "Σ": "Sigma", "·": "cdot", "×": "times", "≤": "le", "≥": "ge",
    "≈": "approx", "±": "pm",
}  # fmt: skip


def lesson(request: HttpRequest, slug: str, topic_id: int) -> HttpResponse:
    topic = get_object_or_404(taught_course(request, slug).topics, pk=topic_id)
    return _edit(request, Page(topic), reverse("lesson", args=[slug, topic.number]))


def method(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    course = taught_course(request, slug)
    assignment = get_object_or_404(Assignment, topic__course=course, exercise_id=exercise_id)
    page = Page(assignment.topic, assignment)
    return _edit(request, page, reverse("method", args=[slug, exercise_id]))


def _edit(request: HttpRequest, page: Page, address: str) -> HttpResponse:
    action, actor = request.POST.get("action"), current_user(request)
    if action in ("revert", "restore"):
        writing.set_reverted(page, action == "revert", actor)
        messages.success(
            request, f"Студенты видят {'ваш' if action == 'restore' else 'готовый'} текст."
        )
        return redirect(request.path)
    posted = request.POST.copy() if "text" in request.POST else None
    form = TextForm(posted, initial={"text": page.text, "stamp": page.stamp})
    text = form.cleaned_data["text"] if form.is_valid() else "" if posted else page.text
    if action == "preview":
        problem = " ".join(map(str, form.errors.get("text", ())))
        return JsonResponse({"html": page.preview(text), "problem": problem})
    is_conflict = False
    if posted and form.is_valid():
        try:
            writing.save_text(page, text, form.cleaned_data["stamp"], actor)
        except RefusedError as error:
            form.add_error(None, str(error))
            if is_conflict := isinstance(error, writing.ChangedMeanwhileError):
                posted["stamp"] = page.stamp  # Having seen it, the author may save over it.
        else:
            messages.success(request, "Текст сохранён, студенты уже видят его.")
            return redirect(request.path)
    context = {
        "course": page.topic.course,
        "topic": page.topic,
        "page": page,
        "address": address,
        "form": form,
        "preview": page.preview(text),
        "is_conflict": is_conflict,
        "letters": LETTERS,
    }
    return render(request, "lessons/editor.html", context)


@require_POST
def picture(request: HttpRequest, slug: str) -> JsonResponse:
    """Answers with the words that show the picture in a text."""
    course = taught_course(request, slug)
    if not (upload := request.FILES.get("file")):
        return JsonResponse({"problem": "Выберите файл."})
    try:
        found = pictures.read_picture(upload.read(pictures.MAX_BYTES + 1))
    except FileError as error:
        return JsonResponse({"problem": f"Файл не принят: {error}."})
    picture_store.hold_pictures(course, [found])
    description = PurePosixPath(upload.name or "").stem or pictures.NO_DESCRIPTION
    return JsonResponse({"text": pictures.reference(description, found.digest)})


@require_POST
def change_guides(request: HttpRequest, slug: str, topic_id: int) -> HttpResponse:
    topic = get_object_or_404(taught_course(request, slug).topics, pk=topic_id)
    actor, upload = current_user(request), request.FILES.get("file")
    try:
        if digest := request.POST.get("remove"):
            for guide in [each for each in topic.guides.all() if each.digest == digest]:
                guides.remove_guide(guide, actor)
            messages.success(request, "Файл убран.")
        elif upload:
            guide = guides.attach_guide(topic, upload.name or "", upload_bytes(upload), actor)
            messages.success(request, f"Файл «{guide}» приложен к уроку.")
        else:
            messages.error(request, "Выберите файл.")
    except (FileError, RefusedError) as error:
        messages.error(request, str(error))
    return redirect("lesson-edit", slug, topic.pk)
