import re

import pytest
from django.urls import reverse

import tasks
from courses.models import Practice
from courses.talons.submission import submit_talon
from tests.support.factories import make_student, make_talon, make_variant, right_answers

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


def test_a_wrong_branch_is_practised_at_the_decision_and_in_the_exercise_where_it_was_taken(
    course, student, student_client, url
):
    exercise = tasks.exercise("shear-check")
    # q_sw = 170·57/250 = 38.8 is under 0.25·0.9·250 = 56.3, yet M_b = 1.5·0.9·250·515².
    make_talon(make_variant(student, "stirrup-design"))
    variant = make_variant(student, "shear-check", given=exercise.example | {"A_sw": 57})
    talon = submit_talon(variant, right_answers(variant) | {"M_b": "89,51"})
    assert talon.protocol.slip == "wrong-branch"
    assert "На мою ошибку" not in student_client.get(url).text

    url = reverse("practice", args=[course.slug, "shear-check"])
    (aim,) = (each for each in student_client.get(url).context["aims"] if each.slip)
    for _ in range(5):
        page = student_client.post(url, {"aim": aim.key}, follow=True)
        sheet = exercise.run(page.context["practice"].given)
        assert sheet["q_sw"] < 0.25 * sheet["R_bt"] * sheet.inputs["b"]
    assert "не повторить ошибку" in page.text


def test_a_wrong_step_links_to_the_box_with_its_formula(student_client, course, url):
    practice = student_client.get(url).context["practice"]
    right = tasks.solve(practice.assignment.exercise, practice.given).printed
    for key in ("gamma_b1", "R_b", "h0", "alpha_m"):
        form = {"serial": practice.serial, "key": key, "value": (right | {"alpha_m": "7,77"})[key]}
        page = student_client.post(url, form, follow=True).text
    (anchor,) = re.findall(r'#(step-rect-design-alpha_m--\w+)"', page)
    method = student_client.get(reverse("method", args=[course.slug, "rect-design"]))
    assert f'id="{anchor}"' in method.text
