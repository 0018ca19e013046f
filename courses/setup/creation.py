"""Creating a course from a ready-made one."""

from django.conf import settings
from django.db import transaction

import tasks
from courses import library
from courses.common import audit
from courses.models import Assignment, Course, Topic, User
from courses.models.course import ready_topic_key
from courses.questions import bank


@transaction.atomic
def create_course(
    ready_id: str, *, slug: str, instructor: User, title: str = "", **fields: object
) -> Course:
    """A course with the ready-made one's topics. Optional exercises start switched off."""
    ready = library.ready_course(ready_id)
    fields.setdefault("time_zone", settings.TIME_ZONE)
    course = Course.objects.create(
        slug=slug, title=title or ready.title, ready_id=ready.id, owner=instructor, **fields
    )
    course.instructors.add(instructor)
    topics = {
        topic.number: Topic.objects.create(
            course=course,
            number=topic.number,
            key=ready_topic_key(ready.id, topic.number),
            title=topic.title,
        )
        for topic in ready.topics
    }
    Assignment.objects.bulk_create(
        Assignment(
            topic=topics[exercise.topic],
            exercise_id=exercise.id,
            position=position,
            required=exercise.required,
            enabled=exercise.required,
        )
        for position, exercise in enumerate(tasks.exercises(ready.id))
        if exercise.topic in topics
    )
    bank.fill_bank(course)
    audit.record(course, instructor, "course.create", f"Создан курс «{course.title}»")
    return course
