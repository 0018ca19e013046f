"""Lessons, exercises' pages and the talon's help, 390 px wide."""

from urllib.parse import unquote

import pytest
from django.urls import reverse
from playwright.sync_api import expect

import tasks
from courses import library
from courses.talons.reports import protocol_report
from courses.talons.submission import submit_talon
from tests.support.browser import overflows, serious_violations, sign_in
from tests.support.factories import make_course, make_variant, wrong_answers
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


def test_a_protocols_link_brings_the_students_own_formula_onto_the_screen(phone, student):
    exercise, slug = tasks.exercise("deflection"), student.course.slug
    variant = make_variant(student, "deflection", given=exercise.example | {"M": 20, "M_l": 17})
    talon = submit_talon(variant, wrong_answers(variant, "k3"))
    sign_in(phone, student.user.username)
    phone.goto(reverse("talon", args=[talon.pk]))
    phone.get_by_role("link", name="Этот шаг в уроке").click()
    box = phone.locator(".flow-step.targeted")
    expect(box).to_contain_text("τ")
    expect(box.locator(".formula")).to_be_in_viewport(ratio=1)

    # Every arm has the same formula for x. With M = 100.5 the axis lies in the web.
    answers = tasks.solve(exercise, exercise.example).printed | {"x": "333"}
    cracked = protocol_report(exercise, tasks.mark(exercise, exercise.example, answers))
    url = reverse("method", args=[slug, "deflection"])
    phone.goto(url + cracked.lesson_link)
    expect(box.first).to_be_in_viewport(ratio=1)
    arms = box.evaluate_all("boxes => boxes.map((box) => box.closest('.flow-arm').ariaLabel)")
    assert set(arms) == {"Если нет"}

    phone.goto(url + "#step-deflection-k3--00000000")
    expect(box).to_have_count(2)
    expect(phone.locator(".flow-decision", has_text="рещины образуются")).to_be_in_viewport()
