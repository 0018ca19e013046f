"""A draft as it would be published: its text, the check of it, and the exercise that it makes."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from django.urls import reverse

import tasks
from courses.models import OwnExercise

# A talon's fields stand in forms that have fields and properties of these names.
_TAKEN_NAMES = frozenset({
    "csrfmiddlewaretoken", "form_token", "form_variant", "handed_in_at", "confirm_lowering",
    "preview_back", "form_materials", "action", "method", "elements", "dataset", "submit",
})  # fmt: skip
_FILE_KEYS = re.compile(
    r" \((?:range|values?|formula|hint|known|counts|diameters|rules|talon[^)]*)\)| values\b"
)


def in_plain_words(message: str) -> str:
    """The core also names the keys of the file, which the editor does not show."""
    return _FILE_KEYS.sub("", message)


def taken_names(file: tasks.ExerciseFile) -> Iterator[tasks.Fault]:
    places = [
        *(tasks.Fault("given", number, row.name) for number, row in enumerate(file.given)),
        *(tasks.Fault("step", number, row.name) for number, row in enumerate(file.step)),
    ]
    for place in places:
        if place.name in _TAKEN_NAMES:
            yield place.at("name").saying("это слово занято. Выберите другое имя")


def finished_text(own: OwnExercise) -> str:
    """Without the rows that were added and left blank."""
    file = own.file
    file = replace(
        file,
        given=tuple(row for row in file.given if row != tasks.FileGiven()),
        step=tuple(row for row in file.step if row != tasks.FileStep()),
        tables=tuple(row for row in file.tables if row != tasks.FileTable()),
        require=tuple(filter(str.strip, file.require)),
        realistic=tuple(filter(str.strip, file.realistic)),
    )
    return tasks.write_exercise_file(file)


@lru_cache(maxsize=8)
def check_of(text: str) -> tasks.FileCheck:
    file = tasks.read_exercise_file(text, draft=True)
    faults = tuple(taken_names(file))
    return tasks.FileCheck(faults) if faults else tasks.check_exercise_file(file)


def draft_exercise(own: OwnExercise) -> tasks.Exercise:
    """Raises `ExerciseFileError`."""
    address = reverse("exercise-draft-picture", args=[own.course.slug, own.exercise_id])
    return _built(finished_text(own), own.exercise_id, address)


@lru_cache(maxsize=8)
def _built(text: str, exercise_id: str, address: str) -> tasks.Exercise:
    file = tasks.read_exercise_file(text)
    return tasks.build_exercise(file, exercise_id, picture_address=address)
