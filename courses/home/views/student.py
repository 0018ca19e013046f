"""The student's home, a topic's page, and the guide."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from courses.common import trial_mode
from courses.common.access import current_user, own_student
from courses.consultations import asking
from courses.models import Student
from courses.progress import loading
from courses.progress.admission import open_topic
from courses.progress.next_step import next_step
from courses.progress.points import scores


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    if trial := trial_mode.trial_student(request):
        return redirect("student-course", trial.course.slug)
    students = (
        current_user(request)
        .enrolments.filter(dropped=False)
        .select_related("course", "group")
        .order_by("course__archived", "-course__created_at")
    )
    context = {
        "courses": list(map(_overview, students)),
        "left": current_user(request)
        .enrolments.filter(dropped=True, course__archived=False)
        .select_related("course"),
    }
    return render(request, "home/student_home.html", context)


def _overview(student: Student) -> dict[str, object]:
    now = timezone.now()
    topics = loading.standing(student, now)
    counted = [topic for topic in topics if topic.credited or not topic.asks_nothing]
    return {
        "student": student,
        "course": student.course,
        "topics": topics,
        "next": next_step(topics, now),
        "credited": sum(topic.credited for topic in counted),
        "to_credit": len(counted),
        "score": scores(student.course, {student.pk: topics}, now)[student.pk],
        "answers": asking.unread_answers(student),
    }


@require_safe
def course_home(request: HttpRequest, slug: str) -> HttpResponse:
    """One course by itself: the address that an instructor writes on the board."""
    return render(
        request, "home/student_home.html", {"courses": [_overview(own_student(request, slug))]}
    )


@require_safe
def topic(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    student = own_student(request, slug)
    standing = open_topic(student, number)
    course = student.course
    context = {
        "course": course,
        "standing": standing,
        "next": next_step([standing], timezone.now()),
    }
    return render(request, "home/topic.html", context)


@require_safe
def guide(request: HttpRequest) -> HttpResponse:
    students = current_user(request).enrolments.filter(dropped=False, course__archived=False)
    courses = [student.course for student in students.select_related("course")]
    return render(request, "home/student_guide.html", {"courses": courses})
