"""A student's points out of 100, and the final result. Computed, never stored."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time
from decimal import ROUND_HALF_UP, Decimal

from django.utils import timezone

from courses.models import Checkpoint, Course, Grade, PointScheme, Student
from courses.progress import point_parts
from courses.progress.control_results import share_of
from courses.progress.loading import standing
from courses.progress.point_parts import TOTAL, ControlPart, FixedPart, Part, WorkPart
from courses.progress.standing import ExerciseStanding, TopicStanding, award
from courses.text import formats

ABSENT, ABSENT_MARK = "не явился", "н/я"
_ZERO, _ONE = Decimal(0), Decimal(1)
_EVER = datetime.max.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Line:
    part: Part
    # None for a fixed part that has no result yet.
    earned: Decimal | None
    # What can still be added without the instructor's leave.
    to_come: Decimal
    # Whether the student did not come: to a control work, or to what a column is for.
    is_missed: bool = False

    @property
    def text(self) -> str:
        return ABSENT_MARK if self.is_missed else formats.points(self.earned)


@dataclass(frozen=True)
class CheckpointResult:
    checkpoint: Checkpoint
    points: int
    is_over: bool

    @property
    def lacking(self) -> int:
        return max((self.checkpoint.minimum or 0) - self.points, 0)

    @property
    def is_missed(self) -> bool:
        return self.is_over and self.lacking > 0


@dataclass(frozen=True)
class Score:
    scheme: PointScheme
    work: list[Line]
    fixed: list[Line]
    checkpoints: list[CheckpointResult]
    # The numbers of the topics whose credit the scheme demands, and the student lacks.
    owed_topics: list[int]

    @property
    def lines(self) -> list[Line]:
        return [*self.work, *self.fixed]

    @property
    def controls(self) -> list[Line]:
        return [line for line in self.fixed if isinstance(line.part, ControlPart)]

    @property
    def columns(self) -> list[Line]:
        return [line for line in self.fixed if not isinstance(line.part, ControlPart)]

    @property
    def is_absent(self) -> bool:
        """Only the instructor's «н/я» says so. A missed control work just gives no points."""
        return any(line.is_missed for line in self.columns)

    @property
    def is_undecided(self) -> bool:
        """No pass so far, but a column is still empty: too early to sign for a failure."""
        is_waiting = any(line.earned is None for line in self.columns)
        return is_waiting and not (self.passed or self.is_absent)

    @property
    def for_work(self) -> Decimal:
        return _sum(self.work)

    @property
    def exact(self) -> Decimal:
        return _sum(self.lines)

    @property
    def total(self) -> int:
        """Out of 100. This is what is signed for, and what the thresholds apply to."""
        return _whole(self.exact)

    @property
    def to_come(self) -> int:
        return _whole(self.exact + sum(line.to_come for line in self.lines)) - self.total

    @property
    def grade(self) -> Grade:
        """With no grades in the scheme, a pass is «удовлетворительно»."""
        total = 0 if self.owed_topics or self.is_absent else self.total
        reached = (grade for grade, least in thresholds(self.scheme) if total >= least)
        return max(reached, default=Grade.UNSATISFACTORY)

    @property
    def passed(self) -> bool:
        return self.grade >= Grade.SATISFACTORY

    @property
    def in_words(self) -> str:
        return ABSENT if self.is_absent else result_in_words(self.scheme, self.grade)

    @property
    def steps(self) -> list[tuple[str, int]]:
        return [(result_in_words(self.scheme, g), least) for g, least in thresholds(self.scheme)]

    @property
    def goal(self) -> tuple[str, int] | None:
        """The next result up, and the points that it lacks."""
        higher = (
            (result, least - self.total) for result, least in self.steps if least > self.total
        )
        return None if self.is_absent else next(higher, None)


def thresholds(scheme: PointScheme) -> list[tuple[Grade, int]]:
    """The least total for each passing result, the lowest first."""
    steps = [
        (Grade.SATISFACTORY, scheme.pass_from),
        (Grade.GOOD, scheme.good_from),
        (Grade.EXCELLENT, scheme.excellent_from),
    ]
    return steps if scheme.is_graded else steps[:1]


def result_in_words(scheme: PointScheme, grade: Grade) -> str:
    if scheme.is_graded:
        return grade.label
    return "зачтено" if grade >= Grade.SATISFACTORY else "не зачтено"


def score_of(student: Student) -> Score:
    return scores(student.course, {student.pk: standing(student)})[student.pk]


def scores(
    course: Course,
    standings: Mapping[int, list[TopicStanding]],
    now: datetime | None = None,
    *,
    verdicts: Mapping[int, str] | None = None,
) -> dict[int, Score]:
    """By student id, for what `loading.standings` gave. The number of queries is fixed."""
    scale = _Scale(course, standings, now or timezone.now(), verdicts)
    return {pk: scale.score(pk, topics) for pk, topics in standings.items()}


