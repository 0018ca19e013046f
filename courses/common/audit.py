"""Writing to a course's log."""

from courses.models import AuditEntry, Course, Student, User


def record(
    course: Course,
    actor: User | None,
    action: str,
    text: str,
    *,
    student: Student | None = None,
    **details: object,
) -> AuditEntry:
    """`action` is a stable name such as "variant.reissue"; `text` is what the instructor reads."""
    entry = AuditEntry(
        course=course, actor=actor, student=student, action=action, text=text, details=details
    )
    if not (student and student.is_trial):
        entry.save()
    return entry


def record_account_change(
    user: User, actor: User | None, change: str, text: str, *, besides: Course | None = None
) -> None:
    """Logs in every course that the account studies or teaches in, archived ones included."""
    for student in user.enrolments.select_related("course"):
        if student.course != besides:
            record(student.course, actor, f"student.{change}", text, student=student)
    if user.is_instructor:
        for course in user.taught_courses.all():
            record(course, actor, f"instructor.{change}", f"Преподаватель {user}. {text}")
