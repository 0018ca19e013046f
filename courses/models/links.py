"""A platform's course linked to one of ours: its people, and the grades that it is owed."""

from typing import ClassVar

from django.db import models
from django.db.models import Q
from django.utils import timezone

from courses.models.course import Course
from courses.models.groups import Student
from courses.models.people import User
from courses.models.platforms import MAX_ID_LENGTH, MAX_URL_LENGTH, Platform


class LiveLinkManager(models.Manager["CourseLink"]):
    """The default, so `course.links` and `platform.links` hold none that was undone."""

    def get_queryset(self) -> models.QuerySet["CourseLink"]:
        return super().get_queryset().filter(is_live=True)


class CourseLink(models.Model):
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="links")
    context_id = models.CharField(max_length=MAX_ID_LENGTH)
    course = models.ForeignKey(Course, models.CASCADE, related_name="links")
    admits_latecomers = models.BooleanField(default=True)
    # An undone link keeps who is who and what was sent, for when the pair is linked again.
    is_live = models.BooleanField(default=True)

    # As the latest launch gave them.
    title = models.CharField(max_length=200)
    members_url = models.CharField(max_length=MAX_URL_LENGTH, blank=True)
    columns_url = models.CharField(max_length=MAX_URL_LENGTH, blank=True)
    scopes = models.JSONField(default=list)

    # When the grades are next compared and sent. Null for an archived course that owes nothing.
    due_at = models.DateTimeField(null=True, default=timezone.now)
    compared_at = models.DateTimeField(null=True)
    is_claimed = models.BooleanField(default=False)
    claimed_at = models.DateTimeField(null=True)
    # Why the platform took nothing, in how many turns running, and when it is asked again.
    trouble = models.TextField(blank=True)
    failures = models.PositiveIntegerField(default=0)
    retry_at = models.DateTimeField(default=timezone.now)

    objects: ClassVar[LiveLinkManager] = LiveLinkManager()
    with_undone: ClassVar[models.Manager["CourseLink"]] = models.Manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                name="one_course_link", fields=["platform", "context_id"], condition=Q(is_live=True)
            ),
            models.UniqueConstraint(
                name="one_link_per_pair", fields=["platform", "context_id", "course"]
            ),
            # So a platform that hangs holds one worker's process at most.
            models.UniqueConstraint(
                name="one_sender", fields=["is_claimed"], condition=Q(is_claimed=True)
            ),
        ]

    def __str__(self) -> str:
        return self.title


class LinkInstructor(models.Model):
    """Has taught the linked course. If they no longer do, a launch does not bring them back."""

    link = models.ForeignKey(CourseLink, models.CASCADE, related_name="instructors")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    # A launch of theirs was turned away, and the owner may take them back.
    is_asking = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_link_instructor", fields=["link", "user"])]


class LinkMember(models.Model):
    """A learner as the platform knows them. With no student, they wait for the instructor."""

    link = models.ForeignKey(CourseLink, models.CASCADE, related_name="members")
    subject = models.CharField(max_length=MAX_ID_LENGTH)
    student = models.ForeignKey(Student, models.SET_NULL, null=True, related_name="memberships")
    joined_at = models.DateTimeField(null=True)
    # The instructor has undone a join, so only the instructor makes the next one.
    is_held = models.BooleanField(default=False)
    name = models.CharField(max_length=200, blank=True)
    record_book = models.CharField(max_length=50, blank=True)
    # Or the e-mail. It tells namesakes apart on a page, and finds nobody.
    login = models.CharField(max_length=200, blank=True)
    # The platform gives its groups' ids, and never their names.
    group_ids = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(name="one_member", fields=["link", "subject"]),
            models.UniqueConstraint(name="one_member_per_student", fields=["link", "student"]),
        ]

    def __str__(self) -> str:
        return self.name or f"Пользователь Moodle № {self.subject}"


class GradeColumn(models.Model):
    """A column of the platform's gradebook. It has no address until it is found or made."""

    link = models.ForeignKey(CourseLink, models.CASCADE, related_name="columns")
    # A topic's key, or the one of the whole course.
    key = models.CharField(max_length=60)
    title = models.CharField(max_length=250)
    maximum = models.FloatField()
    url = models.CharField(max_length=MAX_URL_LENGTH, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_grade_column", fields=["link", "key"])]


class OutgoingScore(models.Model):
    """What one cell of the platform's gradebook should hold, and whether it does."""

    class State(models.TextChoices):
        OWED = "owed", "ждёт отправки"
        SENT = "sent", "передано"
        OVERRIDDEN = "overridden", "исправлено в Moodle"
        REFUSED = "refused", "не принято"

    column = models.ForeignKey(GradeColumn, models.CASCADE, related_name="scores")
    member = models.ForeignKey(LinkMember, models.CASCADE, related_name="scores")
    # Null for a grade that was sent and has since been withdrawn.
    value = models.FloatField(null=True)
    comment = models.CharField(max_length=200, blank=True)

    state = models.CharField(max_length=10, choices=State, default=State.OWED)
    note = models.TextField(blank=True)
    tries = models.PositiveIntegerField(default=0)
    retry_at = models.DateTimeField(default=timezone.now)
    # The timestamp of the last message about this cell, stored before it is sent.
    stamp = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_score", fields=["column", "member"])]
