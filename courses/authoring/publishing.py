"""Freezing a draft as the next version, and putting it in the course."""

from django.db import transaction

import tasks
from courses.authoring import checking
from courses.authoring.succession import accepts, succession
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Assignment, ExerciseVersion, OwnExercise, OwnValues, Topic, User
from courses.models.authoring import published_exercise
from courses.setup.exercises import next_position
from courses.variants.holdings import lock_family


@transaction.atomic
def publish(
    own: OwnExercise,
    actor: User,
    revision: int,
    topic: Topic | None = None,
    *,
    required: bool = True,
) -> Assignment:
    """`revision` is the one whose check was read. A first version needs a `topic`."""
    lock_family(own.course)
    own.refresh_from_db()
    if own.revision != revision:
        raise RefusedError("Черновик изменился после проверки. Посмотрите отчёт ещё раз.")
    text, latest = checking.finished_text(own), own.versions.last()
    if latest and latest.text == text:
        raise RefusedError("Эта версия уже опубликована: в черновике нет изменений.")
    if faults := checking.check_of(text).faults:
        raise RefusedError(f"В задаче есть ошибки. {faults[0]}")
    version = own.versions.create(number=latest.number + 1 if latest else 1, text=text)
    if assignment := own.assignments.first():
        _advance(assignment, version)
    elif topic:
        assignment = topic.assignments.create(
            exercise_id=own.exercise_id,
            version=version,
            position=next_position(topic),
            required=required,
        )
    else:
        raise RefusedError("Выберите тему для задачи.")
    OwnExercise.objects.filter(pk=own.pk).update(removed=False)
    line = f"Опубликована задача «{own}», версия {version.number}"
    audit.record(own.course, actor, "exercise.publish", line, exercise=own.exercise_id)
    return assignment


def _advance(assignment: Assignment, version: ExerciseVersion) -> None:
    new = published_exercise(version.key)
    found, variants = succession(assignment, new), assignment.variants
    variants.filter(pk__in=[each.pk for each in found.moving]).update(kept_version=None)
    staying = variants.filter(pk__in=[each.pk for each in found.staying], kept_version=None)
    staying.update(kept_version=assignment.version)
    unfit = [each.pk for each in assignment.practices.all() if not accepts(new, each.given)]
    assignment.practices.filter(pk__in=unfit).delete()
    _drop_absent_constants(assignment, new)
    assignment.version = version
    assignment.save(update_fields=["version"])


def _drop_absent_constants(assignment: Assignment, new: tasks.Exercise) -> None:
    """A constant for a value that is gone would spoil every numbered variant."""
    keys = {each.key for each in new.inputs}
    for values in OwnValues.objects.filter(assignment=assignment):
        values.fixed = {key: value for key, value in values.fixed.items() if key in keys}
        values.save(update_fields=["fixed"])


def unfit_own_rows(assignment: Assignment, new: tasks.Exercise) -> int:
    """How many rows of the instructor's table of variants the new version refuses."""
    tables = OwnValues.objects.filter(assignment=assignment).values_list("table", flat=True)
    return sum(not accepts(new, row) for table in tables for row in table.values())
