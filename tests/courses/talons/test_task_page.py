"""The task sheet, the talon and its protocol, as the student and the instructor see them."""

from datetime import UTC, datetime

import pytest
from django.urls import reverse

import tasks
from courses.models import Talon
from tests.support import factories

# Variant 1 by hand: α_m = 208.3e6 / (10.35·300·550²) = 0.2218, ξ = 0.254, A_s = 1222 mm².
RIGHT = {
    "gamma_b1": "0,9",
    "R_b": "10,35",
    "h0": "550",
    "alpha_m": "0,222",
    "xi": "0,254",
    "A_sc": "—",
    "A_s": "12,22 см2",
}
WRONG = RIGHT | {"alpha_m": "0,31", "xi": "0,384", "A_s": "1847"}


@pytest.fixture
def url(course, variant):
    return reverse("exercise", args=[course.slug, "rect-design"])


def test_the_sheet_shows_the_given_values_and_the_drawing(student_client, url):
    response = student_client.get(url)
    assert "<b>208,3</b> кН·м" in response.text
    assert "<svg" in response.text
    assert response["Cache-Control"] == "no-store"


def test_a_wrong_talon_names_its_first_wrong_value_and_the_form_keeps_it(student_client, url):
    page = student_client.post(url, WRONG, follow=True).text
    assert 'data-first-wrong="alpha_m"' in page
    assert "#step-rect-design-alpha_m" in page
    assert "Дальше вы считали верно" in page
    assert 'name="alpha_m" value="0,31"' in page


def test_a_pass_opens_the_solution_and_closes_the_form(student_client, url):
    student_client.post(url, WRONG)
    assert student_client.get(url + "solution/").status_code == 403

    page = student_client.post(url, RIGHT, follow=True).text

    assert "Расчёт верен" in page and "Попытка 2" in page
    assert "Отправить талон" not in page
    assert "0,2218" in student_client.get(url + "solution/").text
    assert Talon.objects.last().answers == RIGHT


def test_a_pass_shows_the_section_and_its_share_on_the_task_page_and_heads_the_solution(
    student_client, url
):
    assert "Использовано" not in student_client.post(url, WRONG, follow=True).text
    page = student_client.post(url, RIGHT, follow=True)
    section, share = page.context["summary"]
    assert section.svg in page.text and share.title.startswith("Использовано")
    solution = student_client.get(url + "solution/").text
    assert solution.count(section.svg) == 1
    assert solution.index(share.svg) < solution.index("<h2>Задание")


@pytest.mark.parametrize("typed", ["12,5,3", "", "nan", "5 кН", "1" * 101, "0\0", "<b>x</b>"])
def test_an_unreadable_value_is_pointed_at_and_costs_no_attempt(student_client, url, typed):
    response = student_client.post(url, RIGHT | {"xi": typed})
    assert list(response.context["form"].errors) == ["xi"]
    assert 'name="R_b" value="10,35"' in response.text
    assert "<b>x</b>" not in response.text
    assert not Talon.objects.exists()


def test_a_talon_for_a_replaced_variant_is_not_marked_against_the_new_one(
    student_client, student, variant, url
):
    old = factories.make_talon(variant)
    factories.make_variant(student, number=2)

    response = student_client.post(url, RIGHT | {"form_variant": variant.pk})

    assert response.status_code == 409
    assert list(Talon.objects.all()) == [old]
    assert reverse("talon", args=[old.pk]) in response.text
    assert student_client.get(url + "solution/").status_code == 403


def test_a_refused_talon_says_why_and_keeps_the_values(student_client, course, url):
    course.attempt_limit = 1
    course.save()
    student_client.post(url, WRONG)
    response = student_client.post(url, RIGHT)
    assert response.status_code == 403
    assert "Попытки исчерпаны" in response.text
    assert 'name="alpha_m" value="0,222"' in response.text


def test_a_locked_task_shows_no_sheet_whatever_is_sent(student_client, course, url):
    course.admission_required = True
    course.save()
    for response in (student_client.get(url), *(student_client.post(url, x) for x in (RIGHT, {}))):
        assert response.status_code == 403
        assert "208,3" not in response.text
    assert not Talon.objects.exists()


def test_an_exercise_with_no_variant_yet_says_so(student_client, course):
    page = student_client.get(reverse("exercise", args=[course.slug, "rect-design"])).text
    assert "ещё не выдал" in page
    assert student_client.get(reverse("exercise", args=[course.slug, "x"])).status_code == 404


def test_times_are_in_the_zone_of_the_course(student_client, course, variant, url):
    course.time_zone = "Asia/Novosibirsk"
    course.save()
    factories.make_talon(variant, received_at=datetime(2026, 3, 1, 16, 59, tzinfo=UTC))
    assert "1 марта 2026, 23:59" in student_client.get(url).text


def test_the_tolerance_of_the_course_decides(student_client, course, url):
    four_percent_off = RIGHT | {"A_s": "1271"}
    student_client.post(url, four_percent_off)
    course.tolerance = 0.05
    course.save()
    student_client.post(url, four_percent_off | {"A_s": "1272"})
    assert [talon.verdict for talon in Talon.objects.all()] == ["wrong", "passed"]


def test_the_instructor_sees_the_talon_beside_its_reference(student_client, instructor_client, url):
    student_client.post(url, WRONG)
    page = instructor_client.get(reverse("talon-review", args=[Talon.objects.get().pk])).text
    assert '<td class="typed">0,31</td>' in page
    assert '<td class="reference">0,2218</td>' in page


def test_copying_is_shown_to_the_instructor_only(course, variant, instructor_client, client_for):
    copier = factories.make_student(course, "Списов Иван")
    factories.make_variant(copier)
    url = reverse("exercise", args=[course.slug, "rect-design"])

    page = client_for(copier.user).post(url, RIGHT, follow=True).text

    assert "Первая ошибка" in page
    assert "Ёлкин" not in page and "чужому" not in page
    review = instructor_client.get(reverse("talon-review", args=[Talon.objects.get().pk])).text
    assert "чужому варианту:</strong> Ёлкин Пётр Ильич" in review


def test_the_book_methods_that_a_course_accepts_reach_the_marking(course, variant, monkeypatch):
    seen, mark = [], tasks.mark
    monkeypatch.setattr(tasks, "mark", lambda *args: seen.append(args[-1]) or mark(*args))
    course.accepted_methods = ["some-method"]
    course.save()
    talon = factories.make_talon(variant)
    assert [rules.accepted_methods for rules in seen] == [{"some-method"}]
    assert talon.protocol.accepted_methods == ["some-method"]
