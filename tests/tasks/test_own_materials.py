"""A course's own values of concrete and steel, in the core."""

import pytest

import tasks
from tasks.editions.changes import cells
from tasks.editions.edition import BY_ID
from tasks.editions.own_values import edition_of_tables
from tests.support.sweeps import sampled

STEEL = {"A400 R_s": 365, "A400 R_sc": 365}
CHANGEABLE = [each for each in tasks.exercises() if edition_of_tables(each)]
FILE = """
format = 1
title = "Стержень"
edition = "sp63"
given = [{ name = "класс", values = ["A400"] }, { name = "A", range = [100, 900, 10] }]
step = [{ name = "N", formula = 'A*ТАБЛИЦА(Арматура; класс; "R_s")', talon = true }]
"""


def changed(exercise, changes=STEEL):
    return tasks.exercise_with_materials(exercise, dict.fromkeys(BY_ID, changes))


@pytest.mark.parametrize("exercise_id", ["rect-design", "sp63-rect-design"])
def test_the_limits_follow_and_the_variant_carries_its_values(exercise_id):
    standard = tasks.exercise(exercise_id)
    exercise = changed(standard, STEEL | {"B20 R_b": 12})
    given = exercise.example | {"gamma_b1": 1, "M": 420}
    # ξ_R = 0.8/(1 + 365/700) = 0.526, α_R = 0.388; A′s = (420·10⁶ − 0.388·12·250·560²)/(365·530).
    found = tasks.solve(standard, given).reference
    assert [found[key] for key in ("xi", "A_sc", "A_s")] == pytest.approx(
        [0.526, 284.2, 2705.2], rel=2e-4
    )
    note = tasks.task_sheet(standard, given).notes[0]
    assert all(each in note for each in ("365 МПа", "0,526", "0,388", "12 МПа"))
    assert tasks.stated_values(tasks.variant(exercise, 40)) == tasks.variant(standard, 40)


def test_a_student_who_takes_the_codes_own_value_is_told():
    exercise = changed(tasks.exercise("sp63-rect-design"))
    typed = tasks.solve(exercise, tasks.stated_values(exercise.example)).printed
    protocol = tasks.mark(exercise, exercise.example, typed)
    assert (protocol.first_wrong, protocol.slip) == ("A_s", "unchanged-table")


@pytest.mark.parametrize("exercise", sampled(CHANGEABLE, lambda each: each.course == "sp63"))
def test_no_step_reads_a_table_that_was_not_changed(exercise):
    standard = cells(BY_ID[edition_of_tables(exercise)])
    own = changed(exercise, {cell: round(1.02 * value, 4) for cell, value in standard.items()})
    given = tasks.seeded_variant(own, "own")
    sheet = own.run(given)
    for key, step in sheet.steps.items():
        name = key.removesuffix("_table")
        usual = [x for cell, x in standard.items() if cell.split()[1] == name]
        if usual and f"{key}_table" not in sheet.steps:
            assert round(step.value / 1.02, 3) in usual, key
    assert tasks.review_variant(own, given).error is None


def test_an_instructors_exercise_follows_unless_it_has_its_own_table():
    for table, R_s in (
        ("", 365),
        ('[tables."Арматура"]\ncolumns = ["R_s"]\nrows = [["A400", 7]]', 7),
    ):
        exercise = changed(tasks.build_exercise(tasks.read_exercise_file(FILE + table), "own"))
        given = tasks.variant(exercise, 1)
        assert tasks.solve(exercise, given).reference["N"] == R_s * given["A"]
        assert ("A400", str(R_s)) in tasks.task_sheet(exercise, given).tables[0].rows


def test_other_courses_and_editions_are_left_alone():
    for exercise_id in ("prestress-bending", "rect-design"):
        exercise = tasks.exercise(exercise_id)
        assert tasks.exercise_with_materials(exercise, {"sp63": STEEL}) is exercise


def test_the_reference_page_follows():
    [steel] = [t for t in tasks.reference_material("sp63", STEEL) if t.title.startswith("Арматура")]
    assert " ".join(steel.rows[1]) == "A400 365 280 365 390 0,526 0,388"
    assert "преподавателем" in steel.source


@pytest.mark.parametrize(
    "text", ["A400 R_s", "A400 R_s=nan", "A400 R_s=3400", "A300 R_s=270", "A400 R_s=300", "R_s=1"]
)
def test_values_that_cannot_be_right_are_refused(text):
    exercise = tasks.exercise("sp63-rect-design")
    with pytest.raises(tasks.InputError, match=r"^@materials"):
        tasks.read_given(exercise, exercise.example | {tasks.MATERIALS_KEY: text})


def test_practice_gets_only_members_that_have_a_solution():
    # With so weak a concrete, some moments have no tee without compression steel.
    weaker = {c: round(0.76 * x, 2) for c, x in cells(BY_ID["sp63"]).items() if c.endswith(" R_b")}
    exercise = changed(tasks.exercise("sp63-tee-size"), weaker)
    seeds = [str(seed) for seed in range(60)]
    drawn = [tasks.seeded_variant(exercise, seed) for seed in seeds]
    assert all(exercise.run(given).complete for given in drawn)
    usual = [tasks.seeded_variant(exercise.standard, seed) for seed in seeds]
    assert [*map(tasks.stated_values, drawn)] != usual


def test_the_codes_own_value_is_named_in_an_exercise_file_too():
    exercise = changed(tasks.exercise("sp63-anchorage"))
    typed = tasks.solve(exercise, tasks.stated_values(exercise.example)).printed
    protocol = tasks.mark(exercise, exercise.example, typed)
    assert (typed["R_s"], protocol.first_wrong, protocol.slip) == ("340", "R_s", "unchanged-table")
