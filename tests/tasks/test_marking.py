"""The rules of marking, on the book's examples, with numbers worked out by hand."""

import json

import pytest

import tasks

DESIGN, CHECK = tasks.exercise("rect-design"), tasks.exercise("rect-check")
TALONS = {
    DESIGN: "0,9 10,35 560 0,2625 0,3108 0 1268,6",
    CHECK: "1 11,5 515 163,24 0,317 229,39 да",
}


def answers_for(exercise, **changes):
    keys = (field.key for field in exercise.talon)
    return dict(zip(keys, TALONS[exercise].split(), strict=True)) | changes


def mark(exercise, given=None, rules=tasks.Rules(), **changes):  # noqa: B008 - rules are frozen
    given = exercise.example | (given or {})
    return tasks.mark(exercise, given, answers_for(exercise, **changes), rules)


@pytest.mark.parametrize(
    ("changes", "first_wrong"),
    [
        ({"R_b": "10,4"}, None),
        ({"R_b": "10,3"}, None),
        ({"R_b": "10,36"}, "R_b"),
        ({"R_b": "10"}, "R_b"),
        ({"h0": "555"}, "h0"),
        ({"h0": "56 см"}, None),
        ({"gamma_b1": "-"}, "gamma_b1"),
        ({"alpha_m": "0,26"}, None),
        ({"alpha_m": "0,3"}, "alpha_m"),
        ({"alpha_m": "0,27"}, "alpha_m"),
        ({"xi": "-"}, "xi"),
        ({"A_sc": "—"}, None),
        ({"A_sc": "0,5"}, "A_sc"),
        ({"A_s": "-1268,6"}, "A_s"),
        ({"A_s": "1330"}, "A_s"),
        ({"A_s": "1200"}, "A_s"),
        ({"alpha_m": "0,26", "xi": "0,307", "A_s": "1253"}, None),
        ({"alpha_m": "0,2648", "xi": "0,3165", "A_s": "1302"}, None),
    ],
)
def test_when_a_value_is_right(changes, first_wrong):
    assert mark(DESIGN, **changes).first_wrong == first_wrong


def test_the_edge_of_the_tolerance_belongs_to_it_and_the_instructor_can_move_it():
    strip = tasks.exercise("shear-strip")

    def status(Q_ult, tolerance):
        answers = {"R_b": "11,5", "h0": "515", "Q_ult": Q_ult, "ok": "да"}
        return tasks.mark(strip, strip.example, answers, tasks.Rules(tolerance)).status

    assert status("448,629375", 0.01) == status("439,745625", 0.01) == "passed"
    assert status("448,63", 0.01) == status("439,74", 0.01) == "wrong"
    assert status("457", 0.03) == status("444", 0.0001) == "passed"


@pytest.mark.parametrize(
    ("M", "accepted"), [(218, {"да"}), (228, {"да", "нет"}), (231, {"да", "нет"}), (233, {"нет"})]
)
def test_either_verdict_passes_only_within_the_tolerance(M, accepted):
    assert {
        ok for ok in ("да", "нет") if mark(CHECK, {"M": M}, ok=ok).status == "passed"
    } == accepted


def test_a_verdict_may_follow_from_the_students_own_accepted_capacity():
    assert mark(CHECK, {"M": 233}, M_ult="231,5", ok="да").status == "passed"


def test_rounding_may_turn_a_branch_at_its_boundary_and_nowhere_else():
    near = {"M": 316.8}  # α_m = 0.3904, against α_R = 0.39
    assert mark(DESIGN, near, alpha_m="0,39", xi="0,531", A_sc="-", A_s="2167").status == "passed"
    assert mark(DESIGN, near, alpha_m="0,3904", xi="-", A_sc="1,8", A_s="2169").status == "passed"
    clear = {"M": 330}  # α_m = 0.4067
    protocol = mark(DESIGN, clear, alpha_m="0,4067", xi="0,568", A_sc="-", A_s="2318")
    assert protocol.first_wrong == "xi"
    far = {"M": 350}  # α_m = 0.4313, past the α_R of the neighbouring class as well
    protocol = mark(DESIGN, far, alpha_m="0,4313", xi="0,629", A_sc="-", A_s="2567")
    assert (protocol.first_wrong, protocol.slip) == ("xi", "wrong-branch")


