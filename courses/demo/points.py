"""The demo's point rating: attendance and labs are filled in, and the exam is still to come."""

import random
from datetime import timedelta

from django.utils import timezone

from courses.models import Course, PointEntry, PointScheme
from courses.models.people import DEMO_MARK


def add_points(course: Course) -> None:
    PointScheme.objects.create(
        course=course,
        outcome=PointScheme.Outcome.EXAM,
        university=f"Учебный строительный университет {DEMO_MARK}",
        department="железобетонных и каменных конструкций",
        discipline="Железобетонные конструкции",
        semester="5 семестр",
    )
    today, chance = timezone.localdate(timezone=course.zone), random.Random(course.slug)
    for title, weeks, minimum in (("Первая аттестация", -1, 20), ("Вторая аттестация", 4, 40)):
        course.checkpoints.create(title=title, day=today + timedelta(weeks=weeks), minimum=minimum)
    students = list(course.students.order_by("pk"))
    for title, maximum in (("Посещаемость", 6), ("Лабораторные работы", 10)):
        column = course.point_columns.create(
            title=title, maximum=maximum, day=today - timedelta(weeks=1)
        )
        PointEntry.objects.bulk_create(
            PointEntry(column=column, student=student, points=chance.randint(2, maximum))
            for student in students
        )
    course.point_columns.create(title="Экзамен", maximum=20)
