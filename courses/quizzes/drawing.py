"""Choosing the questions of a try."""

import random
from collections import Counter

from courses.models import Question, QuizAnswer, Student, Topic
from courses.quizzes.drawn_question import DrawnQuestion


def question_count(topic: Topic) -> int:
    return min(topic.course.quiz_questions, topic.questions.filter(enabled=True).count())


def draw_questions(
    student: Student, topic: Topic, chance: random.Random
) -> list[tuple[Question | None, DrawnQuestion]]:
    """The least seen questions first: the last try's review has just shown its key."""
    earlier = QuizAnswer.objects.filter(quiz_try__student=student, quiz_try__topic=topic)
    seen = Counter(earlier.values_list("question", flat=True))
    bank = list(topic.questions.filter(enabled=True))
    chance.shuffle(bank)
    drawn = sorted(bank, key=lambda question: seen[question.pk])[: student.course.quiz_questions]
    chance.shuffle(drawn)
    return [(question, DrawnQuestion.draw(question, chance)) for question in drawn]
