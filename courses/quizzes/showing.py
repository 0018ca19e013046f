"""A try's questions as its pages show them: without the key while it runs, and in the review."""

from dataclasses import dataclass
from datetime import datetime

from django.utils.text import capfirst

import tasks
from courses.models import Question, QuizAnswer, QuizTry, Topic
from courses.quizzes.changes import version_at
from courses.quizzes.drawn_question import DrawnQuestion


@dataclass(frozen=True)
class _Option:
    place: int
    text: str
    chosen: bool
    is_key: bool | None


def running_questions(quiz_try: QuizTry) -> list[dict[str, object]]:
    """A running try's template gets only this, so it cannot leak the key by accident."""
    return [_public(answer) for answer in quiz_try.answers.all()]


def state(
    quiz_try: QuizTry, questions: list[dict[str, object]], now: datetime
) -> dict[str, object]:
    """What the page's script needs of the try and its `running_questions`."""
    return {
        "now": version_at(now),
        "ends_at": quiz_try.ends_at and version_at(quiz_try.ends_at),
        "over": quiz_try.is_over(now),
        "answers": {
            question["position"]: {key: question[key] for key in ("response", "version", "error")}
            for question in questions
        },
    }


def reviewed_questions(quiz_try: QuizTry) -> list[dict[str, object]]:
    anchors = _lesson_anchors(quiz_try.topic)
    return [_reviewed(answer, anchors) for answer in quiz_try.answers.select_related("question")]


def _lesson_anchors(topic: Topic) -> dict[str, str]:
    """By `ready_id`. They are not stored, so they follow the lesson as it is today."""
    return {key: question.lesson_anchor for key, question in topic.ready_questions.items()}


def _public(answer: QuizAnswer, *, with_key: bool = False) -> dict[str, object]:
    question = DrawnQuestion(**answer.snapshot)
    error = question.reading_error(answer.response)
    options = [
        _Option(
            place, text, str(place) in answer.response, place in question.key if with_key else None
        )
        for place, text in enumerate(question.options)
    ]
    return {
        "position": answer.position,
        "kind": question.kind,
        "text": question.text,
        "unit": question.unit,
        "options": options,
        "response": answer.response,
        "version": answer.version,
        "typed": answer.response[0] if question.is_numeric and answer.response else "",
        "error": f"{capfirst(error)}." if error else "",
    }


def _reviewed(answer: QuizAnswer, anchors: dict[str, str]) -> dict[str, object]:
    question = DrawnQuestion(**answer.snapshot)
    ready_id = answer.question.ready_id if answer.question else ""
    shown = _public(answer, with_key=bool(answer.response)) | {
        "is_right": answer.is_right,
        "lesson_anchor": anchors.get(ready_id) or question.lesson_anchor,
    }
    if not answer.response:
        # Or blank tries would be a way to read the bank's keys.
        return shown
    return shown | {
        "answer": "" if question.answer is None else tasks.number_text(question.answer, 10),
        "tolerance": tasks.number_text(question.tolerance, 10) if question.tolerance else "",
        "explanation": question.explanation,
        "source": question.source,
        "model_labelled": question.key_origin == Question.MODEL_LABELLED,
    }
