"""The page of a course's concrete and steel."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from courses.common.access import current_user, taught_course
from courses.materials import changing
from courses.materials.forms import MaterialsForm
from courses.variants.other_materials import variants_on_other_materials


def materials(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    sent, is_reset = request.POST.get("edition"), request.POST.get("action") == "reset"
    forms = [
        MaterialsForm(each, course.materials.get(each, {}), request.POST if each == sent else None)
        for each in changing.editions_in(course)
    ]
    for form in forms:
        if form.is_bound and (is_reset or form.is_valid()):
            changes = {} if is_reset else form.changes
            if changing.set_materials(course, form.edition, changes, current_user(request)):
                done = "Исходные значения возвращены" if is_reset else "Значения сохранены"
                messages.success(request, f"{done} и действуют для новых вариантов.")
            return redirect("course-materials", slug)
    context = {"course": course, "forms": forms, "kept": len(variants_on_other_materials(course))}
    return render(request, "materials/materials.html", context)
