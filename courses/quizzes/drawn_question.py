"""A question as one try shows it, and whether a response to it is right."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import tasks
from courses.common.fields import storable
from courses.models import Question


@dataclass(frozen=True)
class DrawnQuestion:
    kind: str
    text: str
    options: list[str]
    unit: str
    # Everything below is secret until the try is over. `key` holds places in `options`.
    key: list[int]
    answer: float | None
    tolerance: float
    explanation: str
    source: str
    key_origin: str
    # The id of the lesson's heading that teaches it; a bank question's comes from the library.
    lesson_anchor: str = ""
    # What the statistics count a question with fresh numbers under.
    step_title: str = ""

    @classmethod
    def draw(cls, question: Question, chance: random.Random) -> "DrawnQuestion":
        is_numeric = question.kind == Question.Kind.NUMERIC
        options = [] if is_numeric else list(question.options)
        if not question.fixed_order:
            chance.shuffle(options)
        return cls(
            kind=question.kind,
            text=question.text,
            options=options,
            unit=question.unit,
            key=[place for place, option in enumerate(options) if option in question.right],
            answer=question.answer,
            tolerance=question.tolerance,
            explanation=question.explanation,
            source=question.source,
            key_origin=question.key_origin,
        )

    @property
    def is_numeric(self) -> bool:
        return self.kind == Question.Kind.NUMERIC

    def clean(self, posted: Sequence[str]) -> list[str]:
        """What is worth keeping of the values that a browser sent."""
        if not self.is_numeric:
            return [str(place) for place in range(len(self.options)) if str(place) in posted]
        typed = storable(posted[0]) if posted else ""
        return [typed] if typed else []

    def reading_error(self, response: Sequence[str]) -> str | None:
        if self.is_numeric and response:
            try:
                self._number(response[0])
            except tasks.UnreadableError as error:
                return str(error)
        return None

    def is_right(self, response: Sequence[str]) -> bool:
        if not self.is_numeric:
            return list(response) == [str(place) for place in self.key]
        if not response or self.reading_error(response):
            return False
        # Decimals, so that the edge of the band belongs to it.
        miss = abs(Decimal(str(self._number(response[0]))) - Decimal(str(self.answer)))
        return miss <= Decimal(str(self.tolerance))

    def _number(self, typed: str) -> float:
        return tasks.read_number_in(typed, self.unit)
