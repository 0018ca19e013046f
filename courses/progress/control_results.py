"""Where students stand in control works. Computed from their talons, never stored."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from decimal import ROUND_CEILING, Decimal

from django.utils import timezone

from courses.common.archive import archive_refusal
from courses.models import (
    Assignment,
    ControlSession,
    ControlWork,
    Course,
    Sitting,
    Student,
    Talon,
    Variant,
)
from courses.progress import attempts, control_time
from courses.progress.admission import SOLVED, STILL_MARKING
from courses.progress.control_time import Phase, Window
from courses.progress.loading import whose_rows


@dataclass(slots=True)
class TaskResult:
    assignment: Assignment
    variant_id: int | None
    attempts: int
    allowed: int
    passed: bool
    pending: bool
    # The pass, or else the latest.
    talon_id: int | None

    @property
    def is_out_of_attempts(self) -> bool:
        return not self.passed and self.attempts >= self.allowed


@dataclass(slots=True)
class ControlResult:
    work: ControlWork
    student: Student
    now: datetime
    sitting: Sitting | None
    session: ControlSession | None
    tasks: list[TaskResult]

    @property
    def window(self) -> Window | None:
        return control_time.window_of(self.sitting, self.session)

    @property
    def phase(self) -> Phase | None:
        return self.window.phase(self.now) if self.window else None

    @property
    def minutes_left(self) -> int:
        """Rounded up."""
        return -int((self.now - self.window.ends_at).total_seconds() // 60) if self.window else 0

    @property
    def allowed_attempts(self) -> int:
        return _allowed(self.work, self.sitting)

    @property
    def has_sent(self) -> bool:
        return any(task.talon_id for task in self.tasks)

    @property
    def has_opened(self) -> bool:
        return bool(self.sitting and self.sitting.opened_at)

    @property
    def lacks_variants(self) -> bool:
        return not (self.has_opened and all(task.variant_id for task in self.tasks))

    @property
    def is_absent(self) -> bool:
        return self.phase == "over" and not (self.has_opened or self.has_sent)

    @property
    def is_final(self) -> bool:
        return self.phase == "over" and not any(task.pending for task in self.tasks)

    @property
    def passed_count(self) -> int:
        return sum(task.passed for task in self.tasks)

    @property
    def share(self) -> Decimal | None:
        """Exercises weigh the same, at whichever attempt. None while there is nothing to show."""
        if not (self.passed_count or self.is_final):
            return None
        return Decimal(self.passed_count) / (len(self.tasks) or 1)

    @property
    def points(self) -> Decimal | None:
        return None if self.share is None else share_of(self.work.points, self.share)

    def task(self, exercise_id: str) -> TaskResult | None:
        return next((t for t in self.tasks if t.assignment.exercise_id == exercise_id), None)

    def talon_refusal(self, task: TaskResult) -> str | None:
        closed = control_time.time_refusal(self.work, self.window, self.now)
        if reason := archive_refusal(self.work.course) or closed:
            return reason
        if task.passed:
            return SOLVED
        if task.is_out_of_attempts:
            return STILL_MARKING if task.pending else "Попытки по этой задаче исчерпаны."
        return None


def share_of(maximum: Decimal, share: Decimal) -> Decimal:
    """In tenths, rounded up, so that many small parts never leave a student under a threshold."""
    # A share such as 2/3 is itself rounded, and must not add a tenth to an exact result.
    return round(maximum * share, 9).quantize(Decimal("0.1"), ROUND_CEILING)


def counted_works(course: Course) -> list[ControlWork]:
    works = course.control_works.filter(cancelled=False)
    return list(works.prefetch_related("sessions", "assignments__topic"))


def result_of(work: ControlWork, student: Student, now: datetime | None = None) -> ControlResult:
    return results([work], [student], now)[work][student.pk]


def results_of(student: Student) -> list[ControlResult]:
    """In the works that are set for the student. An instructor may try any."""
    found = (
        each[student.pk] for each in results(counted_works(student.course), [student]).values()
    )
    return [each for each in found if each.window or student.is_trial]


def results(
    works: list[ControlWork],
    students: Collection[Student],
    now: datetime | None = None,
    verdicts: Mapping[int, str] | None = None,
) -> dict[ControlWork, dict[int, ControlResult]]:
    """By work and student id. `verdicts` stand in for the stored ones, as in `standings`."""
    if not (works and students):
        return {work: {} for work in works}
    now, verdicts = now or timezone.now(), verdicts or {}
    whose = whose_rows(works[0].course, [student.pk for student in students])
    sittings = {
        (each.work_id, each.student_id): each
        for each in Sitting.objects.filter(work__in=works, **whose)
    }
    variants = Variant.objects.filter(sitting__work__in=works, **whose)
    sent: dict[int, list[Talon]] = defaultdict(list)
    for talon in Talon.objects.filter(variant__in=variants).defer("answers", "error"):
        talon.verdict = verdicts.get(talon.pk, talon.verdict)
        sent[talon.variant_id].append(talon)
    drawn = {(s, a): pk for pk, s, a in variants.values_list("pk", "sitting", "assignment")}
    found: dict[ControlWork, dict[int, ControlResult]] = {work: {} for work in works}
    for work in works:
        sessions, assignments = list(work.sessions.all()), assignments_of(work)
        for student in students:
            sitting = sittings.get((work.pk, student.pk))
            session = control_time.session_of(student, sitting, sessions)
            own = [(a, drawn.get((sitting.pk, a.pk)) if sitting else None) for a in assignments]
            allowed = _allowed(work, sitting)
            tasks = [_task(a, pk, sent[pk] if pk else [], allowed) for a, pk in own]
            found[work][student.pk] = ControlResult(work, student, now, sitting, session, tasks)
    return found


def _allowed(work: ControlWork, sitting: Sitting | None) -> int:
    return work.attempts + (sitting.extra_attempts if sitting else 0)


def _task(
    assignment: Assignment, variant_id: int | None, talons: list[Talon], allowed: int
) -> TaskResult:
    shown = next((talon for talon in talons if talon.passed), talons[-1] if talons else None)
    return TaskResult(
        assignment,
        variant_id,
        attempts=attempts.spent(talon.attempt for talon in talons),
        allowed=allowed,
        passed=bool(shown and shown.passed),
        pending=any(talon.is_pending for talon in talons),
        talon_id=shown.pk if shown else None,
    )


def assignments_of(work: ControlWork) -> list[Assignment]:
    """In the order of the course."""
    return sorted(work.assignments.all(), key=lambda a: (a.topic.number, a.position, a.pk))


def variant_refusal(sitting: Sitting, variant: Variant, now: datetime) -> str | None:
    """Why a talon of a control work is not taken, by what is stored at this moment."""
    work = ControlWork.objects.select_related("course").get(pk=sitting.work_id)
    result = result_of(work, variant.student, now)
    task = result.task(variant.assignment.exercise_id)
    return result.talon_refusal(task) if task else "Этой задачи больше нет в контрольной работе."
