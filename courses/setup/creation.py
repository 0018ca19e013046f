"""Creating a course, empty or from a ready-made one."""

from django.conf import settings
from django.db import transaction

from courses import library
from courses.common import audit
from courses.models import Course, User
from courses.questions import bank
from courses.setup import ready_content

EMPTY_TITLE = "Новый курс"


@transaction.atomic
def create_course(
    ready_id: str, *, slug: str, instructor: User, title: str = "", **fields: object
) -> Course:
    """With the ready-made course's topics, or with none if `ready_id` is empty."""
    ready = library.ready_course(ready_id) if ready_id else None
    fields.setdefault("time_zone", settings.TIME_ZONE)
    title = title or (ready.title if ready else EMPTY_TITLE)
    course = Course.objects.create(
        slug=slug, title=title, ready_id=ready_id, owner=instructor, **fields
    )
    course.instructors.add(instructor)
    for each in ready.topics if ready else ():
        topic = ready_content.new_topic(course, ready_id, each, number=each.number)
        ready_content.fill_topic(topic, taken=())
    bank.fill_bank(course)
    audit.record(course, instructor, "course.create", f"Создан курс «{course.title}»")
    return course
