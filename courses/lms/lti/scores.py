"""One score's way into the platform's gradebook, by what Moodle really does with it."""

import math
from contextlib import suppress
from datetime import datetime, timedelta

from django.utils import timezone

import tasks
from courses.lms import outbox
from courses.lms.lti.http import PlatformError
from courses.lms.lti.services import Gradebook
from courses.models import GradeColumn, OutgoingScore

State = OutgoingScore.State

_FIRST_PAUSE = timedelta(seconds=10)
_LONGEST_PAUSE = timedelta(minutes=30)
_NOT_GRADABLE = (
    "Moodle не ставит оценки этому человеку: он отчислен из курса Moodle или записан туда "
    "не студентом."
)
_LATER_ENTRY = "В Moodle есть более поздняя запись об этой оценке. Талон повторит отправку."


def later(failures: int) -> datetime:
    return timezone.now() + min(_FIRST_PAUSE * (1 << min(failures - 1, 10)), _LONGEST_PAUSE)


class Sender:
    """Raises `PlatformError` only when the next score would fare no better."""

    def __init__(self, gradebook: Gradebook) -> None:
        self.gradebook = gradebook
        # By id, the columns that were looked for in this turn, and why one was not found.
        self.sought: dict[int, PlatformError | None] = {}

    def send(self, score: OutgoingScore) -> None:
        try:
            if not score.column.url:
                self._seek(score.column)
            # An earlier try may have arrived although its answer did not.
            if score.tries and score.stamp and self._is_shown(score):
                _store(score, state=State.SENT, note="")
            else:
                self._post(score)
        except PlatformError as error:
            if error.stops_everything:
                raise
            _put_off(score, str(error))

    def _seek(self, column: GradeColumn) -> bool:
        """Whether the column has turned up at a new address."""
        if column.pk in self.sought:
            if error := self.sought[column.pk]:
                raise error
            return False
        try:
            url = self.gradebook.find_column(column)
        except PlatformError as error:
            self.sought[column.pk] = error
            if error.status == 404:  # The next launch of its activity will name the column.
                GradeColumn.objects.filter(pk=column.pk).update(url="")
            raise
        self.sought[column.pk] = None
        if is_new := url != column.url:
            outbox.move_column(column, url)
        return is_new

    def _post(self, score: OutgoingScore) -> None:
        # Moodle counts whole seconds, and a stamp ahead of the clock would block later ones.
        stamp = timezone.now().replace(microsecond=0)
        if score.stamp and stamp <= score.stamp:
            _store(score, retry_at=score.stamp + timedelta(seconds=1))
            return
        _store(score, stamp=stamp, tries=score.tries + 1)
        try:
            self.gradebook.put(score, stamp)
        except PlatformError as error:
            if error.status == 400:
                _store(score, state=State.REFUSED, note=_NOT_GRADABLE)
            elif error.status == 409 and self._is_shown(score):
                _store(score, state=State.SENT, note="")
            elif error.status == 409:
                _put_off(score, _LATER_ENTRY)
            # A column that was deleted in Moodle is made anew, and all of it is owed again.
            elif not (error.status == 404 and self._seek(score.column)):
                raise
        else:
            _store(score, state=State.SENT, note="")
            self._look_back(score)

    def _is_shown(self, score: OutgoingScore) -> bool:
        try:
            return self.gradebook.can_read and _agrees(score, self.gradebook.shown(score))
        except PlatformError as error:
            if error.stops_everything:
                raise
            return False

    def _look_back(self, score: OutgoingScore) -> None:
        """Moodle answers 200 even when it goes on showing its teacher's own grade."""
        with suppress(PlatformError):
            if self.gradebook.can_read and not _agrees(score, shown := self.gradebook.shown(score)):
                theirs = "пусто" if shown is None else tasks.decimal_text(round(shown, 2), "g")
                note = (
                    f"Moodle принял оценку, но в его журнале {theirs}: "
                    "вероятно, там её исправили вручную."
                )
                _store(score, state=State.OVERRIDDEN, note=note)


def _agrees(score: OutgoingScore, shown: float | None) -> bool:
    if shown is None or score.value is None:
        return shown is None and score.value is None
    return math.isclose(shown, score.value, abs_tol=0.005)


def _put_off(score: OutgoingScore, note: str) -> None:
    tries = score.tries + 1
    _store(score, note=note, tries=tries, retry_at=later(tries))


def _store(score: OutgoingScore, **changes: object) -> None:
    """Not `save`: the link may have been removed meanwhile."""
    OutgoingScore.objects.filter(pk=score.pk).update(**changes)
