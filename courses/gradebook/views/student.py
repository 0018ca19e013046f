"""One student's work, with oral admission and grades set by hand."""

from collections import defaultdict

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

import tasks
from courses.common.access import current_user, taught_course
from courses.gradebook.forms import ManualGradeForm
from courses.models import Course, Grade, Student, Talon
from courses.progress import decisions
from courses.progress.loading import standing
from courses.talons.reports import talon_field


def _student(course: Course, student_id: int) -> Student:
    return get_object_or_404(course.students.select_related("user", "group"), pk=student_id)


@require_safe
def student_work(request: HttpRequest, slug: str, student_id: int) -> HttpResponse:
    return _page(request, _student(taught_course(request, slug), student_id))


def _page(
    request: HttpRequest, student: Student, number: int = 0, form: ManualGradeForm | None = None
) -> HttpResponse:
    history = _history(student)
    topics = [
        (topic, [(item, history[item.assignment.pk]) for item in topic.exercises])
        for topic in standing(student)
    ]
    context = {
        "course": student.course,
        "student": student,
        "topics": topics,
        "grades": Grade.choices,
        "form": form,
        "form_topic": number,
    }
    return render(request, "gradebook/student.html", context, status=400 if form else 200)


def _history(student: Student) -> dict[int, list[dict[str, object]]]:
    """By assignment id, every talon with its first wrong value."""
    history: dict[int, list[dict[str, object]]] = defaultdict(list)
    talons = Talon.objects.filter(variant__student=student).select_related("variant__assignment")
    for talon in talons.prefetch_related("protocols"):
        assignment, protocol = talon.variant.assignment, talon.protocol
        row: dict[str, object] = {"talon": talon, "regraded": len(talon.protocols.all()) > 1}
        if protocol and protocol.first_wrong:
            row["field"] = talon_field(assignment.exercise, protocol.first_wrong)
            row["slip"] = tasks.slip_title(protocol.slip) if protocol.slip else ""
            row["copied"] = protocol.copied_from_id is not None
        history[assignment.pk].append(row)
    return history


@require_POST
def decide(request: HttpRequest, slug: str, student_id: int, number: int) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    student, topic = _student(course, student_id), get_object_or_404(course.topics, number=number)
    match request.POST.get("action"):
        case "admit":
            decisions.admit_orally(student, topic, actor)
            done = "устный опрос зачтён"
        case "revoke":
            decisions.revoke_admission(student, topic, actor)
            done = "устный допуск отменён"
        case "clear":
            decisions.clear_grade(student, topic, actor)
            done = "оценка снова определяется по талонам"
        case "grade":
            form = ManualGradeForm(request.POST)
            if not form.is_valid():
                return _page(request, student, number, form)
            grade, reason = form.cleaned_data["grade"], form.cleaned_data["reason"]
            decisions.set_grade(student, topic, grade, reason, actor)
            done = f"поставлено «{Grade(grade).label}»"
        case _:
            return HttpResponseBadRequest(render(request, "400.html").content)
    messages.success(request, f"Тема {number}: {done}.")
    return redirect(reverse("gradebook-student", args=[slug, student_id]))
