from datetime import UTC, datetime, timedelta

from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertNotContains

from courses.models import Deadline
from courses.progress import loading
from courses.progress.next_step import next_step
from courses.quizzes import taking
from courses.rosters.enrolling import enrol_student
from tests.support.factories import make_course, make_talon, make_variant
from tests.support.quizzes import responses, take_quiz


def advice(student):
    step = next_step(loading.standing(student), timezone.now())
    return step and (step.topic.topic.number, step.title.split(" «")[0])


def test_the_next_step_follows_the_student(strict, student):
    strict.attempt_limit = 2
    strict.topics.filter(number__gt=2).update(enabled=False)
    assert advice(student) == (1, "Прочитайте урок и сдайте тест")
    take_quiz(student, 1, wrong=5)
    assert advice(student) == (1, "Пересдайте тест")
    running = taking.start_try(student, strict.topics.first())
    assert advice(student) == (1, "Закончите тест")
    taking.save_answers(running, responses(running), finish=True)
    assert advice(student) == (2, "Прочитайте урок и сдайте тест")
    take_quiz(student, 2)
    assert advice(student) == (2, "Дождитесь варианта")
    variant = make_variant(student)
    assert advice(student) == (2, "Решите задачу")
    make_talon(variant, passed=False)
    assert advice(student) == (2, "Исправьте задачу")
    make_talon(variant, passed=False)
    assert advice(student) == (2, "Обратитесь к преподавателю")
    make_talon(make_variant(student, number=2))
    assert advice(student) is None


def test_with_free_order_the_nearest_deadline_comes_first(course, student, variant):
    later = make_variant(student, "tee-design")
    assert advice(student) == (2, "Решите задачу")
    due_at = timezone.now() + timedelta(days=1)
    Deadline.objects.create(topic=later.assignment.topic, group=student.group, due_at=due_at)
    assert advice(student) == (3, "Решите задачу")


def test_each_course_shows_deadlines_in_its_own_zone(course, student, student_client):
    east = make_course(time_zone="Asia/Vladivostok")
    groups = [student.group, east.groups.create(name="В-1")]
    enrol_student(groups[1], student.full_name, 1, user=student.user)
    for group in groups:
        due_at = datetime(2020, 3, 1, 20, 59, tzinfo=UTC)
        Deadline.objects.create(topic=group.course.topics.get(number=2), group=group, due_at=due_at)
    page = student_client.get(reverse("student-home")).text
    assert "1 марта 2020, 23:59" in page and "2 марта 2020, 06:59" in page
    assert page.count("срок истёк") >= 2


def test_the_task_page_says_what_is_at_stake_and_then_the_grade(course, variant, student_client):
    url = reverse("exercise", args=[course.slug, "rect-design"])
    for _ in range(2):
        make_talon(variant, passed=False)
    assert "Попытка 3: верный талон даст «хорошо»" in " ".join(student_client.get(url).text.split())
    make_talon(variant)
    page = " ".join(student_client.get(url).text.split())
    assert "Оценка за задачу: <strong>хорошо</strong>" in page


def test_the_guide_states_the_courses_own_rules(course, student_client):
    course.attempt_limit, course.attempt_pause_minutes = 6, 45
    course.save()
    assert "6, с паузой 45 мин" in student_client.get(reverse("student-guide")).text


def test_a_dropped_student_is_told_that_their_work_is_kept(course, student, student_client):
    course.students.update(dropped=True)
    page = student_client.get(reverse("student-home")).text
    assert f"Вас больше нет в списке курса «{course.title}»" in page
    assert "пока не записаны" not in page


def test_a_reissued_task_says_that_the_earlier_pass_stands(variant, student_client, factories):
    url = reverse("exercise", args=[variant.student.course.slug, "rect-design"])
    factories.make_talon(variant, passed=False)
    second = factories.make_variant(variant.student, number=2)
    assertNotContains(student_client.get(url), "уже зачтена")
    factories.make_talon(second)
    factories.make_variant(variant.student, number=3)
    assert "уже зачтена по прежнему варианту" in student_client.get(url).text
