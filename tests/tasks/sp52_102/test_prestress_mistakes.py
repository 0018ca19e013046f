"""Given values outside the method, and the slips of students."""

import pytest

import tasks
from tasks.catalog import slips
from tasks.engine.solution import printed_values
from tasks.marking.suspects import suspects
from tests.tasks.sp52_102.prestressed import group, run

REFUSALS = [
    ("prestress-losses", {"sigma_sp": 730}, "sigma_sp"),
    ("prestress-losses", {"steel": "K1500", "sigma_sp": 1210}, "sigma_sp"),
    ("prestress-losses", {"sigma_sp": 120}, "sigma_sp"),
    ("prestress-losses", {"sigma_sp": 160, "M_w": 0}, "sigma_sp"),
    ("prestress-losses", {"concrete": "B15"}, "concrete"),
    ("prestress-losses", {"steel": "A400"}, "steel"),
    ("prestress-losses", {"concrete": "B50"}, "R_bp"),
    ("prestress-losses", {"R_bp": 14}, "R_bp"),
    ("prestress-losses", {"R_bp": 31}, "R_bp"),
    ("prestress-losses", {"M_w": 200}, "M_w"),
    ("prestress-losses", {"dl_form": 3}, "n"),
    ("prestress-losses", {"a": 250}, "a"),
    ("prestress-bending", {"a_c": 300}, "a_c"),
    ("prestress-bending", {"b_f": 200, "h_f": 80}, "b_f"),
    ("prestress-bending", {"b_f": 500}, "h_f"),
    ("prestress-bending", {"b_f": 500, "h_f": 310}, "h_f"),
    ("prestress-bending", {"gamma_b1": 0.95}, "gamma_b1"),
    ("prestress-bending", {"A_sc": 3000}, "A_sc"),
    ("prestress-transfer", {"sigma_sp1": 290}, "sigma_sp1"),
    ("prestress-transfer", {"A_spc": 5000}, "A_spc"),
    ("prestress-transfer", {"A_sp": 942}, "A_sp"),
    ("prestress-transfer", {"A_sc": 2000}, "A_sc"),
    ("prestress-transfer", {"stage": "resting", "M_w": 100}, "M_w"),
    ("prestress-transfer", {"b_f": 300, "h_f": 200}, "h_f"),
    ("prestress-anchorage", {"d_s": 15}, "d_s"),
    ("prestress-anchorage", {"A_cal": 700}, "A_cal"),
    ("prestress-shear", {"q": 100}, "q"),
    ("prestress-cracks", {"M_l": 140}, "M_l"),
    ("prestress-cracks", {"h": 1100, "M": 400}, "h"),
    ("prestress-cracks", {"a": 100, "A_sp": 3000, "M": 330}, "M"),
    ("prestress-deflection", {"M_l": 140}, "M_l"),
    ("prestress-deflection", {"n_ult": 100}, "n_ult"),
    ("nonlinear-section", {"A_sp": 5000}, "A_sp"),
]


@pytest.mark.parametrize(("exercise_id", "changes", "key"), REFUSALS)
def test_refusal_names_the_value(exercise_id, changes, key):
    with pytest.raises(tasks.InputError) as refusal:
        run(exercise_id, **changes)
    assert refusal.value.key == key


def test_classes_may_be_typed_in_cyrillic():
    assert run("prestress-anchorage", steel="Вр1400", d_s=5).inputs["steel"] == "Bp1400"


def test_every_slip_of_the_course_is_named_to_a_student_who_makes_it():
    unnamed = {name for name in slips() if name.startswith("prestress-")}
    assert len(unnamed) > 40
    for exercise in tasks.exercises("sp52-102"):
        for given, sheet in group(exercise.id):
            for slip, slipped, setup in suspects(exercise, sheet):
                paper = exercise.attempt(slipped, setup) if slip.name in unnamed else None
                if paper and paper.complete:
                    for key in setup.pins.keys() & paper.steps.keys():
                        paper.steps[key] = paper.steps[key]._replace(value=setup.pins[key])
                    protocol = tasks.mark(exercise, given, printed_values(exercise, paper))
                    unnamed -= {slip.name} & {protocol.slip}
    assert unnamed == set()


def test_either_reading_of_clause_4_3_3_7_passes():
    exercise = tasks.exercise("prestress-deflection")
    literal = run(exercise.id, ["m-p-about-centroid"])
    assert literal["x1"] < 0.95 * run(exercise.id)["x1"]
    protocol = tasks.mark(exercise, literal.inputs, printed_values(exercise, literal))
    assert protocol.status == "passed"
