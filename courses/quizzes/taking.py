"""Starting, answering and handing in a quiz."""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import Course, QuizAnswer, QuizTry, Student, Topic
from courses.progress import admission, loading
from courses.quizzes.drawing import draw_questions
from courses.quizzes.drawn_question import DrawnQuestion


def needed_to_pass(course: Course, total: int) -> int:
    return math.ceil(total * course.quiz_pass_percent / 100)


@transaction.atomic
def start_try(
    student: Student,
    topic: Topic,
    *,
    now: datetime | None = None,
    chance: random.Random | None = None,
) -> QuizTry:
    """A new try, or the one that is still running."""
    now, course = now or timezone.now(), student.course
    # A double click must not start two.
    Student.objects.select_for_update(no_key=True).values("pk").get(pk=student.pk)
    standing = loading.topic_standing(student, topic.number, now)
    if standing is None:
        raise RefusedError("Эта тема не входит в курс.")
    tries = QuizTry.objects.filter(student=student, topic=topic)
    if standing.quiz.running_id:
        return tries.get(pk=standing.quiz.running_id)
    if reason := admission.quiz_refusal(standing, now):
        raise RefusedError(reason)
    tries.filter(finished_at=None).update(finished_at=F("ends_at"))

    questions = draw_questions(student, topic, chance or random.SystemRandom())
    minutes = course.quiz_time_limit_minutes
    quiz_try = tries.create(
        student=student,
        topic=topic,
        started_at=now,
        ends_at=now + timedelta(minutes=minutes) if minutes else None,
        total=len(questions),
        needed=needed_to_pass(course, len(questions)),
    )
    QuizAnswer.objects.bulk_create(
        QuizAnswer(
            quiz_try=quiz_try,
            question=question,
            position=position,
            snapshot=asdict(drawn),
        )
        for position, (question, drawn) in enumerate(questions, start=1)
    )
    return quiz_try


@transaction.atomic
def save_answers(
    quiz_try: QuizTry,
    responses: Mapping[int, Sequence[str]],
    *,
    finish: bool = False,
    now: datetime | None = None,
) -> bool:
    """Store the responses by position. Returns False, storing nothing, if the try is over.

    A number that cannot be read keeps the try open while there is time to retype it.
    """
    now = now or timezone.now()
    quiz_try.refresh_from_db(from_queryset=QuizTry.objects.select_for_update())
    if quiz_try.is_over(now):
        return False
    answers = list(quiz_try.answers.all())
    is_readable = True
    for answer in answers:
        question = DrawnQuestion(**answer.snapshot)
        if answer.position in responses:
            answer.response = question.clean(responses[answer.position])
            answer.is_right = question.is_right(answer.response)
        is_readable &= question.reading_error(answer.response) is None
    QuizAnswer.objects.bulk_update(answers, ["response", "is_right"])
    quiz_try.score = sum(answer.is_right for answer in answers)
    if finish and (is_readable or (quiz_try.ends_at and now >= quiz_try.ends_at)):
        quiz_try.finished_at = min(now, quiz_try.ends_at or now)
    quiz_try.save(update_fields=["score", "finished_at"])
    return True
