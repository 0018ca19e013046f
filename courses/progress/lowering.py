"""Nothing that a student has earned is lowered until somebody has seen the list and agreed.

Results are computed, so any change may move them. `guarding` does not ask which: it makes the
change, compares, and rolls back unless this very list has been confirmed.
"""

import hashlib
import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

import tasks
from courses.models import AuditEntry, Course, Student, Talon, User, Verdict
from courses.progress.loading import standings
from courses.progress.points import Score, scores
from courses.progress.standing import TopicStanding
from courses.text import formats

logger = logging.getLogger(__name__)


class _Result(NamedTuple):
    title: str
    # 0 when there is nothing to lose. None is on no scale: nothing falls to it or from it.
    rank: int | Decimal | None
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
        waiting = set(_waiting(course).values_list("pk", flat=True))
        doubts: list[str] = []
        yield doubts
        if not transaction.get_rollback():
            changed = Course.objects.get(pk=course.pk)
            lost = losses(before, results(changed, student_id))
            if verdicts := _foreseen(changed, {who for who, _ in lost}, waiting, doubts):
                lost = losses(before, results(changed, student_id, verdicts))
            preview = Preview(course, lost, doubts)
            preview.require(confirmed)
            preview.log(actor)


def _waiting(course: Course) -> QuerySet[Talon]:
    return Talon.objects.filter(variant__student__course=course, state__in=Talon.PENDING)


def _foreseen(
    course: Course, losers: set[Student], earlier: set[int], doubts: list[str]
) -> dict[int, str]:
    """The verdicts that workers will give to the talons that the change has queued.

    Until it is marked a talon holds an attempt, and so looks like a wrong one.
    """
    verdicts = {}
    for talon in _waiting(course).select_related("variant__student") if losers else ():
        variant = talon.variant
        if talon.pk in earlier or variant.student not in losers:
            continue
        try:
            marked = tasks.mark(variant.exercise, variant.given, talon.answers, course.rules)
        except Exception:
            logger.exception("A talon of variant %s could not be marked for a preview", variant.pk)
            doubts.append(
                f"{variant.student}: талон ещё не проверен. "
                "Оценка снизится, только если в нём окажется ошибка."
            )
        else:
            verdicts[talon.pk] = Verdict.of(marked).value
    return verdicts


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
        fallen = {key: old for key, old in had.items() if _has_fallen(old, has.get(key))}
        falls = [
            Fall(old.title, old.text, has[key].text if key in has else "не учитывается")
            for key, old in fallen.items()
            if old.within not in fallen
        ]
        if falls:
            found.append((student, falls))
    return found


def _has_fallen(old: _Result, new: _Result | None) -> bool:
    rank = new.rank if new else 0
    return old.rank is not None and rank is not None and rank < old.rank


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
        yield line.part.key, _Result(line.part.title, line.earned or 0, line.text or "пусто")
    for result in score.checkpoints:
        if result.is_over:
            key, title = f"checkpoint-{result.checkpoint.pk}", result.checkpoint.title
            yield key, _Result(title, result.points, str(result.points))
            if result.checkpoint.minimum:
                text = "не пройдена" if result.is_missed else "пройдена"
                yield f"{key}-met", _Result(title, not result.is_missed, text)
    rounded = "" if score.exact == score.total else f" ≈ {score.total}"
    yield "points", _Result("Баллы", score.exact, formats.points(score.exact) + rounded)
    yield "final", _Result("Итог", score.passed, score.in_words)
    # «Зачтено» is neither above nor below «хорошо».
    grade = score.grade if score.scheme.is_graded else None
    yield "final-grade", _Result("Итог", grade, score.in_words, "final")


def _listed(falls: list[Fall]) -> str:
    return "; ".join(map(str, falls))
