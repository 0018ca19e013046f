"""Lessons, exercises' pages, reference tables and marking rules, for students and instructors."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from courses import library
from courses.common import sources
from courses.common.access import current_user, own_student, taught_course
from courses.lessons import parts
from courses.lessons.chart import chart_html
from courses.lessons.examples import examples
from courses.lessons.formulas import formulas_html
from courses.models import Assignment, Course, Student
from courses.progress.admission import open_topic
from courses.progress.next_step import next_step
from courses.progress.standing import TopicStanding


def _reader(request: HttpRequest, slug: str) -> tuple[Course, Student | None]:
    user = current_user(request)
    if user.is_instructor and user.taught_courses.filter(slug=slug).exists():
        return taught_course(request, slug), None
    student = own_student(request, slug)
    return student.course, student


@require_safe
@gzip_page
def lesson(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    course, student = _reader(request, slug)
    standing = open_topic(student, number) if student else None
    topic = standing.topic if standing else get_object_or_404(course.topics, number=number)
    has_next = standing and not standing.needs_quiz
    context = {
        "course": course,
        "topic": topic,
        "standing": standing,
        "ready": topic.ready,
        "credit_line": library.ready_course(topic.ready_id).source if topic.ready else "",
        "text": parts.lesson_text(topic.ready_id, topic.ready_number),
        "entries": parts.entries(topic),
        "next": next_step([standing], timezone.now()) if standing and has_next else None,
    }
    return render(request, "lessons/lesson.html", context)


def _taught(
    request: HttpRequest, slug: str, exercise_id: str
) -> tuple[Assignment, TopicStanding | None]:
    """An exercise of a lesson that is open to the reader. An instructor has no standing."""
    course, student = _reader(request, slug)
    assignments = Assignment.objects.select_related("topic__course")
    assignment = get_object_or_404(assignments, topic__course=course, exercise_id=exercise_id)
    if student is None:
        return assignment, None
    if not parts.is_taught(assignment):
        raise Http404
    return assignment, open_topic(student, assignment.topic.number)


def _exercise_context(assignment: Assignment, standing: TopicStanding | None) -> dict[str, object]:
    return {
        "course": assignment.topic.course,
        "topic": assignment.topic,
        "exercise": assignment.exercise,
        "standing": standing,
        "is_set": bool(standing and assignment.enabled),
    }


@require_safe
@gzip_page
def method(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    assignment, standing = _taught(request, slug, exercise_id)
    shows_provenance = standing is None
    context = _exercise_context(assignment, standing) | {
        "text": parts.text_of(assignment),
        "chart": chart_html(assignment.exercise, shows_provenance),
        "examples": examples(assignment, shows_provenance),
    }
    return render(request, "lessons/method.html", context)


@require_safe
@gzip_page
def formulas(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    assignment, standing = _taught(request, slug, exercise_id)
    fields = formulas_html(assignment.exercise, sources.home_of(exercise_id)[0])
    context = _exercise_context(assignment, standing) | {"fields": fields}
    return render(request, "lessons/formulas.html", context)


@require_safe
@gzip_page
def reference(request: HttpRequest, slug: str) -> HttpResponse:
    course, _ = _reader(request, slug)
    readies = sources.table_sources(course)
    # Two design codes may have tables of one name.
    exhibits = [
        (title, html, ready.title if len(readies) > 1 else "")
        for ready in readies
        for title, html in parts.reference_exhibits(ready.id)
    ]
    context = {"course": course, "exhibits": exhibits}
    return render(request, "lessons/reference.html", context)


@require_safe
def marking_rules(request: HttpRequest, slug: str) -> HttpResponse:
    course, _ = _reader(request, slug)
    context = {"course": course, "methods": sources.book_methods(course)}
    return render(request, "lessons/marking_rules.html", context)
