"""`column-design` and `column-asymmetric`, against example 7.1 and against equilibrium."""

from math import pi

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import tasks
from tasks.engine.sheet import Setup
from tests.tasks.sp52_101 import printed as book

DESIGN = tasks.exercise("column-design")
ASYMMETRIC = tasks.exercise("column-asymmetric")
EXAMPLE = DESIGN.example
ITERATED = Setup(switches=frozenset({"iterated-alpha-s"}))
PRINTED = {
    "R_b": "11,5", "l0": "1500", "h0": "260", "e0": "28,47", "phi_l": "1,78", "N_cr": "28570,93",
    "eta": "1,03", "alpha_n": "0,93", "alpha_m1": "0,499", "xi": "0,531", "A_s": "323,96",
}  # fmt: skip
CONCRETES = {"B15": 8.5, "B20": 11.5, "B25": 14.5, "B30": 17, "B35": 19.5}
STEELS = {"A300": (270, 270, 0.577), "A400": (355, 355, 0.531), "A500": (435, 400, 0.493)}


@st.composite
def columns(draw, steels):
    b, h = draw(st.integers(250, 500)), draw(st.integers(300, 700))
    concrete = draw(st.sampled_from(sorted(CONCRETES)))
    squash = CONCRETES[concrete] * b * h
    N, M = draw(st.floats(0.1, 1.5)) * squash / 1e3, draw(st.floats(0, 0.3)) * squash * h / 1e6
    return EXAMPLE | {
        "b": b, "h": h, "concrete": concrete, "steel": draw(st.sampled_from(steels)),
        "ends": draw(st.sampled_from(["fixed", "pinned"])), "N": N, "M": M, "N_l": 0.7 * N,
        "M_l": 0.6 * M,
    }  # fmt: skip


def force_arm(column):
    """From the force to the far bars of the bent column: example 7.1, steps 2 to 20."""
    b, h, a, length = column["b"], column["h"], column["a"], column["l"] * 1e3
    l0, E_b = length / 2 if column["ends"] == "fixed" else length, book.E_B[column["concrete"]]
    N, lever = column["N"] * 1e3, h / 2 - a
    e0 = max(column["M"] * 1e6 / N, length / 600, h / 30, 10)
    lasting = (column["M_l"] * 1e6 + column["N_l"] * 1e3 * lever) / (column["M"] * 1e6 + N * lever)
    concrete = 0.0125 * E_b / ((1 + lasting) * (0.3 + max(e0 / h, 0.15)))
    stiffness = b * h**3 * (concrete + 0.175 * column["mu"] * 200_000 * (2 * lever / h) ** 2)
    return lever + (e0 if l0 / h <= 4 else e0 / (1 - N * l0**2 / (pi**2 * stiffness)))


def moment_usage(column, A_s, A_sc):
    """N·e over the moment that the section resists once its forces balance N."""
    b, h, a, N = column["b"], column["h"], column["a"], column["N"] * 1e3
    R_b, (R_s, R_sc, xi_R), h0 = CONCRETES[column["concrete"]], STEELS[column["steel"]], h - a

    def force(x):
        stress = min(max((2 * (1 - x / h0) / (1 - xi_R) - 1) * R_s, -R_sc), R_s)
        return R_b * b * x + R_sc * A_sc - stress * A_s

    assert force(h) >= N * (1 - 1e-9)
    low, high = 0, h
    for _ in range(60):
        x = (low + high) / 2
        low, high = (x, high) if force(x) < N else (low, x)
    return N * force_arm(column) / (R_b * b * x * (h0 - x / 2) + R_sc * A_sc * (h0 - a))


def notes(column):
    return " ".join(line.text for line in tasks.solve(DESIGN, column).lines if line.kind == "note")


def test_example_7_1():
    expected = [11.5, 1500, 260, 28.472, 1.7773, 28646, 1.03, 0.93032, 0.49853, 0.87073, 20.57]
    reference = tasks.solve(DESIGN, EXAMPLE).reference
    assert reference == approx(dict(zip(PRINTED, expected, strict=True)), rel=1e-3)


def test_the_books_talon_goes_wrong_at_xi_unless_its_method_is_accepted():
    protocol = tasks.mark(DESIGN, EXAMPLE, PRINTED)
    assert (protocol.first_wrong, protocol.slip) == ("xi", "book-xi-r-for-xi")
    lenient = tasks.Rules(accepted_methods=frozenset({"book-xi-r-for-xi"}))
    accepted = tasks.mark(DESIGN, EXAMPLE, PRINTED, lenient)
    assert accepted.status == "passed"
    assert accepted.remarks


def test_nine_rows_of_the_book_need_no_steel_and_no_other_is_weak():
    rows = [tasks.variant(DESIGN, number) for number in range(1, 26)]
    weak = [row for row in rows if tasks.review_variant(DESIGN, row).weaknesses]
    assert len(weak) == 9
    assert all(moment_usage(row, 0, 0) < 1 for row in weak)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(columns(["A300", "A400"]))
