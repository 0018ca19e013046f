import pytest
from django.urls import reverse

import tasks
from courses.models import Practice
from courses.talons.submission import submit_talon
from tests.support.factories import make_student, make_variant, right_answers

TOP_BARS = tasks.main_branches(tasks.exercise("rect-design"))[1]


@pytest.fixture
def url(course):
    return reverse("practice", args=[course.slug, "rect-design"])


def forget_gamma(student):
    """Variant 1 is under long-term loads alone, and this talon takes γ_b1 = 1."""
    variant = make_variant(student, given=tasks.variant(tasks.exercise("rect-design"), 1))
    talon = submit_talon(variant, right_answers(variant) | {"gamma_b1": "1"})
    return talon.protocol.slip


def test_the_aim_holds_for_each_next_variant_until_it_is_changed(student_client, url):
    page = student_client.post(url, {"aim": TOP_BARS.key}, follow=True)
    seen = []
    for _ in range(4):
        practice = page.context["practice"]
        seen.append(str(practice.given))
        assert tasks.solve(practice.assignment.exercise, practice.given).reference["A_sc"] > 0
        assert "Цель: расчётный случай" in page.text
        page = student_client.post(url, {"action": "next", "serial": practice.serial}, follow=True)
    assert len(set(seen)) == 4
    assert "Цель:" not in student_client.post(url, {"aim": ""}, follow=True).text


def test_a_slip_is_offered_to_the_one_who_made_it_wherever_it_can_show(
    course, student, student_client, client_for, url
):
    slip = forget_gamma(student)
    assert slip == "gamma-omitted"
    offer = f'name="aim" value="{slip}"'
    for exercise_id, is_offered in (("rect-check", True), ("crack-moment", False)):
        page = student_client.get(reverse("practice", args=[course.slug, exercise_id])).text
        assert (offer in page) == is_offered
    assert offer not in client_for(make_student(course).user).get(url).text
    for _ in range(4):
        page = student_client.post(url, {"aim": slip}, follow=True)
        assert page.context["practice"].given["gamma_b1"] == 0.9
        assert "не повторить ошибку" in page.text


def test_an_aim_that_is_not_on_offer_changes_nothing(student_client, url):
    page = student_client.post(url, {"aim": "h-for-h0"}, follow=True).text
    assert "Такой цели" in page and "Шаг за шагом" in page
    assert not Practice.objects.exists()


def test_an_aimed_draw_is_guarded_like_any_other(variant, student_client, url, monkeypatch):
    monkeypatch.setattr(tasks, "aimed_variant", lambda *_, **__: variant.given)
    page = student_client.post(url, {"aim": TOP_BARS.key}, follow=True)
    assert "Не нашлось варианта" in page.text
    assert page.context["practice"].given != variant.given
