"""The written parts of a lesson and of the reference page, rendered once for each process."""

import re
from dataclasses import dataclass
from functools import cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

import tasks
from courses import library
from courses.common import sources
from courses.lessons.chart import step_anchors
from courses.models import Assignment, Topic
from courses.text import richtext

_HEADING_ID = re.compile(r'<h[23] id="([^"]+)"')


@dataclass(frozen=True)
class Entry:
    """An exercise in its lesson's list. A link to one of the `anchors` is sent on to its page."""

    assignment: Assignment
    anchors: list[str]


@cache
def lesson_text(ready_id: str, number: int | None) -> SafeString:
    topic = library.ready_topic(ready_id, number)
    return richtext.render_lesson(topic.lesson, topic.figures) if topic else SafeString()


@cache
def exercise_text(ready_id: str, number: int | None, exercise_id: str) -> SafeString:
    """Empty for an exercise with no content file."""
    topic = library.ready_topic(ready_id, number)
    text = topic.exercise_texts.get(exercise_id) if topic else None
    return richtext.render_lesson(text, topic.figures) if topic and text else SafeString()


@cache
def reference_exhibits(ready_id: str) -> list[tuple[str, SafeString]]:
    return [
        (exhibit.title, render_to_string("common/_exhibit.html", {"exhibit": exhibit}))
        for exhibit in tasks.reference_material(ready_id)
    ]


def text_of(assignment: Assignment) -> SafeString:
    return exercise_text(*sources.home_of(assignment.exercise_id), assignment.exercise_id)


def is_taught(assignment: Assignment) -> bool:
    """The text of an exercise that is switched off stays open, since the quiz still asks on it."""
    return assignment.enabled or bool(text_of(assignment))


def entries(topic: Topic) -> list[Entry]:
    taken = set(_HEADING_ID.findall(lesson_text(topic.ready_id, topic.ready_number)))
    found = []
    for assignment in filter(is_taught, topic.assignments.all()):
        headings = [each for each in _HEADING_ID.findall(text_of(assignment)) if each not in taken]
        taken.update(headings)
        folds = [f"{fold}-{assignment.exercise_id}" for fold in ("chart", "example")]
        found.append(Entry(assignment, [*headings, *folds, *step_anchors(assignment.exercise)]))
    return found
