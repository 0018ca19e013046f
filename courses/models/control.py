"""Control work in class: what is set, when each group writes it, and each student's sitting."""

from django.db import models
from django.db.models import F, Q

from courses.models.course import Assignment, Course
from courses.models.groups import Group, Student


class ControlWork(models.Model):
    """One part of the course's points. One that is called off is kept, so its talons stay."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="control_works")
    title = models.CharField("название", max_length=100)
    assignments = models.ManyToManyField(Assignment, related_name="control_works")
    minutes = models.PositiveSmallIntegerField("длительность, мин")
    attempts = models.PositiveSmallIntegerField("попыток на задачу")
    hints = models.BooleanField("подсказки", default=False)
    points = models.DecimalField("баллы", max_digits=4, decimal_places=1)
    cancelled = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                name="control_work_can_be_written",
                condition=Q(minutes__gte=1, attempts__gte=1, points__range=(0, 100)),
            )
        ]

    def __str__(self) -> str:
        return self.title


class ControlSession(models.Model):
    """When one group writes the work."""

    work = models.ForeignKey(ControlWork, models.CASCADE, related_name="sessions")
    group = models.ForeignKey(Group, models.CASCADE, related_name="control_sessions")
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()

    class Meta:
        ordering = ["starts_at", "id"]
        constraints = [
            models.UniqueConstraint(name="one_session", fields=["work", "group"]),
            models.CheckConstraint(
                name="session_ends_after_start", condition=Q(ends_at__gte=F("starts_at"))
            ),
        ]


class Sitting(models.Model):
    """What sets one student apart from the group. Made when first needed, as are its variants."""

    work = models.ForeignKey(ControlWork, models.CASCADE, related_name="sittings")
    student = models.ForeignKey(Student, models.CASCADE, related_name="sittings")
    opened_at = models.DateTimeField(null=True, blank=True)
    # The session in which it was opened: a move to another group gives no second go.
    session = models.ForeignKey(
        ControlSession, models.SET_NULL, null=True, blank=True, related_name="sittings"
    )
    # The student's own time, in place of the group's.
    starts_at = models.DateTimeField(null=True, blank=True)
    ends_at = models.DateTimeField(null=True, blank=True)
    extra_minutes = models.PositiveIntegerField(default=0)
    # For each exercise.
    extra_attempts = models.PositiveIntegerField(default=0, db_default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_sitting", fields=["work", "student"]),
            models.CheckConstraint(
                name="own_time_is_whole",
                condition=Q(starts_at=None, ends_at=None)
                | Q(starts_at__isnull=False, ends_at__isnull=False, ends_at__gte=F("starts_at")),
            ),
        ]
