"""Groups, their students, and when their work is due."""

from typing import TypeVar

from django.db import models

from courses.models.course import Course, Topic
from courses.models.people import User
from courses.text.ordering import natural_key

M = TypeVar("M", bound=models.Model)


def counted(student_path: str) -> models.Q:
    """For rows reached by a join: leaves out what instructors did while viewing as a student."""
    return models.Q(**{f"{student_path}__is_trial": False})


class CountedManager(models.Manager[M]):
    """The default, so `course.students`, `course.groups` and `user.enrolments` hold no trial."""

    def get_queryset(self) -> models.QuerySet[M]:
        return super().get_queryset().filter(is_trial=False)


class NameOrderField(models.BinaryField):
    """Follows the row's `name`, so that the database can sort 1, 2, 10."""

    def pre_save(self, model_instance: models.Model, add: bool) -> bytes:
        return natural_key(model_instance.serializable_value("name"))


class Group(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    # Wider than a roster allows, for stored names that came from a long title or tab.
    name = models.CharField("группа", max_length=600)
    name_order = NameOrderField(default=b"")
    # Holds the course's trial students, and nobody else.
    is_trial = models.BooleanField(default=False, db_default=False, editable=False)

    objects = CountedManager()
    with_trials = models.Manager()

    class Meta:
        # To list students by group, order them by "group".
        ordering = ["name_order", "id"]
        constraints = [
            models.UniqueConstraint(name="one_group", fields=["course", "name", "is_trial"])
        ]

    def __str__(self) -> str:
        return self.name


class Student(models.Model):
    """An account's place in one course. One who leaves is marked as dropped, never deleted."""

    user = models.ForeignKey(User, models.PROTECT, related_name="enrolments")
    course = models.ForeignKey(Course, models.CASCADE, related_name="students")
    group = models.ForeignKey(Group, models.RESTRICT, related_name="students")
    list_number = models.PositiveIntegerField("номер по списку")
    record_book = models.CharField("зачётная книжка", max_length=50, blank=True)
    dropped = models.BooleanField("выбыл", default=False)
    # An instructor viewing the course as a student. Always `dropped` too: not on the list.
    is_trial = models.BooleanField(default=False, db_default=False, editable=False)

    objects = CountedManager()
    with_trials = models.Manager()

    class Meta:
        ordering = ["list_number", "id"]
        constraints = [
            models.UniqueConstraint(name="one_enrolment", fields=["course", "user", "is_trial"]),
            models.CheckConstraint(
                name="trial_is_off_the_list",
                condition=models.Q(is_trial=False) | models.Q(dropped=True),
            ),
            models.CheckConstraint(
                name="list_starts_at_one", condition=models.Q(list_number__gte=1)
            ),
        ]

    def __str__(self) -> str:
        return self.full_name

    @property
    def full_name(self) -> str:
        return self.user.full_name


class Deadline(models.Model):
    topic = models.ForeignKey(Topic, models.CASCADE, related_name="deadlines")
    group = models.ForeignKey(Group, models.CASCADE, related_name="deadlines")
    due_at = models.DateTimeField("срок")

    class Meta:
        constraints = [models.UniqueConstraint(name="one_deadline", fields=["topic", "group"])]


class Extension(models.Model):
    """One student's own deadline, which applies while it is later than the group's."""

    topic = models.ForeignKey(Topic, models.CASCADE, related_name="extensions")
    student = models.ForeignKey(Student, models.CASCADE, related_name="extensions")
    due_at = models.DateTimeField("срок")
    reason = models.CharField("причина", max_length=300, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_extension", fields=["topic", "student"])]
