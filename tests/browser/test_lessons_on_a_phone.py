"""Lessons, exercises' pages and the talon's help, 390 px wide."""

from urllib.parse import unquote

import pytest
from django.urls import reverse

from courses import library
from tests.support.browser import overflows, serious_violations, sign_in
from tests.support.factories import make_course, make_variant
from tests.support.phone import SCREEN, clipped_formulas, open_folds, screens, settle

MAX_SCREENS = 8


@pytest.fixture
def phone(live_server, open_page):
    return open_page(live_server.url, SCREEN, has_touch=True)


def test_every_lesson_fits_eight_screens_with_nothing_folded_or_clipped(phone, student):
    sign_in(phone, student.user.username)
    faults = {}
    for ready in library.ready_courses():
        course = make_course(ready_id=ready.id, admission_required=True)
        group = course.groups.create(name="03-401")
        course.students.create(user=student.user, group=group, list_number=1)
        for topic in ready.topics:
            assert phone.goto(reverse("lesson", args=[course.slug, topic.number])).ok
            open_folds(phone)
            length, clipped = screens(phone), clipped_formulas(phone)
            if length > MAX_SCREENS or clipped or overflows(phone):
                faults[ready.id, topic.number] = length, clipped
    assert faults == {}


def test_the_longest_formulas_are_broken_into_lines_and_lose_nothing(phone, instructor):
    course = make_course(instructor, "sp52-102")
    sign_in(phone, instructor.username)
    phone.goto(reverse("method", args=[course.slug, "prestress-deflection"]))
    formulas = phone.locator("#chart-prestress-deflection, .example").locator("math")
    written = formulas.all_text_contents()
    open_folds(phone)
    assert phone.locator("mfrac .lines").count() > 0
    assert formulas.all_text_contents() == written
    assert (clipped_formulas(phone), overflows(phone)) == ([], False)

    phone.eval_on_selector(".example .formula", "box => (box.style.width = '10px')")
    assert clipped_formulas(phone) != []


def test_old_links_reach_their_place_on_the_exercises_page(phone, course, student):
    sign_in(phone, student.user.username)
    lesson = reverse("lesson", args=[course.slug, 2])
    for anchor, exercise_id in [
        ("step-rect-check-M_ult", "rect-check"),
        ("конструирование", "beam-detailing"),
        ("chart-rect-design", "rect-design"),
    ]:
        phone.goto(f"{lesson}#{anchor}", wait_until="commit")
        phone.wait_for_url("**/method/#*")
        settle(phone)
        assert unquote(phone.url).endswith(f"/{exercise_id}/method/#{anchor}")
        assert 0 <= phone.locator(f"#{anchor}").bounding_box()["y"] < SCREEN["height"]
        assert phone.locator(".flow").is_visible() == (anchor != "конструирование")

    phone.locator(".example summary").last.click()
    assert serious_violations(phone) == []
    phone.get_by_role("button", name="Потренировать этот случай").click()
    assert "растянутой арматуры? Нет." in phone.locator("#aims summary").inner_text()


def test_a_fields_formula_and_table_open_in_the_talon(phone, course, student):
    make_variant(student)
    sign_in(phone, student.user.username)
    phone.goto(reverse("exercise", args=[course.slug, "rect-design"]))
    phone.locator('[name="gamma_b1"]').fill("0,9")
    row = phone.locator('.talon-row:has([name="R_b"])')
    row.locator("summary").first.click()
    row.get_by_role("cell", name="14,5", exact=True).wait_for()

    phone.context.set_offline(True)
    row = phone.locator('.talon-row:has([name="xi"])')
    row.locator("summary").first.click()
    row.locator(".flow-step").first.wait_for()
    assert row.locator(".flow-step:visible").count() == 2
    assert phone.locator('[name="gamma_b1"]').input_value() == "0,9"
    assert (clipped_formulas(phone), overflows(phone), serious_violations(phone)) == ([], False, [])
