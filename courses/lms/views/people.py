"""The page on which the instructor says who is who."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string

from courses.common.access import current_user
from courses.common.queries import chosen
from courses.common.refusals import RefusedError, reporting_refusal
from courses.lms import identities, linking, members
from courses.lms.views.course import taught_link
from courses.models import LinkMember, Student


def people(request: HttpRequest, slug: str, link_id: int) -> HttpResponse:
    link = taught_link(request, slug, link_id)
    course, outside = link.course, link.members.filter(student=None)
    # A join of an undone link still holds its student, so it must be possible to undo it here.
    earlier = members.joined(link).filter(link__is_live=False)
    earlier = earlier.exclude(subject__in=link.members.values("subject"))
    if request.method == "POST":
        choice = request.POST.get("as", "")
        within = link.members.all() | earlier if choice == "nobody" else link.members.all()
        if member := chosen(request, "member", within):
            with reporting_refusal(request):
                _decide(request, member, choice)
        else:
            linking.set_latecomers(link, "latecomers" in request.POST, current_user(request))
            messages.success(request, "Сохранено.")
        return redirect("lms-people", slug, link.pk)
    free = list(members.free_students(link).filter(dropped=False).order_by("user__full_name"))
    everyone = list(course.students.select_related("user", "group"))
    context = {
        "course": course,
        "link": link,
        "free": free,
        "groups": list(course.groups.all()),
        "outside": [
            (member, members.namesakes(member, free), _clash(member, everyone))
            for member in outside.order_by("is_held", "name", "pk")
        ],
        "joined": members.joined(link).filter(link=link) | earlier,
    }
    return render(request, "lms/people.html", context)


def _clash(member: LinkMember, students: list[Student]) -> str:
    holders = members.holders_of(member.record_book, students)
    return identities.describe_clash(member.record_book, holders) if holders else ""


def _decide(request: HttpRequest, member: LinkMember, choice: str) -> None:
    course, actor = member.link.course, current_user(request)
    if choice == "nobody":
        student, talons = member.student, members.hold(member, actor)
        messages.success(request, f"«{member}»: вход в курс закрыт.")
        if talons:
            context = {"course": course, "student": student, "talons": talons}
            messages.warning(request, render_to_string("lms/_left_talons.html", context))
        return
    students = {f"student:{student.pk}": student for student in course.students.all()}
    groups = {f"group:{group.pk}": group for group in course.groups.all()}
    if choice in students:
        members.join(member, students[choice], actor)
    elif choice in groups or (choice == "group:" and not groups):
        members.enrol(member, groups.get(choice) or members.first_group(course), actor)
    else:
        raise RefusedError("Выберите студента или группу.")
    messages.success(request, f"«{member}» входит в курс как {member.student}.")
