"""The commonest mistakes, and how hard the quiz questions are."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Count, QuerySet

import tasks
from courses.gradebook.selection import Selection
from courses.models import Protocol, Topic, Verdict
from courses.questions.bank import QuestionStatistics, question_statistics, step_statistics
from courses.talons.reports import talon_field

FEW_ANSWERS = 3
_STUDENTS = Count("talon__variant__student", distinct=True)


@dataclass(frozen=True)
class WrongValue:
    exercise: tasks.Exercise
    field: tasks.Quantity
    talons: int
    students: int


@dataclass(frozen=True)
class NamedSlip:
    title: str
    talons: int
    students: int


def _wrong(selection: Selection, topic: Topic | None) -> QuerySet[Protocol]:
    protocols = selection.protocols().filter(status=Verdict.WRONG)
    return protocols.filter(talon__variant__assignment__topic=topic) if topic else protocols


def wrong_values(selection: Selection, topic: Topic | None = None) -> list[WrongValue]:
    """First wrong parameters, the commonest first."""
    exercise = "talon__variant__assignment__exercise_id"
    rows = (
        _wrong(selection, topic)
        .values_list(exercise, "first_wrong")
        .annotate(talons=Count("pk"), students=_STUDENTS)
        .order_by("-talons", "-students", exercise, "first_wrong")
    )
    exercises = selection.course.exercises()
    return [
        WrongValue(exercises[id_], talon_field(exercises[id_], key), talons, students)
        for id_, key, talons, students in rows
    ]


def named_slips(selection: Selection, topic: Topic | None = None) -> list[NamedSlip]:
    rows = (
        _wrong(selection, topic)
        .exclude(slip="")
        .values_list("slip")
        .annotate(talons=Count("pk"), students=_STUDENTS)
        .order_by("-talons", "-students", "slip")
    )
    return [NamedSlip(tasks.slip_title(slip), talons, students) for slip, talons, students in rows]


def hardest_questions(selection: Selection, topic: Topic | None = None) -> list[QuestionStatistics]:
    """The questions that anyone has answered, the hardest first; the barely asked come last."""
    course, group = selection.course, selection.group
    asked = (
        item
        for item in (*question_statistics(course, group), *step_statistics(course, group))
        if item.asked and (topic is None or item.question.topic_id == topic.pk)
    )
    return sorted(asked, key=lambda q: (q.asked < FEW_ANSWERS, q.right / q.asked, -q.asked))


def bar_widths(values: Sequence[float], full: float | None = None) -> list[str]:
    """For SVG's `width`: bars start at zero, and `full`, or else the longest, fills the chart."""
    full = full or max(values, default=0) or 1
    return [f"{100 * value / full:.1f}%" for value in values]
