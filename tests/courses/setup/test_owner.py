import pytest
from django.urls import reverse

from courses.models import Course
from courses.setup import configuration


@pytest.fixture
def colleague(course, instructor, factories):
    colleague = factories.make_instructor("Орлов Олег")
    configuration.add_instructor(course, colleague, instructor)
    return colleague


@pytest.fixture
def act(course, client_for):
    def post(actor, route, person):
        return client_for(actor).post(reverse(route, args=[course.slug, person.pk]), follow=True)

    return post


def test_a_colleague_removes_nobody_and_takes_nothing(
    course, instructor, colleague, factories, act
):
    third = factories.make_instructor()
    configuration.add_instructor(course, third, colleague)
    for route, person in [
        ("course-leave", instructor),
        ("course-leave", third),
        ("course-owner", colleague),
    ]:
        assert f"только владелец курса ({instructor})" in act(colleague, route, person).text
    assert (Course.objects.get().owner, course.instructors.count()) == (instructor, 3)


def test_anybody_but_the_owner_may_leave(course, instructor, colleague, act):
    assert "Сначала передайте курс" in act(instructor, "course-leave", instructor).text
    assert "Вы больше не ведёте" in act(colleague, "course-leave", colleague).text
    assert course.instructors.get() == instructor


def test_the_owner_passes_the_course_on_and_may_then_leave(course, instructor, colleague, act):
    act(instructor, "course-owner", colleague)
    act(instructor, "course-leave", instructor)
    assert Course.objects.get().owner == course.instructors.get() == colleague
    assert course.audit_entries.get(action="course.owner").actor == instructor


def test_an_administrator_in_the_course_removes_others_but_not_the_owner(
    course, instructor, colleague, administrator, act
):
    configuration.add_instructor(course, administrator, instructor)
    for person in (colleague, instructor):
        act(administrator, "course-leave", person)
    assert set(course.instructors.all()) == {instructor, administrator}


def test_a_copy_belongs_to_whoever_made_it(course, instructor, colleague):
    copy = configuration.copy_course(course, "Новый год", colleague)
    assert (copy.owner, set(copy.instructors.all())) == (colleague, {instructor, colleague})


def test_the_demo_instructor_is_not_let_into_a_real_course(course, instructor_client, factories):
    demo = factories.make_user(is_instructor=True, is_demo=True)
    form = {"action": "add", "login": demo.username}
    page = instructor_client.post(reverse("course-manage", args=[course.slug]), form)
    assert "добавить в курс нельзя" in page.text
    assert course.instructors.count() == 1
