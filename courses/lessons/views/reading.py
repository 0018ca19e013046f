"""Lessons, exercises' pages, reference tables and marking rules, for students and instructors."""

import io

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from courses import library
from courses.common import sources, trial_mode
from courses.common.access import current_user, own_student, taught_course
from courses.common.refusals import RefusedError
from courses.lessons import parts
from courses.lessons.chart import chart_html
from courses.lessons.examples import examples
from courses.lessons.formulas import formulas_html
from courses.lessons.mentions import renumbered_topics
from courses.lessons.pages import Page
from courses.models import Assignment, Course, Guide, Student
from courses.progress import control_time
from courses.progress.admission import open_topic
from courses.progress.loading import topic_standing
from courses.progress.next_step import next_step
from courses.progress.standing import TopicStanding
from courses.spreadsheets.download import file_response


def _reader(request: HttpRequest, slug: str) -> tuple[Course, Student | None]:
    user, trial = current_user(request), trial_mode.trial_student(request, course__slug=slug)
    if user.is_instructor and not trial and user.taught_courses.filter(slug=slug).exists():
        return taught_course(request, slug), None
    student = own_student(request, slug)
    return student.course, student


def _open_lesson(student: Student, number: int) -> TopicStanding:
    """A control work without hints closes the lessons that set or teach its exercises."""
    for closure in control_time.closures(student):
        for assignment in () if closure.work.hints else closure.assignments:
            topics = (assignment.topic, parts.home_topic(assignment))
            if any(topic and topic.number == number for topic in topics):
                raise RefusedError(closure.reason)
    return open_topic(student, number)


@require_safe
@gzip_page
def lesson(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    course, student = _reader(request, slug)
    standing = _open_lesson(student, number) if student else None
    topic = standing.topic if standing else get_object_or_404(course.topics, number=number)
    page = Page(topic)
    has_next = standing and not standing.needs_quiz
    context = {
        "course": course,
        "topic": topic,
        "standing": standing,
        "ready": topic.ready,
        "credit_line": library.ready_course(topic.ready_id).source if topic.ready else "",
        "text": page.html,
        "renumbered": renumbered_topics(page),
        "is_corrected": page.is_own,
        "guides": topic.guides.all(),
        "entries": parts.entries(topic),
        "own_materials": parts.own_materials(course, [topic.ready_id]),
        "next": next_step([standing], timezone.now()) if standing and has_next else None,
    }
    return render(request, "lessons/lesson.html", context)


@require_safe
def guide(request: HttpRequest, slug: str, guide_id: int) -> FileResponse:
    course, student = _reader(request, slug)
    found = get_object_or_404(Guide, topic__course=course, pk=guide_id)
    if student:
        _open_lesson(student, found.topic.number)
    stored = get_object_or_404(course.pictures, digest=found.digest)
    return file_response(io.BytesIO(stored.content), found.name, stored.content_type)


def _taught(
    request: HttpRequest, slug: str, exercise_id: str, *, is_hint: bool = False
) -> tuple[Assignment, TopicStanding | None]:
    """An exercise of a lesson that is open to the reader. An instructor has no standing.

    A control work closes it, unless the page `is_hint` and the work has hints.
    """
    course, student = _reader(request, slug)
    assignments = Assignment.objects.select_related("topic__course")
    assignment = get_object_or_404(assignments, topic__course=course, exercise_id=exercise_id)
    if student is None:
        return assignment, None
    if not parts.is_taught(assignment):
        raise Http404
    if closure := control_time.closure_of(student, assignment):
        if is_hint and closure.work.hints:
            return assignment, topic_standing(student, assignment.topic.number)
        raise RefusedError(closure.reason)
    home = parts.home_topic(assignment)
    if home and home != assignment.topic:
        own, first = (topic_standing(student, each.number) for each in (assignment.topic, home))
        if first and first.is_open and not (own and own.is_open):
            return assignment, first
    return assignment, open_topic(student, assignment.topic.number)


def _exercise_context(assignment: Assignment, standing: TopicStanding | None) -> dict[str, object]:
    return {
        "course": assignment.topic.course,
        "topic": standing.topic if standing else assignment.topic,
        "exercise": assignment.exercise,
        "standing": standing,
        "is_set": bool(standing and standing.exercise(assignment.exercise_id)),
    }


@require_safe
@gzip_page
def method(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    assignment, standing = _taught(request, slug, exercise_id)
    page, shows_provenance = Page(assignment.topic, assignment), standing is None
    context = _exercise_context(assignment, standing) | {
        "text": page.html,
        "renumbered": renumbered_topics(page),
        "chart": chart_html(assignment.exercise, shows_provenance),
        "examples": examples(assignment, shows_provenance),
    }
    return render(request, "lessons/method.html", context)


@require_safe
@gzip_page
def formulas(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    assignment, standing = _taught(request, slug, exercise_id, is_hint=True)
    ready_id = sources.home_of(exercise_id)[0]
    changes = parts.changes_in(assignment.topic.course, ready_id)
    fields = formulas_html(assignment.exercise, ready_id, changes)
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
        for title, html in parts.reference_exhibits(ready.id, parts.changes_in(course, ready.id))
    ]
    own = parts.own_materials(course, [ready.id for ready in readies])
    context = {"course": course, "exhibits": exhibits, "own_materials": own}
    return render(request, "lessons/reference.html", context)


@require_safe
def marking_rules(request: HttpRequest, slug: str) -> HttpResponse:
    course, _ = _reader(request, slug)
    context = {"course": course, "methods": sources.book_methods(course)}
    return render(request, "lessons/marking_rules.html", context)
