"""Changing a course's tables. Variants that are issued keep their values until a regrade."""

from collections.abc import Mapping

from django.db import transaction

import tasks
from courses.common import audit, sources
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, User, Variant
from courses.variants.holdings import lock_family


def editions_in(course: Course) -> list[str]:
    """Those that the course's lessons or exercises read, or that it has changed."""
    used = {ready.id for ready in sources.table_sources(course)} | set(course.materials)
    used |= {exercise.edition for exercise in course.exercises().values()}
    return [edition for edition in tasks.MATERIAL_TABLES if edition in used]


@transaction.atomic
def set_materials(course: Course, edition: str, changes: Mapping[str, float], actor: User) -> bool:
    """No changes bring back the edition's own values. Returns whether anything changed."""
    tables = tasks.MATERIAL_TABLES[edition]
    if faults := tables.faults(changes):
        raise RefusedError(" ".join(f"{cell}. {message}" for cell, message in faults.items()))
    lock_family(course)
    course.refresh_from_db(fields=["materials"])
    if course.materials.get(edition, {}) == changes:
        return False
    materials = course.materials | {edition: dict(changes)}
    course.materials = {name: values for name, values in materials.items() if values}
    course.save(update_fields=["materials"])
    _state_kept_values(course)
    listed = (f"{tables.title_of(cell)} = {tasks.number_text(x, 6)}" for cell, x in changes.items())
    text = f"Материалы по {tables.name}: {'; '.join(listed) or 'возвращены исходные значения'}"
    audit.record(course, actor, "course.materials", text, edition=edition, changes=dict(changes))
    return True


def _state_kept_values(course: Course) -> None:
    """The reference page no longer shows what issued variants go by, so their sheets must."""
    for assignment in Assignment.objects.filter(topic__course=course):
        exercise, changed = tasks.exercise_with_materials(assignment.exercise, course.materials), []
        for variant in assignment.variants.all() if exercise.materials else ():
            if (given := tasks.given_keeping_materials(exercise, variant.given)) != variant.given:
                variant.given = given
                changed.append(variant)
        Variant.objects.bulk_update(changed, ["given"], batch_size=200)
