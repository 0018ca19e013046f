"""Oral admission, extra attempts and grades set by hand. Each change goes to the course's log."""

from django.db import transaction
from django.utils import timezone

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Grade, ManualGrade, OralAdmission, Student, Topic, User, Variant
from courses.progress import attempts


@transaction.atomic
def admit_orally(
    student: Student, topic: Topic, actor: User | None, note: str = ""
) -> OralAdmission:
    _check_same_course(student, topic)
    admission, created = OralAdmission.objects.get_or_create(
        student=student, topic=topic, defaults={"admitted_by": actor, "note": note.strip()}
    )
    if created:
        _log(student, topic, actor, "admission.grant", "устный опрос зачтён")
    return admission


@transaction.atomic
def revoke_admission(student: Student, topic: Topic, actor: User | None) -> None:
    deleted, _ = OralAdmission.objects.filter(student=student, topic=topic).delete()
    if deleted:
        _log(student, topic, actor, "admission.revoke", "зачёт устного опроса отменён")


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


@transaction.atomic
def allow_attempt(variant: Variant, seen_limit: int, actor: User | None) -> None:
    """One more attempt on a variant. `seen_limit` makes a form that is sent twice count once."""
    attempts.lock_variant(variant.pk)
    variant.refresh_from_db()
    student, limit = variant.student, variant.student.course.attempt_limit
    if limit is None:
        raise RefusedError("Число попыток в этом курсе не ограничено.")
    if not variant.is_current or limit + variant.extra_attempts != seen_limit:
        raise RefusedError("Вариант или число попыток уже изменились. Проверьте их ещё раз.")
    # Paper talons, or a limit lowered since, may have taken the student past it.
    allowed = max(seen_limit, attempts.spent(variant.talons.values_list("attempt", flat=True))) + 1
    variant.extra_attempts = allowed - limit
    variant.save(update_fields=["extra_attempts"])
    text = f"ещё одна попытка по задаче «{variant.assignment}», всего {allowed}"
    _log(student, variant.assignment.topic, actor, "attempt.allow", text)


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
