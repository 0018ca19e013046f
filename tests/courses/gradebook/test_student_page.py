import pytest
from django.urls import reverse

from courses.common.refusals import RefusedError
from courses.consultations import asking
from courses.models import Course
from tests.support.factories import make_student, make_talon, make_variant


def address(student, name="student-card", *args):
    return reverse(name, args=[student.course.slug, student.pk, *args])


@pytest.mark.parametrize("name", ["student-card", "gradebook-student"])
def test_both_addresses_show_the_whole_student(instructor_client, student, variant, name):
    make_talon(variant)
    page = instructor_client.get(address(student, name)).text
    for part in ("Попытка 1", "Баллы: 0 из 100", "Выдать новый пароль", "Назначить личный срок"):
        assert part in page


def test_one_more_attempt_is_one_students_and_is_given_once(
    course, student, variant, instructor_client, student_client
):
    course.attempt_limit = 1
    course.save()
    other = make_variant(make_student(course, "Яшина Вера"))
    for each in (variant, other):
        make_talon(each, passed=False)
    assert "Дать ещё одну попытку" in instructor_client.get(address(student)).text
    form = {"action": "attempt", "variant": variant.pk, "seen_limit": 1}
    url = address(student, "gradebook-decide", 2)
    assert instructor_client.post(url, form | {"variant": other.pk}).status_code == 400
    for _ in range(2):
        instructor_client.post(url, form)

    task = student_client.get(reverse("exercise", args=[course.slug, "rect-design"]))
    assert "Попытка 2 из 2" in task.text
    assert course.audit_entries.filter(action="attempt.allow", student=student).count() == 1
    make_talon(variant, passed=False)
    for each in (variant, other):
        with pytest.raises(RefusedError, match="исчерпаны"):
            make_talon(each)


def test_one_more_attempt_is_one_more_than_were_spent(student, variant, instructor_client):
    for _ in range(3):
        make_talon(variant, passed=False)
    Course.objects.update(attempt_limit=1)
    form = {"action": "attempt", "variant": variant.pk, "seen_limit": 1}
    page = instructor_client.post(address(student, "gradebook-decide", 2), form, follow=True)
    assert "Потрачено попыток: 3 из 4" in page.text


def test_a_move_tells_of_a_shared_variant_that_was_begun(
    course, student, variant, instructor_client
):
    twin = make_variant(make_student(course, "Яшина Вера", group="Б")).student
    make_talon(variant, passed=False)
    form = {"action": "edit", "name": str(student), "number": 1, "group": twin.group_id}
    page = instructor_client.post(address(student), form, follow=True).text
    assert "в группе Б под № 2" in page and "У одногруппника тот же вариант" in page
    assert student.variants.get().is_current


def test_a_student_who_returns_takes_nobodys_number(course, student, instructor_client):
    course.students.update(dropped=True)
    make_student(course, "Яшина Вера", list_number=1)
    instructor_client.post(address(student), {"action": "return"})
    assert course.students.get(pk=student.pk, dropped=False).list_number == 2


def test_waiting_questions_are_counted_on_the_tab(student, variant, instructor, instructor_client):
    question = asking.ask(make_talon(variant, passed=False), "Почему?")
    assert "ждут ответа: </span>1" in instructor_client.get(address(student)).text
    asking.answer(question, "Проверьте h0.", instructor)
    assert "ждут ответа" not in instructor_client.get(address(student)).text


def test_one_more_attempt_is_offered_only_when_none_is_left(student, variant, instructor_client):
    Course.objects.update(attempt_limit=2)
    for _ in range(2):
        assert "Дать ещё одну попытку" not in instructor_client.get(address(student)).text
        make_talon(variant, passed=False)
    assert "Дать ещё одну попытку" in instructor_client.get(address(student)).text
