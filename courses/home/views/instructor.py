"""The instructor's courses, one course at a glance, and the guide."""

from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from courses.common.access import current_instructor, taught_course
from courses.consultations import asking
from courses.progress.point_parts import scheme_of
from courses.variants.issuing import open_assignments
from courses.variants.readiness import readiness


def home(request: HttpRequest) -> HttpResponse:
    taught = current_instructor(request).taught_courses.annotate(
        student_count=Count("students", filter=Q(students__dropped=False))
    )
    taught = taught.prefetch_related("groups").order_by("-created_at")
    context = {
        "current": [course for course in taught if not course.archived],
        "archived": [course for course in taught if course.archived],
    }
    return render(request, "home/instructor_home.html", context)


def guide(request: HttpRequest) -> HttpResponse:
    current_instructor(request)
    return render(request, "home/instructor_guide.html")


def overview(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    ready, has_exercises = readiness(course), open_assignments(course).exists()
    context = {
        "course": course,
        "ready": ready,
        "next_step": ready.next_step if has_exercises else "plan",
        "scheme": scheme_of(course),
        "topics": course.topics.filter(enabled=True).prefetch_related("assignments"),
        "has_exercises": has_exercises,
        "unanswered": asking.unanswered(course).count(),
    }
    return render(request, "home/overview.html", context)
