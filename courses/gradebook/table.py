"""Students by topics, and who needs the instructor. The number of queries is fixed."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import takewhile

from django.db.models import Count, Max
from django.utils import timezone

import tasks
from courses.gradebook.selection import Selection
from courses.models import Protocol, QuizTry, Regrade, Student, Talon, Topic, Verdict
from courses.progress.loading import standings
from courses.progress.standing import ExerciseStanding, TopicStanding, is_late
from courses.talons.reports import talon_field

LONGEST_LIST = 50


@dataclass(frozen=True)
class Obstacle:
    """The first wrong value of the last talon for an exercise that is not passed yet."""

    student: Student
    exercise: ExerciseStanding
    talon_id: int
    field: tasks.Quantity
    slip: str
    # How many of the last talons in a row failed at this value.
    times: int
    out_of_attempts: bool


@dataclass(frozen=True)
class Cell:
    standing: TopicStanding
    obstacles: list[Obstacle]
    overdue: bool

    @property
    def pending(self) -> bool:
        return any(exercise.pending for exercise in self.standing.exercises)

    @property
    def tone(self) -> str:
        if self.standing.credited:
            return "credited"
        return "stuck" if self.obstacles or self.standing.grade else ""


@dataclass(frozen=True)
class Row:
    student: Student
    cells: list[Cell]

    @property
    def credited(self) -> int:
        return sum(cell.standing.credited for cell in self.cells)


@dataclass(frozen=True)
class Gradebook:
    rows: list[Row]

    @property
    def topics(self) -> list[Topic]:
        return [cell.standing.topic for cell in self.rows[0].cells] if self.rows else []

    @property
    def credited_by_topic(self) -> list[int]:
        columns = zip(*(row.cells for row in self.rows), strict=True)
        return [sum(cell.standing.credited for cell in column) for column in columns]

    @property
    def obstacles(self) -> list[Obstacle]:
        """Those who cannot go on at all come first, then those who have tried most."""
        found = (item for row in self.rows for cell in row.cells for item in cell.obstacles)
        return sorted(found, key=lambda o: (not o.out_of_attempts, -o.exercise.attempts, -o.times))

    @property
    def stuck_on_quiz(self) -> list[tuple[Student, TopicStanding]]:
        return [
            (row.student, cell.standing)
            for row in self.rows
            for cell in row.cells
            if cell.standing.needs_quiz
            and cell.standing.quiz.tries > 1
            and not cell.standing.credited
        ]


_Mistakes = dict[int, list[tuple[int, str, str]]]


def load_gradebook(selection: Selection) -> Gradebook:
    now, students = timezone.now(), list(selection.students())
    by_student = standings(selection.course, students, now)
    mistakes: _Mistakes = defaultdict(list)
    for variant_id, talon_id, key, slip in (
        selection.protocols()
        .filter(status=Verdict.WRONG, talon__variant__is_current=True)
        .order_by("-talon__received_at", "-talon")
        .values_list("talon__variant", "talon", "first_wrong", "slip")
    ):
        mistakes[variant_id].append((talon_id, key, slip))
    return Gradebook(
        [
            Row(student, [_cell(student, topic, mistakes, now) for topic in by_student[student.pk]])
            for student in students
        ]
    )


def _cell(student: Student, topic: TopicStanding, mistakes: _Mistakes, now: datetime) -> Cell:
    is_behind = not (topic.credited or topic.asks_nothing or topic.grade)
    overdue = is_behind and is_late(now, topic.due_at)
    return Cell(topic, [] if topic.manual else list(_obstacles(student, topic, mistakes)), overdue)


def _obstacles(student: Student, topic: TopicStanding, mistakes: _Mistakes) -> Iterator[Obstacle]:
    for exercise in topic.exercises:
        if not exercise.passed and (wrong := mistakes.get(exercise.variant_id or 0)):
            talon_id, key, slip = wrong[0]
            yield Obstacle(
                student,
                exercise,
                talon_id,
                talon_field(exercise.assignment.exercise, key),
                tasks.slip_title(slip) if slip else "",
                times=len(list(takewhile(key.__eq__, (mistake[1] for mistake in wrong)))),
                out_of_attempts=topic.is_out_of_attempts(exercise),
            )


def suspected_copies(selection: Selection) -> list[Protocol]:
    return list(
        selection.protocols()
        .filter(copied_from__isnull=False)
        .select_related(
            "talon__variant__student__user",
            "talon__variant__assignment",
            "copied_from__student__user",
        )
        .defer("data")
        .order_by("-talon__received_at")[:LONGEST_LIST]
    )


def failed_talons(selection: Selection) -> list[Talon]:
    """Talons that ended as our error."""
    return list(
        selection.talons()
        .filter(state=Talon.State.FAILED)
        .select_related("variant__student__user", "variant__assignment")
        .order_by("-received_at")[:LONGEST_LIST]
    )


def change_stamp(selection: Selection) -> str:
    """Differs whenever the page would, so an open gradebook is rebuilt only then.

    Deadlines and quizzes also run out by themselves, so the minute is a part of it.
    """
    course = selection.course
    tries = QuizTry.objects.filter(student__in=selection.students().values("pk"))
    facts = (
        selection.talons().aggregate(Count("pk"), Max("state_changed_at")),
        tries.aggregate(Count("pk"), Count("finished_at")),
        course.audit_entries.aggregate(Max("pk")),
        f"{timezone.now():%F %H:%M}",
    )
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def corrected_exercises(selection: Selection) -> list[tasks.Exercise]:
    """Those with talons marked by an older version, and not regraded under this one."""
    marked = (
        selection.protocols()
        .order_by()
        .values_list("talon__variant__assignment__exercise_id", "exercise_version", "rules_version")
        .distinct()
    )
    finished = selection.course.regrades.filter(state=Regrade.State.DONE)
    settled = {
        (id_, version, basis["rules_version"])
        for basis in finished.values_list("basis", flat=True)
        for id_, version in basis["exercises"].items()
    }
    outdated = set()
    for row in marked:
        current = (row[0], tasks.exercise(row[0]).version, tasks.RULES_VERSION)
        if row != current and current not in settled:
            outdated.add(row[0])
    return [exercise for exercise in tasks.exercises() if exercise.id in outdated]
