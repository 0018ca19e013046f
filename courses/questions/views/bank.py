"""The bank of quiz questions: listing, editing, and Moodle files in and out."""

import io
from dataclasses import asdict

from django.conf import settings
from django.contrib import messages
from django.db.models import Count, Q
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from courses.common.access import current_user, taught_course
from courses.common.confinement import within_reach
from courses.common.refusals import RefusedError
from courses.common.uploads import pack, unpack
from courses.models import Question
from courses.questions import editing, picture_store
from courses.questions.findings import quoted
from courses.questions.forms import QuestionFileForm, QuestionForm
from courses.questions.gift import lost_in_gift, write_gift
from courses.questions.moodle_xml import write_moodle_xml
from courses.questions.pictures import digests_in, plainly_described
from courses.questions.question_data import QuestionData
from courses.spreadsheets.download import file_response
from courses.spreadsheets.limits import FileError

# For the fields that travel with the questions.
_ROOM = 10_000


def bank(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    in_use = Count("questions", filter=Q(questions__enabled=True))
    topics = list(course.topics.annotate(in_use=in_use).order_by("number"))
    if not topics:
        return _to_plan(request, slug)
    topic = next((t for t in topics if str(t.number) == request.GET.get("topic")), topics[0])
    losses = [
        (question.topic, quoted(plainly_described(question.text)), lost)
        for question in editing.bank_data(course)
        if (lost := lost_in_gift(question))
    ]
    context = {"course": course, "topics": topics, "topic": topic, "gift_losses": losses}
    return render(request, "questions/bank.html", context)


def edit(request: HttpRequest, slug: str, question_id: int | None = None) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    if question_id is None:
        topics = {str(topic.number): topic for topic in course.topics.all()}
        if not topics:
            return _to_plan(request, slug)
        question = Question(
            topic=topics.get(request.GET.get("topic", ""), next(iter(topics.values())))
        )
    else:
        question = get_object_or_404(Question, pk=question_id, topic__course=course)
    action = request.POST.get("action")
    if action == "delete" and question_id is not None:
        editing.delete_question(question, actor)
        messages.success(request, "Вопрос удалён.")
        return _to_bank(slug, question.topic.number)
    form = QuestionForm(course, request.POST or None, request.FILES or None, instance=question)
    is_valid = form.is_valid()
    if form.is_bound and (uploaded := form.cleaned_data.get("picture")):
        picture_store.hold_pictures(course, [uploaded])
    if is_valid and action != "preview":
        try:
            has_new_key = editing.save_question(question, actor)
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, "Вопрос сохранён.")
            if has_new_key:
                return redirect("question-remark", slug, question.pk)
            return _to_bank(slug, question.topic.number)
    shown = form.is_valid() if form.is_bound else question_id is not None
    context = {"course": course, "form": form, "question": question, "shown": shown}
    return render(request, "questions/question.html", context)


def _to_plan(request: HttpRequest, slug: str) -> HttpResponse:
    messages.info(request, "Вопросы теста относятся к теме. Сначала добавьте тему.")
    return redirect("course-plan", slug)


def _to_bank(slug: str, topic: int | None) -> HttpResponse:
    return redirect(f"{reverse('questions', args=[slug])}?topic={topic}")


def picture(request: HttpRequest, digest: str) -> HttpResponse:
    found = picture_store.picture_for(
        current_user(request), digest, within_reach(request, "course")
    )
    if found is None:
        raise Http404
    # An <img> shows it. Opened by itself, it is a file to save and never a page.
    headers = {
        "Content-Disposition": f'attachment; filename="{found.filename}"',
        "X-Content-Type-Options": "nosniff",
    }
    return HttpResponse(found.content, content_type=found.content_type, headers=headers)


def export(request: HttpRequest, slug: str) -> FileResponse:
    course = taught_course(request, slug)
    questions = editing.bank_data(course)
    if request.GET.get("format") == "gift":
        text, suffix, content_type = write_gift(questions), "txt", "text/plain; charset=utf-8"
    else:
        digests = digests_in(*(text for question in questions for text in question.texts))
        text = write_moodle_xml(questions, picture_store.stored_pictures(course, digests))
        suffix, content_type = "xml", "application/xml"
    return file_response(
        io.BytesIO(text.encode()), f"Вопросы. {course.title}.{suffix}", content_type
    )


def upload(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    if token := request.POST.get("questions"):
        try:
            questions = [QuestionData(**fields) for fields in unpack(token, "questions")]
            added = editing.import_questions(course, questions, current_user(request))
        except (FileError, RefusedError) as error:
            messages.error(request, str(error))
            return redirect(request.path)
        messages.success(request, f"Добавлено вопросов: {added}.")
        return _to_bank(slug, questions[0].topic)
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = QuestionFileForm(course, *posted)
    context = {"course": course, "form": form}
    if form.is_valid():
        found = form.cleaned_data["found"]
        plan = editing.plan_import(course, found.questions)
        token = pack([asdict(item) for item in found.questions], "questions") if plan.new else ""
        if len(token) > settings.TALON_MAX_REQUEST_BYTES - _ROOM:
            form.add_error("file", "В файле слишком много текста. Разделите его на части.")
        else:
            picture_store.hold_pictures(course, found.pictures.values())
            context |= {
                "plan": plan,
                "notes": [*found.notes, *plan.notes],
                "rejected": [*found.rejected, *plan.rejected],
                "token": token,
            }
    return render(request, "questions/import.html", context)
