"""A regrade: first a preview of what would change, then the changes themselves."""

from django.db import models
from django.db.models import Q
from django.utils import timezone

from courses.models.course import Assignment, Course
from courses.models.people import User
from courses.models.talons import Talon, Verdict


class Regrade(models.Model):
    """The row holds all the state of the work, so any worker can go on where another stopped."""

    class State(models.TextChoices):
        PREVIEWING = "previewing", "идёт сверка"
        READY = "ready", "ждёт решения"
        APPLYING = "applying", "изменения вносятся"
        DONE = "done", "завершена"
        CANCELLED = "cancelled", "отменена"
        FAILED = "failed", "прервана сбоем"

    RUNNING = (State.PREVIEWING, State.APPLYING)
    OPEN = (*RUNNING, State.READY)

    course = models.ForeignKey(Course, models.CASCADE, related_name="regrades")
    # Null for the whole course.
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="+")
    started_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    started_at = models.DateTimeField(default=timezone.now)
    applied_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # The tolerance, accepted methods and versions that the preview was made under.
    basis = models.JSONField()
    revoke_passes = models.BooleanField(default=False)
    # Whether issued variants take the course's present values of concrete and steel.
    moves_materials = models.BooleanField(default=False)

    state = models.CharField(max_length=12, choices=State, default=State.PREVIEWING)
    total = models.PositiveIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    # The last ids dealt with: an assignment and a variant in the preview, then a change.
    last_assignment = models.BigIntegerField(default=0)
    last_row = models.BigIntegerField(default=0)
    # Counts the finished steps: of two workers on one step, only the first may store it.
    step = models.PositiveIntegerField(default=0)
    failures = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                name="one_open_regrade",
                fields=["course"],
                condition=Q(state__in=["previewing", "ready", "applying"]),
            )
        ]

    @property
    def is_running(self) -> bool:
        return self.state in self.RUNNING


class RegradeChange(models.Model):
    class Kind(models.TextChoices):
        LOST = "lost", "Перестают быть верными"
        CHARGED = "charged", "Были возвращены, становятся неверными"
        GAINED = "gained", "Становятся верными"
        MOVED = "moved", "Меняется первая ошибка"
        REWORDED = "reworded", "Меняются только пояснения"
        UNMARKABLE = "unmarkable", "Не удалось перепроверить"

    regrade = models.ForeignKey(Regrade, models.CASCADE, related_name="changes")
    talon = models.ForeignKey(Talon, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=12, choices=Kind)
    old_status = models.CharField(max_length=10, choices=Verdict)
    old_first_wrong = models.CharField(max_length=60, blank=True)
    new_status = models.CharField(max_length=10, choices=Verdict, blank=True)
    new_first_wrong = models.CharField(max_length=60, blank=True)
    applied = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(name="changes_in_order", fields=["regrade", "id"])]
        constraints = [models.UniqueConstraint(name="one_change", fields=["regrade", "talon"])]
