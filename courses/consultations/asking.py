"""Questions on a protocol, and their answers."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import Consultation, Course, Student, Talon, User
from courses.progress import attempts, control_time

MAX_UNANSWERED_PER_TALON = 3


@transaction.atomic
def ask(talon: Talon, text: str) -> Consultation:
    """The same question sent twice is stored once."""
    if reason := control_time.variant_hint_refusal(talon.variant):
        raise RefusedError(reason)
    attempts.lock_variant(talon.variant_id)
    waiting = list(talon.consultations.filter(answered_at=None))
    for consultation in waiting:
        if consultation.question == text:
            return consultation
    if len(waiting) >= MAX_UNANSWERED_PER_TALON:
        raise RefusedError("Дождитесь ответа на прежние вопросы по этому талону.")
    return talon.consultations.create(question=text)


def answer(consultation: Consultation, text: str, actor: User) -> None:
    """A corrected answer is news to the student again."""
    consultation.answer, consultation.answered_by = text, actor
    consultation.answered_at, consultation.answer_read = timezone.now(), False
    consultation.save(update_fields=["answer", "answered_by", "answered_at", "answer_read"])


def mark_answers_read(talon: Talon) -> None:
    talon.consultations.filter(answered_at__isnull=False).update(answer_read=True)


def of_course(course: Course) -> QuerySet[Consultation]:
    return Consultation.objects.filter(talon__variant__student__course=course)


def unanswered(course: Course) -> QuerySet[Consultation]:
    return of_course(course).filter(answered_at=None, talon__variant__student__dropped=False)


def unread_answers(student: Student) -> QuerySet[Consultation]:
    return Consultation.objects.filter(
        talon__variant__student=student, answered_at__isnull=False, answer_read=False
    ).select_related("talon__variant__assignment")
