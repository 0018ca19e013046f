"""Issued variants whose concrete or steel is no longer as in the course's tables."""

from collections.abc import Collection, Iterable

import tasks
from courses.models import Assignment, Course, Variant


def under(variant: Variant, materials: tasks.Materials) -> tasks.Given:
    """Its given values, were it issued with these materials."""
    exercise = tasks.exercise_with_materials(variant.exercise, materials)
    is_other = tasks.has_other_materials(exercise, variant.given)
    return tasks.given_with_materials(exercise, variant.given) if is_other else variant.given


def carried(variant: Variant) -> str:
    return str(variant.given.get(tasks.MATERIALS_KEY, ""))


def have_changed_since(variant: Variant, shown: str) -> bool:
    """`shown` is what it `carried` when a page was drawn."""
    try:
        return tasks.has_other_materials(variant.exercise, variant.given, shown)
    except tasks.InputError:
        return True


def variants_on_other_materials(
    course: Course, assignments: Iterable[Assignment] | None = None
) -> list[Variant]:
    """A change states itself in each variant that it concerns, so no other need be read."""
    variants = Variant.objects.filter(assignment__topic__course=course).select_related("assignment")
    variants = variants.filter(given__has_key=tasks.MATERIALS_KEY)
    if assignments is not None:
        variants = variants.filter(assignment__in=list(assignments))
    return [each for each in variants if under(each, course.materials) != each.given]


def move_variants(
    variants: Iterable[Variant], materials: tasks.Materials, staying: Collection[int]
) -> int:
    """One that has no solution under the new values stays too. Returns how many moved."""
    moved = []
    for variant in (each for each in variants if each.pk not in staying):
        try:
            variant.given = tasks.read_given(variant.exercise, under(variant, materials))
        except tasks.InputError:
            continue
        moved.append(variant)
    return Variant.objects.bulk_update(moved, ["given"], batch_size=200)
