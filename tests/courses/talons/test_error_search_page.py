"""«Найти ошибку», and the ranges that the instructor sees."""

import pytest
from django.db import IntegrityError
from django.urls import reverse

from courses.models import ErrorSearch, Talon
from courses.talons.submission import submit_talon
from tests.support.hand_worked import VARIANT_1, WRONG_STEEL


@pytest.fixture
def talon(variant):
    return submit_talon(variant, WRONG_STEEL)


@pytest.fixture
def url(talon):
    return reverse("talon-search", args=[talon.pk])


def test_it_names_the_slipped_step_once_and_shows_no_reference(
    talon, url, student_client, instructor_client
):
    assert url in student_client.get(reverse("talon", args=[talon.pk])).text
    for bad, message in (("4,0,0", "больше одной запятой"), ("", "хотя бы один"), ("4\0", "R")):
        assert message in student_client.post(url, {"R_s": bad}).text
    assert not ErrorSearch.objects.exists()

    found = student_client.post(url, {"R_s": "400"}, follow=True).text
    second = student_client.post(url, {"R_s": "355"}, follow=True).text

    for page in (found, second):
        assert 'data-first-wrong="R_s"' in page and ">355<" not in page and ">1222<" not in page
    assert list(Talon.objects.values_list("attempt", flat=True)) == [1]
    review = instructor_client.get(reverse("talon-review", args=[talon.pk])).text
    assert '<td class="typed">400</td>' in review
    with pytest.raises(IntegrityError):
        ErrorSearch.objects.create(talon=talon, data=[])


def test_the_course_switches_it_off(course, talon, url, student_client):
    course.error_search = False
    course.save()
    page = student_client.get(reverse("talon", args=[talon.pk])).text
    assert "Первая ошибка" in page and url not in page
    assert "выключен" in student_client.post(url, {"R_s": "400"}).text
    assert not ErrorSearch.objects.exists()


def test_a_value_with_no_step_behind_it_has_no_search(variant, student_client):
    talon = submit_talon(variant, VARIANT_1 | {"h0": "600"})
    page = student_client.get(reverse("talon", args=[talon.pk])).text
    assert "Первая ошибка" in page and "Найти ошибку" not in page


def test_only_the_instructor_sees_the_accepted_range(talon, student_client, instructor_client):
    review = instructor_client.get(reverse("talon-review", args=[talon.pk])).text
    assert "Принимается 550. Табличное значение" in review
    # 1% around A_s = 1222, and a little for the rounding of ξ.
    assert "Принимается от 120" in review and " до 123" in review
    page = student_client.get(reverse("talon", args=[talon.pk])).text
    assert "Первая ошибка" in page and "Принимается" not in page


def test_it_closes_once_the_exercise_is_passed(talon, url, student_client):
    submit_talon(talon.variant, VARIANT_1)
    assert url not in student_client.get(reverse("talon", args=[talon.pk])).text
    assert "уже решена" in student_client.post(url, {"R_s": "400"}).text
    assert not ErrorSearch.objects.exists()


def test_it_is_not_offered_for_a_table_value_that_only_picks_the_branch(variant):
    # Nothing but α_R stands behind A′_s = 0.
    talon = submit_talon(variant, VARIANT_1 | {"A_sc": "150"})
    assert (talon.protocol.first_wrong, talon.protocol.has_steps_behind) == ("A_sc", False)