class _Scale:
    def __init__(
        self,
        course: Course,
        standings: Mapping[int, list[TopicStanding]],
        now: datetime,
        verdicts: Mapping[int, str] | None,
    ) -> None:
        self.now = now
        self.scheme = scheme = point_parts.scheme_of(course)
        self.fixed = point_parts.fixed_parts(course, standings.keys(), now, verdicts)
        plan, left = next(iter(standings.values()), []), point_parts.left_for_topics(self.fixed)
        self.work = [part for part in point_parts.work_parts(scheme, plan, left) if part.maximum]
        self.checkpoints = [
            (point, datetime.combine(point.day, time.max, course.zone))
            for point in course.checkpoints.all()
        ]
        self.shares: dict[int, Decimal] = {
            Grade.EXCELLENT: _ONE,
            Grade.GOOD: Decimal(scheme.good_percent) / 100,
            Grade.SATISFACTORY: Decimal(scheme.satisfactory_percent) / 100,
        }

    def score(self, student_id: int, topics: list[TopicStanding]) -> Score:
        by_number = {row.topic.number: row for row in topics}
        work = [(part, by_number[part.number]) for part in self.work]
        fixed = [_fixed_line(part, student_id) for part in self.fixed]
        checkpoints = []
        for point, end in self.checkpoints:
            points = sum(self._earned(part, topic, end) for part, topic in work) + _sum(
                [
                    line
                    for part, line in zip(self.fixed, fixed, strict=True)
                    if part.day and part.day <= point.day
                ]
            )
            checkpoints.append(CheckpointResult(point, _whole(points), end < self.now))
        owed = [row.topic.number for row in topics if row.is_compulsory and not row.credited]
        return Score(
            self.scheme,
            [self._work_line(part, topic) for part, topic in work],
            fixed,
            checkpoints,
            owed if self.scheme.needs_every_topic else [],
        )

    def _work_line(self, part: WorkPart, topic: TopicStanding) -> Line:
        earned, exercises = self._earned(part, topic, _EVER), _exercises(part, topic)
        if _is_decided_by_hand(topic, exercises, _EVER):
            return Line(part, earned, _ZERO)
        best = min((self._best(topic, item) for item in exercises), default=Grade.EXCELLENT)
        return Line(part, earned, self._points(part, best) - earned)

    def _earned(self, part: WorkPart, topic: TopicStanding, by: datetime) -> Decimal:
        exercises = _exercises(part, topic)
        if topic.manual and _is_decided_by_hand(topic, exercises, by):
            return self._points(part, topic.manual.grade)
        if not exercises:
            return part.maximum if topic.tested_at and topic.tested_at <= by else _ZERO
        return self._points(part, min(item.grade_by(by) or 0 for item in exercises))

    def _best(self, topic: TopicStanding, exercise: ExerciseStanding) -> int:
        """The grade if the talon that waits, or else one sent now, is right."""
        if exercise.solved or topic.is_stopped_by_limit(exercise):
            return exercise.grade or 0
        sent_at = (exercise.pending and exercise.last_received_at) or self.now
        attempt = exercise.attempts + (not exercise.pending)
        return max(exercise.grade or 0, award(topic.course, attempt, sent_at, topic.due_at).grade)

    def _points(self, part: Part, grade: int) -> Decimal:
        return share_of(part.maximum, self.shares.get(grade, _ZERO))


def _exercises(part: WorkPart, topic: TopicStanding) -> list[ExerciseStanding]:
    exercise = topic.exercise(part.exercise_id) if part.exercise_id else None
    return [exercise] if exercise else topic.required


def _is_decided_by_hand(
    topic: TopicStanding, exercises: list[ExerciseStanding], by: datetime
) -> bool:
    """A grade set by hand stands for all that the topic requires."""
    is_set = topic.manual is not None and topic.manual.set_at <= by
    return is_set and all(item.assignment.required for item in exercises)


def _fixed_line(part: FixedPart, student_id: int) -> Line:
    share = part.shares.get(student_id)
    if share is None:
        return Line(part, None, part.maximum)
    earned = share_of(part.maximum, share)
    is_open = isinstance(part, ControlPart) and student_id in part.unfinished
    return Line(
        part, earned, part.maximum - earned if is_open else _ZERO, student_id in part.absent
    )


def _sum(lines: Sequence[Line]) -> Decimal:
    return sum((line.earned or _ZERO for line in lines), _ZERO)


def _whole(points: Decimal) -> int:
    return min(int(points.quantize(_ONE, ROUND_HALF_UP)), TOTAL)
