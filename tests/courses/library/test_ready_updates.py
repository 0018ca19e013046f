"""A course that was created from the first edition of its bank."""

import pytest
from django.urls import reverse

from courses import library
from courses.models import Course, Question
from courses.questions.ready_updates import apply_ready_update, ready_update
from courses.setup.configuration import copy_course
from tests.support.factories import make_course

FIRST_EXPLANATION = (
    "Две последние предпосылки относятся к внецентренно сжатым элементам, "
    "в которых допускаются трещины."
)


def bank_of(course):
    return Question.objects.filter(topic__course=course)


@pytest.fixture
def old(instructor):
    course = make_course(instructor, "st-sev-1406")
    later = [each.id for each in library.ready_course("st-sev-1406").questions if each.edition > 1]
    bank_of(course).filter(ready_id__in=later).delete()
    bank_of(course).filter(ready_id="3-02").update(explanation=FIRST_EXPLANATION)
    Course.objects.filter(pk=course.pk).update(bank_edition=1)
    return Course.objects.get(pk=course.pk)


def test_a_new_course_is_offered_nothing_even_after_deleting(instructor):
    course = make_course(instructor, "st-sev-1406")
    bank_of(course).filter(ready_id__in=["1-01", "1-12"]).delete()
    assert not ready_update(Course.objects.get(pk=course.pk))
    assert not ready_update(copy_course(course, "Копия", instructor))


def test_the_offer_is_shown_and_taken_once(old, instructor_client):
    bank, url = (reverse(name, args=[old.slug]) for name in ("questions", "questions-update"))
    bank_of(old).filter(ready_id="3-02").update(enabled=False)
    assert "Новых вопросов: 11, исправленных: 1." in instructor_client.get(bank).text
    assert "На выносливость" in instructor_client.get(url).text
    assert bank_of(old).count() == 25
    first, second = (instructor_client.post(url, follow=True).text for _ in range(2))
    assert "Добавлено вопросов: 11, исправлено: 1." in first
    assert "уже обновлены" in second and url not in second
    assert bank_of(old).count() == 36
    corrected = bank_of(old).get(ready_id="3-02")
    assert corrected.explanation.startswith("Без растянутого бетона") and not corrected.enabled
    assert old.audit_entries.filter(action="question.update").count() == 1


@pytest.mark.parametrize("edit", [{"text": "Мой текст"}, {"wrong": ["Мой"]}, {"source": "Лекция"}])
def test_the_instructors_edits_and_deletions_stand(old, instructor, edit):
    bank_of(old).filter(ready_id="3-02").update(**edit)
    bank_of(old).filter(ready_id__in=["1-01", "3-07"]).delete()
    assert len(apply_ready_update(old, instructor).new) == 11
    bank_of(old).filter(ready_id="1-12").delete()
    assert not apply_ready_update(old, instructor)
    assert bank_of(old).get(ready_id="3-02").explanation == FIRST_EXPLANATION
    assert not bank_of(old).filter(ready_id__in=["1-01", "3-07", "1-12"]).exists()
