"""A topic's quiz: its terms and history, a running try, and the review of one that is over."""

import math
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

import tasks
from courses.common.access import own_student
from courses.common.refusals import RefusedError
from courses.models import Question, QuizAnswer, QuizTry
from courses.progress import admission
from courses.progress.admission import open_topic
from courses.progress.next_step import step_after
from courses.quizzes import taking
from courses.quizzes.drawing import question_count
from courses.quizzes.drawn_question import DrawnQuestion


@dataclass(frozen=True)
class _Option:
    place: int
    text: str
    chosen: bool
    is_key: bool | None


@require_http_methods(["GET", "HEAD", "POST"])
def quiz(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    student = own_student(request, slug)
    standing = open_topic(student, number)
    if standing.quiz.running_id:
        return redirect("quiz-try", slug, standing.quiz.running_id)
    if request.method == "POST":
        return redirect("quiz-try", slug, taking.start_try(student, standing.topic).pk)
    course = student.course
    total = question_count(standing.topic)
    context = {
        "course": course,
        "standing": standing,
        "total": total,
        "needed": taking.needed_to_pass(course, total),
        "refusal": admission.quiz_refusal(standing, timezone.now()),
        "tries": student.quiz_tries.filter(topic=standing.topic),
    }
    return render(request, "quizzes/quiz.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def quiz_try(request: HttpRequest, slug: str, try_id: int) -> HttpResponse:
    student = own_student(request, slug)
    attempt = get_object_or_404(student.quiz_tries.select_related("topic"), pk=try_id)
    if request.method == "POST":
        return _save(request, slug, attempt)
    now = timezone.now()
    standing = open_topic(student, attempt.topic.number)
    context: dict[str, Any] = {"course": student.course, "standing": standing, "quiz_try": attempt}
    if not attempt.is_over(now):
        context["questions"] = [_public(answer) for answer in attempt.answers.all()]
        if attempt.ends_at:
            context["seconds_left"] = max(math.ceil((attempt.ends_at - now).total_seconds()), 0)
        return render(request, "quizzes/try.html", context)
    if standing.quiz.running_id:
        raise RefusedError("Разбор прежних попыток закрыт, пока идёт новая.")
    context["questions"] = [_reviewed(answer) for answer in attempt.answers.all()]
    if standing.tested:
        context["next"] = step_after(student, standing, now)
    return render(request, "quizzes/review.html", context)


def _save(request: HttpRequest, slug: str, attempt: QuizTry) -> HttpResponse:
    action = request.POST.get("action")
    responses = {place: request.POST.getlist(f"q{place}") for place in range(1, attempt.total + 1)}
    was_handed_in = attempt.finished_at is not None
    saved = taking.save_answers(attempt, responses, finish=action == "finish")
    if action == "autosave":
        return JsonResponse({"saved": saved})
    if not saved and not was_handed_in:
        messages.warning(request, "Время вышло. Засчитаны ответы, сохранённые до его конца.")
    elif action == "finish" and not attempt.finished_at:
        messages.error(request, "Тест не завершён: исправьте или сотрите число, отмеченное ниже.")
    elif action != "finish" and saved:
        messages.success(request, "Ответы сохранены.")
    return redirect("quiz-try", slug, attempt.pk)


def _public(answer: QuizAnswer, *, with_key: bool = False) -> dict[str, object]:
    """A running try's template gets only this, so it cannot leak the key by accident."""
    question = DrawnQuestion(**answer.snapshot)
    options = [
        _Option(
            place, text, str(place) in answer.response, place in question.key if with_key else None
        )
        for place, text in enumerate(question.options)
    ]
    return {
        "position": answer.position,
        "kind": question.kind,
        "text": question.text,
        "unit": question.unit,
        "options": options,
        "answered": bool(answer.response),
        "typed": answer.response[0] if question.is_numeric and answer.response else "",
        "error": question.reading_error(answer.response),
    }


def _reviewed(answer: QuizAnswer) -> dict[str, object]:
    question = DrawnQuestion(**answer.snapshot)
    return _public(answer, with_key=True) | {
        "is_right": answer.is_right,
        "answer": "" if question.answer is None else tasks.number_text(question.answer, 10),
        "tolerance": tasks.number_text(question.tolerance, 10) if question.tolerance else "",
        "explanation": question.explanation,
        "source": question.source,
        "model_labelled": question.key_origin == Question.MODEL_LABELLED,
    }
