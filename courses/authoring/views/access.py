"""Finding the own exercise that an address names."""

from typing import Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from courses.common.access import taught_course
from courses.models import OwnExercise


def taught_exercise(request: HttpRequest, slug: str, own_id: str) -> OwnExercise:
    return get_object_or_404(taught_course(request, slug).own_exercises, exercise_id=own_id)


def own_context(own: OwnExercise, page: str) -> dict[str, Any]:
    return {"course": own.course, "own": own, "page": page}
