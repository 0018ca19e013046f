"""Nothing that a student has earned is lowered until somebody has seen the list and agreed.

Results are computed, so any change may move them. `guarding` does not ask which: it makes the
change, compares, and rolls back unless this very list has been confirmed.
"""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from courses.models import AuditEntry, Course, Student, User
from courses.progress.loading import standings
from courses.progress.points import Score, scores
from courses.progress.standing import TopicStanding
from courses.text import formats


class _Result(NamedTuple):
    title: str
    # 0 when there is nothing to lose.
    rank: int | Decimal
    text: str
    # The key of a result whose own fall makes this one's not worth a line.
    within: str = ""


Results = dict[Student, dict[str, _Result]]


class Fall(NamedTuple):
    title: str
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.title}: {self.before} → {self.after}"


@dataclass(frozen=True)
class Preview:
    course: Course
    losses: list[tuple[Student, list[Fall]]]
    # What else is worth a second look, such as a deadline in the past.
    doubts: Sequence[str] = ()

    @property
    def stamp(self) -> str:
        shown = [(student.pk, falls) for student, falls in self.losses], list(self.doubts)
        return hashlib.sha256(repr(shown).encode()).hexdigest()[:12]

    @property
    def lines(self) -> list[str]:
        losses = (f"{who} ({who.group}). {_listed(falls)}" for who, falls in self.losses)
        return [*self.doubts, *losses]

    def require(self, confirmed: str | None) -> None:
        if (self.losses or self.doubts) and confirmed != self.stamp:
            raise UnconfirmedError(self)

    def log(self, actor: User | None) -> None:
        AuditEntry.objects.bulk_create(
            AuditEntry(
                course=self.course,
                actor=actor,
                student=student,
                action="grade.lower",
                text=f"Подтверждено снижение. {_listed(falls)}",
            )
            for student, falls in self.losses
        )


class UnconfirmedError(Exception):
    """Not a `RefusedError`: a view that shows refusals in place must let this one through."""

    def __init__(self, preview: Preview) -> None:
        super().__init__("\n".join(preview.lines))
        self.preview = preview


@contextmanager
def guarding(
    course: Course, confirmed: str | None, actor: User | None, student_id: int | None = None
) -> Iterator[list[str]]:
    """Runs the block in a transaction, and raises `UnconfirmedError` in place of committing.

    `confirmed` is the stamp of the preview that was agreed to. `student_id` promises that nobody
    else is touched. The block may add doubts to the list that it is given.
    """
    with transaction.atomic():
        # The copies are locked too, in the order in which an issue of variants locks them.
        family = Course.objects.filter(family=course.family).order_by("pk")
        locked = {each.pk: each for each in family.select_for_update(no_key=True)}
        before = results(locked[course.pk], student_id)
        doubts: list[str] = []
        yield doubts
        if not transaction.get_rollback():
            after = results(Course.objects.get(pk=course.pk), student_id)
            preview = Preview(course, losses(before, after), doubts)
            preview.require(confirmed)
            preview.log(actor)


def results(
    course: Course, student_id: int | None = None, verdicts: Mapping[int, str] | None = None
) -> Results:
    """Students who have left count too: they may come back."""
    students = course.students.select_related("user", "group").order_by(
        "group", "list_number", "pk"
    )
    listed = list(students.filter(pk=student_id) if student_id else students)
    topics = standings(course, listed, verdicts=verdicts)
    points = scores(course, topics, verdicts=verdicts)
    return {who: dict([*_grades(topics[who.pk]), *_points(points[who.pk])]) for who in listed}


def losses(before: Results, after: Results) -> list[tuple[Student, list[Fall]]]:
    found = []
    for student, had in before.items():
        has = after.get(student, {})
        fallen = {
            key: old for key, old in had.items() if (has[key].rank if key in has else 0) < old.rank
        }
        falls = [
            Fall(old.title, old.text, has[key].text if key in has else "не учитывается")
            for key, old in fallen.items()
            if old.within not in fallen
        ]
        if falls:
            found.append((student, falls))
    return found


def _grades(topics: list[TopicStanding]) -> Iterator[tuple[str, _Result]]:
    for row in topics:
        key, title = f"topic-{row.topic.pk}", f"Тема {row.topic.number}"
        text = row.grade.label if row.grade else "зачёт" if row.credited else "нет зачёта"
        yield key, _Result(title, (row.grade or 1) if row.credited else 0, text)
        for item in row.exercises:
            text = item.grade.label if item.grade else "не решена"
            result = _Result(f"{title}, «{item.assignment}»", item.grade or 0, text, key)
            yield f"exercise-{item.assignment.pk}", result


def _points(score: Score) -> Iterator[tuple[str, _Result]]:
    for line in score.fixed:
        text = formats.points(line.earned) or "пусто"
        yield line.part.key, _Result(line.part.title, line.earned or 0, text)
    for result in score.checkpoints:
        if result.is_over:
            key, title = f"checkpoint-{result.checkpoint.pk}", result.checkpoint.title
            yield key, _Result(title, result.points, str(result.points))
            if result.checkpoint.minimum:
                text = "не пройдена" if result.is_missed else "пройдена"
                yield f"{key}-met", _Result(title, not result.is_missed, text)
    yield "points", _Result("Баллы", score.exact, formats.points(score.exact))
    yield "final", _Result("Итог", score.grade if score.passed else 0, score.in_words)


def _listed(falls: list[Fall]) -> str:
    return "; ".join(map(str, falls))
