"""Lessons, reference tables and marking rules, for the course's students and its instructors."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

import tasks
from courses import library
from courses.common.access import current_user, own_student, taught_course
from courses.lessons import parts
from courses.models import Course, Student
from courses.progress.admission import open_topic
from courses.progress.next_step import next_step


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
    ready = library.ready_course(course.ready_id)
    has_next = standing and not standing.needs_quiz
    context = {
        "course": course,
        "topic": topic,
        "standing": standing,
        "ready": ready.topic(number),
        "credit_line": ready.source,
        "text": parts.lesson_text(course.ready_id, number),
        "methods": parts.methods(topic),
        "next": next_step([standing], timezone.now()) if standing and has_next else None,
    }
    return render(request, "lessons/lesson.html", context)


@require_safe
@gzip_page
def reference(request: HttpRequest, slug: str) -> HttpResponse:
    course, _ = _reader(request, slug)
    context = {"course": course, "exhibits": parts.reference_exhibits(course.ready_id)}
    return render(request, "lessons/reference.html", context)


@require_safe
def marking_rules(request: HttpRequest, slug: str) -> HttpResponse:
    course, _ = _reader(request, slug)
    context = {"course": course, "methods": tasks.book_methods(course.ready_id)}
    return render(request, "lessons/marking_rules.html", context)
