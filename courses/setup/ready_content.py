"""Bringing ready topics into a course: whole, or as a later version adds them."""

from collections.abc import Collection

from django.db import transaction

import tasks
from courses import library
from courses.common import audit, sources
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, Question, Topic, User
from courses.models.course import ready_topic_key
from courses.questions.bank import copies_of_ready
from courses.setup import topics


def new_topic(course: Course, ready_id: str, ready: library.ReadyTopic, **fields: object) -> Topic:
    return course.topics.create(
        key=ready_topic_key(ready_id, ready.number),
        title=ready.title,
        ready_id=ready_id,
        ready_number=ready.number,
        **fields,
    )


def fill_topic(topic: Topic, taken: Collection[str]) -> None:
    """Gives it its ready exercises, but for the `taken`. Optional ones start switched off."""
    Assignment.objects.bulk_create(
        Assignment(
            topic=topic,
            exercise_id=exercise.id,
            position=position,
            required=exercise.required,
            enabled=exercise.required,
        )
        for position, exercise in enumerate(tasks.exercises(topic.ready_id))
        if exercise.topic == topic.ready_number and exercise.id not in taken
    )


def absent_topics(course: Course, ready: library.ReadyCourse) -> list[library.ReadyTopic]:
    held = set(course.topics.filter(ready_id=ready.id).values_list("ready_number", flat=True))
    return [topic for topic in ready.topics if topic.number not in held]


@transaction.atomic
def take_topic(course: Course, ready_id: str, number: int, actor: User) -> Topic:
    """With its lesson, its questions, and those of its exercises that the course lacks."""
    topics.lock(course)
    source = library.ready_course(ready_id)
    ready = next((each for each in absent_topics(course, source) if each.number == number), None)
    if ready is None:
        raise RefusedError("Эта тема уже есть в курсе.")
    place = topics.next_number(course)
    topic = new_topic(course, ready_id, ready, number=place, bank_edition=source.edition)
    fill_topic(topic, sources.exercise_ids(course))
    Question.objects.bulk_create(copies_of_ready(course, [topic]))
    topics.require_order(course)
    text = f"Добавлена тема {place} «{topic.title}» из курса «{source.title}»"
    audit.record(course, actor, "topic.add", text)
    return topic


def new_content(course: Course) -> tuple[list[library.ReadyTopic], list[tasks.Exercise]]:
    """The topics and exercises that a later version has brought, and the course lacks."""
    known = sources.exercise_ids(course).union(course.left_out)
    absent = absent_topics(course, library.ready_course(course.ready_id)) if course.ready_id else []
    new = [each for each in absent if ready_topic_key(course.ready_id, each.number) not in known]
    homes = {(course.ready_id, each.number) for each in new}.union(
        course.topics.values_list("ready_id", "ready_number")
    )
    exercises = sources.ready_exercises().values()
    return new, [e for e in exercises if e.id not in known and (e.course, e.topic) in homes]


@transaction.atomic
def add_new_content(course: Course) -> None:
    """They come switched off, so no grade changes."""
    topics.lock(course)
    new, exercises = new_content(course)
    for ready in new:
        is_taken = course.topics.filter(number=ready.number).exists()
        number = topics.next_number(course) if is_taken else ready.number
        new_topic(course, course.ready_id, ready, number=number, enabled=False)
    for exercise in exercises:
        topic = course.topics.get(ready_id=exercise.course, ready_number=exercise.topic)
        position = tasks.exercises(exercise.course).index(exercise)
        topic.assignments.create(exercise_id=exercise.id, position=position, enabled=False)
