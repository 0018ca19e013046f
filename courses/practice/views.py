"""Practice. The browser names an action, an aim and a typed value; never a seed or a variant."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

import tasks
from courses.common.access import own_assignment, own_student
from courses.common.archive import allowed_in_archive
from courses.common.fields import storable
from courses.common.refusals import RefusedError
from courses.models import Practice
from courses.practice import drills as service
from courses.practice.aims import offered_aims
from courses.practice.stepwise import check_steps
from courses.progress.admission import open_topic
from courses.progress.control_time import require_no_closure


@allowed_in_archive
@require_http_methods(["GET", "HEAD", "POST"])
def practice(request: HttpRequest, slug: str, exercise_id: str) -> HttpResponse:
    student = own_student(request, slug)
    assignment = own_assignment(student, exercise_id)
    if not open_topic(student, assignment.topic.number).exercise(exercise_id):
        raise Http404
    require_no_closure(student, assignment)
    exercise = assignment.exercise
    context = {"course": student.course, "topic": assignment.topic, "exercise": exercise}
    try:
        current = service.current_practice(student, assignment)
    except RefusedError as error:
        return render(request, "practice/practice.html", context | {"problem": str(error)})
    if request.method == "POST":
        try:
            anchor = _act(request, current)
        except RefusedError as error:
            messages.warning(request, str(error))
            anchor = ""
        return redirect(reverse("practice", args=[slug, exercise_id]) + anchor)
    aims = offered_aims(student, assignment)
    work = {
        "aims": aims,
        "aim": next((aim for aim in aims if aim.key == current.aim), None),
        "practice": current,
        "sheet": tasks.task_sheet(exercise, current.given),
        "check": check_steps(current),
    }
    return render(request, "practice/practice.html", context | work)


def _act(request: HttpRequest, current: Practice) -> str:
    """Do what the form asks, and return the place on the page to come back to."""
    form = request.POST
    if "aim" in form:
        service.aim_practice(current, form["aim"])
        return ""
    if form.get("serial") != str(current.serial):
        if form.get("action") != "next":
            messages.info(request, "Тренировочный вариант сменился. Перед вами новый.")
        return ""
    match form.get("action"):
        case "next":
            service.next_variant(current)
            return ""
        case "solution":
            service.show_solution(current)
            return "#solution"
        case "reveal":
            service.reveal_step(current, form.get("key", ""))
        case "back":
            service.step_back(current)
        case _:
            service.answer_step(current, form.get("key", ""), storable(form.get("value", "")))
    return "#here"
