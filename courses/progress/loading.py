"""Loading where students stand, in the same number of queries for one student or thousands."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from copy import copy
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef
from django.utils import timezone

from courses.models import (
    Assignment,
    Course,
    ManualGrade,
    OralAdmission,
    Question,
    QuizTry,
    Student,
    Talon,
    Topic,
    Variant,
    Verdict,
)
from courses.progress import attempts
from courses.progress.deadlines import DueDates
from courses.progress.fresh_quiz import has_fresh_quiz
from courses.progress.standing import (
    ExerciseStanding,
    QuizStanding,
    TopicStanding,
    award,
    lock_in_order,
)

# Above this, selecting by course is cheaper than listing ids, and safe from SQLite's limits.
MAX_LISTED_STUDENTS = 400

# Keyed by student id and topic id, or by student id and assignment id.
_Topics = dict[tuple[int, int], TopicStanding]
_Exercises = dict[tuple[int, int], tuple[TopicStanding, ExerciseStanding]]
# Each enabled topic, whether it has a quiz, and its enabled exercises.
_Plan = list[tuple[Topic, bool, list[Assignment]]]


class _TalonRow(NamedTuple):
    pk: int
    attempt: int | None
    state: str
    verdict: str
    received_at: datetime
    entered_by: int | None


def standing(student: Student, now: datetime | None = None) -> list[TopicStanding]:
    if not student.is_trial:
        return standings(student.course, [student], now)[student.pk]
    rows = standings(_without_limits(student.course), [student], now)[student.pk]
    for row in rows:
        row.is_trial = True
        for exercise in row.exercises:
            exercise.waits_for = None
    return rows


def _without_limits(course: Course) -> Course:
    """The rules for an instructor's trial. Never saved."""
    free = copy(course)
    free.topics_in_order = free.slow_guessing = False
    free.attempt_pause_minutes = free.quiz_pause_minutes = 0
    free.attempt_limit = None
    return free


def topic_standing(
    student: Student, number: int, now: datetime | None = None
) -> TopicStanding | None:
    return next((row for row in standing(student, now) if row.topic.number == number), None)


def standings(
    course: Course,
    students: Iterable[Student] | None = None,
    now: datetime | None = None,
    *,
    verdicts: Mapping[int, str] | None = None,
) -> dict[int, list[TopicStanding]]:
    """By student id, the enabled topics in order. By default, every student who is not dropped.

    `verdicts`, by talon id, stand in for the stored ones: a regrade's preview asks "what if".
    """
    students = list(course.students.filter(dropped=False) if students is None else students)
    whose = whose_rows(course, [student.pk for student in students])
    plan, due = _plan(course), DueDates(course, **whose)
    result = {student.pk: _blank(course, plan) for student in students}
    for student in students:
        for row in result[student.pk]:
            row.due_at = due.of(student, row.topic.pk)
            row.extended = due.is_extended(student, row.topic.pk)
    topics: _Topics = {(pk, row.topic.pk): row for pk, rows in result.items() for row in rows}
    exercises: _Exercises = {
        (pk, exercise.assignment.pk): (row, exercise)
        for (pk, _), row in topics.items()
        for exercise in row.exercises
    }
    _add_decisions(topics, whose)
    _add_quizzes(topics, whose, now or timezone.now())
    _add_talons(exercises, whose, verdicts or {})
    for rows in result.values():
        _link_exercises(rows)
        if course.topics_in_order:
            lock_in_order(rows)
    return result


def whose_rows(course: Course, student_ids: Collection[int]) -> dict[str, Any]:
    """A filter that takes in the rows of these students, and perhaps of others in the course."""
    if len(student_ids) <= MAX_LISTED_STUDENTS:
        return {"student__in": list(student_ids)}
    return {"student__course": course}


def blank_standing(course: Course) -> list[TopicStanding]:
    """The plan, as a student who has done nothing sees it."""
    return _blank(course, _plan(course))


def _plan(course: Course) -> _Plan:
    questions = Question.objects.filter(topic=OuterRef("pk"), enabled=True)
    topics = list(
        Topic.objects.filter(course=course, enabled=True).annotate(has_quiz=Exists(questions))
    )
    by_id = {topic.pk: topic for topic in topics}
    assignments: dict[int, list[Assignment]] = {pk: [] for pk in by_id}
    for assignment in Assignment.objects.filter(topic__course=course, enabled=True):
        if assignment.topic_id in by_id:
            assignment.topic = by_id[assignment.topic_id]
            assignments[assignment.topic_id].append(assignment)
    return [
        (
            topic,
            topic.has_quiz or has_fresh_quiz(topic, assignments[topic.pk]),
            assignments[topic.pk],
        )
        for topic in topics
    ]


