"""A course, its topics and the exercises chosen for it."""

import secrets
from secrets import token_hex
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from courses import library
from courses.models.authoring import ExerciseVersion, published_exercise

if TYPE_CHECKING:
    import tasks


class Grade(models.IntegerChoices):
    EXCELLENT = 5, "отлично"
    GOOD = 4, "хорошо"
    SATISFACTORY = 3, "удовлетворительно"
    UNSATISFACTORY = 2, "неудовлетворительно"


class Course(models.Model):
    slug = models.SlugField("адрес", max_length=60, unique=True)
    title = models.CharField("название", max_length=200)
    # The ready course that it began as; empty if it began empty. Topics name their own.
    ready_id = models.CharField("готовый курс", max_length=40, blank=True)
    # The keys of ready topics and the ids of exercises that were removed, and are not news.
    left_out = models.JSONField(default=list, editable=False)
    instructors = models.ManyToManyField("courses.User", related_name="taught_courses")
    # One of the instructors. Null only for a course that was stored with none.
    owner = models.ForeignKey(
        "courses.User", models.PROTECT, null=True, blank=True, related_name="owned_courses"
    )
    time_zone = models.CharField("часовой пояс", max_length=64, default="Europe/Moscow")
    is_demo = models.BooleanField(default=False)
    archived = models.BooleanField("в архиве", default=False)
    created_at = models.DateTimeField(default=timezone.now)
    # Shared by a course and its copies, whose students get different variants.
    family = models.CharField(max_length=64, default=token_hex, editable=False)

    # A fraction: 0.01 is 1%.
    tolerance = models.FloatField("допустимая погрешность", default=0.01)
    accepted_methods = models.JSONField("принимаемые приёмы пособия", default=list, blank=True)
    # By edition, the instructor's own values of concrete and steel: {"sp63": {"A400 R_s": 350}}.
    materials = models.JSONField(default=dict, editable=False)

    excellent_attempts = models.PositiveSmallIntegerField("«отлично» до попытки", default=2)
    good_attempts = models.PositiveSmallIntegerField("«хорошо» до попытки", default=4)
    late_grade = models.PositiveSmallIntegerField(
        "наибольшая оценка после срока", choices=Grade, default=Grade.SATISFACTORY
    )
    attempt_limit = models.PositiveSmallIntegerField(
        "число попыток", null=True, blank=True, validators=[MinValueValidator(1)]
    )
    attempt_pause_minutes = models.PositiveIntegerField("пауза между попытками, мин", default=0)
    slow_guessing = models.BooleanField("замедлять подбор ответа", default=True)
    error_search = models.BooleanField("разрешать «Найти ошибку»", default=True)

    admission_required = models.BooleanField("допуск по тесту", default=True)
    topics_in_order = models.BooleanField("темы открываются по порядку", default=True)
    quiz_questions = models.PositiveSmallIntegerField(
        "вопросов в тесте", default=5, validators=[MinValueValidator(1)]
    )
    quiz_fresh_questions = models.PositiveSmallIntegerField("из них с новыми числами", default=2)
    quiz_pass_percent = models.PositiveSmallIntegerField(
        "проходной балл, %", default=80, validators=[MinValueValidator(1), MaxValueValidator(100)]
    )
    quiz_time_limit_minutes = models.PositiveSmallIntegerField(
        "время на тест, мин", null=True, blank=True, default=15, validators=[MinValueValidator(1)]
    )
    quiz_pause_minutes = models.PositiveIntegerField("пауза между тестами, мин", default=3)
    # The edition of the ready-made bank that the course has taken its questions from.
    bank_edition = models.PositiveSmallIntegerField(default=1, editable=False)

    class Meta:
        ordering = ["archived", "-created_at"]
        constraints = [
            models.CheckConstraint(
                name="tolerance_is_a_fraction",
                condition=Q(tolerance__gt=0, tolerance__lt=1),
                violation_error_message="Погрешность должна быть больше 0 и меньше 100 %.",
            ),
            models.CheckConstraint(
                name="grade_scale_is_ordered",
                condition=Q(excellent_attempts__lte=F("good_attempts")),
                violation_error_message="Попыток на «хорошо» не меньше, чем на «отлично».",
            ),
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def makes_demo_accounts(self) -> bool:
        """The demo course enrols real accounts once a real instructor has taken it over."""
        return self.is_demo and (self.owner is None or self.owner.is_demo)

    def exercises(self) -> "dict[str, tasks.Exercise]":
        """By id, built-in and own alike, in the course's order. Takes one query."""
        assignments = Assignment.objects.filter(topic__course=self)
        ordered = assignments.order_by("topic__number", "position", "id")
        return {assignment.exercise_id: assignment.exercise for assignment in ordered}

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def rules(self) -> "tasks.Rules":
        import tasks

        return tasks.Rules(
            tolerance=self.tolerance, accepted_methods=frozenset(self.accepted_methods)
        )


def new_topic_key() -> str:
    return secrets.token_hex(6)


def ready_topic_key(ready_id: str, number: int) -> str:
    return f"{ready_id}-{number}"


class Topic(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="topics")
    # Its place in the course, and nothing more. Only `setup.topics` changes it.
    number = models.PositiveSmallIntegerField()
    # What Moodle calls the topic. It outlasts a new number or title, and a course's copy keeps it.
    key = models.CharField(max_length=60, default=new_topic_key, editable=False)
    title = models.CharField(max_length=200)
    enabled = models.BooleanField(default=True)
    # The ready topic that gives it a lesson and questions; empty for an instructor's own.
    ready_id = models.CharField(max_length=40, blank=True)
    ready_number = models.PositiveSmallIntegerField(null=True, blank=True)
    # In place of the course's, for a ready topic that was taken later.
    bank_edition = models.PositiveSmallIntegerField(null=True, editable=False)
    # When empty, the ready topic's is shown.
    own_aim = models.CharField(max_length=500, blank=True)
    # Whether, with an empty bank, it has a quiz of fresh questions alone.
    fresh_quiz = models.BooleanField(default=False)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(name="one_topic", fields=["course", "number"]),
            models.UniqueConstraint(name="one_topic_key", fields=["course", "key"]),
        ]

    def __str__(self) -> str:
        return f"Тема {self.number}. {self.title}"

    @property
    def ready(self) -> library.ReadyTopic | None:
        return library.ready_topic(self.ready_id, self.ready_number)

    @property
    def ready_questions(self) -> dict[str, library.ReadyQuestion]:
        """By the `ready_id` of their copies. Ready courses repeat each other's ids."""
        prefix = "" if self.ready_id == self.course.ready_id else f"{self.ready_id}/"
        return {prefix + each.id: each for each in ready.questions} if (ready := self.ready) else {}

    @property
    def outdated_questions(self) -> list[str]:
        """The `ready_id` of each question that rests on a value which the course has changed."""
        changed = self.course.materials.get(self.ready_id)
        questions = self.ready_questions.items() if changed else ()
        return [key for key, each in questions if changed.keys() & set(each.materials)]

    @property
    def aim(self) -> str:
        return self.own_aim or (ready.aim if (ready := self.ready) else "")


class Assignment(models.Model):
    """An exercise in a course. One that is taken out is disabled, so its talons stay."""

    topic = models.ForeignKey(Topic, models.CASCADE, related_name="assignments")
    exercise_id = models.CharField(max_length=60)
    # The latest version of an own exercise. Null for a built-in one.
    version = models.ForeignKey(
        ExerciseVersion, models.RESTRICT, to_field="key", null=True, blank=True, related_name="+"
    )
    position = models.PositiveSmallIntegerField(default=0)
    required = models.BooleanField(default=True)
    enabled = models.BooleanField(default=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint(name="one_assignment", fields=["topic", "exercise_id"])
        ]

    def __str__(self) -> str:
        return self.exercise.title

    @property
    def exercise(self) -> "tasks.Exercise":
        import tasks

        if self.version_id:
            return published_exercise(self.version_id)
        return tasks.exercise(self.exercise_id)

    @property
    def exercise_to_deal(self) -> "tasks.Exercise":
        """With the course's own materials, which new variants take along in their given values."""
        import tasks

        return tasks.exercise_with_materials(self.exercise, self.topic.course.materials)
