"""A one-query shortcut for the usual case on the way of every talon: the exercise is open.

The rules live in `courses.progress.standing`. This may
only say "yes" where they do; on "no" they are
consulted in full. It is SQL because building such a query costs the ORM more than the talon does.
"""

from django.db import connection

from courses.models import Assignment, Grade, Student


def _tested(topic: str) -> str:
    return f"""(
        EXISTS (SELECT 1 FROM courses_quiztry q WHERE q.student_id = %(student)s
                AND q.topic_id = {topic} AND q.finished_at IS NOT NULL AND q.score >= q.needed)
        OR EXISTS (SELECT 1 FROM courses_oraladmission o
                   WHERE o.student_id = %(student)s AND o.topic_id = {topic}))"""


_PASSED = """EXISTS (
    SELECT 1 FROM courses_variant v JOIN courses_talon t ON t.variant_id = v.id
    WHERE v.student_id = %(student)s AND v.assignment_id = a.id AND t.verdict = 'passed')"""
_REQUIRED = (
    "SELECT 1 FROM courses_assignment a WHERE a.topic_id = p.id AND a.enabled AND a.required"
)

_ADMITTED = _tested("%(topic)s")
_PREVIOUS_CREDITED = f"""COALESCE((
    SELECT COALESCE(
        (SELECT m.grade >= {Grade.SATISFACTORY.value} FROM courses_manualgrade m
         WHERE m.student_id = %(student)s AND m.topic_id = p.id),
        CASE WHEN EXISTS ({_REQUIRED}) THEN NOT EXISTS ({_REQUIRED} AND NOT {_PASSED})
             ELSE {_tested("p.id")} END)
    FROM courses_topic p WHERE p.course_id = %(course)s AND p.enabled AND p.number < %(number)s
    ORDER BY p.number DESC LIMIT 1), TRUE)"""
_EARLIER_PASSED = f"""EXISTS (
    SELECT 1 FROM courses_assignment a
    WHERE a.topic_id = %(topic)s AND a.exercise_id = %(after)s AND {_PASSED})"""


def is_plainly_open(student: Student, assignment: Assignment) -> bool:
    course, after = student.course, assignment.exercise.after
    if course.topics_in_order and course.late_grade < Grade.SATISFACTORY:
        return False  # Here credit depends on deadlines too.
    demands = (
        (_ADMITTED, course.admission_required),
        (_PREVIOUS_CREDITED, course.topics_in_order),
        (_EARLIER_PASSED, after),
    )
    conditions = [condition for condition, applies in demands if applies]
    if not conditions:
        return True
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT " + " AND ".join(conditions),
            {
                "student": student.pk,
                "course": course.pk,
                "topic": assignment.topic_id,
                "number": assignment.topic.number,
                "after": after,
            },
        )
        return bool(cursor.fetchone()[0])
