"""Undoing a link, and making one again."""

import pytest
from django.urls import reverse

from courses.lms import members
from courses.models import CourseLink, User
from courses.operations.sweep import sweep
from courses.progress import decisions


@pytest.fixture
def relink(launch, link, instructor):
    """The instructor has no password. Returns her browser, with the course unlinked and linked."""
    instructor.set_unusable_password()
    instructor.save()
    link.platform.instructors.create(subject="3", user=instructor)

    def relinked(source, context="2", between=lambda: None):
        old = CourseLink.objects.get()
        client = launch("3", "Instructor", context=old.context_id).client
        client.post(reverse("lms-unlink", args=[old.course.slug, old.pk]))
        between()
        client = launch("3", "Instructor", context=context).client
        client.post("/lti/link/", {"source": f"{source}:{link.course_id}"})
        return client

    return relinked


def test_the_same_pair_remembers_its_joins_and_grades(moodle, launch, link, relink, wait):
    user = User.objects.get(pk=launch("7").client.session["_auth_user_id"])
    student, topic = user.enrolments.get(), link.course.topics.get(number=2)
    decisions.set_grade(student, topic, 5, "Собеседование", None)
    wait(700)
    sweep()
    assert moodle.gradebook()["talon:sp52-101-2", "7"] == 5

    def while_unlinked():
        assert "ещё не связан" in launch("7").text
        decisions.clear_grade(student, topic, None)
        wait(700)
        sweep()
        assert moodle.gradebook()["talon:sp52-101-2", "7"] == 5

    relink("link", between=while_unlinked)
    assert launch("7").client.session["_auth_user_id"] == str(user.pk)
    wait(5)
    sweep()
    assert moodle.gradebook() == {}


def test_a_join_of_an_undone_link_can_be_undone_from_the_new_one(launch, link, relink):
    launch("7")
    client, new = relink("link", context="3"), CourseLink.objects.get()
    assert not members.free_students(new)
    url = reverse("lms-people", args=[link.course.slug, new.pk])
    [member] = client.get(url).context["joined"]
    client.post(f"{url}?member={member.pk}", {"as": "nobody"})
    assert members.free_students(new).count() == 1


def test_last_years_course_stays_open_to_a_teacher_with_no_password(
    launch, link, relink, instructor
):
    relink("copy")
    old, new = reverse("gradebook", args=[link.course.slug]), CourseLink.objects.get().course
    client = launch("3", "Instructor").client
    tab = client.get(reverse("lms-course", args=[new.slug])).text
    assert f'href="{reverse("course", args=[link.course.slug])}"' in tab
    assert "У вас нет пароля" in tab
    assert client.get(old).status_code == 200

    instructor.set_password("now-she-has-one")
    instructor.save()
    assert launch("3", "Instructor").client.get(old).status_code == 403
