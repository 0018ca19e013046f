"""A course's own topics: an empty start, their order, and what is taken from ready courses."""

import re
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.urls import reverse
from django.utils import timezone

from courses import library
from courses.common.refusals import RefusedError
from courses.exports.results import mistake_sheet
from courses.gradebook.selection import Selection
from courses.models import Course, Deadline, PointScheme
from courses.progress.loading import standing
from courses.questions.ready_updates import ready_update
from courses.quizzes import taking
from courses.setup import exercises, ready_content, topics
from tests.support import grades, routes


@pytest.fixture
def empty(factories, instructor):
    return factories.make_course(instructor, "", admission_required=True)


def move(client, topic, place):
    return client.post(reverse("plan-move", args=[topic.course.slug, topic.pk]), {"place": place})


def test_an_empty_course_leads_to_its_first_topic(instructor_client):
    page = instructor_client.post(
        reverse("course-new"), {"ready_id": "empty", "time_zone": "Europe/Moscow"}, follow=True
    )
    assert "Начните с первой темы" in page.text
    course = Course.objects.get()
    added = {"action": "add", "title": "Растяжение"}
    page = instructor_client.post(reverse("course-plan", args=[course.slug]), added, follow=True)
    assert "Тема 1. Растяжение" in page.text
    assert "Добавьте задачи" in instructor_client.get(reverse("course", args=[course.slug])).text


@pytest.mark.slow
@pytest.mark.parametrize("has_topic", [False, True])
def test_every_page_of_an_empty_course_opens(empty, has_topic, factories, instructor, client_for):
    student = factories.make_student(empty)
    known = {"slug", "group_id", "student_id"}
    world = SimpleNamespace(course=empty, student=student, group=student.group)
    if has_topic:
        world.topic = topics.add_topic(empty, "Растяжение", instructor)
        known |= {"number", "topic_id"}
    clients = {"instructor": client_for(instructor), "student": client_for(student.user)}
    opened = 0
    for name, route in routes.ROUTES.items():
        needs = set(routes.parameters_of(name))
        if route.method != "get" or route.kwargs or not ("slug" in needs and needs <= known):
            continue
        for who, client in clients.items():
            if who in route.who and not name.startswith(("lms", "paper-blank")):
                page = client.get(routes.url_of(name, world), follow=True)
                assert page.status_code == 200, name
                opened += 1
                if not page.streaming and "/plan/" not in page.wsgi_request.path:
                    assert not re.findall(r".{20}(?:бетон|арматур|пособи)", page.text, re.I), name
    assert opened > 25


def test_a_moved_topic_keeps_all_that_is_its_own(
    course, variant, factories, instructor_client, student_client
):
    topic, student = variant.assignment.topic, variant.student
    factories.make_talon(variant, passed=False)
    factories.make_talon(variant)
    due = timezone.now() + timedelta(days=1)
    Deadline.objects.create(topic=topic, group=student.group, due_at=due)
    named = {"topic-2": 30, "topic-5": 7, "rect-design": 1}
    scheme = PointScheme.objects.create(course=course, named_points=named)

    assert move(instructor_client, topic, 5).status_code == 302

    scheme.refresh_from_db()
    assert scheme.named_points == {"topic-5": 30, "topic-4": 7, "rect-design": 1}
    row = standing(student)[4]
    assert (row.topic, row.topic.key, row.due_at) == (topic, "sp52-101-2", due)
    assert row.exercise("rect-design").grade == 5
    lesson = student_client.get(reverse("lesson", args=[course.slug, 5]))
    assert lesson.context["ready"] is library.ready_course("sp52-101").topic(2)
    # The text sends the reader to shear, which was topic 4 and has moved up.
    assert re.search(
        "Тема 4 в тексте — это «.*наклонн.*»: в вашем курсе это тема 3", lesson.text, re.I
    )
    assert not ready_update(course)
    assert ready_content.new_content(course) == ([], [])
    assert [line[0] for line in mistake_sheet(Selection(course)).rows] == [5]


