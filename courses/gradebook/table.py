"""Students by topics, and who needs the instructor. The number of queries is fixed."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import takewhile

from django.db.models import Count, Exists, F, Max, OuterRef, Q
from django.utils import timezone

import tasks
from courses.gradebook.selection import Selection
from courses.models import Protocol, QuizTry, Regrade, Student, Talon, Topic, Verdict
from courses.progress.admission import Slowdown, slowdown
from courses.progress.loading import standings
from courses.progress.point_parts import Part
from courses.progress.points import Score, scores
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
class Guessing:
    """A student who has been slowed down on the current variant of an exercise."""

    student: Student
    exercise: ExerciseStanding
    slowdown: Slowdown

    @property
    def wrong_talons(self) -> int:
        return sum(is_wrong for _, is_wrong in self.exercise.sent)

    @property
    def is_waiting(self) -> bool:
        return not self.exercise.solved and self.slowdown.holds(timezone.now())


@dataclass(frozen=True)
class Cell:
    standing: TopicStanding
    obstacles: list[Obstacle]
    overdue: bool

    @property
    def pending(self) -> bool:
        return any(exercise.pending for exercise in self.standing.exercises)

    @property
    def returned(self) -> bool:
        return any(item.last_is_returned and not item.passed for item in self.standing.exercises)

    @property
    def tone(self) -> str:
        if self.standing.credited:
            return "credited"
        return "stuck" if self.obstacles or self.standing.grade else ""


@dataclass(frozen=True)
class Row:
    student: Student
    cells: list[Cell]
    score: Score

    @property
    def credited(self) -> int:
        return sum(cell.standing.credited for cell in self.cells)


@dataclass(frozen=True)
class Gradebook:
    rows: list[Row]

    @property
    def topics(self) -> list[Topic]:
        return [cell.standing.topic for cell in self.rows[0].cells] if self.rows else []

    @cached_property
    def controls(self) -> list[Part]:
        return [line.part for line in self.rows[0].score.controls] if self.rows else []

    @property
    def width(self) -> int:
        """The columns, with those of the name and the total."""
        return len(self.topics) + len(self.controls) + 2

    @property
    def credited_by_topic(self) -> list[int]:
        columns = zip(*(row.cells for row in self.rows), strict=True)
        return [sum(cell.standing.credited for cell in column) for column in columns]

    @property
    def obstacles(self) -> list[Obstacle]:
        """Those who cannot go on at all come first, then those who have tried most."""
        found = (item for row in self.rows for cell in row.cells for item in cell.obstacles)
        return sorted(found, key=lambda o: (not o.out_of_attempts, -o.exercise.attempts, -o.times))

    @cached_property
    def guessing(self) -> list[Guessing]:
        """The latest first. A pass does not take a student off the list: it may be a guess."""
        found = (
            Guessing(row.student, exercise, slowed)
            for row in self.rows
            for cell in row.cells
            for exercise in cell.standing.exercises
            if exercise.sent and (slowed := slowdown(cell.standing, exercise))
        )
        return sorted(found, key=lambda item: item.slowdown.since, reverse=True)[:LONGEST_LIST]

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
    points = scores(selection.course, by_student, now)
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
            Row(
                student,
                [_cell(student, topic, mistakes, now) for topic in by_student[student.pk]],
                points[student.pk],
            )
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
                out_of_attempts=topic.is_stopped_by_limit(exercise),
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
    """Those worth a regrade after an upgrade.

    A corrected exercise is offered until it is regraded. New rules of marking are offered only
    for a variant that is still unsolved, and only until the instructor has seen a preview.
    """
    passes = Talon.objects.filter(variant=OuterRef("talon__variant"), verdict=Verdict.PASSED)
    protocols = selection.protocols().order_by()
    unsolved = protocols.filter(
        ~Exists(passes), talon__variant__is_current=True, rules_version__lt=tasks.RULES_VERSION
    )
    exercise_id = "talon__variant__assignment__exercise_id"
    regraded, previewed = set(), set()
    closed = selection.course.regrades.filter(
        Q(state=Regrade.State.DONE) | Q(state=Regrade.State.CANCELLED, done__gte=F("total"))
    )
    for state, basis in closed.values_list("state", "basis"):
        if state == Regrade.State.DONE:
            regraded |= set(basis["exercises"].items())
        if basis["rules_version"] == tasks.RULES_VERSION:
            previewed |= set(basis["exercises"])
    outdated = set(unsolved.values_list(exercise_id, flat=True).distinct()) - previewed
    exercises = selection.course.exercises()
    following = protocols.filter(talon__variant__kept_version=None)
    for id_, version in following.values_list(exercise_id, "exercise_version").distinct():
        current = exercises[id_].version
        if version != current and (id_, current) not in regraded:
            outdated.add(id_)
    return [exercise for exercise in exercises.values() if exercise.id in outdated]
