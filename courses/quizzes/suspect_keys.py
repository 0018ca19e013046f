"""Questions whose results suggest a wrong key.

A sound question is missed more by weak students than by strong ones. Under a wrong key it is the
other way round, or nobody is marked right at all.
"""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Q

from courses.models import Course, Question, QuizAnswer, QuizTry, Topic
from courses.quizzes.drawn_question import DrawnQuestion
from courses.quizzes.remarking import has_current_key

FEWEST_STUDENTS = 20
# A student's strength is judged by at least this many other answers.
FEWEST_OTHER_ANSWERS = 4
# In standard errors below zero. A sound question lies well above zero, so one is enough.
REVERSED = 1.0
# The strong half's share of right answers: at most, with a reversed result, and on its own.
DOUBTFUL_SHARE = 0.5
HOPELESS_SHARE = 0.15


class Result(NamedTuple):
    # The student's share of right answers to other questions.
    strength: float
    is_right: bool


@dataclass(frozen=True)
class Split:
    strong: int
    strong_right: int
    weak: int
    weak_right: int


def suspicious_split(results: Sequence[Result]) -> Split | None:
    """How the two halves of the students did, if that casts doubt on the key."""
    if len(results) < FEWEST_STUDENTS:
        return None
    strengths, marks = zip(*sorted(results, key=lambda result: result.strength), strict=True)
    weak, strong = marks[: len(marks) // 2], marks[len(marks) // 2 :]
    split = Split(len(strong), sum(strong), len(weak), sum(weak))
    share = statistics.fmean(strong)
    if share <= HOPELESS_SHARE:
        return split
    if share > DOUBTFUL_SHARE or share >= statistics.fmean(weak) or len(set(strengths)) == 1:
        return None
    deviation = statistics.correlation(strengths, marks) * math.sqrt(len(marks))
    return split if deviation <= -REVERSED else None


def suspect_questions(course: Course, topic: Topic | None = None) -> list[tuple[Question, Split]]:
    """Among the questions in use, by topic. Strength is judged over the whole course."""
    tries = QuizTry.objects.filter(topic__course=course).counted().over()
    # A blank says nothing about a key.
    answers = QuizAnswer.objects.filter(~Q(response=[]), quiz_try__in=tries).order_by("pk")
    results = _first_results(answers.values_list("pk", "quiz_try__student", "question", "is_right"))
    in_use = Question.objects.filter(topic__course=course, enabled=True).select_related("topic")
    suspects = []
    for question in (in_use.filter(topic=topic) if topic else in_use).order_by(
        "topic__number", "pk"
    ):
        by_answer = results.get(question.pk, {})
        # Snapshots are large, so they are read only to confirm a suspicion.
        if not suspicious_split(list(by_answer.values())):
            continue
        current = [
            by_answer[pk]
            for pk, snapshot in question.answers.values_list("pk", "snapshot")
            if pk in by_answer and has_current_key(DrawnQuestion(**snapshot), question)
        ]
        if split := suspicious_split(current):
            suspects.append((question, split))
    return suspects


def _first_results(
    rows: Iterable[tuple[int, int, int | None, bool]],
) -> dict[int, dict[int, Result]]:
    """By question and answer. Only a first answer counts: the review then shows the key."""
    first: dict[tuple[int, int], tuple[int, bool]] = {}
    given: Counter[int] = Counter()
    right: Counter[int] = Counter()
    for pk, student, question, is_right in rows:
        if question is not None:
            if (student, question) in first:
                continue
            first[student, question] = pk, is_right
        given[student] += 1
        right[student] += is_right
    results: dict[int, dict[int, Result]] = defaultdict(dict)
    for (student, question), (pk, is_right) in first.items():
        if (others := given[student] - 1) >= FEWEST_OTHER_ANSWERS:
            results[question][pk] = Result((right[student] - is_right) / others, is_right)
    return results
