"""Filling a course's bank from the ready-made course, and how hard its questions turn out."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet
from django.db.models.fields.json import KT

from courses import library
from courses.models import Course, Group, Question, QuizAnswer, QuizTry, Topic


def fill_bank(course: Course) -> int:
    """Add the ready-made questions that the course lacks, and return how many."""
    mark_up_to_date(course)
    return len(Question.objects.bulk_create(copies_of_ready(course)))


def mark_up_to_date(course: Course) -> None:
    editions = {ready.id: ready for ready in library.ready_courses()}
    if ready := editions.get(course.ready_id):
        course.bank_edition = ready.edition
        course.save(update_fields=["bank_edition"])
    for topic in course.topics.exclude(bank_edition=None).filter(ready_id__in=editions):
        topic.bank_edition = editions[topic.ready_id].edition
        topic.save(update_fields=["bank_edition"])


def copies_of_ready(course: Course, topics: Iterable[Topic] | None = None) -> list[Question]:
    """Unsaved copies of the ready-made questions that the course lacks."""
    present = set(Question.objects.filter(topic__course=course).values_list("ready_id", flat=True))
    return [
        Question(
            topic=topic,
            ready_id=ready_id,
            key_origin=question.key_origin,
            **library.wording(question),
        )
        for topic in (course.topics.all() if topics is None else topics)
        for ready_id, question in topic.ready_questions.items()
        if ready_id not in present
    ]


@dataclass(frozen=True)
class QuestionStatistics:
    question: Question
    asked: int
    right: int

    @property
    def share_right(self) -> float | None:
        return self.right / self.asked if self.asked else None


_COUNTS = {"asked": Count("pk"), "right": Count("pk", filter=Q(is_right=True))}


def _final_answers(course: Course, group: Group | None) -> QuerySet[QuizAnswer]:
    tries = QuizTry.objects.filter(topic__course=course).counted().over()
    if group:
        tries = tries.filter(student__group=group)
    return QuizAnswer.objects.filter(quiz_try__in=tries).order_by()


def question_statistics(course: Course, group: Group | None = None) -> list[QuestionStatistics]:
    """Every question of the bank, by topic, over the tries that are over."""
    rows = _final_answers(course, group).values_list("question").annotate(**_COUNTS)
    counts = {question_id: (asked, right) for question_id, asked, right in rows}
    questions = Question.objects.filter(topic__course=course).select_related("topic")
    return [
        QuestionStatistics(question, *counts.get(question.pk, (0, 0)))
        for question in questions.order_by("topic__number", "pk")
    ]


def step_statistics(course: Course, group: Group | None = None) -> list[QuestionStatistics]:
    """Each step that was asked with fresh numbers, as an unsaved question that names it."""
    rows = (
        _final_answers(course, group)
        .filter(question=None)
        .annotate(step=KT("snapshot__step_title"))
        .values_list("quiz_try__topic", "step")
        .annotate(**_COUNTS)
        .order_by("quiz_try__topic", "step")
    )
    topics = course.topics.in_bulk()
    return [
        QuestionStatistics(Question(topic=topics[topic_id], text=step), asked, right)
        for topic_id, step, asked, right in rows
        if step  # A deleted question of the bank has none.
    ]
