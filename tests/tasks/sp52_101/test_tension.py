"""`tension-design`, against the equilibrium of the section."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import tasks

TENSION = tasks.exercise("tension-design")
TIE = {
    "b": 300, "h": 400, "a": 50, "a_c": 30, "concrete": "B25", "steel": "A500", "gamma_b1": 1,
    "N": 435, "M": 21.75, "A_sc0": 226,
}  # fmt: skip
R_B, R_S, R_SC, XI_R = 14.5, 435, 400, 0.493


def test_a_force_between_the_layers_is_shared_by_the_lever_rule():
    # 1000 mm² in all; the force is 100 mm from one layer and 220 mm from the other.
    reference = tasks.solve(TENSION, TIE).reference
    assert (reference["A_s"], reference["A_sc"]) == approx((687.5, 312.5))
    assert reference["alpha_m"] is reference["xi"] is None


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.floats(20, 1500), st.floats(0, 500), st.floats(0, 1500))
def test_a_designed_tie_is_in_equilibrium_with_nothing_to_spare(N, M, placed):
    sheet = TENSION.run(TIE | {"N": N, "M": M, "A_sc0": placed})
    far, x = R_S * sheet["A_s"], sheet["xi"] * 350 if "xi" in sheet.steps else 0
    concrete = R_B * 300 * x
    near = N * 1e3 + concrete - far
    about_axis = far * 150 - near * 170 + concrete * (200 - x / 2)
    assert about_axis / 1e6 == approx(M, abs=0.3)
    assert x <= XI_R * 350 * 1.002
    if M * 1e3 / N <= 150:
        assert near == approx(R_S * sheet["A_sc"], abs=1e-3)
    elif x:
        assert -near == approx(R_SC * sheet["A_sc"], abs=1e-3)
        assert sheet["A_sc"] >= placed
    else:
        assert -1e-3 <= -near <= R_SC * placed + 1e-3


def test_with_hardly_any_force_the_tie_is_the_beam_of_example_2_1():
    beam = {"b": 250, "h": 600, "a": 40, "concrete": "B20", "steel": "A400", "gamma_b1": 0.9}
    sheet = TENSION.run(TIE | beam | {"N": 0.001, "M": 213, "A_sc0": 0})
    assert sheet["A_s"] == approx(1268.6, rel=1e-3)


@pytest.mark.parametrize("typed", ["-0,0421", "-"])
def test_a_negative_alpha_m_may_be_written_or_left_out(typed):
    tie = TIE | {"M": 71.75}
    answers = tasks.solve(TENSION, tie).printed | {"alpha_m": typed, "xi": "-"}
    assert tasks.mark(TENSION, tie, answers).status == "passed"


# With M = 200: N·e = 134.75 kN·m, α_m = 0.1986, and the compressed zone takes 430.9 kN.
# With M = 300: ξ = ξ_R, and it takes 864.7 kN.
@pytest.mark.parametrize(
    ("M", "key", "typed", "slip"),
    [
        (200, "alpha_m", "0,321", "moment-about-axis"),
        (200, "A_s", "990,6", "axial-force-omitted"),
        (300, "A_s", "987,8", "tension-as-compression"),
    ],
)
def test_slips_are_named(M, key, typed, slip):
    tie = TIE | {"M": M}
    protocol = tasks.mark(TENSION, tie, tasks.solve(TENSION, tie).printed | {key: typed})
    assert (protocol.first_wrong, protocol.slip) == (key, slip)


def test_swapped_arms_are_named_only_when_both_areas_show_them():
    tie = TIE | {"M": 21.75}
    right = tasks.solve(TENSION, tie).printed
    one = right | {"A_sc": right["A_s"]}
    assert tasks.mark(TENSION, tie, one).slip is None
    assert tasks.mark(TENSION, tie, one | {"A_s": right["A_sc"]}).slip == "arms-swapped"


@pytest.mark.parametrize("key", ["a", "a_c"])
def test_steel_past_the_axis_is_refused(key):
    with pytest.raises(tasks.InputError, match=f"^{key} "):
        tasks.read_given(TENSION, TIE | {key: 200})
