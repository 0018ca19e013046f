"""A course's own bank of quiz questions."""

import math

from django.core.exceptions import ValidationError
from django.db import models

from courses.models.course import Course, Topic


def in_order(right: list[str], wrong: list[str], right_places: list[int]) -> list[str]:
    options = list(wrong)
    for place, option in zip(right_places, right, strict=False):
        options.insert(place, option)
    return [*right[len(right_places) :], *options]


class Question(models.Model):
    """Texts are Markdown with `$formulas$`. Tries keep a copy, so a row may change or go."""

    class Kind(models.TextChoices):
        SINGLE = "single", "один верный ответ"
        MULTIPLE = "multiple", "несколько верных ответов"
        NUMERIC = "numeric", "число"

    MODEL_LABELLED = "model-labelled"

    topic = models.ForeignKey(Topic, models.CASCADE, related_name="questions")
    # Its key in `Topic.ready_questions`; empty for the instructor's own question.
    ready_id = models.CharField(max_length=60, blank=True)
    kind = models.CharField("вид", max_length=10, choices=Kind, default=Kind.SINGLE)
    text = models.TextField("вопрос")
    right = models.JSONField("верные ответы", default=list, blank=True)
    wrong = models.JSONField("неверные ответы", default=list, blank=True)
    fixed_order = models.BooleanField("не перемешивать ответы", default=False)
    # Where the right options stand among all, from 0. When empty, they come first.
    right_places = models.JSONField(default=list, blank=True)
    answer = models.FloatField("верное число", null=True, blank=True)
    # Absolute, in the unit of the answer.
    tolerance = models.FloatField("погрешность", default=0)
    unit = models.CharField("единица", max_length=40, blank=True)
    explanation = models.TextField("пояснение", blank=True)
    source = models.TextField("источник", blank=True)
    key_origin = models.CharField(max_length=30, blank=True)
    enabled = models.BooleanField("входит в тест", default=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                name="numeric_question_has_an_answer",
                condition=~models.Q(kind="numeric") | models.Q(answer__isnull=False),
                violation_error_message="Укажите верное число.",
            )
        ]

    def __str__(self) -> str:
        return self.text

    @property
    def options(self) -> list[str]:
        """All options, in the author's order."""
        return in_order(self.right, self.wrong, self.right_places)

    def clean(self) -> None:
        if problem := self.key_problem():
            raise ValidationError(problem)

    def key_problem(self) -> str | None:
        """Why the question cannot be marked, or None."""
        if self.kind == self.Kind.NUMERIC:
            if self.answer is None or not math.isfinite(self.answer):
                return "Укажите верное число."
            if self.tolerance is None or not 0 <= self.tolerance < math.inf:
                return "Погрешность должна быть числом не меньше нуля."
            return None
        options = [*self.right, *self.wrong]
        if not self.right:
            return "Укажите верный ответ."
        if self.kind == self.Kind.SINGLE and len(self.right) > 1:
            return "В вопросе с одним верным ответом отмечено несколько верных."
        if len(options) < 2:
            return "Нужно не меньше двух вариантов ответа."
        if len(set(options)) < len(options):
            return "Варианты ответа повторяются."
        return None


class QuestionPicture(models.Model):
    """A text names it by its digest. It never changes, so a try's copy of the text stays whole.

    Lessons keep their pictures and the content of their guides here too.
    """

    course = models.ForeignKey(Course, models.CASCADE, related_name="pictures")
    digest = models.CharField(max_length=32)
    content_type = models.CharField(max_length=80)
    content = models.BinaryField()
    # Set while only a preview shows it.
    held_since = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="picture_once_in_a_course", fields=["digest", "course"])
        ]

    def __str__(self) -> str:
        return self.digest
