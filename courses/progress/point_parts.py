"""What a course's 100 points are given for."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from courses.common.refusals import RefusedError
from courses.models import Course, PointEntry, PointScheme, Student
from courses.progress import control_results
from courses.progress.loading import MAX_LISTED_STUDENTS, whose_rows
from courses.progress.standing import TopicStanding
from courses.text import formats

TOTAL = 100
_ZERO = Decimal(0)


@dataclass(frozen=True)
class Part:
    key: str
    title: str
    maximum: Decimal


@dataclass(frozen=True)
class FixedPart(Part):
    """A part that keeps its own maximum. The topics share what such parts leave."""

    # Checkpoints from this day on count it. With none, only the total does.
    day: date | None
    # By student id, from 0 to 1. A student who is not here may still earn all of it.
    shares: Mapping[int, Decimal]
    # Students who did not come. Their share is 0.
    absent: Collection[int]


@dataclass(frozen=True)
class ControlPart(FixedPart):
    work_id: int
    # Students who have a share already, and can still add to it.
    unfinished: Collection[int]


@dataclass(frozen=True)
class WorkPart(Part):
    """A topic or, with an `exercise_id`, one of its exercises."""

    number: int
    exercise_id: str | None


def scheme_of(course: Course) -> PointScheme:
    return PointScheme.objects.filter(course=course).first() or PointScheme(course=course)


def fixed_parts(
    course: Course,
    student_ids: Collection[int] = (),
    now: datetime | None = None,
    verdicts: Mapping[int, str] | None = None,
) -> list[FixedPart]:
    """All that counts besides the topics.

    A new source of points is added here, and so reaches every page, export and preview.
    """
    controls = _control_parts(course, student_ids, now, verdicts)
    return [*controls, *_column_parts(course, student_ids)]


def check_total(course: Course) -> None:
    """After a change to what the fixed parts give."""
    taken = sum(part.maximum for part in fixed_parts(course))
    if taken > TOTAL:
        raise RefusedError(
            f"Столбцы и контрольные работы вместе дают {formats.points(taken)}, "
            f"а всего баллов {TOTAL}."
        )


def _control_parts(
    course: Course,
    student_ids: Collection[int],
    now: datetime | None,
    verdicts: Mapping[int, str] | None,
) -> list[ControlPart]:
    """A checkpoint counts a work from the day on which its first group writes it."""
    works = [work for work in control_results.counted_works(course) if work.points]
    near = Student.with_trials.filter(course=course).only("group")
    if len(student_ids) <= MAX_LISTED_STUDENTS:
        near = near.filter(pk__in=list(student_ids))
    students = [student for student in near if student.pk in student_ids] if works else []
    return [
        ControlPart(
            f"control-{work.pk}",
            work.title,
            work.points,
            min(
                (s.starts_at.astimezone(course.zone).date() for s in work.sessions.all()),
                default=None,
            ),
            {pk: result.share for pk, result in results.items() if result.share is not None},
            {pk for pk, result in results.items() if result.is_absent},
            work.pk,
            {pk for pk, result in results.items() if not result.is_final},
        )
        for work, results in control_results.results(works, students, now, verdicts).items()
    ]


def _column_parts(course: Course, student_ids: Collection[int]) -> list[FixedPart]:
    entered: dict[int, dict[int, Decimal]] = defaultdict(dict)
    absent: dict[int, set[int]] = defaultdict(set)
    entries = PointEntry.objects.filter(**whose_rows(course, student_ids))
    for column_id, student_id, points, is_absent in entries.values_list(
        "column", "student", "points", "absent"
    ):
        entered[column_id][student_id] = points
        if is_absent:
            absent[column_id].add(student_id)
    return [
        FixedPart(
            column_key(column.pk),
            column.title,
            column.maximum,
            column.day,
            {pk: points / column.maximum for pk, points in entered[column.pk].items()},
            absent[column.pk],
        )
        for column in course.point_columns.all()
    ]


def column_key(column_id: int) -> str:
    return f"column-{column_id}"


def topic_key(number: int) -> str:
    return f"topic-{number}"


def left_for_topics(fixed: Sequence[Part]) -> Decimal:
    return max(TOTAL - sum((part.maximum for part in fixed), _ZERO), _ZERO)


def work_parts(
    scheme: PointScheme, plan: Sequence[TopicStanding], points: Decimal
) -> list[WorkPart]:
    """`points` shared among the plan. What is not compulsory gets none unless they are named."""
    rows: list[tuple[str, str, int, str | None, bool]] = []
    for row in plan:
        number = row.topic.number
        if not (scheme.by_exercise and row.required):
            rows.append((topic_key(number), str(row.topic), number, None, row.is_compulsory))
        for item in row.exercises if scheme.by_exercise else ():
            task = item.assignment
            title = f"Тема {number}. {task}"
            rows.append((task.exercise_id, title, number, task.exercise_id, task.required))
    named = [scheme.named_points.get(key, None if counts else 0) for key, *_, counts in rows]
    maxima = share_out(points, [None if each is None else Decimal(str(each)) for each in named])
    return [
        WorkPart(key, title, maximum, number, exercise_id)
        for (key, title, number, exercise_id, _), maximum in zip(rows, maxima, strict=True)
    ]


def share_out(points: Decimal, named: Sequence[Decimal | None]) -> list[Decimal]:
    """Tenths that add up to `points`, whatever has happened to the plan.

    Those with no named number share the rest equally. If nothing rests, each weighs as much as
    the named do on average. Then all are scaled to fit.
    """
    given = [each for each in named if each]
    rest, blanks = points - sum(given), sum(each is None for each in named)
    blank = rest / blanks if blanks and rest > 0 else sum(given, _ZERO) / (len(given) or 1)
    weights = [blank if each is None else each for each in named]
    if not (whole := sum(weights)):
        return [_ZERO] * len(named)
    exact = [round(10 * points * weight / whole, 9) for weight in weights]
    tenths = [int(each) for each in exact]
    by_remainder = sorted(range(len(exact)), key=lambda index: tenths[index] - exact[index])
    for index in by_remainder[: int(10 * points) - sum(tenths)]:
        tenths[index] += 1
    return [Decimal(each) / 10 for each in tenths]
