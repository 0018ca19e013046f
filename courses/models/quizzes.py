"""A student's tries at a topic's quiz."""

from datetime import datetime, timedelta

from django.db import models
from django.utils import timezone

from courses.models.course import Topic
from courses.models.groups import Student, counted
from courses.models.questions import Question

# Answers sent at the last second still have to cross a slow network.
GRACE = timedelta(seconds=10)


class QuizTryQuerySet(models.QuerySet["QuizTry"]):
    def counted(self) -> "QuizTryQuerySet":
        return self.filter(counted("student"))

    def over(self, now: datetime | None = None) -> "QuizTryQuerySet":
        """Handed in, or out of time. Only these may show their score."""
        unfinished = self.filter(finished_at=None).only("finished_at", "ends_at")
        return self.exclude(pk__in=[each.pk for each in unfinished if not each.is_over(now)])


class QuizTry(models.Model):
    """The score follows each saved answer, so a try that runs out of time needs no closing."""

    student = models.ForeignKey(Student, models.CASCADE, related_name="quiz_tries")
    topic = models.ForeignKey(Topic, models.CASCADE, related_name="quiz_tries")
    started_at = models.DateTimeField(default=timezone.now)
    ends_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    total = models.PositiveSmallIntegerField()
    # Right answers needed to pass, fixed at the start.
    needed = models.PositiveSmallIntegerField()
    score = models.PositiveSmallIntegerField(default=0)
    # When a corrected key was last applied, and whether the try had passed by then.
    remarked_at = models.DateTimeField(null=True, blank=True)
    keeps_pass = models.BooleanField(default=False)

    objects = QuizTryQuerySet.as_manager()

    class Meta:
        ordering = ["started_at", "id"]
        constraints = [
            models.UniqueConstraint(
                name="one_open_try",
                fields=["student", "topic"],
                condition=models.Q(finished_at__isnull=True),
            )
        ]

    def is_over(self, now: datetime | None = None) -> bool:
        if self.finished_at:
            return True
        return self.ends_at is not None and self.ends_at + GRACE < (now or timezone.now())

    @property
    def ended_at(self) -> datetime | None:
        """Meaningful once the try is over."""
        return self.finished_at or self.ends_at

    def is_passed(self, now: datetime | None = None) -> bool:
        """A corrected key may lower the score, but never takes a pass away."""
        return self.is_over(now) and (self.keeps_pass or self.score >= self.needed)


class QuizAnswer(models.Model):
    """One question of a try as it was drawn, and what the student answered."""

    quiz_try = models.ForeignKey(QuizTry, models.CASCADE, related_name="answers")
    question = models.ForeignKey(Question, models.SET_NULL, null=True, related_name="answers")
    position = models.PositiveSmallIntegerField()
    # The fields of `courses.quizzes.drawn_question.DrawnQuestion`, key included.
    snapshot = models.JSONField()
    # The places of the chosen options, or one typed number; all as text.
    response = models.JSONField(default=list)
    # When the response was given, in milliseconds of the server's clock. It only grows.
    version = models.PositiveBigIntegerField(default=0)
    is_right = models.BooleanField(default=False)

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(name="one_answer_per_place", fields=["quiz_try", "position"])
        ]