def test_a_move_that_closes_a_topic_is_previewed_and_outdates_open_forms(
    factories, instructor, instructor_client
):
    course = factories.make_course(instructor, topics_in_order=True, admission_required=True)
    factories.make_student(course)
    first, second = course.topics.all()[:2]
    plan = reverse("course-plan", args=[course.slug])
    old_form = grades.untouched(instructor_client.get(plan).context["form"])

    asked = move(instructor_client, second, 1)
    assert f"Тема «{first.title}» закроется" in asked.text
    assert course.topics.first() == first
    grades.confirm(asked)
    assert course.topics.first() == second
    del old_form["topic_2"]
    refused = instructor_client.post(plan, old_form)
    assert "Пока страница была открыта" in refused.text
    instructor_client.post(plan, grades.untouched(refused.context["form"]))
    assert list(course.topics.filter(enabled=False)) == [second]


def test_a_topic_with_work_is_only_switched_off(course, variant, instructor):
    scheme = PointScheme.objects.create(course=course, named_points={"topic-3": 9, "topic-4": 8})
    edited = course.topics.get(number=1)
    edited.questions.filter(pk=edited.questions.first().pk).update(text="Свой вопрос")
    removed = [topics.remove_topic(each, instructor) for each in course.topics.all()[:3]]

    assert removed == [False, False, True]
    assert list(course.topics.values_list("number", "ready_number", "enabled")[:3]) == [
        (1, 1, False),
        (2, 2, False),
        (3, 4, True),
    ]
    scheme.refresh_from_db()
    assert scheme.named_points == {"topic-3": 8}
    assert ready_content.new_content(course) == ([], [])


def test_topics_of_two_ready_courses_keep_their_own_questions(course, instructor, student_client):
    source = library.ready_course("ferrocement")
    topic = ready_content.take_topic(course, source.id, 1, instructor)

    assert (topic.number, topic.assignments.exists()) == (9, True)
    assert [each.text for each in topic.questions.all()] == [
        each.text for each in source.topic(1).questions
    ]
    assert not ready_update(course)
    assert source.title in student_client.get(reverse("reference", args=[course.slug])).text
    with pytest.raises(RefusedError, match="уже есть"):
        ready_content.take_topic(course, source.id, 1, instructor)


def test_an_exercise_stands_once_and_never_before_the_one_it_continues(
    empty, instructor, instructor_client
):
    first, second = (topics.add_topic(empty, title, instructor) for title in "АБ")
    design, check = exercises.take_exercises(second, ["rect-check"], instructor)
    assert (design.exercise_id, check.exercise_id) == ("rect-design", "rect-check")
    assert instructor_client.get(reverse("marking-rules", args=[empty.slug])).context["methods"]
    with pytest.raises(RefusedError, match="уже есть"):
        exercises.take_exercises(first, ["rect-design"], instructor)
    with pytest.raises(RefusedError, match="продолжает"):
        exercises.move_exercise(check, first, instructor)
    exercises.move_exercise(design, first, instructor)
    with pytest.raises(RefusedError, match="продолжает"):
        topics.move_topic(second, 1, instructor)
    with pytest.raises(RefusedError, match="продолжает"):
        exercises.remove_exercise(design, instructor)
    assert list(empty.topics.all()) == [first, second]
    assert [each.exercise_id for each in second.assignments.all()] == ["rect-check"]


def test_a_lesson_still_leads_to_an_exercise_that_moved_to_a_closed_topic(
    factories, instructor, client_for
):
    course = factories.make_course(instructor, topics_in_order=True)
    client = client_for(factories.make_student(course).user)
    moved = factories.assignment_of(course, "rect-check")
    exercises.move_exercise(moved, course.topics.get(number=4), instructor)

    assert "талон сдаётся в теме 4" in client.get(reverse("lesson", args=[course.slug, 2])).text
    assert client.get(reverse("method", args=[course.slug, "rect-check"])).status_code == 200
    assert client.get(reverse("method", args=[course.slug, "tee-design"])).status_code == 403


def test_a_topic_with_no_bank_has_a_quiz_only_if_asked(empty, instructor, factories):
    topic, student = topics.add_topic(empty, "Изгиб", instructor), factories.make_student(empty)
    exercises.take_exercises(topic, ["rect-design"], instructor)
    assert standing(student)[0].admitted

    topics.change_topic(topic, instructor, title="Изгиб", aim="", fresh_quiz=True)
    assert standing(student)[0].needs_quiz
    assert [each.question for each in taking.start_try(student, topic).answers.all()] == [None] * 5
