"""Whether to speak of Moodle at all: `{% load lms %}`."""

from django import template

from courses.models import Platform

register = template.Library()


@register.simple_tag
def has_platforms() -> bool:
    return Platform.objects.exists()
