"""A course's point rating: its scheme, the columns filled in by hand, and checkpoints."""

from django.db import models
from django.db.models import F, Q

from courses.models.course import Course
from courses.models.groups import Student


class PointScheme(models.Model):
    """A course with no row has these defaults."""

    class Outcome(models.TextChoices):
        PASS = "pass", "зачёт"
        GRADED = "graded", "зачёт с оценкой"
        EXAM = "exam", "экзамен"

    course = models.OneToOneField(Course, models.CASCADE, related_name="+")
    by_exercise = models.BooleanField("баллы за каждую задачу, а не за тему", default=False)
    # The points that the instructor has named, by "topic-N" or an exercise's id.
    named_points = models.JSONField("баллы за темы и задачи", default=dict, blank=True)
    good_percent = models.PositiveSmallIntegerField("доля баллов за «хорошо», %", default=80)
    satisfactory_percent = models.PositiveSmallIntegerField(
        "доля баллов за «удовлетворительно», %", default=60
    )

    outcome = models.CharField(
        "форма контроля", max_length=10, choices=Outcome, default=Outcome.GRADED
    )
    pass_from = models.PositiveSmallIntegerField("зачёт и «удовлетворительно» от", default=56)
    good_from = models.PositiveSmallIntegerField("«хорошо» от", default=71)
    excellent_from = models.PositiveSmallIntegerField("«отлично» от", default=86)
    needs_every_topic = models.BooleanField("нужен зачёт по каждой теме", default=False)

    university = models.CharField("вуз", max_length=300, blank=True)
    department = models.CharField("кафедра", max_length=200, blank=True)
    discipline = models.CharField("дисциплина", max_length=200, blank=True)
    semester = models.CharField("семестр и учебный год", max_length=100, blank=True)
    head = models.CharField("заведующий кафедрой", max_length=200, blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="shares_are_ordered",
                condition=Q(satisfactory_percent__lte=F("good_percent"), good_percent__lte=100),
                violation_error_message="Доля за «хорошо» должна быть не меньше, чем за "
                "«удовлетворительно», и не больше 100.",
            ),
            models.CheckConstraint(
                name="thresholds_are_ordered",
                condition=Q(
                    pass_from__gte=1,
                    good_from__gte=F("pass_from"),
                    excellent_from__gte=F("good_from"),
                    excellent_from__lte=100,
                ),
                violation_error_message="Пороги оценок должны идти по возрастанию, от 1 до 100.",
            ),
        ]

    @property
    def is_graded(self) -> bool:
        return self.outcome != self.Outcome.PASS


class PointColumn(models.Model):
    """Points that the instructor gives: attendance, labs, the exam."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="point_columns")
    title = models.CharField(max_length=60)
    maximum = models.DecimalField(max_digits=4, decimal_places=1)
    # Checkpoints from this day on count the column. With none, only the total does.
    day = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                name="column_fits_the_total", condition=Q(maximum__gt=0, maximum__lte=100)
            )
        ]


class PointEntry(models.Model):
    column = models.ForeignKey(PointColumn, models.CASCADE, related_name="entries")
    student = models.ForeignKey(Student, models.CASCADE, related_name="point_entries")
    points = models.DecimalField(max_digits=4, decimal_places=1)
    # «н/я»: the final result is then «не явился», whatever the total.
    absent = models.BooleanField(default=False, db_default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_entry", fields=["column", "student"]),
            models.CheckConstraint(name="points_are_not_negative", condition=Q(points__gte=0)),
            models.CheckConstraint(
                name="absence_earns_nothing", condition=Q(absent=False) | Q(points=0)
            ),
        ]


class Checkpoint(models.Model):
    """The points earned by the end of a day, and how many are expected by then."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="checkpoints")
    title = models.CharField(max_length=60)
    day = models.DateField()
    minimum = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["day", "id"]
