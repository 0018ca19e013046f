"""The written parts of a lesson and of the reference page."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

import tasks
from courses.common import sources
from courses.lessons.chart import step_anchors
from courses.lessons.pages import Page
from courses.models import Assignment, Course, Topic

Changes = frozenset[tuple[str, float]]
"""A course's own materials in one edition, as the key of a cache."""
NO_CHANGES: Changes = frozenset()

_HEADING_ID = re.compile(r'<h[23] id="([^"]+)"')


@dataclass(frozen=True)
class Entry:
    """An exercise in its lesson's list. A link to one of the `anchors` is sent on to its page."""

    assignment: Assignment
    anchors: list[str]


def changes_in(course: Course, ready_id: str) -> Changes:
    return frozenset(course.materials.get(ready_id, {}).items())


@lru_cache(maxsize=64)
def reference_exhibits(
    ready_id: str, changes: Changes = NO_CHANGES
) -> list[tuple[str, SafeString]]:
    return [
        (exhibit.title, render_to_string("common/_exhibit.html", {"exhibit": exhibit}))
        for exhibit in tasks.reference_material(ready_id, dict(changes))
    ]


def own_materials(course: Course, ready_ids: Collection[str]) -> list[tuple[str, str]]:
    """For each edition that the course has changed, its name and the changes in words."""
    return [
        (tables.name, tables.in_words(course.materials[edition]))
        for edition, tables in tasks.MATERIAL_TABLES.items()
        if edition in ready_ids and edition in course.materials
    ]


def text_of(assignment: Assignment) -> SafeString:
    return Page(assignment.topic, assignment).html


def is_taught(assignment: Assignment) -> bool:
    """The text of an exercise that is switched off stays open, since the quiz still asks on it."""
    return assignment.enabled or bool(text_of(assignment))


def home_topic(assignment: Assignment) -> Topic | None:
    """The topic whose ready lesson and quiz lead to the exercise's page, wherever it stands."""
    ready_id, number = sources.home_of(assignment.exercise_id)
    topics = Topic.objects.filter(course=assignment.topic.course_id, ready_id=ready_id)
    return topics.filter(ready_number=number).first() if ready_id else None


def _moved_from(topic: Topic) -> list[Assignment]:
    others = Assignment.objects.filter(topic__course=topic.course_id).exclude(topic=topic)
    home = topic.ready_id, topic.ready_number
    return [
        each
        for each in others.select_related("topic")
        if topic.ready_id and sources.home_of(each.exercise_id) == home
    ]


def entries(topic: Topic) -> list[Entry]:
    taken = set(_HEADING_ID.findall(Page(topic).html))
    found = []
    for assignment in filter(is_taught, [*topic.assignments.all(), *_moved_from(topic)]):
        headings = [each for each in _HEADING_ID.findall(text_of(assignment)) if each not in taken]
        taken.update(headings)
        folds = [f"{fold}-{assignment.exercise_id}" for fold in ("chart", "example")]
        found.append(Entry(assignment, [*headings, *folds, *step_anchors(assignment.exercise)]))
    return found
