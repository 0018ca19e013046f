"""The rules of admission, credit and grade, over facts that are already loaded."""

from dataclasses import dataclass, field
from datetime import datetime

from courses.models import Assignment, Course, Grade, ManualGrade, OralAdmission, Topic


@dataclass(frozen=True, slots=True)
class Award:
    grade: Grade
    late: bool


def award(course: Course, attempt: int | None, sent_at: datetime, due_at: datetime | None) -> Award:
    """What a right talon earns at this attempt and this time."""
    if (attempt or 1) <= course.excellent_attempts:
        grade = Grade.EXCELLENT
    elif (attempt or 1) <= course.good_attempts:
        grade = Grade.GOOD
    else:
        grade = Grade.SATISFACTORY
    late = is_late(sent_at, due_at)
    return Award(min(grade, Grade(course.late_grade)) if late else grade, late)


def is_late(received_at: datetime, due_at: datetime | None) -> bool:
    return due_at is not None and received_at > due_at


@dataclass(slots=True)
class ExerciseStanding:
    """`attempts`, `solved`, `pending`, the last talon and `sent` are the current variant's.

    A pass outlives its variant.
    """

    assignment: Assignment
    variant_id: int | None = None
    attempts: int = 0
    total_attempts: int = 0
    # The course's limit, with what the instructor has added for this variant.
    attempt_limit: int | None = None
    solved: bool = False
    pending: bool = False
    last_talon_id: int | None = None
    last_received_at: datetime | None = None
    last_attempt_at: datetime | None = None
    last_is_returned: bool = False
    # The student's own talons that are wrong or still wait: when each came, and if it is wrong.
    sent: tuple[tuple[datetime, bool], ...] = ()
    passed_talon_id: int | None = None
    passed_attempt: int | None = None
    passed_at: datetime | None = None
    late: bool = False
    grade: Grade | None = None
    # Every pass: when it came, and what it earns.
    passes: tuple[tuple[datetime, Grade], ...] = ()
    # The exercise that has to be passed first, while it is not.
    waits_for: Assignment | None = None

    @property
    def passed(self) -> bool:
        return self.passed_talon_id is not None

    def grade_by(self, moment: datetime) -> Grade | None:
        return max((grade for at, grade in self.passes if at <= moment), default=None)


@dataclass(slots=True)
class QuizStanding:
    """Counts only the tries that are over."""

    available: bool = False
    tries: int = 0
    passed_at: datetime | None = None
    best_score: int = 0
    best_total: int = 0
    # When the last try ended, if it was failed.
    failed_at: datetime | None = None
    running_id: int | None = None

    @property
    def passed(self) -> bool:
        return self.passed_at is not None

    @property
    def best_percent(self) -> int | None:
        return round(100 * self.best_score / self.best_total) if self.best_total else None


@dataclass(slots=True)
class TopicStanding:
    course: Course
    topic: Topic
    exercises: list[ExerciseStanding]
    quiz: QuizStanding = field(default_factory=QuizStanding)
    due_at: datetime | None = None
    extended: bool = False
    oral: OralAdmission | None = None
    manual: ManualGrade | None = None
    # The earlier topic whose credit would open this one, while it is locked.
    locked_by: Topic | None = None
    # An instructor's, who needs no admission.
    is_trial: bool = False

    @property
    def is_open(self) -> bool:
        return self.locked_by is None

    @property
    def tested(self) -> bool:
        return self.quiz.passed or self.oral is not None

    @property
    def tested_at(self) -> datetime | None:
        moments = self.quiz.passed_at, self.oral.admitted_at if self.oral else None
        return min(filter(None, moments), default=None)

    @property
    def is_compulsory(self) -> bool:
        """Whether the plan asks anything of every student here."""
        return bool(self.required) or (self.course.admission_required and self.quiz.available)

    @property
    def needs_quiz(self) -> bool:
        return self.course.admission_required and self.quiz.available and not self.tested

    @property
    def admitted(self) -> bool:
        """Whether the topic's talons are open."""
        return self.is_open and (self.is_trial or not self.needs_quiz)

    @property
    def required(self) -> list[ExerciseStanding]:
        return [exercise for exercise in self.exercises if exercise.assignment.required]

    @property
    def passed_count(self) -> int:
        return sum(exercise.passed for exercise in self.required)

    @property
    def attempts(self) -> int:
        return sum(exercise.total_attempts for exercise in self.exercises)

    @property
    def late(self) -> bool:
        return any(exercise.late for exercise in self.required)

    @property
    def computed_grade(self) -> Grade | None:
        """The lowest grade of the required exercises, once all of them are passed."""
        grades = [exercise.grade for exercise in self.required]
        return min(filter(None, grades)) if grades and all(grades) else None

    @property
    def grade(self) -> Grade | None:
        return Grade(self.manual.grade) if self.manual else self.computed_grade

    @property
    def credited(self) -> bool:
        """A topic with no required exercise is credited, with no grade, for its quiz."""
        if grade := self.grade:
            return grade >= Grade.SATISFACTORY
        return self.tested and not self.required

    @property
    def credited_at(self) -> datetime | None:
        if not self.credited:
            return None
        if self.manual:
            return self.manual.set_at
        if self.required:
            return max(filter(None, (exercise.passed_at for exercise in self.required)))
        return self.oral.admitted_at if self.oral else self.quiz.passed_at

    @property
    def asks_nothing(self) -> bool:
        """With no required exercise and no compulsory quiz, a topic holds nobody back."""
        return not (self.required or self.needs_quiz or self.manual)

    def is_out_of_attempts(self, exercise: ExerciseStanding) -> bool:
        limit = exercise.attempt_limit
        return limit is not None and exercise.attempts >= limit

    def is_stopped_by_limit(self, exercise: ExerciseStanding) -> bool:
        """A talon that waits may yet pass, or give its attempt back."""
        return self.is_out_of_attempts(exercise) and not exercise.pending

    def exercise(self, exercise_id: str) -> ExerciseStanding | None:
        matches = (item for item in self.exercises if item.assignment.exercise_id == exercise_id)
        return next(matches, None)


def lock_in_order(topics: list[TopicStanding]) -> None:
    """Credit for a topic opens the next. A topic that is itself credited stays open."""
    blocker = None
    for standing in topics:
        if standing.credited:
            blocker = None
            continue
        standing.locked_by = blocker
        if not standing.asks_nothing:
            blocker = standing.topic
