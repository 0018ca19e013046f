"""Making, saving, removing and bringing back the draft of an own exercise."""

from dataclasses import replace

from django.db import transaction
from django.db.models import F
from django.utils import timezone

import tasks
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Course, OwnExercise, User

_LONGEST_TITLE = 200


def _stored(file: tasks.ExerciseFile) -> dict[str, str]:
    text = tasks.write_exercise_file(file)
    try:
        tasks.read_exercise_file(text, draft=True)
    except tasks.ExerciseFileError as error:
        raise RefusedError(str(error)) from None
    title = " ".join(file.title.replace("\0", "").split())
    return {"draft": text, "title": title[:_LONGEST_TITLE]}


@transaction.atomic
def create_draft(course: Course, actor: User | None, file: tasks.ExerciseFile) -> OwnExercise:
    """The file may be unfinished. `redirect(draft)` leads to its editor."""
    own = OwnExercise.objects.create(course=course, **_stored(file))
    text = f"Создан черновик задачи «{own}»"
    audit.record(course, actor, "exercise.create", text, exercise=own.exercise_id)
    return own


def copy_draft(
    course: Course, actor: User | None, file: tasks.ExerciseFile, remark: str = "копия"
) -> OwnExercise:
    return create_draft(course, actor, replace(file, title=f"{file.title} ({remark})".strip()))


def save_draft(
    own: OwnExercise, actor: User | None, file: tasks.ExerciseFile, revision: int
) -> OwnExercise:
    """Returns the draft that now holds the file: a new one, if `revision` is not the latest."""
    stored = _stored(file)
    OwnExercise.objects.filter(pk=own.pk, revision=revision).exclude(draft=stored["draft"]).update(
        revision=F("revision") + 1, changed_at=timezone.now(), **stored
    )
    own.refresh_from_db()
    # Also true of a save that is sent again because its answer was lost.
    if own.draft == stored["draft"]:
        return own
    return copy_draft(own.course, actor, file, "правка из другого окна")


@transaction.atomic
def swap_drafts(own: OwnExercise, other: OwnExercise, actor: User) -> None:
    """How an edit kept in a copy becomes the exercise's own. Each keeps its title."""
    rows = OwnExercise.objects.select_for_update(no_key=True).filter(pk__in=[own.pk, other.pk])
    files = {each.pk: each.file for each in rows.order_by("pk")}
    for one, source in ((own, other), (other, own)):
        stored = _stored(replace(files[source.pk], title=files[one.pk].title))
        rows.filter(pk=one.pk).update(
            revision=F("revision") + 1, changed_at=timezone.now(), **stored
        )
    text = f"Черновики задач «{own}» и «{other}» поменялись содержимым"
    audit.record(own.course, actor, "exercise.swap", text, exercise=own.exercise_id)


@transaction.atomic
def set_removed(own: OwnExercise, actor: User, *, removed: bool) -> None:
    """Nothing is deleted: the draft, the versions and all talons stay."""
    OwnExercise.objects.filter(pk=own.pk).update(removed=removed)
    if removed:
        own.assignments.update(enabled=False)
    text = f"Задача «{own}» {'убрана' if removed else 'возвращена в список своих задач'}"
    action = "exercise.remove" if removed else "exercise.restore"
    audit.record(own.course, actor, action, text, exercise=own.exercise_id)
