"""Filling a course's bank from the ready-made course, and how hard its questions turn out."""

from dataclasses import dataclass

from django.db.models import Count, Q

from courses import library
from courses.models import Course, Group, Question, QuizAnswer, QuizTry


def fill_bank(course: Course) -> int:
    """Add the ready-made questions that the course lacks, and return how many."""
    course.bank_edition = library.ready_course(course.ready_id).edition
    course.save(update_fields=["bank_edition"])
    return len(Question.objects.bulk_create(copies_of_ready(course)))


def copies_of_ready(course: Course) -> list[Question]:
    """Unsaved copies of the ready-made questions that the course lacks."""
    ready = library.ready_course(course.ready_id)
    present = set(Question.objects.filter(topic__course=course).values_list("ready_id", flat=True))
    return [
        Question(
            topic=topic,
            ready_id=question.id,
            key_origin=question.key_origin,
            **library.wording(question),
        )
        for topic in course.topics.all()
        if (ready_topic := ready.topic(topic.number))
        for question in ready_topic.questions
        if question.id not in present
    ]


@dataclass(frozen=True)
class QuestionStatistics:
    question: Question
    asked: int
    right: int

    @property
    def share_right(self) -> float | None:
        return self.right / self.asked if self.asked else None


def question_statistics(course: Course, group: Group | None = None) -> list[QuestionStatistics]:
    """Every question of the bank, by topic, over the tries that are over."""
    tries = QuizTry.objects.filter(topic__course=course).over()
    if group:
        tries = tries.filter(student__group=group)
    rows = (
        QuizAnswer.objects.filter(quiz_try__in=tries)
        .order_by()
        .values_list("question")
        .annotate(asked=Count("pk"), right=Count("pk", filter=Q(is_right=True)))
    )
    counts = {question_id: (asked, right) for question_id, asked, right in rows}
    questions = Question.objects.filter(topic__course=course).select_related("topic")
    return [
        QuestionStatistics(question, *counts.get(question.pk, (0, 0)))
        for question in questions.order_by("topic__number", "pk")
    ]
