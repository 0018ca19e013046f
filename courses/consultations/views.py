"""Asking on a protocol, answering beside the talon, and the instructor's list of questions."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from courses.common.access import current_user, own_talon, taught_course, taught_talon
from courses.common.archive import allowed_in_archive
from courses.common.queries import page_of
from courses.common.refusals import RefusedError
from courses.consultations import asking
from courses.consultations.forms import AnswerForm, AskForm
from courses.models import Consultation

PAGE_SIZE = 30
_SHOWN = (
    "talon__variant__assignment__topic",
    "talon__variant__student__user",
    "talon__variant__student__group",
)


@require_POST
def ask(request: HttpRequest, talon_id: int) -> HttpResponse:
    talon = own_talon(request, talon_id)
    back = reverse("talon", args=[talon.pk])
    form = AskForm(request.POST)
    if form.is_valid():
        try:
            asking.ask(talon, form.cleaned_data["text"])
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            return redirect(f"{back}#consultation")
    return _correct(request, form, "Вопрос преподавателю", back)


@allowed_in_archive
@require_POST
def answer(request: HttpRequest, consultation_id: int) -> HttpResponse:
    consultation = get_object_or_404(Consultation, pk=consultation_id)
    talon = taught_talon(request, consultation.talon_id)
    back = reverse("talon-review", args=[talon.pk])
    form = AnswerForm(request.POST)
    if not form.is_valid():
        return _correct(request, form, "Ответ студенту", back)
    asking.answer(consultation, form.cleaned_data["text"], current_user(request))
    messages.success(request, "Ответ отправлен.")
    return redirect(f"{back}#consultation")


@allowed_in_archive
@require_POST
def read(request: HttpRequest, talon_id: int) -> HttpResponse:
    asking.mark_answers_read(own_talon(request, talon_id))
    return redirect(reverse("talon", args=[talon_id]) + "#consultation")


def _correct(request: HttpRequest, form: AskForm, title: str, back: str) -> HttpResponse:
    """The refused text comes back in a form of its own, so that nothing typed is lost."""
    context = {"form": form, "title": title, "back": back}
    return render(request, "consultations/form.html", context, status=400)


@require_safe
def course_list(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    answered = asking.of_course(course).exclude(answered_at=None).order_by("-answered_at")
    context = {
        "course": course,
        "waiting": asking.unanswered(course).select_related(*_SHOWN),
        "answered": page_of(request, answered.select_related(*_SHOWN), PAGE_SIZE),
    }
    return render(request, "consultations/consultations.html", context)
