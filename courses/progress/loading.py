"""Loading where students stand, in the same number of queries for one student or thousands."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from django.db.models import Exists, OuterRef
from django.utils import timezone

from courses.models import (
    Assignment,
    Course,
    Deadline,
    Extension,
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
from courses.progress.standing import (
    ExerciseStanding,
    QuizStanding,
    TopicStanding,
    grade_for,
    is_late,
    lock_in_order,
)

# Above this, selecting by course is cheaper than listing ids, and safe from SQLite's limits.
MAX_LISTED_STUDENTS = 400

# Keyed by student id and topic id, or by student id and assignment id.
_Topics = dict[tuple[int, int], TopicStanding]
_Exercises = dict[tuple[int, int], tuple[TopicStanding, ExerciseStanding]]


def standing(student: Student, now: datetime | None = None) -> list[TopicStanding]:
    return standings(student.course, [student], now)[student.pk]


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
    ids = [student.pk for student in students]
    whose: dict[str, Any] = (
        {"student__in": ids} if len(ids) <= MAX_LISTED_STUDENTS else {"student__course": course}
    )
    result = _blank_standings(course, students)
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


def _blank_standings(course: Course, students: list[Student]) -> dict[int, list[TopicStanding]]:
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
    deadlines = {
        (deadline.group_id, deadline.topic_id): deadline.due_at
        for deadline in Deadline.objects.filter(topic__course=course)
    }
    return {
        student.pk: [
            TopicStanding(
                course,
                topic,
                [ExerciseStanding(assignment) for assignment in assignments[topic.pk]],
                QuizStanding(available=topic.has_quiz),
                deadlines.get((student.group_id, topic.pk)),
            )
            for topic in topics
        ]
        for student in students
    }


def _add_decisions(topics: _Topics, whose: dict[str, Any]) -> None:
    for extension in Extension.objects.filter(**whose):
        if row := topics.get((extension.student_id, extension.topic_id)):
            row.due_at, row.extended = extension.due_at, True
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
        quiz.last_ended_at = quiz_try.ended_at
        if quiz_try.score >= quiz_try.needed and not quiz.passed:
            quiz.passed_at = quiz_try.ended_at
        if quiz_try.score * quiz.best_total >= quiz.best_score * quiz_try.total:
            quiz.best_score, quiz.best_total = quiz_try.score, quiz_try.total


def _add_talons(exercises: _Exercises, whose: dict[str, Any], verdicts: Mapping[int, str]) -> None:
    owners = {}
    variants = Variant.objects.filter(**whose)
    for pk, student_id, assignment_id, is_current in variants.values_list(
        "pk", "student", "assignment", "is_current"
    ):
        if owner := exercises.get((student_id, assignment_id)):
            owners[pk] = owner
            if is_current:
                owner[1].variant_id = pk
    talons = Talon.objects.filter(**{f"variant__{key}": value for key, value in whose.items()})
    for pk, variant_id, attempt, state, verdict, received_at in talons.values_list(
        "pk", "variant", "attempt", "state", "verdict", "received_at"
    ).iterator():
        if variant_id not in owners:
            continue
        row, exercise = owners[variant_id]
        exercise.total_attempts += attempt is not None
        if variant_id == exercise.variant_id:
            if attempt is not None:
                exercise.attempts += 1
                exercise.last_attempt_at = received_at
            exercise.pending |= state in Talon.PENDING
            exercise.last_talon_id, exercise.last_received_at = pk, received_at
        if verdicts.get(pk, verdict) == Verdict.PASSED:
            late = is_late(received_at, row.due_at)
            grade = grade_for(row.course, attempt or 1, late=late)
            if exercise.grade is None or grade > exercise.grade:
                exercise.grade, exercise.late = grade, late
                exercise.passed_talon_id, exercise.passed_at = pk, received_at
                exercise.passed_attempt = attempt


def _link_exercises(rows: list[TopicStanding]) -> None:
    by_id = {item.assignment.exercise_id: item for row in rows for item in row.exercises}
    for item in by_id.values():
        earlier = by_id.get(item.assignment.exercise.after or "")
        if earlier and not earlier.passed:
            item.waits_for = earlier.assignment
