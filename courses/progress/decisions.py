"""Oral admission and grades set by hand. Each change goes to the course's log."""

from django.db import transaction
from django.utils import timezone

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Grade, ManualGrade, OralAdmission, Student, Topic, User


@transaction.atomic
def admit_orally(
    student: Student, topic: Topic, actor: User | None, note: str = ""
) -> OralAdmission:
    _check_same_course(student, topic)
    admission, created = OralAdmission.objects.get_or_create(
        student=student, topic=topic, defaults={"admitted_by": actor, "note": note.strip()}
    )
    if created:
        _log(student, topic, actor, "admission.grant", "допуск по устному опросу")
    return admission


@transaction.atomic
def revoke_admission(student: Student, topic: Topic, actor: User | None) -> None:
    deleted, _ = OralAdmission.objects.filter(student=student, topic=topic).delete()
    if deleted:
        _log(student, topic, actor, "admission.revoke", "устный допуск отменён")


@transaction.atomic
def set_grade(
    student: Student, topic: Topic, grade: int, reason: str, actor: User | None
) -> ManualGrade:
    _check_same_course(student, topic)
    reason = reason.strip()
    if grade not in Grade.values:
        raise RefusedError(f"Оценка должна быть от 2 до 5, а не {grade}.")
    if not reason:
        raise RefusedError("Укажите причину, по которой оценка ставится вручную.")
    manual, _ = ManualGrade.objects.update_or_create(
        student=student,
        topic=topic,
        defaults={"grade": grade, "reason": reason, "set_by": actor, "set_at": timezone.now()},
    )
    text = f"вручную поставлено «{Grade(grade).label}». Причина: {reason}"
    _log(student, topic, actor, "grade.set", text, grade=int(grade), reason=reason)
    return manual


@transaction.atomic
def clear_grade(student: Student, topic: Topic, actor: User | None) -> None:
    deleted, _ = ManualGrade.objects.filter(student=student, topic=topic).delete()
    if deleted:
        _log(student, topic, actor, "grade.clear", "оценка, поставленная вручную, снята")


def _check_same_course(student: Student, topic: Topic) -> None:
    if student.course_id != topic.course_id:
        raise RefusedError("Студент и тема относятся к разным курсам.")


def _log(
    student: Student, topic: Topic, actor: User | None, action: str, text: str, **details: object
) -> None:
    text = f"Тема {topic.number}: {text}"
    audit.record(
        student.course, actor, action, text, student=student, topic=topic.number, **details
    )
