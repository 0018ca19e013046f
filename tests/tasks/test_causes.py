"""When a cause is named, and when it is not."""

import pytest

import tasks
from benchmarks.causes import Tally, simulate


def mark(exercise_id, typed, variant=None, **changes):
    exercise = tasks.exercise(exercise_id)
    given = (tasks.variant(exercise, variant) if variant else exercise.example) | changes
    keys = (field.key for field in exercise.talon)
    protocol = tasks.mark(exercise, given, dict(zip(keys, typed.split(), strict=True)))
    return protocol.first_wrong, protocol.slip


def test_the_same_section_for_every_curvature_is_not_a_neighbouring_class():
    typed = "25,5 0,00538 176 1,95e-6 1,66e-6 1,98e-6 9,39 31,5 да"
    assert mark("deflection", typed, variant=3)[1] == "same-psi-and-x"


def test_the_force_of_the_overhangs_left_out_of_the_steel_is_named():
    # A_ov = 200·80, M_f = 11.5·400·80·410, α_m = (200 − 75.44)·10⁶/(11.5·200·450²), and
    # A_s = 0.318·11.5·200·450/355, without 11.5·16000/355.
    tee = {"b": 200, "h": 500, "a": 50, "b_f": 400, "h_f": 80, "M": 200, "gamma_b1": 1}
    tee |= {"concrete": "B20", "steel": "A400"}
    typed = "1 11,5 450 151 0,267 0,318 0 927"
    assert mark("tee-design", typed, **tee) == ("A_s", "overhang-force-omitted")


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        # 13.05·250·60·520, and then M > M_f: α_m = (112 − 81.43)·10⁶/(13.05·250·550²).
        ("M_f", "101,8 0,03097 0,03147 - 789,1"),
        ("alpha_m", "183,2 0,1135 0,1208 - 802,6"),  # 112·10⁶/(13.05·250·550²)
        ("A_s", "183,2 0,0631 0,0652 - 433"),  # 0.0652·13.05·250·550/270
    ],
)
def test_the_web_taken_for_the_flange_is_named_wherever_it_starts(key, typed):
    tee = {"b": 250, "h": 600, "a": 50, "b_f": 450, "h_f": 60, "M": 112, "gamma_b1": 0.9}
    tee |= {"concrete": "B25", "steel": "A300"}
    assert mark("tee-design", f"0,9 13,05 550 {typed}", **tee) == (key, "b-for-b-f")


@pytest.mark.parametrize(
    ("N_cr", "alpha_m1", "first_wrong"),
    [
        ("29500", "0,831", None),
        ("29600", "0,83", None),  # k_b = 0.01298 as 0,013.
        ("27000", "0,831", "N_cr"),
        ("26500", "0,83", "N_cr"),
    ],
)
def test_three_digits_are_no_sign_that_a_hidden_step_was_cut_to_two(N_cr, alpha_m1, first_wrong):
    typed = f"8,5 1400 265 68,8 1,82 {N_cr} 1,03 1,18 {alpha_m1} 0,791 1010"
    assert mark("column-design", typed, variant=1)[0] == first_wrong


def test_a_gap_of_two_per_cent_is_never_an_error_of_units():
    # With M left in kN·m its share of k vanishes: k = 361.2/(2·362.88), not 0.498 + 0.0115.
    exercise = tasks.exercise("punching")
    given = exercise.example | {"M": 1.33}
    answers = tasks.solve(exercise, given).printed | {"usage": "0,4977"}
    protocol = tasks.mark(exercise, given, answers)
    assert (protocol.first_wrong, protocol.slip) == ("usage", None)


def test_a_table_value_written_correctly_rules_out_another_from_the_table():
    # 0.3·250·515 times 14.5, the next class's R_b, and times 15, the normative one.
    assert mark("shear-strip", "14,5 515 560,1 да") == ("R_b", "neighbour-class")
    assert mark("shear-strip", "11,5 515 560,1 да") == ("Q_ult", None)
    assert mark("shear-strip", "11,5 515 579,4 да") == ("Q_ult", None)


def test_later_values_have_to_agree():
    # α_m with h = 600 for h0, and then ξ and A_s from that α_m.
    assert mark("rect-design", "0,9 10,35 560 0,2287 0,2634 0 1075") == ("alpha_m", "h-for-h0")
    assert mark("rect-design", "0,9 10,35 560 0,2287 0,2634 0 900") == ("alpha_m", None)


def test_too_few_digits_name_nothing():
    assert mark("rect-design", "0,9 10,35 560 0,23 0,265 0 1082") == ("alpha_m", None)


@pytest.mark.slow
def test_a_small_simulation_names_slips_and_hardly_any_random_error():
    total = Tally()
    for exercise in tasks.exercises()[::3]:
        total.add(simulate(exercise, [40]))
    assert total.counts["slips"] > 100
    assert total.share("named", "slips") > 0.9
    assert total.counts["misnamed"] - total.counts["misnamed twins"] == 0
    assert total.counts["errors, computed"] > 70
    assert total.counts["errors named"] - total.counts["errors named twins"] <= 1
