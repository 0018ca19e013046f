"""What an instructor writes for a lesson, or attaches to it."""

from django.db import models
from django.db.models import Q

from courses.models.course import Assignment, Topic


class OwnText(models.Model):
    """Markdown that stands in place of a topic's ready lesson, or of an exercise's ready page."""

    topic = models.OneToOneField(Topic, models.CASCADE, null=True, related_name="own_text")
    assignment = models.OneToOneField(
        Assignment, models.CASCADE, null=True, related_name="own_text"
    )
    text = models.TextField(blank=True)
    # The ready text is shown again, and this one can be brought back.
    reverted = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="own_text_has_one_page",
                condition=Q(topic=None, assignment__isnull=False)
                | Q(topic__isnull=False, assignment=None),
            )
        ]

    def __str__(self) -> str:
        return self.text


class Guide(models.Model):
    """A document for students to download. Its content lies with the course's pictures."""

    topic = models.ForeignKey(Topic, models.CASCADE, related_name="guides")
    name = models.CharField(max_length=200)
    digest = models.CharField(max_length=32)
    size = models.PositiveIntegerField()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(name="guide_once_in_a_topic", fields=["topic", "digest"])
        ]

    def __str__(self) -> str:
        return self.name
