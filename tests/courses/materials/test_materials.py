"""An instructor changes the course's concrete and steel."""

import random

import pytest
from django.urls import reverse

import tasks
from courses.backups.restore import restore_backup
from courses.backups.write import write_backup
from courses.materials.changing import set_materials
from courses.models import Regrade
from courses.practice.drills import current_practice
from courses.quizzes.drawing import draw_questions
from courses.regrading.lifecycle import apply_regrade, start_regrade
from courses.setup.configuration import copy_course
from courses.talons.submission import submit_talon
from courses.variants.holdings import Holdings

BEAM = tasks.exercise("rect-design").example
STEEL = {"A400 R_s": 340, "A400 R_sc": 340}


def talon(strength):
    """By hand: ξ = 1 − √(1 − 2·213·10⁶/(10.35·250·560²))."""
    typed = f"0,9 10,35 560 0,2625 0,3108 0 {0.3108 * 10.35 * 250 * 560 / strength:.0f}"
    return dict(
        zip(["gamma_b1", "R_b", "h0", "alpha_m", "xi", "A_sc", "A_s"], typed.split(), strict=True)
    )


def verdict(variant, strength):
    sent = submit_talon(variant, talon(strength))
    sent.refresh_from_db()
    return sent.verdict


@pytest.fixture
def post(course, instructor_client):
    def send(action="save", **cells):
        data = {f"sp52-101-A400-{name}": text for name, text in cells.items()}
        url = reverse("course-materials", args=[course.slug])
        page = instructor_client.post(url, data | {"edition": "sp52-101", "action": action})
        course.refresh_from_db()
        return page

    return send


def test_values_are_checked_saved_shown_copied_and_taken_back(
    course, instructor, student_client, post
):
    assert "Отличие от исходных 355 МПа" in post(R_s="3400").text
    assert "не может быть больше" in post(R_s="340").text
    assert "Введите число" in post(R_s="много").text
    assert course.materials == {}
    assert post(R_s="340", R_sc="340,0", R_sw="285").status_code == 302
    assert course.materials == {"sp52-101": STEEL}
    assert "A400 = 340" in course.audit_entries.get(action="course.materials").text
    for name, *args in (["reference"], ["lesson", 2], ["formulas", "rect-design"]):
        assert "0,538" in student_client.get(reverse(name, args=[course.slug, *args])).text
    example = student_client.get(reverse("method", args=[course.slug, "rect-design"])).text
    assert f"{0.3108 * 10.35 * 250 * 560 / 340:.0f}" in example
    assert copy_course(course, "Копия", instructor).materials == course.materials
    post("reset", R_s="много")
    assert course.materials == {}
    assert "0,538" not in student_client.get(reverse("reference", args=[course.slug])).text


def test_an_issued_variant_keeps_and_states_its_values_and_a_new_one_follows(
    factories, course, instructor, student, student_client
):
    old = factories.make_variant(student, given=BEAM)
    set_materials(course, "sp52-101", STEEL, instructor)
    new = factories.make_variant(factories.make_student(course), given=BEAM)
    old.refresh_from_db()
    page = student_client.get(reverse("exercise", args=[course.slug, "rect-design"])).text
    assert "В этом варианте вместо табличных значений" in page
    assert "355 МПа" in page
    assert [verdict(old, each) for each in (340, 355)] == ["wrong", "passed"]
    assert [verdict(new, each) for each in (355, 340)] == ["wrong", "passed"]
    assert len(Holdings(course).holders(old.assignment, BEAM)) == 2


