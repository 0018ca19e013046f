import pytest
from django.urls import reverse

from courses.models import Assignment
from courses.setup.forms.course import PlanForm, SettingsForm

WARNING = "снизило оценки или сняло зачёты. Студентов: 1, темы: 2."


@pytest.fixture
def save(course, factories, variant, instructor_client):
    """Topic 2 asks for one exercise, which a student has passed at the second attempt."""
    Assignment.objects.exclude(exercise_id="rect-design").update(required=False)
    factories.make_talon(variant, passed=False)
    factories.make_talon(variant)

    def post(name, form, *args, **changes):
        values = {field.name: field.value() for field in form}
        values = {key: v for key, v in values.items() if v is not None and v is not False}
        url = reverse(name, args=[course.slug, *args])
        response = instructor_client.post(url, values | changes, follow=True)
        assert response.redirect_chain and response.status_code == 200
        return response.text

    return post


def test_a_stricter_scale(course, save):
    assert "снизило" not in save("course-settings", SettingsForm(course), good_attempts=3)
    assert WARNING in save("course-settings", SettingsForm(course), excellent_attempts=1)
    assert "снизило" not in save("course-settings", SettingsForm(course), excellent_attempts=2)


def test_one_more_required_exercise(course, save):
    assert WARNING in save("course-plan", PlanForm(course), **{"rect-check": "required"})


def test_a_deadline_in_the_past(student, save):
    assert WARNING in save("group-deadlines", (), student.group_id, day_2="2020-01-01")