def _blank(course: Course, plan: _Plan) -> list[TopicStanding]:
    return [
        TopicStanding(
            course,
            topic,
            [ExerciseStanding(item, attempt_limit=course.attempt_limit) for item in assignments],
            QuizStanding(available=has_quiz),
        )
        for topic, has_quiz, assignments in plan
    ]


def _add_decisions(topics: _Topics, whose: dict[str, Any]) -> None:
    for admission in OralAdmission.objects.filter(**whose):
        if row := topics.get((admission.student_id, admission.topic_id)):
            row.oral = admission
    for manual in ManualGrade.objects.filter(**whose):
        if row := topics.get((manual.student_id, manual.topic_id)):
            row.manual = manual


def _add_quizzes(topics: _Topics, whose: dict[str, Any], now: datetime) -> None:
    for quiz_try in QuizTry.objects.filter(**whose).iterator():
        if not (row := topics.get((quiz_try.student_id, quiz_try.topic_id))):
            continue
        quiz = row.quiz
        if not quiz_try.is_over(now):
            quiz.running_id = quiz_try.pk
            continue
        quiz.tries += 1
        quiz.failed_at = None if quiz_try.is_passed(now) else quiz_try.ended_at
        if quiz_try.is_passed(now) and not quiz.passed:
            quiz.passed_at = quiz_try.ended_at
        if quiz_try.score * quiz.best_total >= quiz.best_score * quiz_try.total:
            quiz.best_score, quiz.best_total = quiz_try.score, quiz_try.total


def _add_talons(exercises: _Exercises, whose: dict[str, Any], verdicts: Mapping[int, str]) -> None:
    by_variant: dict[int, list[_TalonRow]] = defaultdict(list)
    talons = Talon.objects.filter(**{f"variant__{key}": value for key, value in whose.items()})
    for variant_id, *fields in talons.values_list("variant", *_TalonRow._fields).iterator():
        by_variant[variant_id].append(_TalonRow(*fields))
    variants = Variant.objects.filter(sitting=None, **whose).order_by("pk")
    for pk, student_id, assignment_id, is_current, extra in variants.values_list(
        "pk", "student", "assignment", "is_current", "extra_attempts"
    ):
        if not (owner := exercises.get((student_id, assignment_id))):
            continue
        (topic, exercise), sent = owner, by_variant.get(pk, [])
        if verdicts:
            sent = _as_if(sent, verdicts)
        passes = [talon for talon in sent if talon.verdict == Verdict.PASSED]
        spent = attempts.spent(talon.attempt for talon in sent)
        exercise.total_attempts += spent
        if is_current:
            exercise.variant_id, exercise.attempts, exercise.solved = pk, spent, bool(passes)
            if exercise.attempt_limit is not None:
                exercise.attempt_limit += extra
            _add_latest(exercise, sent)
        for talon in passes:
            _add_pass(topic, exercise, talon)


def _as_if(talons: list[_TalonRow], verdicts: Mapping[int, str]) -> list[_TalonRow]:
    talons = [talon._replace(verdict=verdicts.get(talon.pk, talon.verdict)) for talon in talons]
    numbers = attempts.numbered((talon.state, talon.verdict) for talon in talons)
    return [talon._replace(attempt=number) for talon, number in zip(talons, numbers, strict=True)]


def _add_latest(exercise: ExerciseStanding, talons: list[_TalonRow]) -> None:
    for talon in talons:
        if talon.attempt is not None:
            exercise.last_attempt_at = talon.received_at
        exercise.pending |= talon.state in Talon.PENDING
        exercise.last_talon_id, exercise.last_received_at = talon.pk, talon.received_at
        exercise.last_is_returned = talon.verdict == Verdict.RETURNED
        is_wrong = talon.verdict == Verdict.WRONG
        if talon.entered_by is None and (is_wrong or talon.state in Talon.PENDING):
            exercise.sent += ((talon.received_at, is_wrong),)


def _add_pass(topic: TopicStanding, exercise: ExerciseStanding, talon: _TalonRow) -> None:
    """The best pass counts."""
    earned = award(topic.course, talon.attempt, talon.received_at, topic.due_at)
    exercise.passes += ((talon.received_at, earned.grade),)
    if exercise.grade is None or earned.grade > exercise.grade:
        exercise.grade, exercise.late = earned.grade, earned.late
        exercise.passed_talon_id, exercise.passed_at = talon.pk, talon.received_at
        exercise.passed_attempt = talon.attempt


def _link_exercises(rows: list[TopicStanding]) -> None:
    by_id = {item.assignment.exercise_id: item for row in rows for item in row.exercises}
    for item in by_id.values():
        earlier = by_id.get(item.assignment.exercise.after or "")
        if earlier and not earlier.passed:
            item.waits_for = earlier.assignment
