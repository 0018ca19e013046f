"""The forms on a student's page: their place in the list, deadlines and variants."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.accounts import rights
from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError, reporting_refusal
from courses.gradebook.forms import CancelExtensionForm, DetailsForm, OwnDeadlineForm
from courses.gradebook.views.student import page, report_stale, student_in
from courses.models import Student, User
from courses.progress import deadlines, preview
from courses.rosters import enrolling
from courses.setup.forms.deadlines import moment
from courses.text import formats
from courses.variants import reissuing
from courses.variants.forms import ReissueForm


def card(request: HttpRequest, slug: str, student_id: int) -> HttpResponse:
    course, actor = taught_course(request, slug), current_user(request)
    student, action = student_in(course, student_id), request.POST.get("action")
    if action == "edit":
        details = DetailsForm(student, request.POST, rights.account_refusal(student.user, actor))
        if not details.is_valid():
            return page(request, student, details=details)
        with reporting_refusal(request):
            _edit(request, student, details, actor)
    elif action == "extend":
        extension = OwnDeadlineForm(student, request.POST)
        if not extension.is_valid():
            return page(request, student, extension=extension)
        _extend(request, student, extension, actor)
    elif action == "unextend":
        _unextend(request, student, actor)
    elif action == "reissue":
        reissue = ReissueForm(course, request.POST)
        if not reissue.is_valid():
            return page(request, student, reissue=reissue)
        _reissue(request, student, reissue, actor)
    elif action in ("drop", "return"):
        enrolling.set_dropped(student, action == "drop", actor)
        if action == "return":
            enrolling.give_way(student, actor)
    else:
        return page(request, student)
    return redirect(request.path)


def _edit(request: HttpRequest, student: Student, form: DetailsForm, actor: User) -> None:
    group, variants = student.group, student.variants.count()
    enrolling.update_student(student, actor=actor, **form.cleaned_data)
    if student.group == group:
        messages.success(request, "Данные сохранены.")
        return
    text = f"Теперь студент в группе {student.group} под № {student.list_number}."
    if replaced := student.variants.count() - variants:
        where = formats.amount(replaced, "задаче,задачах,задачах")
        text += f" В {where} вариант заменён: такой же был у одногруппника."
    messages.success(request, text)
    for warning in enrolling.move_warnings(student):
        messages.warning(request, warning)


def _extend(request: HttpRequest, student: Student, form: OwnDeadlineForm, actor: User) -> None:
    data = form.cleaned_data
    topic, due_at = data["topic"], moment(student.course, data["day"], data["clock"])
    deadlines.set_extension(student, topic, due_at, data["reason"], actor)
    preview.query_if_past(request, topic, due_at)
    messages.success(request, "Личный срок назначен.")
    if deadlines.due_date(student, topic) != due_at:
        messages.warning(request, "Пока он не действует: у группы срок позже или не назначен.")


def _unextend(request: HttpRequest, student: Student, actor: User) -> None:
    """By the extension's id: its topic may have another number by now."""
    stored = {str(each.pk): each for each in student.extensions.all()}
    if extension := stored.get(request.POST.get("extension", "")):
        form = CancelExtensionForm(extension, request.POST)
        if form.is_valid():
            deadlines.set_extension(student, extension.topic, None, "", actor)
        else:
            report_stale(request, form)


def _reissue(request: HttpRequest, student: Student, form: ReissueForm, actor: User) -> None:
    try:
        weaknesses = reissuing.reissue(student, actor=actor, **form.cleaned_data)
    except RefusedError as error:
        messages.error(request, f"Этот вариант выдать нельзя: {error}")
        return
    messages.success(request, "Новый вариант выдан. Прежние талоны остались в истории.")
    for weakness in weaknesses:
        messages.warning(request, f"Вариант слабый. {weakness}")