@pytest.mark.parametrize(
    ("changes", "first_wrong", "slip"),
    [
        ({"gamma_b1": "1"}, "gamma_b1", "gamma-omitted"),
        ({"R_b": "11,5"}, "R_b", "gamma-omitted"),
        ({"R_b": "12,78"}, "R_b", "gamma-misapplied"),
        ({"R_b": "13,5"}, "R_b", "normative-for-design"),
        ({"R_b": "13,05"}, "R_b", "neighbour-class"),
        ({"R_b": "0,81"}, "R_b", "r-bt-for-r-b"),
        ({"h0": "600"}, "h0", "h-for-h0"),
        ({"h0": "56"}, "h0", "units"),
        ({"alpha_m": "0,2287"}, "alpha_m", "h-for-h0"),
        ({"alpha_m": "0,2362"}, "alpha_m", None),
        ({"alpha_m": "2,625e-7"}, "alpha_m", "units"),
        ({"A_s": "12,69"}, "A_s", "units"),
        ({"A_s": "1125,9"}, "A_s", "normative-for-design"),
        ({"A_s": "1668"}, "A_s", "neighbour-class"),
        ({"A_s": "1500"}, "A_s", None),
    ],
)
def test_the_cause_is_named_even_in_a_step_that_is_not_on_the_talon(changes, first_wrong, slip):
    protocol = mark(DESIGN, **changes)
    assert (protocol.first_wrong, protocol.slip) == (first_wrong, slip)
    assert bool(protocol.hint) == bool(slip)


def test_later_values_are_told_apart_by_whether_they_follow():
    protocol = mark(DESIGN, alpha_m="0,2", xi="0,2254", A_s="1268,6")
    states = [line.state for line in protocol.lines]
    assert states == ["right"] * 3 + ["wrong", "follows", "follows", "differs"]
    wrong = protocol.lines[3]
    assert wrong.formula == r"\alpha_m = \frac{M}{R_b\,b\,h_0^{2}}"
    assert "пример 2.1, п. 6" in wrong.source


def test_the_protocol_holds_no_reference_value_and_survives_storage():
    protocol = mark(DESIGN, R_b="9", h0="9", alpha_m="9", xi="9", A_sc="9", A_s="9")
    stored = json.dumps(protocol.as_dict(), ensure_ascii=False).replace("{,}", ",")
    for secret in ("10,3", "10.3", "560", "0,26", "0.26", "0,31", "0.31", "126"):
        assert secret not in stored
    assert tasks.Protocol.from_dict(json.loads(json.dumps(protocol.as_dict()))) == protocol
    assert mark(DESIGN, A_sc="9").lines[5].formula == ""


def test_unreadable_fields_are_all_named_and_nothing_is_judged():
    answers = answers_for(DESIGN, R_b="1", alpha_m="0,2,6")
    del answers["A_s"]
    protocol = tasks.mark(DESIGN, DESIGN.example, answers)
    assert (protocol.status, protocol.first_wrong) == ("unreadable", "alpha_m")
    assert {line.state for line in protocol.lines} == {"unchecked", "unreadable"}
    assert tasks.read_talon(DESIGN, answers) == {
        "alpha_m": "α_m: в числе больше одной запятой или точки.",
        "A_s": "A_s: поле не заполнено.",
    }


def test_copying_is_recognised_even_with_the_copiers_own_table_values():
    group = {number: tasks.variant(DESIGN, number) for number in range(2, 26)}
    own = tasks.variant(DESIGN, 1)
    mine, theirs = tasks.solve(DESIGN, own).printed, tasks.solve(DESIGN, group[8]).printed
    disguised = theirs | {key: mine[key] for key in ("gamma_b1", "R_b", "h0")}
    assert tasks.copied_from(DESIGN, own, theirs, group) == 8
    assert tasks.copied_from(DESIGN, own, disguised, group) == 8
    assert tasks.copied_from(DESIGN, own, mine, group | {26: own}) is None
    assert tasks.copied_from(DESIGN, own, mine | {"A_s": theirs["A_s"]}, group) is None


def test_the_solution_follows_the_students_own_choice():
    exercise = tasks.exercise("stirrup-design")
    answers = tasks.solve(exercise, exercise.example).printed | {"s_w": "100", "A_sw": "41,86"}
    solution = tasks.solve(exercise, exercise.example, answers)
    assert solution.lines[-1].text == "A_sw = q_sw·s_w/R_sw = 125,6·100/300 = 41,86 мм²"


def test_rounded_terms_of_a_small_difference_are_allowed_for():
    # Each term of M − R_b·A_ov(h0 − h′f/2) − α_R·R_b·b·h0² is kept to three digits.
    exercise = tasks.exercise("tee-design")
    typed = "1 11,5 250 77,9 0,394 0,531 7,68 1430"
    answers = {field.key: text for field, text in zip(exercise.talon, typed.split(), strict=True)}
    assert tasks.mark(exercise, tasks.variant(exercise, 14), answers).status == "passed"


def test_coarse_rounding_does_not_excuse_a_known_slip_among_precise_values():
    exercise = tasks.exercise("tee-design")
    given = tasks.variant(exercise, 2)
    precise = tasks.solve(exercise, given).printed
    protocol = tasks.mark(exercise, given, precise | {"A_s": "576,6"})  # 649.7·355/400
    assert (protocol.first_wrong, protocol.slip) == ("A_s", "normative-for-design")
    coarse = precise | {"alpha_m": "0,10", "xi": "0,10", "A_s": "583,1"}
    assert tasks.mark(exercise, given, coarse).slip == "too-coarse"