def test_a_symmetric_column_is_in_equilibrium_with_nothing_to_spare(column):
    exact, one_step = DESIGN.run(column, ITERATED), DESIGN.run(column)
    assume(exact["A_s"] > 0 and exact["xi"] < 1)
    assert moment_usage(column, exact["A_s"], exact["A_s"]) == approx(1, abs=1e-5)
    usage = moment_usage(column, one_step["A_s"], one_step["A_s"])
    assert usage == approx(1, abs=0.02)


def test_a_column_compressed_all_over_carries_its_force():
    column = EXAMPLE | {"N": 1600, "M": 0, "M_l": 0}
    sheet = DESIGN.run(column)
    assert (sheet["e0"], sheet["xi"]) == (10, 1)
    assert moment_usage(column, sheet["A_s"], sheet["A_s"]) == approx(1, abs=0.01)


def test_the_iterated_route_passes_where_one_step_gives_another_xi():
    column = EXAMPLE | {"N": 1000, "M": 18, "M_l": 10}
    one_step, iterated = DESIGN.run(column), DESIGN.run(column, ITERATED)
    assert iterated["xi"] > 1.02 * one_step["xi"]
    answers = tasks.solve(DESIGN, column).printed
    answers |= {key: f"{iterated[key]:.4f}" for key in ("xi", "A_s")}
    assert tasks.mark(DESIGN, column, answers).status == "passed"


@pytest.mark.parametrize(("length", "first_wrong"), [(2.4, None), (2.5, "phi_l")])
def test_dashes_pass_only_up_to_a_slenderness_of_four(length, first_wrong):
    column = EXAMPLE | {"l": length}
    answers = tasks.solve(DESIGN, column).printed | dict.fromkeys(("phi_l", "N_cr", "eta"), "-")
    assert tasks.mark(DESIGN, column, answers).first_wrong == first_wrong


def test_phi_l_stops_at_two():
    assert DESIGN.run(EXAMPLE | {"M_l": 60})["phi_l"] == 2


@pytest.mark.parametrize(
    ("key", "typed", "slip"),
    [
        ("l0", 6000, "wrong-l0-factor"),
        ("l0", 4200, "wrong-l0-factor"),
        ("e0", 90e3 / 900 + 10, "accidental-eccentricity-added"),
        ("e0", 30e3 / 600, "long-term-for-total"),
        ("phi_l", 2, "total-for-long-term"),
        ("phi_l", 1 + 30 / 90, "phi-l-without-forces"),
    ],
)
def test_slips_are_named(key, typed, slip):
    column = EXAMPLE | {"l": 6, "N": 900, "M": 90, "N_l": 600, "M_l": 30}
    answers = tasks.solve(DESIGN, column).printed | {key: f"{typed:.4f}"}
    protocol = tasks.mark(DESIGN, column, answers)
    assert (protocol.first_wrong, protocol.slip) == (key, slip)


def test_the_solution_says_when_another_round_is_due():
    assert "нужно повторить" in notes(EXAMPLE)
    assert "второе приближение не нужно" in notes(EXAMPLE | {"M": 80})


@pytest.mark.parametrize(
    ("change", "message"),
    [({"l": 9, "ends": "pinned"}, "^N .*N_cr"), ({"a": 150}, "^a "), ({"N_l": 900}, "^N_l ")],
)
def test_impossible_columns_are_refused(change, message):
    with pytest.raises(tasks.InputError, match=message):
        tasks.read_given(DESIGN, EXAMPLE | change)


def least_total_by_sweep(column, arm):
    """Over every depth of the compressed zone, the least steel that balances both equations."""
    b, h, a, N = column["b"], column["h"], column["a"], column["N"] * 1e3
    R_b, (R_s, R_sc, xi_R), h0 = CONCRETES[column["concrete"]], STEELS[column["steel"]], h - a
    totals = []
    for x in (h * step / 4000 for step in range(1, 4001)):
        near = max((N * arm - R_b * b * x * (h0 - x / 2)) / (R_sc * (h0 - a)), 0)
        stress = min(max((2 * (1 - x / h0) / (1 - xi_R) - 1) * R_s, -R_sc), R_s)
        pull = R_b * b * x + R_sc * near - N
        if pull * stress > 0:
            totals.append(near + pull / stress)
    return min(totals)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(columns(sorted(STEELS)))
def test_an_asymmetric_column_is_in_equilibrium_with_nothing_to_spare(column):
    sheet = ASYMMETRIC.run(column)
    assert min(sheet["A_s"], sheet["A_sc"]) >= 0
    usage = moment_usage(column, sheet["A_s"], sheet["A_sc"])
    assert usage == approx(1, abs=2e-3) if sheet["A_s"] + sheet["A_sc"] else usage <= 1


@pytest.mark.parametrize("number", range(26, 38))
def test_no_other_compressed_zone_needs_less_steel(number):
    column = tasks.variant(ASYMMETRIC, number) | {"concrete": "B25", "gamma_b": 1}
    sheet = ASYMMETRIC.run(column)
    if total := sheet["A_s"] + sheet["A_sc"]:
        assert 0.95 <= total / least_total_by_sweep(column, force_arm(column)) <= 1.005
    else:
        assert moment_usage(column, 0, 0) <= 1
