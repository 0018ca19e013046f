"""What a posted try changes. A page may be stale, so what it merely shows is no change."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.http import QueryDict

from courses.models import QuizTry
from courses.quizzes.drawn_question import DrawnQuestion


@dataclass(frozen=True)
class Change:
    response: Sequence[str]
    # The newest version of the answer that it may replace; None for any.
    replaces: int | None = None
    # When the student made it, if the page knows.
    version: int | None = None


def version_at(moment: datetime) -> int:
    return int(moment.timestamp() * 1000)


def posted_changes(quiz_try: QuizTry, posted: QueryDict) -> dict[int, Change]:
    """By position. Beside the response `qN`, a request may hold:

    - `atN`, from the page's script: when the response was given;
    - `seenN` and `wasN`, from the plain form: the version and the response that it was drawn with;
    - neither, from a program. Nothing tells its blank from a stale one, so a blank is left out.
    """
    changes = {}
    for answer in quiz_try.answers.all():
        question, place = DrawnQuestion(**answer.snapshot), answer.position
        is_cleared = posted.get("clear") == str(place)
        response = [] if is_cleared else question.clean(posted.getlist(f"q{place}"))
        if f"at{place}" in posted:
            at = _version(posted.get(f"at{place}", ""))
            changes[place] = Change(response, replaces=at - 1, version=at)
        elif f"seen{place}" in posted:
            if response != question.clean(posted.getlist(f"was{place}")):
                changes[place] = Change(response, _version(posted.get(f"seen{place}", "")))
        elif response:
            changes[place] = Change(response)
    return changes


def _version(text: str) -> int:
    """One that cannot be read is the oldest."""
    return int(text) if re.fullmatch("[0-9]{1,15}", text) else 0
