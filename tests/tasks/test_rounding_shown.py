"""The talon is the evidence: what rounding is allowed for, and what the protocol then says.

Variant 2 of rect-design has b = 300, h0 = 550, R_b = 14.5 and R_s = 355, so α_m = 0.1997,
ξ = 0.2250 and A_s = 6739.4 ξ = 1517.
"""

import json
import re

import pytest

import tasks
from tasks.engine.sheet import Setup
from tasks.engine.solution import write_solution
from tasks.marking.working import Working
from tests.support.sweeps import every_calculation

DESIGN = tasks.exercise("rect-design")
SECOND = tasks.variant(DESIGN, 2)


def talon(alpha_m="0,1997", xi="0,225", A_s="1517", A_sc="0"):
    known = {"gamma_b1": "1", "R_b": "14,5", "h0": "550"}
    return known | {"alpha_m": alpha_m, "xi": xi, "A_sc": A_sc, "A_s": A_s}


@pytest.mark.parametrize(
    ("typed", "status", "first_wrong"),
    [
        ("0,1997 0,225 1400", "wrong", "A_s"),
        ("0,1997 0,225 1480", "wrong", "A_s"),
        ("0,1997 0,2126 1433", "wrong", "xi"),  # follows from 0.19, which was not written
        ("0,1997 0,2 1348", "wrong", "xi"),
        ("0,2 0,225 1516", "passed", None),
        ("0,19 0,22 1517", "passed", None),  # written short, carried whole
        ("0,20 0,22 1483", "passed", None),  # 2.2% short
        ("0,19 0,21 1415", "unreadable", "alpha_m"),  # 6.7% short
        ("0,19 0,21 1300", "wrong", "A_s"),
    ],
)
def test_the_three_outcomes(typed, status, first_wrong):
    protocol = tasks.mark(DESIGN, SECOND, talon(*typed.split()))
    assert (protocol.status, protocol.first_wrong) == (status, first_wrong)


def test_a_returned_talon_asks_for_three_digits_and_gives_nothing_away():
    protocol = tasks.mark(DESIGN, SECOND, talon("0,19", "0,21", "1415"))
    assert tasks.slip_title(protocol.slip) == "Слишком грубое округление"
    assert (protocol.slip, protocol.rules_version) == ("too-coarse", 2)
    assert "трёх значащих цифр" in protocol.hint
    assert [line.key for line in protocol.lines if line.state == "unreadable"] == ["alpha_m"]
    assert not re.search(r"\d", protocol.hint + "".join(line.message for line in protocol.lines))


def test_the_limit_for_returning_follows_the_tolerance():
    coarse = talon("0,19", "0,21", "1415")
    assert tasks.mark(DESIGN, SECOND, coarse, tasks.Rules(0.03)).status == "passed"


@pytest.mark.parametrize(("alpha_m", "is_right"), [(0.11499, True), (0.113, False)])
def test_rounding_twice(alpha_m, is_right):
    given = SECOND | {"M": alpha_m * 14.5 * 300 * 550**2 / 1e6}
    assert (tasks.mark(DESIGN, given, talon("0,12")).lines[3].state == "right") == is_right


def test_a_hidden_step_may_be_coarse_only_when_the_talon_shows_the_habit():
    exercise = tasks.exercise("deflection")
    given = tasks.variant(exercise, 20)
    exact = tasks.solve(exercise, given)
    short = tasks.number_text(exact.reference["f"] * 0.10 / (5 / 48))
    assert tasks.mark(exercise, given, exact.printed | {"f": short}).status == "wrong"
    mu_s = f"{exact.reference['mu_s']:.3f}"
    coarse = {key: f"{exact.reference[key]:.3g}" for key in ("x", "k1", "k2", "k3")}
    answers = exact.printed | coarse | {"mu_s": mu_s, "f": f"{tasks.read_number(short):.3g}"}
    assert tasks.mark(exercise, given, answers).slip == "too-coarse"


def test_the_accepted_range_ends_at_the_first_wrong_value_and_says_why():
    ranges = tasks.accepted_ranges(DESIGN, SECOND, talon(xi="0,3"))
    assert list(ranges) == ["gamma_b1", "R_b", "h0", "alpha_m", "xi"]
    assert (ranges["h0"].low, ranges["h0"].high) == (550, 550)
    alpha_m = ranges["alpha_m"]
    assert (alpha_m.low, alpha_m.high) == pytest.approx((0.1977, 0.2017), abs=1e-4)
    assert alpha_m.reason == "Погрешность до 1 % от эталона."
    assert "которые вычитаются" in ranges["xi"].reason
    assert tasks.accepted_ranges(DESIGN, SECOND, talon(xi="?")) == {}


