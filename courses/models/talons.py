"""Issued variants, the talons sent for them, and their protocols."""

from typing import TYPE_CHECKING

from django.db import models
from django.db.models import Q
from django.utils import timezone

from courses.models.authoring import ExerciseVersion, published_exercise
from courses.models.control import Sitting
from courses.models.course import Assignment
from courses.models.groups import Student
from courses.models.people import User

if TYPE_CHECKING:
    import tasks


IN_USE = Q(is_current=True) | Q(sitting__isnull=False)
"""The variants whose answers must not be given away: homework, and those of control works."""


class Variant(models.Model):
    """Given values copied at issue. A reissue adds a row and retires this one."""

    class Source(models.TextChoices):
        NUMBER = "number", "по номеру"
        SEED = "seed", "сгенерирован"
        TABLE = "table", "из таблицы преподавателя"

    student = models.ForeignKey(Student, models.PROTECT, related_name="variants")
    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="variants")
    source = models.CharField(max_length=10, choices=Source, default=Source.NUMBER)
    number = models.PositiveIntegerField(null=True, blank=True)
    seed = models.CharField(max_length=200, blank=True)
    given = models.JSONField()
    # The earlier version of an own exercise that it stays on, as the latest cannot take it.
    kept_version = models.ForeignKey(
        ExerciseVersion, models.RESTRICT, to_field="key", null=True, blank=True, related_name="+"
    )
    # The one that the student has as homework. A control work's variant never is.
    is_current = models.BooleanField(default=True)
    sitting = models.ForeignKey(
        Sitting, models.RESTRICT, null=True, blank=True, related_name="variants"
    )
    # Allowed by the instructor on top of the course's limit.
    extra_attempts = models.PositiveIntegerField(default=0, db_default=0)
    issued_at = models.DateTimeField(default=timezone.now)
    issued_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_current_variant",
                fields=["student", "assignment"],
                condition=Q(is_current=True),
            ),
            models.UniqueConstraint(name="one_control_variant", fields=["sitting", "assignment"]),
            models.CheckConstraint(
                name="control_is_not_homework", condition=Q(sitting=None) | Q(is_current=False)
            ),
        ]

    @property
    def exercise(self) -> "tasks.Exercise":
        """What its given values and talons go with. Not always `assignment.exercise`."""
        if self.kept_version_id:
            return published_exercise(self.kept_version_id)
        return self.assignment.exercise

    @property
    def is_replaced(self) -> bool:
        return not (self.is_current or self.sitting_id)

    @property
    def label(self) -> str:
        if self.sitting_id:
            return "контрольной работы"
        return f"№ {self.number}" if self.number else "индивидуальный"


class Verdict(models.TextChoices):
    PASSED = "passed", "верно"
    WRONG = "wrong", "есть ошибка"
    RETURNED = "returned", "возвращён"
    UNREADABLE = "unreadable", "не прочитан"

    @classmethod
    def of(cls, result: "tasks.Protocol") -> "Verdict":
        """The core calls a talon unreadable also when it is rounded too coarsely."""
        return cls.RETURNED if result.slip == "too-coarse" else cls(result.status)


class Talon(models.Model):
    """A student's answers as typed. Until it is marked, the row is the record of pending work."""

    class State(models.TextChoices):
        WAITING = "waiting", "ждёт проверки"
        MARKING = "marking", "проверяется"
        DONE = "done", "проверен"
        FAILED = "failed", "сбой проверки"

    PENDING = (State.WAITING, State.MARKING)

    variant = models.ForeignKey(Variant, models.PROTECT, related_name="talons", db_index=False)
    answers = models.JSONField()
    received_at = models.DateTimeField(default=timezone.now)
    token = models.CharField(max_length=64)
    # Counted from 1 within the variant; null when the talon cost no attempt.
    attempt = models.PositiveIntegerField(null=True)
    # The instructor who typed in a paper talon.
    entered_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    tries = models.PositiveSmallIntegerField(default=0)
    state_changed_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    # The status of the current protocol.
    verdict = models.CharField(max_length=10, choices=Verdict, blank=True)

    class Meta:
        ordering = ["received_at", "id"]
        # Not a partial index: SQLite would not use one for a query with parameters.
        indexes = [models.Index(name="talons_by_state", fields=["state", "state_changed_at"])]
        constraints = [
            models.UniqueConstraint(name="one_talon_per_form", fields=["variant", "token"]),
            models.UniqueConstraint(name="one_talon_per_attempt", fields=["variant", "attempt"]),
            models.CheckConstraint(
                name="verdict_only_when_done",
                condition=(Q(state="done") & ~Q(verdict="")) | (~Q(state="done") & Q(verdict="")),
            ),
            models.CheckConstraint(
                name="our_failure_costs_no_attempt",
                condition=~Q(state="failed") | Q(attempt__isnull=True),
            ),
        ]

    @property
    def is_pending(self) -> bool:
        return self.state in self.PENDING

    @property
    def passed(self) -> bool:
        return self.verdict == Verdict.PASSED

    @property
    def is_returned(self) -> bool:
        return self.verdict == Verdict.RETURNED

    @property
    def protocol(self) -> "Protocol | None":
        """The current protocol; needs no query after `prefetch_related("protocols")`."""
        return next((protocol for protocol in self.protocols.all() if protocol.is_current), None)


class Protocol(models.Model):
    """One marking of a talon. A regrade adds a row and keeps the old ones."""

    talon = models.ForeignKey(Talon, models.CASCADE, related_name="protocols")
    is_current = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)
    status = models.CharField(max_length=10, choices=Verdict)
    first_wrong = models.CharField(max_length=60, blank=True)
    slip = models.CharField(max_length=100, blank=True)
    data = models.JSONField()
    exercise_version = models.PositiveIntegerField()
    rules_version = models.PositiveIntegerField()
    tolerance = models.FloatField()
    accepted_methods = models.JSONField(default=list)
    # Whether the first wrong value rests on steps that are not on the talon.
    has_steps_behind = models.BooleanField(default=False, db_default=False)
    # Another student's variant that the values fit. For the instructor's eyes only.
    copied_from = models.ForeignKey(
        Variant, models.SET_NULL, null=True, blank=True, related_name="+"
    )

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                name="one_current_protocol", fields=["talon"], condition=Q(is_current=True)
            )
        ]

    @property
    def result(self) -> "tasks.Protocol":
        import tasks

        return tasks.Protocol.from_dict(self.data)

    @property
    def rules(self) -> "tasks.Rules":
        import tasks

        return tasks.Rules(self.tolerance, frozenset(self.accepted_methods))

    @property
    def is_of_this_version(self) -> bool:
        """Whether today's program, given `rules`, would make this protocol."""
        import tasks

        today = self.talon.variant.exercise.version, tasks.RULES_VERSION
        return (self.exercise_version, self.rules_version) == today


class ErrorSearch(models.Model):
    """«Найти ошибку»: the steps that a student entered from their paper, once for a talon."""

    talon = models.OneToOneField(Talon, models.CASCADE, related_name="error_search")
    created_at = models.DateTimeField(default=timezone.now)
    data = models.JSONField()

    @property
    def result(self) -> "tuple[tasks.SearchedStep, ...]":
        import tasks

        return tuple(tasks.SearchedStep(**step) for step in self.data)