def test_only_a_regrade_that_asks_for_it_moves_variants_and_it_takes_no_pass(
    factories, course, instructor, instructor_client
):
    early, passed, idle = (
        factories.make_variant(factories.make_student(course), given=BEAM) for _ in range(3)
    )
    assert (verdict(early, 340), verdict(passed, 355)) == ("wrong", "passed")
    set_materials(course, "sp52-101", STEEL, instructor)
    assert not start_regrade(course, instructor).changes.filter(kind__in=["gained", "lost"])
    instructor_client.post(reverse("regrade", args=[course.slug]), {"moves_materials": "on"})
    regrade = course.regrades.first()
    assert sorted(regrade.changes.values_list("kind", flat=True)) == ["gained", "lost"]

    def strengths():
        variants = (type(each).objects.get(pk=each.pk) for each in (early, passed, idle))
        return [each.exercise.run(each.given)["R_s"] for each in variants]

    assert strengths() == [355, 355, 355]
    apply_regrade(regrade, instructor)
    assert strengths() == [340, 355, 340]
    assert [each.talons.get().verdict for each in (early, passed)] == ["passed", "passed"]


def test_variants_with_no_talons_wait_for_the_confirmation_too(
    factories, course, instructor, student
):
    variant = factories.make_variant(student, given=BEAM)
    set_materials(course, "sp52-101", STEEL, instructor)
    regrade = start_regrade(course, instructor, moves_materials=True)
    regrade.refresh_from_db()
    assert regrade.state == Regrade.State.READY
    apply_regrade(regrade, instructor)
    assert verdict(type(variant).objects.get(), 340) == "passed"


def test_practice_and_quizzes_follow(factories, course, instructor, student):
    assignment, topic = factories.assignment_of(course), course.topics.get(number=1)
    stored = current_practice(student, assignment)
    stored.given = BEAM
    stored.save()
    course.quiz_questions = 100

    def asked():
        return {each.ready_id for each, _ in draw_questions(student, topic, random.Random(1))}

    before = asked()
    set_materials(course, "sp52-101", STEEL, instructor)
    assert before - asked() == {"1-09"}
    assert "A400 R_s=340" in current_practice(student, assignment).given[tasks.MATERIALS_KEY]


@pytest.mark.django_db(transaction=True)
def test_the_values_come_back_from_a_backup(course, instructor, tmp_path, settings):
    settings.TALON_DATA = tmp_path
    set_materials(course, "sp52-101", STEEL, instructor)
    write_backup(tmp_path / "backup.zip")
    set_materials(course, "sp52-101", {}, instructor)
    restore_backup(tmp_path / "backup.zip", replace=True)
    course.refresh_from_db()
    assert course.materials == {"sp52-101": STEEL}


def test_a_talon_from_a_page_with_the_former_values_costs_no_attempt(
    factories, course, instructor, student, student_client
):
    variant = factories.make_variant(student, given=BEAM)
    url = reverse("exercise", args=[course.slug, "rect-design"])
    shown = {"form_materials": student_client.get(url).context["form_materials"]}
    set_materials(course, "sp52-101", STEEL, instructor)
    assert student_client.post(url, talon(300) | shown).status_code == 302
    regrade = start_regrade(course, instructor, moves_materials=True)
    regrade.refresh_from_db()
    apply_regrade(regrade, instructor)

    page = student_client.post(url, talon(355) | shown)
    assert "изменил характеристики" in page.text and variant.talons.count() == 1
    student_client.post(url, talon(340) | {"form_materials": page.context["form_materials"]})
    assert variant.talons.filter(verdict="passed").exists()


def test_a_stale_tab_does_not_bring_back_a_value(course, instructor, instructor_client):
    url = reverse("course-materials", args=[course.slug])
    set_materials(course, "sp52-101", STEEL, instructor)

    def fields(page):
        (form,) = page.context["forms"]
        return {each.html_name: each.value() for each in form} | {"edition": "sp52-101"}

    stale = fields(instructor_client.get(url)) | {"sp52-101-B25-R_b": "14"}
    set_materials(course, "sp52-101", {}, instructor)
    refused = instructor_client.post(url, stale)
    assert "Пока страница была открыта" in refused.text
    instructor_client.post(url, fields(refused))
    course.refresh_from_db()
    assert course.materials == {"sp52-101": {"B25 R_b": 14}}
