"""Starting, answering and handing in a quiz."""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import Course, Question, QuizAnswer, QuizTry, Student, Topic
from courses.progress import admission, loading
from courses.quizzes.changes import Change, version_at
from courses.quizzes.drawing import draw_questions
from courses.quizzes.drawn_question import DrawnQuestion


class HandIn(StrEnum):
    """Who ends a try. The values are those of the form's `action`."""

    STUDENT = "finish"
    TIMER = "timeout"


@dataclass(frozen=True)
class Outcome:
    saved: bool
    # The positions where a newer answer was kept instead of the change.
    outdated: Sequence[int] = ()


def needed_to_pass(course: Course, total: int) -> int:
    return math.ceil(total * course.quiz_pass_percent / 100)


def _running_try(student: Student, topic: Topic, now: datetime) -> QuizTry | None:
    """None if a new try may start. Refuses if there is neither."""
    standing = loading.topic_standing(student, topic.number, now)
    if standing is None:
        raise RefusedError("Эта тема не входит в курс.")
    if standing.quiz.running_id:
        return QuizTry.objects.get(pk=standing.quiz.running_id)
    if reason := admission.quiz_refusal(standing, now):
        raise RefusedError(reason)
    return None


def start_try(
    student: Student,
    topic: Topic,
    *,
    now: datetime | None = None,
    chance: random.Random | None = None,
) -> QuizTry:
    """A new try, or the one that is still running."""
    if running := _running_try(student, topic, now or timezone.now()):
        return running
    # Before the lock: on SQLite it would hold up everybody's talons for as long as this takes.
    questions = draw_questions(student, topic, chance or random.SystemRandom())
    if not questions:
        raise RefusedError("Не удалось составить вопросы. Сообщите преподавателю.")
    with transaction.atomic():
        # A double click must not start two.
        Student.with_trials.select_for_update(no_key=True).values("pk").get(pk=student.pk)
        now = now or timezone.now()
        return _running_try(student, topic, now) or _new_try(student, topic, questions, now)


def _new_try(
    student: Student,
    topic: Topic,
    questions: Sequence[tuple[Question | None, DrawnQuestion]],
    now: datetime,
) -> QuizTry:
    tries = QuizTry.objects.filter(student=student, topic=topic)
    tries.filter(finished_at=None).update(finished_at=F("ends_at"))
    minutes = student.course.quiz_time_limit_minutes
    quiz_try = tries.create(
        student=student,
        topic=topic,
        started_at=now,
        ends_at=now + timedelta(minutes=minutes) if minutes else None,
        total=len(questions),
        needed=needed_to_pass(student.course, len(questions)),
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


def save_answers(
    quiz_try: QuizTry,
    responses: Mapping[int, Sequence[str]],
    *,
    finish: bool = False,
    now: datetime | None = None,
) -> bool:
    """Store the responses by position, as the newest. Returns False if the try is over."""
    changes = {position: Change(response) for position, response in responses.items()}
    return apply_changes(quiz_try, changes, HandIn.STUDENT if finish else None, now).saved


@transaction.atomic
def apply_changes(
    quiz_try: QuizTry,
    changes: Mapping[int, Change],
    hand_in: HandIn | None = None,
    now: datetime | None = None,
) -> Outcome:
    """Store the changes by position, unless the try is over.

    While there is time left, the timer cannot hand the try in. Nor can the student, if a number
    cannot be read or a change is outdated: what counts would not be what they meant.
    """
    now = now or timezone.now()
    quiz_try.refresh_from_db(from_queryset=QuizTry.objects.select_for_update())
    if quiz_try.is_over(now):
        return Outcome(saved=False)
    answers = list(quiz_try.answers.all())
    outdated, is_readable = [], True
    for answer in answers:
        question = DrawnQuestion(**answer.snapshot)
        change = changes.get(answer.position)
        if change and not _apply(change, answer, question, now):
            outdated.append(answer.position)
        is_readable &= question.reading_error(answer.response) is None
    changed = [answer for answer in answers if answer.position in changes]
    QuizAnswer.objects.bulk_update(changed, ["response", "version", "is_right"])
    quiz_try.score = sum(answer.is_right for answer in answers)
    if hand_in and quiz_try.ends_at and now >= quiz_try.ends_at:
        quiz_try.finished_at = quiz_try.ends_at
    elif hand_in == HandIn.STUDENT and is_readable and not outdated:
        quiz_try.finished_at = now
    quiz_try.save(update_fields=["score", "finished_at"])
    return Outcome(saved=True, outdated=outdated)


def _apply(change: Change, answer: QuizAnswer, question: DrawnQuestion, now: datetime) -> bool:
    """Returns whether the answer holds the change's response."""
    response = question.clean(change.response)
    if change.replaces is None or answer.version <= change.replaces:
        answer.response, answer.is_right = response, question.is_right(response)
        answer.version = change.version or max(version_at(now), answer.version + 1)
    return bool(answer.response == response)
