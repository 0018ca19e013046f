"""A page that an instructor can write: a topic's lesson, or the text on an exercise's page."""

import hashlib
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from django.utils.safestring import SafeString

from courses import library
from courses.common import sources
from courses.models import Assignment, OwnText, Topic
from courses.text import richtext


@dataclass(frozen=True)
class Page:
    topic: Topic
    assignment: Assignment | None = None

    @property
    def owner(self) -> dict[str, Any]:
        """The field that ties an `OwnText` to this page."""
        return {"assignment": self.assignment} if self.assignment else {"topic": self.topic}

    @property
    def home(self) -> tuple[str, int | None]:
        """The ready topic that holds its ready text and figures."""
        if self.assignment:
            return sources.home_of(self.assignment.exercise_id)
        return self.topic.ready_id, self.topic.ready_number

    @property
    def ready_text(self) -> str:
        if not (ready := library.ready_topic(*self.home)):
            return ""
        if self.assignment:
            return ready.exercise_texts.get(self.assignment.exercise_id, "")
        return ready.lesson

    @cached_property
    def own(self) -> OwnText | None:
        return OwnText.objects.filter(**self.owner).first()

    @property
    def is_own(self) -> bool:
        return self.own is not None and not self.own.reverted

    @property
    def text(self) -> str:
        return self.own.text if self.own and self.is_own else self.ready_text

    @property
    def stamp(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()[:12]

    @property
    def html(self) -> SafeString:
        return _kept_html(self.text, *self.home)

    def preview(self, text: str) -> SafeString:
        return _html(text, *self.home)

    def __str__(self) -> str:
        if self.assignment:
            return f"Разбор задачи «{self.assignment}»"
        return f"Урок темы {self.topic.number}"


def _html(text: str, ready_id: str, number: int | None) -> SafeString:
    """Only the figures that ship with the ready topic go into the page as markup."""
    ready = library.ready_topic(ready_id, number)
    return richtext.render_lesson(text, ready.figures if ready else {})


_kept_html = lru_cache(maxsize=256)(_html)
