"""The questions asked on a talon: `{% load consultations %}`."""

from django import template

from courses.consultations.forms import MAX_LENGTH
from courses.models import Talon

register = template.Library()


@register.inclusion_tag("consultations/_thread.html")
def consultation(talon: Talon, *, answering: bool = False) -> dict[str, object]:
    entries = list(talon.consultations.select_related("answered_by"))
    return {
        "talon": talon,
        "entries": entries,
        "answering": answering,
        "has_news": not answering and any(entry.is_news for entry in entries),
        "max_length": MAX_LENGTH,
    }
