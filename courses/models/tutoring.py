"""Help that counts for nothing: practice, and questions to the instructor."""

from django.db import models
from django.utils import timezone

from courses.models.course import Assignment
from courses.models.groups import Student
from courses.models.people import User
from courses.models.talons import Talon


class Practice(models.Model):
    """The practice variant that a student is working on. The next one replaces it."""

    student = models.ForeignKey(Student, models.CASCADE, related_name="practices")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="practices")
    given = models.JSONField()
    answers = models.JSONField(default=dict)
    # The keys of the steps that the student asked to be shown.
    revealed = models.JSONField(default=list)
    # The number of the draw, so that a form left open on an earlier one is recognised.
    serial = models.PositiveIntegerField(default=1)
    solution_shown = models.BooleanField(default=False)
    # The key of the branch or the name of the slip that the variant was drawn for.
    aim = models.TextField(blank=True, default="", db_default="")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_practice", fields=["student", "assignment"])
        ]


class Consultation(models.Model):
    """A student's question on a protocol, and the instructor's answer."""

    talon = models.ForeignKey(Talon, models.CASCADE, related_name="consultations")
    question = models.TextField("вопрос")
    asked_at = models.DateTimeField(default=timezone.now)
    answer = models.TextField("ответ", blank=True)
    answered_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    answered_at = models.DateTimeField(null=True, blank=True)
    answer_read = models.BooleanField(default=False)

    class Meta:
        ordering = ["asked_at", "id"]

    @property
    def is_news(self) -> bool:
        return self.answered_at is not None and not self.answer_read
