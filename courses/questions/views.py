"""The bank of quiz questions: listing, editing, and Moodle files in and out."""

import io
from dataclasses import asdict

from django.contrib import messages
from django.db.models import Count, Q
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from courses.common.access import current_user, taught_course
from courses.common.uploads import pack, unpack
from courses.models import Question
from courses.questions import editing
from courses.questions.forms import QuestionFileForm, QuestionForm
from courses.questions.gift import write_gift
from courses.questions.moodle_xml import write_moodle_xml
from courses.questions.question_data import QuestionData
from courses.spreadsheets.download import file_response
from courses.spreadsheets.limits import FileError


def bank(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    in_use = Count("questions", filter=Q(questions__enabled=True))
    topics = list(course.topics.annotate(in_use=in_use).order_by("number"))
    topic = next((t for t in topics if str(t.number) == request.GET.get("topic")), topics[0])
    return render(
        request, "questions/bank.html", {"course": course, "topics": topics, "topic": topic}
    )


def edit(request: HttpRequest, slug: str, question_id: int | None = None) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    if question_id is None:
        topics = {str(topic.number): topic for topic in course.topics.all()}
        question = Question(
            topic=topics.get(request.GET.get("topic", ""), next(iter(topics.values())))
        )
    else:
        question = get_object_or_404(Question, pk=question_id, topic__course=course)
    action = request.POST.get("action")
    form = QuestionForm(course, request.POST or None, instance=question)
    if action == "delete" and question_id is not None:
        editing.delete_question(question, actor)
        messages.success(request, "Вопрос удалён.")
    elif form.is_valid() and action != "preview":
        editing.save_question(question, actor)
        messages.success(request, "Вопрос сохранён.")
    else:
        shown = form.is_valid() if form.is_bound else question_id is not None
        context = {"course": course, "form": form, "question": question, "shown": shown}
        return render(request, "questions/question.html", context)
    return redirect(f"{reverse('questions', args=[slug])}?topic={question.topic.number}")


def export(request: HttpRequest, slug: str) -> FileResponse:
    course = taught_course(request, slug)
    questions = editing.bank_data(course)
    if request.GET.get("format") == "gift":
        text, suffix, content_type = write_gift(questions), "txt", "text/plain; charset=utf-8"
    else:
        text, suffix, content_type = write_moodle_xml(questions), "xml", "application/xml"
    return file_response(
        io.BytesIO(text.encode()), f"Вопросы. {course.title}.{suffix}", content_type
    )


def upload(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    if token := request.POST.get("questions"):
        try:
            questions = [QuestionData(**fields) for fields in unpack(token, "questions")]
        except FileError as error:
            messages.error(request, str(error))
            return redirect(request.path)
        added = editing.import_questions(course, questions, current_user(request))
        messages.success(request, f"Добавлено вопросов: {added}.")
        return redirect(f"{reverse('questions', args=[slug])}?topic={questions[0].topic}")
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = QuestionFileForm(course, *posted)
    context = {"course": course, "form": form}
    if form.is_valid():
        found = form.cleaned_data["found"]
        plan = editing.plan_import(course, found.questions)
        context |= {
            "plan": plan,
            "notes": found.notes,
            "rejected": [*found.rejected, *plan.rejected],
            "token": plan.new and pack([asdict(item) for item in found.questions], "questions"),
        }
    return render(request, "questions/import.html", context)