def test_the_edges_of_the_accepted_range_are_those_of_the_marking():
    steel = tasks.accepted_ranges(DESIGN, SECOND, talon())["A_s"]
    assert 1490 < steel.low < 1502 < 1532 < steel.high < 1545
    edges = (steel.low - 0.01, steel.low, steel.high, steel.high + 0.01)
    statuses = [tasks.mark(DESIGN, SECOND, talon(A_s=repr(each))).status for each in edges]
    assert statuses == ["wrong", "passed", "passed", "wrong"]


def wrong_line(exercise, given, key, typed):
    answers = tasks.solve(exercise, given).printed | {key: typed}
    return next(line for line in tasks.mark(exercise, given, answers).lines if line.key == key)


def test_the_working_gives_the_steps_since_the_accepted_values():
    exercise = tasks.exercise("crack-width")
    working = wrong_line(exercise, tasks.variant(exercise, 1), "a_crc", "9").working
    assert [line.split(" = ")[0] for line in working] == ["a_{crc,2}", "a_{crc,3}"]


def test_the_working_gives_the_condition_of_a_missed_branch():
    assert wrong_line(DESIGN, SECOND, "A_sc", "140").working == (r"\alpha_m \le \alpha_R\ ?",)


def test_a_formula_that_only_renames_gives_way_to_the_real_one():
    exercise = tasks.exercise("stirrup-design")
    assert r"\frac" in wrong_line(exercise, tasks.variant(exercise, 1), "q_sw", "1").formula


@pytest.mark.parametrize("exercise", every_calculation())
def test_the_working_holds_no_computed_number(exercise):
    traced = exercise.trace(tasks.variant(exercise, 26))
    computed = {
        tasks.number_text(step.value / scale, digits)[:6]
        for step in traced.steps.values()
        for scale in (1, step.quantity.unit.scale)
        for digits in (4, 8)
        if float(f"{step.value:.4g}") != float(f"{step.value:.10g}")
    }
    working = Working(traced)
    for field in exercise.talon:
        text = " ".join([working.formula(field.key)[0], *working.leading_to(field.key, set())])
        numbers = re.findall(r"\d+(?:,\d+)?", text.replace("{,}", ","))
        assert not computed & {each[:6] for each in numbers if len(each) > 4}


def test_a_protocol_of_the_first_rules_still_loads():
    line = {"key": "h0", "typed": "5", "state": "wrong", "message": "", "formula": "", "source": ""}
    stored = {"status": "wrong", "first_wrong": "h0", "lines": [line], "exercise_version": 1}
    protocol = tasks.Protocol.from_dict(stored | {"rules_version": 1})
    assert (protocol.rules_version, protocol.lines[0].working) == (1, ())


def test_the_working_survives_storage():
    protocol = tasks.mark(DESIGN, SECOND, talon(A_sc="140"))
    stored = protocol.as_dict()
    assert json.loads(json.dumps(stored)) == stored
    assert tasks.Protocol.from_dict(stored) == protocol


@pytest.mark.parametrize("typed", ["0", "-1", "9" * 90 + "e100", "1e-100"])
@pytest.mark.parametrize("exercise_id", ["rect-design", "column-design", "shear-check", "punching"])
def test_nonsense_gives_a_first_wrong_value_and_no_crash(exercise_id, typed):
    exercise = tasks.exercise(exercise_id)
    answers = {each.key: typed if each.kind == "number" else "да" for each in exercise.talon}
    first = exercise.talon[0].key
    assert tasks.mark(exercise, exercise.example, answers).first_wrong == first
    assert list(tasks.accepted_ranges(exercise, exercise.example, answers)) == [first]


def test_the_solution_names_the_route_taken():
    exercise = tasks.exercise("marine-column")
    given = tasks.read_given(exercise, exercise.example)
    for switches, words in ((set(), "основной путь"), ({"moments"}, "второй допустимый путь")):
        traced = exercise.trace(given, Setup(switches=frozenset(switches)))
        notes = [line.text for line in write_solution(exercise, traced).lines]
        assert any(words in note and "уравнения моментов" in note for note in notes)
