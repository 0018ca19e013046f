"""An instructor's own exercise: one draft, and the versions that were published from it."""

from functools import lru_cache
from secrets import token_hex
from typing import TYPE_CHECKING

from django.apps import apps
from django.db import models
from django.urls import reverse
from django.utils import timezone

if TYPE_CHECKING:
    import tasks
    from courses.models.course import Assignment

UNTITLED = "Задача без названия"


def new_exercise_id() -> str:
    return f"own-{token_hex(4)}"


class OwnExercise(models.Model):
    course = models.ForeignKey("courses.Course", models.CASCADE, related_name="own_exercises")
    # What assignments and addresses call it. A course's copy keeps it.
    exercise_id = models.CharField(max_length=60, default=new_exercise_id, editable=False)
    title = models.CharField(max_length=200, blank=True)
    # An exercise file, perhaps unfinished.
    draft = models.TextField()
    # Counts the saves: of two pages that hold one revision, only the first may replace it.
    revision = models.PositiveIntegerField(default=1)
    changed_at = models.DateTimeField(default=timezone.now)
    removed = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(name="one_own_exercise", fields=["course", "exercise_id"])
        ]

    def __str__(self) -> str:
        return self.title or UNTITLED

    def get_absolute_url(self) -> str:
        return reverse("exercise-editor", args=[self.course.slug, self.exercise_id])

    @property
    def assignments(self) -> "models.QuerySet[Assignment]":
        """One, once it is published."""
        rows: models.QuerySet[Assignment] = apps.get_model("courses.Assignment").objects.all()
        return rows.filter(topic__course=self.course_id, exercise_id=self.exercise_id)

    @property
    def file(self) -> "tasks.ExerciseFile":
        import tasks

        return tasks.read_exercise_file(self.draft, draft=True)


class ExerciseVersion(models.Model):
    """Never changed once stored."""

    own = models.ForeignKey(OwnExercise, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    # Unlike an id, it is not used again after a restore, so it can key a cache.
    key = models.CharField(max_length=64, unique=True, default=token_hex, editable=False)
    text = models.TextField()
    published_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(name="one_version", fields=["own", "number"])]

    @property
    def file(self) -> "tasks.ExerciseFile":
        import tasks

        return tasks.read_exercise_file(self.text)


@lru_cache(maxsize=256)
def published_exercise(key: str) -> "tasks.Exercise":
    """A row names its version by key, so every process sees a new one with the row itself."""
    import tasks

    version = ExerciseVersion.objects.select_related("own").get(key=key)
    address = reverse("exercise-picture", args=[key])
    return tasks.build_exercise(
        version.file, version.own.exercise_id, version.number, picture_address=address
    )
