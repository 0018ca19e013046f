"""The offer of new and corrected ready-made questions."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from courses.common.access import current_user, taught_course
from courses.questions.ready_updates import apply_ready_update, ready_update


@require_http_methods(["GET", "HEAD", "POST"])
def update(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    if request.method == "POST":
        if done := apply_ready_update(course, current_user(request)):
            text = f"Добавлено вопросов: {len(done.new)}, исправлено: {len(done.corrected)}."
            messages.success(request, text)
            return redirect("questions", slug)
    elif offer := ready_update(course):
        sections = [("Исправленные", offer.corrected), ("Новые", offer.new)]
        context = {"course": course, "update": offer, "sections": sections}
        return render(request, "questions/ready_update.html", context)
    messages.info(request, "Готовые вопросы уже обновлены.")
    return redirect("questions", slug)
