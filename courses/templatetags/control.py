"""Control works on other features' pages: `{% load control %}`."""

from django import template

from courses.models import Student
from courses.progress.control_results import results_of

register = template.Library()


@register.inclusion_tag("control/_notices.html")
def control_notices(student: Student) -> dict[str, object]:
    return {"course": student.course, "results": results_of(student)}


@register.inclusion_tag("control/_student_results.html")
def control_results(student: Student) -> dict[str, object]:
    return control_notices(student)
