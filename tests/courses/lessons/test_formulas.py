"""The formulas and tables that open beside a field of the talon."""

import re

import pytest
from django.urls import reverse

import tasks
from courses import library
from courses.lessons.formulas import field_help
from courses.lessons.repeats import steps_in
from courses.text.mathml import mentions
from tests.support.factories import make_student, make_variant
from tests.support.sweeps import every_course


def help_for(exercise_id, key):
    exercise = tasks.exercise(exercise_id)
    [quantity] = [each for each in exercise.talon if each.key == key]
    return field_help(exercise, quantity, exercise.course)


def keys_of(boxes):
    return [step.key for step in steps_in(box.node for box in boxes)]


@pytest.mark.parametrize("name", ["formulas", "method"])
def test_students_on_different_branches_get_one_page(course, client_for, name):
    exercise = tasks.exercise("rect-design")
    clients = []
    for branch in tasks.main_branches(exercise):
        student = make_student(course)
        make_variant(student, given=tasks.aimed_variant(exercise, "issued", branch=branch))
        clients.append(client_for(student.user))
    pages = [client.get(reverse(name, args=[course.slug, exercise.id])).text for client in clients]
    one, other = (re.sub(r'token" value="\w+"', "", page.split("<main")[1]) for page in pages)
    assert one == other


def test_a_field_has_its_formula_of_each_branch_and_the_steps_off_the_talon():
    found = help_for("rect-design", "xi")
    [decision] = found.formulas
    assert decision.node.latex == r"\alpha_m \le \alpha_R"
    assert keys_of(found.formulas) == ["xi", "xi"]
    assert set(keys_of(found.working)) == {"xi", "alpha_R", "xi_R"}
    assert not found.may_be_skipped
    assert help_for("rect-design", "h0").working == []
    assert help_for("crack-width", "sigma_s").may_be_skipped


@pytest.mark.parametrize(
    ("exercise_id", "key", "table"),
    [
        ("rect-design", "R_b", "Тяжёлый бетон"),
        ("crack-width", "zeta", "Коэффициент ζ"),
        ("deflection-tables", "phi_2", "Коэффициент φ₂, непродолжительное"),
        ("marine-plain-tee", "k", "Таблица 9."),
        ("marine-beam", "k", "Таблица 12."),
    ],
)
def test_a_field_has_its_own_table_first(exercise_id, key, table):
    title, _ = help_for(exercise_id, key).tables[0]
    assert title.startswith(table)


def test_a_namesake_from_another_topic_gets_no_table():
    titles = [title for title, _ in help_for("crack-width", "a_crc_long").tables]
    assert titles and not any("φ" in title for title in titles)


@pytest.mark.parametrize("ready", every_course())
def test_the_list_of_tables_names_real_tables_and_steps(ready):
    titles = [each.title for each in tasks.reference_material(ready.id)]
    keys = {
        name
        for exercise in tasks.exercises(ready.id)
        for step in steps_in(tasks.flow_chart(exercise))
        for name in (step.key, f"{exercise.id}/{step.key}")
    }
    for start, steps in library.ready_course(ready.id).tables.items():
        assert any(title.startswith(start) for title in titles), start
        assert set(steps) <= keys, start


def test_a_symbol_is_found_only_whole():
    formula = r"x = \frac{R_{bt}\,A'_s}{b} + (1/r)_1"
    symbols = ["R_{bt}", "A'_s", "b", "(1/r)_1", "R", "R_b", "A_s", "t", "(1/r)", ""]
    assert [each for each in symbols if mentions(formula, each)] == symbols[:4]
