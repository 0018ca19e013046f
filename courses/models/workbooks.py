"""An uploaded workbook, kept while an exercise is being made from it."""

from django.db import models
from django.utils import timezone

from courses.models.course import Course


class WorkbookUpload(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="workbook_uploads")
    filename = models.CharField(max_length=255)
    content = models.BinaryField()
    # The fields of its pages as they were last typed, right or wrong.
    typed = models.JSONField(default=dict)
    changed_at = models.DateTimeField(default=timezone.now)
