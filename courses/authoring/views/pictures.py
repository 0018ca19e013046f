"""An exercise's PNG or JPEG, for the people of its course."""

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

import tasks
from courses.authoring.views.access import taught_exercise
from courses.common.access import current_user
from courses.common.confinement import within_reach
from courses.models import ExerciseVersion

# The core has rebuilt a drawing from shapes alone; this is the second lock.
_INERT = {"Content-Disposition": "attachment", "X-Content-Type-Options": "nosniff"}


def _picture(file: tasks.ExerciseFile) -> HttpResponse:
    shown = tasks.picture_file(file.picture) if file.picture else None
    if shown is None:
        raise Http404
    content, content_type = shown
    return HttpResponse(content, content_type=content_type, headers=_INERT)


@require_safe
@cache_control(private=True, max_age=86400)
def published(request: HttpRequest, key: str) -> HttpResponse:
    user = current_user(request)
    studied = user.enrolments.filter(dropped=False).values("course")
    is_member = Q(own__course__in=user.taught_courses.all()) | Q(own__course__in=studied)
    versions = ExerciseVersion.objects.filter(is_member, within_reach(request, "own__course"))
    return _picture(tasks.read_exercise_file(get_object_or_404(versions, key=key).text, draft=True))


@never_cache
@require_safe
def draft(request: HttpRequest, slug: str, own_id: str) -> HttpResponse:
    return _picture(taught_exercise(request, slug, own_id).file)
