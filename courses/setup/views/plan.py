"""A course's topics and exercises."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError, reporting_refusal
from courses.models import Assignment, Course, Topic
from courses.progress import preview
from courses.setup import closing, configuration, exercises, ready_content, topics
from courses.setup.forms.course import PlanForm
from courses.setup.forms.topics import NewTopicForm, ReadyExercisesForm, ReadyTopicForm, TopicForm
from courses.text import formats


def plan(request: HttpRequest, slug: str) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    action = request.POST.get("action")
    if action == "add-new":
        ready_content.add_new_content(course)
        return redirect("course-plan", slug)
    own = NewTopicForm(request.POST if action == "add" else None)
    ready = ReadyTopicForm(course, request.POST if action == "take" else None)
    form = PlanForm(course, None if action else request.POST or None)
    with reporting_refusal(request):
        if own.is_valid():
            return _to_topic(topics.add_topic(course, own.cleaned_data["title"], actor))
        if ready.is_valid():
            ready_id, number = ready.cleaned_data["ready"]
            return _to_topic(ready_content.take_topic(course, ready_id, number, actor))
    if form.is_valid():
        configuration.change_plan(course, actor=actor, **form.cleaned_data)
        messages.success(request, "Состав курса сохранён.")
        return redirect("course", slug)
    new_topics, new_exercises = ready_content.new_content(course)
    news = [*new_topics, *new_exercises]
    context = {"course": course, "form": form, "own": own, "ready": ready, "news": news}
    return render(request, "setup/plan.html", context)


def topic(request: HttpRequest, slug: str, topic_id: int) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    topic = get_object_or_404(course.topics, pk=topic_id)
    action = request.POST.get("action")
    form = TopicForm(topic, request.POST if action == "save" else None)
    taken = ReadyExercisesForm(course, request.POST if action == "take" else None)
    if action == "remove":
        with _changing(request, course):
            _tell_of_removal(request, "Тема", topics.remove_topic(topic, actor))
        return redirect("course-plan", slug)
    if form.is_valid():
        with _changing(request, course):
            topics.change_topic(topic, actor, **form.cleaned_data)
            messages.success(request, "Тема сохранена.")
        return _to_topic(topic)
    if taken.is_valid():
        with _changing(request, course):
            added = exercises.take_exercises(topic, taken.cleaned_data["exercises"], actor)
            count = formats.amount(len(added), "задачу,задачи,задач")
            messages.success(request, f"Вы добавили {count}. Осталось выдать варианты.")
        return _to_topic(topic)
    context = {
        "course": course,
        "topic": topic,
        "form": form,
        "taken": taken,
        "topics": list(course.topics.all()),
        "questions": topic.questions.filter(enabled=True).count(),
        "holds_work": topics.holds_work(topic),
    }
    return render(request, "setup/topic.html", context)


@require_POST
def move(request: HttpRequest, slug: str, topic_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    topic = get_object_or_404(course.topics, pk=topic_id)
    with _changing(request, course):
        topics.move_topic(topic, _number(request, "place"), current_user(request))
        return redirect(f"{reverse('course-plan', args=[slug])}#topic-{topic.pk}")
    return redirect("course-plan", slug)


@require_POST
def exercise(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    assignment = get_object_or_404(Assignment, topic__course=course, exercise_id=exercise_id)
    topic, action = assignment.topic, request.POST.get("action")
    with _changing(request, course):
        if action == "raise":
            exercises.raise_exercise(assignment, actor)
        elif action == "remove":
            _tell_of_removal(request, "Задача", exercises.remove_exercise(assignment, actor))
        else:
            target = get_object_or_404(course.topics, pk=_number(request, "topic"))
            exercises.move_exercise(assignment, target, actor)
            messages.success(request, f"Задача «{assignment}» теперь в теме {target.number}.")
    return _to_topic(topic)


@contextmanager
def _changing(request: HttpRequest, course: Course) -> Iterator[None]:
    """A change that closes a topic to anybody is previewed, as one that lowers a grade is."""
    was_open = closing.open_topics(course)
    with reporting_refusal(request):
        yield
        for doubt in closing.closed_since(course, was_open):
            preview.query(request, doubt)


def _number(request: HttpRequest, name: str) -> int:
    text = request.POST.get(name, "")
    if not (text.isdecimal() and len(text) < 10):
        raise RefusedError("Выберите тему из списка.")
    return int(text)


def _tell_of_removal(request: HttpRequest, what: str, is_deleted: bool) -> None:
    kept = "выключена, а не удалена: в ней есть работа. Включить её можно в «Темах и задачах»"
    messages.success(request, f"{what} {'удалена' if is_deleted else kept}.")


def _to_topic(topic: Topic) -> HttpResponse:
    return redirect("plan-topic", topic.course.slug, topic.pk)
