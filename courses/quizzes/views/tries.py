"""A topic's quiz: its terms and history, a running try, and the review of one that is over."""

import json
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

from courses.common.access import own_student, taught_course
from courses.common.refusals import RefusedError
from courses.models import QuizTry, Student
from courses.progress import admission, control_time
from courses.progress.admission import open_topic
from courses.progress.next_step import step_after
from courses.quizzes import showing, taking
from courses.quizzes.changes import posted_changes, version_at
from courses.quizzes.drawing import question_count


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
    attempt = _own_try(student, try_id)
    if request.method == "POST":
        return _save_form(request, slug, attempt)
    now = timezone.now()
    standing = open_topic(student, attempt.topic.number)
    context: dict[str, Any] = {
        "course": student.course,
        "standing": standing,
        "quiz_try": attempt,
        # A restored backup may give the ids to another try.
        "draft_owner": f"{student.pk}-{attempt.pk}-{version_at(attempt.started_at)}",
    }
    if not attempt.is_over(now):
        context["questions"] = questions = showing.running_questions(attempt)
        context["state"] = json.dumps(showing.state(attempt, questions, now))
        return render(request, "quizzes/try.html", context)
    if standing.quiz.running_id:
        raise RefusedError("Разбор прежних попыток закрыт, пока идёт новая.")
    # Explanations work out steps of the topic's exercises.
    for closure in control_time.closures(student, now):
        if any(each.topic_id == attempt.topic_id for each in closure.assignments):
            context["closure"] = closure
    if "closure" not in context:
        context["questions"] = showing.reviewed_questions(attempt)
    if standing.tested:
        context["next"] = step_after(student, standing, now)
    return render(request, "quizzes/review.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def try_state(request: HttpRequest, slug: str, try_id: int) -> HttpResponse:
    """For the page's script: takes its changes, and tells it what it may have missed."""
    student = own_student(request, slug)
    attempt = _own_try(student, try_id)
    if request.method == "POST":
        _save(request, attempt)
    state = showing.state(attempt, showing.running_questions(attempt), timezone.now())
    return JsonResponse(state | {"archived": student.course.archived, "token": get_token(request)})


@require_safe
def review(request: HttpRequest, slug: str, try_id: int) -> HttpResponse:
    """A student's finished try, for the instructor."""
    course = taught_course(request, slug)
    tries = QuizTry.objects.counted().filter(student__course=course)
    attempt = get_object_or_404(tries.select_related("student__user", "topic"), pk=try_id)
    context: dict[str, Any] = {"course": course, "quiz_try": attempt, "student": attempt.student}
    if attempt.is_over():
        context["questions"] = showing.reviewed_questions(attempt)
    return render(request, "quizzes/student_try.html", context)


def _own_try(student: Student, try_id: int) -> QuizTry:
    return get_object_or_404(student.quiz_tries.select_related("topic"), pk=try_id)


def _save(request: HttpRequest, attempt: QuizTry) -> taking.Outcome:
    hand_in = next((each for each in taking.HandIn if each == request.POST.get("action")), None)
    return taking.apply_changes(attempt, posted_changes(attempt, request.POST), hand_in)


def _save_form(request: HttpRequest, slug: str, attempt: QuizTry) -> HttpResponse:
    action = request.POST.get("action")
    was_handed_in = attempt.finished_at is not None
    outcome = _save(request, attempt)
    if action == "autosave":
        return JsonResponse({"saved": outcome.saved})
    if not outcome.saved and not was_handed_in:
        messages.warning(request, "Время вышло. Засчитаны ответы, сохранённые до его конца.")
    elif outcome.outdated and not attempt.finished_at:
        numbers = ", ".join(map(str, outcome.outdated))
        messages.warning(
            request,
            f"Страница устарела: в другой вкладке уже даны ответы на вопросы: {numbers}. "
            "Те ответы оставлены, прочие сохранены. Проверьте ответы и завершите тест.",
        )
    elif action == "finish" and not attempt.finished_at:
        messages.error(request, "Тест не завершён: исправьте или сотрите число, отмеченное ниже.")
    elif not attempt.finished_at:
        messages.success(request, "Ответы сохранены.")
    return redirect("quiz-try", slug, attempt.pk)
