"""Bringing new and corrected ready-made questions to a course that holds older copies."""

from dataclasses import dataclass

from django.db import transaction

from courses import library
from courses.common import audit
from courses.models import Course, Question, User
from courses.questions.bank import copies_of_ready, mark_up_to_date


@dataclass(frozen=True)
class ReadyUpdate:
    # Both are unsaved, and hold the ready-made course's present wording.
    new: list[Question]
    corrected: list[Question]

    def __bool__(self) -> bool:
        return bool(self.new or self.corrected)


def ready_update(course: Course) -> ReadyUpdate:
    """Leaves out what an instructor has edited, and what they once had and deleted."""
    topics = list(course.topics.all())
    ready = {key: each for topic in topics for key, each in topic.ready_questions.items()}
    new = [
        copy
        for copy in copies_of_ready(course, topics)
        if ready[copy.ready_id].edition > (copy.topic.bank_edition or course.bank_edition)
    ]
    copies = Question.objects.filter(
        topic__course=course,
        ready_id__in=[key for key, each in ready.items() if each.replaces],
        fixed_order=False,
    ).select_related("topic")
    corrected = [copy for copy in copies if library.stamp(copy) in ready[copy.ready_id].replaces]
    for copy in corrected:
        for name, value in library.wording(ready[copy.ready_id]).items():
            setattr(copy, name, value)
    return ReadyUpdate(new, corrected)


@transaction.atomic
def apply_ready_update(course: Course, actor: User) -> ReadyUpdate:
    course = Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    # An edit that is being saved right now must be seen, not overwritten.
    questions = Question.objects.filter(topic__in=course.topics.all())
    list(questions.select_for_update(no_key=True).values_list("pk"))
    update = ready_update(course)
    if update:
        Question.objects.bulk_create(update.new)
        Question.objects.bulk_update(update.corrected, library.WORDING)
        mark_up_to_date(course)
        added, corrected = len(update.new), len(update.corrected)
        text = f"Обновлены готовые вопросы: добавлено {added}, исправлено {corrected}"
        audit.record(course, actor, "question.update", text, added=added, corrected=corrected)
    return update
