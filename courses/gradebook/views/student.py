"""The page about one student, and what is decided there about a topic."""

from collections import defaultdict

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

import tasks
from courses.accounts import rights
from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError
from courses.common.stale import StaleGuard
from courses.gradebook.forms import (
    AttemptForm,
    CancelExtensionForm,
    DecisionForm,
    DetailsForm,
    ManualGradeForm,
    OwnDeadlineForm,
)
from courses.models import Course, Grade, Student, Talon
from courses.progress import decisions
from courses.progress.deadlines import DueDates
from courses.progress.loading import standing
from courses.progress.points import scores
from courses.talons.reports import talon_field
from courses.variants.forms import ReissueForm


def student_in(course: Course, student_id: int) -> Student:
    return get_object_or_404(course.students.select_related("user", "group"), pk=student_id)


def page(
    request: HttpRequest, student: Student, status: int = 200, **bound: object
) -> HttpResponse:
    """`bound` holds the form that was sent with a mistake."""
    course, rows, history = student.course, standing(student), _history(student)
    refusal = rights.account_refusal(student.user, current_user(request))
    due = DueDates(course, student=student)
    extensions = student.extensions.select_related("topic").order_by("topic__number")
    variants = (
        student.variants.filter(sitting=None)
        .select_related("assignment__topic")
        .annotate(sent=Count("talons"))
    )
    context = {
        "course": course,
        "student": student,
        "topics": [
            (
                row,
                DecisionForm(row.topic, row.manual),
                [(e, history[e.assignment.pk], row.is_stopped_by_limit(e)) for e in row.exercises],
            )
            for row in rows
        ],
        "score": scores(course, {student.pk: rows})[student.pk],
        "quiz_tries": list(student.quiz_tries.over()),
        "grades": Grade.choices,
        "refusal": refusal,
        "details": DetailsForm(student, None, refusal),
        "extension": OwnDeadlineForm(student),
        "reissue": ReissueForm(course),
        "extensions": [
            (item, CancelExtensionForm(item), due.is_extended(student, item.topic_id))
            for item in extensions
        ],
        "variants": variants.order_by("assignment__topic__number", "assignment__position", "-pk"),
    }
    return render(request, "gradebook/student.html", context | bound, status=status)


def _history(student: Student) -> dict[int, list[dict[str, object]]]:
    """By assignment id, every talon with its first wrong value."""
    history: dict[int, list[dict[str, object]]] = defaultdict(list)
    talons = Talon.objects.filter(variant__student=student, variant__sitting=None).select_related(
        "variant__assignment"
    )
    for talon in talons.prefetch_related("protocols"):
        assignment, protocol = talon.variant.assignment, talon.protocol
        row: dict[str, object] = {"talon": talon, "regraded": len(talon.protocols.all()) > 1}
        if protocol and protocol.first_wrong:
            row["field"] = talon_field(assignment.exercise, protocol.first_wrong)
            row["slip"] = tasks.slip_title(protocol.slip) if protocol.slip else ""
            row["copied"] = protocol.copied_from_id is not None
        history[assignment.pk].append(row)
    return history


def report_stale(request: HttpRequest, form: StaleGuard) -> None:
    """For a form that has nothing but its stamp."""
    messages.error(request, f"Ничего не сохранено. {' '.join(map(str, form.non_field_errors()))}")


@require_POST
def decide(request: HttpRequest, slug: str, student_id: int, number: int) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    student, topic = student_in(course, student_id), get_object_or_404(course.topics, number=number)
    decision = DecisionForm(topic, student.manual_grades.filter(topic=topic).first(), request.POST)
    if not decision.is_valid():
        report_stale(request, decision)
        return redirect("gradebook-student", slug, student_id)
    match request.POST.get("action"):
        case "admit":
            decisions.admit_orally(student, topic, actor)
            done = "устный опрос зачтён"
        case "revoke":
            decisions.revoke_admission(student, topic, actor)
            done = "зачёт устного опроса отменён"
        case "clear":
            decisions.clear_grade(student, topic, actor)
            done = "оценка снова определяется по талонам"
        case "attempt":
            attempt = AttemptForm(student, topic, request.POST)
            if not attempt.is_valid():
                return HttpResponseBadRequest(render(request, "400.html").content)
            try:
                decisions.allow_attempt(actor=actor, **attempt.cleaned_data)
            except RefusedError as error:
                messages.error(request, str(error))
                return redirect("gradebook-student", slug, student_id)
            done = "разрешена ещё одна попытка"
        case "grade":
            form = ManualGradeForm(request.POST)
            if not form.is_valid():
                return page(request, student, 400, form=form, form_topic=number)
            grade, reason = form.cleaned_data["grade"], form.cleaned_data["reason"]
            decisions.set_grade(student, topic, grade, reason, actor)
            done = f"поставлено «{Grade(grade).label}»"
        case _:
            return HttpResponseBadRequest(render(request, "400.html").content)
    messages.success(request, f"Тема {number}: {done}.")
    return redirect(reverse("gradebook-student", args=[slug, student_id]))
