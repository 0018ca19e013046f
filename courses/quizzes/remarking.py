"""Marking stored tries again after a question's key has been corrected."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone

from courses import library
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Question, QuizAnswer, QuizTry, Topic, User
from courses.questions.editing import opening
from courses.quizzes.drawn_question import DrawnQuestion


class _UnmatchedError(Exception):
    """The corrected key says nothing about the question that the student saw."""


@dataclass(frozen=True)
class Change:
    answer: QuizAnswer
    # The fields of the answer's snapshot that take new values.
    key: dict[str, Any]
    is_right: bool
    is_running: bool
    had_passed: bool

    @property
    def score(self) -> int:
        return self.answer.quiz_try.score + self.is_right - self.answer.is_right

    @property
    def admits(self) -> bool:
        return self._reaches_pass_mark and not self.had_passed and not self.is_running

    @property
    def keeps_pass(self) -> bool:
        return self.had_passed and not self._reaches_pass_mark

    @property
    def _reaches_pass_mark(self) -> bool:
        return self.score >= self.answer.quiz_try.needed


@dataclass
class Plan:
    changes: list[Change] = field(default_factory=list)
    # Answers that stay as they are, each with the reason.
    unmatched: list[tuple[QuizAnswer, str]] = field(default_factory=list)
    # The question's earlier wordings, in the tries that the corrected key would fit.
    wordings: set[str] = field(default_factory=set)


def plan_remark(question: Question, *, reworded: bool = False, now: datetime | None = None) -> Plan:
    """Writes nothing. Tries that saw another wording are left alone unless `reworded`."""
    answers = question.answers.select_related("quiz_try__student__user", "quiz_try__student__group")
    by_name = answers.order_by("quiz_try__student__user__full_name", "quiz_try")
    return _plan(question, by_name, reworded, now or timezone.now())


def awaiting_remark(topic: Topic) -> list[Question]:
    """The questions whose corrected key has not yet reached the tries that it fits."""
    now = timezone.now()
    return [
        question
        for question in topic.questions.prefetch_related("answers__quiz_try__student")
        if _plan(question, question.answers.all(), False, now).changes
    ]


def has_current_key(drawn: DrawnQuestion, question: Question) -> bool:
    """Whether a try showed the question as it is worded and keyed today."""
    try:
        return drawn.text == question.text and not _corrected_key(drawn, [], question)
    except _UnmatchedError:
        return False


@transaction.atomic
def remark(question: Question, actor: User, stamp: str, *, reworded: bool = False) -> Plan:
    """Apply the key that was previewed as `stamp`. A second call finds nothing to change."""
    locked = Question.objects.select_for_update(no_key=True).filter(pk=question.pk).first()
    if locked is None or library.stamp(locked) != stamp:
        raise RefusedError(
            "Вопрос изменился, пока была открыта страница. Проверьте список ещё раз."
        )
    # A running try saves its answers under the same lock.
    tries = QuizTry.objects.filter(pk__in=locked.answers.values("quiz_try"))
    list(tries.select_for_update().order_by("pk").values_list("pk"))
    now = timezone.now()
    plan = plan_remark(locked, reworded=reworded, now=now)
    if plan.changes:
        _log(locked, actor, plan.changes)
    texts = {name: getattr(locked, name) for name in ("explanation", "source", "key_origin")}
    for change in plan.changes:
        answer = change.answer
        QuizAnswer.objects.filter(pk=answer.pk).update(
            snapshot=answer.snapshot | change.key | texts, is_right=change.is_right
        )
        QuizTry.objects.filter(pk=answer.quiz_try_id).update(
            score=change.score, keeps_pass=change.had_passed, remarked_at=now
        )
    return plan


def _plan(question: Question, answers: Iterable[QuizAnswer], reworded: bool, now: datetime) -> Plan:
    plan = Plan()
    for answer in answers:
        if answer.quiz_try.student.is_trial:
            continue
        drawn = DrawnQuestion(**answer.snapshot)
        try:
            if not (key := _corrected_key(drawn, answer.response, question)):
                continue
            change = _change(answer, replace(drawn, **key), key, now)
        except _UnmatchedError as error:
            plan.unmatched.append((answer, str(error)))
            continue
        if drawn.text != question.text:
            plan.wordings.add(drawn.text)
        if reworded or drawn.text == question.text:
            plan.changes.append(change)
        else:
            plan.unmatched.append((answer, "текст вопроса был другим"))
    return plan


def _corrected_key(drawn: DrawnQuestion, response: list[str], question: Question) -> dict[str, Any]:
    """Empty if the snapshot holds today's key. Options are shuffled, so texts match them."""
    if drawn.is_numeric != (question.kind == Question.Kind.NUMERIC):
        raise _UnmatchedError("вопрос был другого вида")
    if drawn.is_numeric:
        if (drawn.answer, drawn.tolerance) == (question.answer, question.tolerance):
            return {}
        if drawn.unit != question.unit:
            raise _UnmatchedError("ответ спрашивали в других единицах")
        return {"answer": question.answer, "tolerance": question.tolerance}
    if not set(question.right) <= set(drawn.options):
        raise _UnmatchedError("нынешнего верного ответа не было среди вариантов")
    key = [place for place, option in enumerate(drawn.options) if option in question.right]
    if key == drawn.key:
        return {}
    chosen_as_right = {drawn.options[place] for place in drawn.key if str(place) in response}
    if not chosen_as_right <= {*question.right, *question.wrong}:
        raise _UnmatchedError("выбранный вариант считался верным, а теперь удалён или переписан")
    return {"key": key}


def _change(
    answer: QuizAnswer, corrected: DrawnQuestion, key: dict[str, Any], now: datetime
) -> Change:
    is_running = not answer.quiz_try.is_over(now)
    is_right = corrected.is_right(answer.response)
    if corrected.kind == Question.Kind.SINGLE and len(corrected.key) > 1:
        # A second option has turned out true, and the student could choose only one.
        if is_running:
            raise _UnmatchedError(
                "верных ответов стало несколько: пересчитайте после конца попытки"
            )
        is_right = answer.response in [[str(place)] for place in corrected.key]
    return Change(answer, key, is_right, is_running, answer.quiz_try.is_passed(now))


def _log(question: Question, actor: User, changes: list[Change]) -> None:
    course = question.topic.course
    label = f"вопроса темы {question.topic.number} «{opening(question)}»"
    text = f"По исправленному ключу {label} пересчитано попыток: {len(changes)}"
    audit.record(course, actor, "question.remark", text, question=question.pk, tries=len(changes))
    for change in changes:
        quiz_try = change.answer.quiz_try
        if change.score == quiz_try.score:
            continue
        text = f"Исправлен ключ {label}. Верных ответов было {quiz_try.score}, стало {change.score}"
        if change.admits:
            text += "; тест сдан"
        elif change.keeps_pass:
            text += "; тест остаётся сданным"
        audit.record(
            course, actor, "quiz.remark", text, student=quiz_try.student, quiz_try=quiz_try.pk
        )
