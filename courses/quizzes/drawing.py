"""Choosing the questions of a try."""

import random
from collections import Counter

from django.db.models import QuerySet

from courses.models import Question, QuizAnswer, Student, Topic
from courses.quizzes.drawn_question import DrawnQuestion
from courses.quizzes.fresh import draw_fresh, has_fresh


def _fresh_count(topic: Topic, banked: int) -> int:
    if not banked:
        return topic.course.quiz_questions if topic.fresh_quiz else 0
    return min(topic.course.quiz_fresh_questions, topic.course.quiz_questions)


def _bank(topic: Topic) -> QuerySet[Question]:
    return topic.questions.filter(enabled=True).exclude(ready_id__in=topic.outdated_questions)


def question_count(topic: Topic) -> int:
    """A topic with an empty bank has no quiz, unless it asks for one of fresh questions alone."""
    banked = _bank(topic).count()
    fresh = _fresh_count(topic, banked)
    if banked < topic.course.quiz_questions and fresh and has_fresh(topic):
        banked += fresh
    return min(topic.course.quiz_questions, banked)


def draw_questions(
    student: Student, topic: Topic, chance: random.Random
) -> list[tuple[Question | None, DrawnQuestion]]:
    """Fresh questions, and the least seen of the bank's: the last review has just shown its keys.

    It only reads, and may take a second: call it outside any transaction.
    """
    earlier = QuizAnswer.objects.filter(quiz_try__student=student, quiz_try__topic=topic)
    seen = Counter(earlier.values_list("question", flat=True))
    bank = list(_bank(topic))
    fresh = draw_fresh(student, topic, _fresh_count(topic, len(bank)), chance)
    chance.shuffle(bank)
    bank.sort(key=lambda question: seen[question.pk])
    chosen: list[Question | DrawnQuestion] = [*bank[: topic.course.quiz_questions - len(fresh)]]
    chosen += fresh
    chance.shuffle(chosen)
    return [
        (each, DrawnQuestion.draw(each, chance)) if isinstance(each, Question) else (None, each)
        for each in chosen
    ]
