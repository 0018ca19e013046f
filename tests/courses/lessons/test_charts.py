"""A student who follows a chart as it is drawn arrives at the reference."""

import math
import random
import re
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import tasks
from courses.lessons.chart import chart_html, flow_boxes, step_anchors
from courses.lessons.repeats import steps_in, symbol_of
from courses.talons.reports import protocol_report
from courses.text.anchors import step_anchor
from tasks.authoring.opening import exercise_at
from tasks.engine.sheet import Setup
from tasks.marking.working import Working
from tests.support import exercise_files as files
from tests.support.charts.walking import Student, every_box, symbols_of
from tests.support.sweeps import is_plain_twin

EVERY_EXERCISE = pytest.mark.parametrize("exercise", tasks.exercises(), ids=lambda each: each.id)

# Changes to the example, for what one changed value does not reach.
_SCHEMES = [{"scheme": each, "l_F": 1.5} for each in ("two-forces", "cantilever-force")]
_THICK_FLANGE = {"b": 200, "h": 500, "a": 50, "b_f": 400, "h_f": 280, "concrete": "B20"}
BY_HAND = {
    "deflection": _SCHEMES,
    "deflection-tables": _SCHEMES,
    "column-design": [{"M": 1, "N_l": 100, "N": 110, "M_l": 60}],
    "column-axial": [{"steel": "B500", "d": 12}],
    "tee-design": [_THICK_FLANGE | {"M": 500}],
    "tee-check": [_THICK_FLANGE | {"A_s": 6000, "A_sc": 0}],
    "prestress-bending": [{"b_f": 300, "h_f": 290, "A_sp": 2600}],
    "prestress-cracks": [{"steel": "Bp1300", "d_s": 7}, {"steel": "Bp1500", "d_s": 3}],
}
# Classes that the method refuses.
REFUSED = {
    "column-axial": {"B10", "B40", "B45", "B50", "B55", "B60"},
    "sp63-column-axial": {"B10", "B15", "B60"},
    "marine-beam": {"600"},
    "marine-column": {"600"},
}


@cache
def drawn(exercise):
    return flow_boxes(tasks.flow_chart(exercise), set())


def _differences(found, sheet):
    right = {key: step.value for key, step in sheet.steps.items()}
    right |= {key: verdict.outcome for key, verdict in sheet.verdicts.items()}
    pairs = {key: (found.get(key, math.nan), right.get(key, math.nan)) for key in found | right}
    return {
        k: pair for k, pair in pairs.items() if not math.isclose(*pair, rel_tol=1e-7, abs_tol=1e-12)
    }


def walk(exercise, givens, boxes=None, *, by_any_route=False):
    """Checks every step and verdict, and returns the turns taken."""
    boxes = boxes or drawn(exercise)
    symbols, turns = symbols_of(exercise, boxes), set()
    for given in givens:
        runs = [exercise.run(given)]
        for route in runs[0].routes if by_any_route else ():
            runs.append(exercise.attempt(given, Setup(switches=frozenset({route}))))
        student = Student(exercise, given, symbols, runs[0]).walk(boxes)
        # A chart may look up a table value that this way then does without.
        found = {k: v for k, v in student.found.items() if k != "xi_R" or k in runs[0].steps}
        faults = [_differences(found, run) for run in runs]
        assert not all(faults), (faults[0], given)
        turns |= student.turns
    return turns


def _changes(exercise, given):
    """Each value of each option, each zero, and the ends of each range of humidity."""
    for spec in exercise.inputs:
        if isinstance(spec, tasks.Option):
            values = spec.labels
        else:
            values = [0, *spec.words, *((30, 40, 75, 90) if spec.key == "humidity" else ())]
        yield from ({spec.key: value} for value in values if value != given[spec.key])


def _scattered(given, dice):
    numbers = [key for key, value in given.items() if not isinstance(value, str)]
    changed = dice.sample(numbers, min(len(numbers), dice.randint(1, 3)))
    return {key: given[key] * dice.choice((0.1, 0.3, 0.5, 2, 3, 5)) for key in changed}


def unusual(exercise, numbers=(), scattered=0):
    """Valid values that an instructor might type, and that no generator gives."""
    starts = [tasks.read_given(exercise, each) for each in (exercise.example, *exercise.rare)]
    yield from starts
    yield from (
        tasks.read_given(exercise, starts[0] | e)
        for e in BY_HAND.get(exercise.original or exercise.id, ())
    )
    starts += [tasks.variant(exercise, number) for number in numbers]
    # A change is made once, to the first values that can take it.
    made, dice = [], random.Random(exercise.id)
    for start in starts:
        for change in (each for each in _changes(exercise, start) if each not in made):
            with suppress(tasks.InputError):
                yield tasks.read_given(exercise, start | change)
                made.append(change)
    for start in dice.choices(starts, k=scattered):
        with suppress(tasks.InputError):
            yield tasks.read_given(exercise, start | _scattered(start, dice))


@EVERY_EXERCISE
def test_a_sample_arrives_at_the_reference(exercise):
    walk(exercise, [tasks.variant(exercise, number) for number in (1, 2, 26, 27)])
    walk(exercise, [*unusual(exercise)], by_any_route=True)


@pytest.mark.slow
@EVERY_EXERCISE
def test_200_variants_and_every_turn_and_option_arrive_at_the_reference(exercise):
    givens = [
        tasks.variant(exercise, number)
        for number in range(1, 41 if is_plain_twin(exercise) else 201)
    ]
    odd = [*unusual(exercise, range(26, 46), scattered=150)]
    turns = walk(exercise, givens) | walk(exercise, odd, by_any_route=True)
    decisions = {box.node.key for box in every_box(drawn(exercise)) if box.is_decision}
    assert turns == {(key, label) for key in decisions for label in ("да", "нет")}
    for spec in (each for each in exercise.inputs if isinstance(each, tasks.Option)):
        unwalked = set(spec.labels) - {given[spec.key] for given in givens + odd}
        assert unwalked <= REFUSED.get(exercise.id, set()), spec.key


@EVERY_EXERCISE
def test_every_decision_parts_the_ways_and_no_limit_is_a_nest_of_functions(exercise):
    for box in every_box(drawn(exercise)):
        if box.is_decision:
            assert box.node.yes != box.node.no
        elif not box.body:
            assert not box.node.is_end
            assert len(re.findall(r"\\m(?:in|ax)\\left", box.node.latex)) <= 1
    assert "<code>" not in chart_html(exercise, False)


def _spoiled(nodes, key, spoil):
    """The chart with `spoil` of each node that has this key in its place."""
    for node in nodes:
        if isinstance(node, tasks.FlowBranch):
            yes, no = (tuple(_spoiled(arm, key, spoil)) for arm in (node.yes, node.no))
            node = replace(node, yes=yes, no=no)
        yield from spoil(node) if node.key == key else [node]


def _written(latex):
    return lambda step: [replace(step, latex=latex, cases=None, rules=())]


def _other_column(step):
    return [replace(step, rules=(step.rules[0].replace("R_{sc}", "R_s"),))]


@pytest.mark.parametrize(
    ("exercise_id", "key", "spoil"),
    [
        pytest.param("column-design", "l0", _written(r"l_0 = 0{,}5\,l"), id="all are fixed"),
        pytest.param("deflection", "S", _written(r"S = \frac{5}{48}"), id="one scheme"),
        pytest.param("deflection", "cantilever", lambda d: d.no, id="one exit"),
        pytest.param("column-axial", "near_faces", lambda d: d.yes, id="one table"),
        pytest.param("crack-width", "phi_2", _written(r"\varphi_2"), id="no rule"),
        pytest.param("rect-check", "R_sc", _other_column, id="wrong column"),
        pytest.param("ferro-compression", "rods", lambda d: d.no, id="rods are lost"),
        pytest.param("crack-width", "y", _written(r"y = 0{,}9\,y_t"), id="no limit"),
        pytest.param(
            "beam-detailing",
            "excess",
            _written(r"\Delta = \frac{A_{s,ef} - A_s}{A_s}"),
            id="per cent without its 100",
        ),
        pytest.param("rect-design", "h0", lambda _: [], id="a step is missing"),
    ],
)
def test_the_walk_fails_on_a_false_chart(exercise_id, key, spoil):
    exercise = tasks.exercise(exercise_id)
    givens = [*unusual(exercise), *(tasks.variant(exercise, number) for number in range(26, 50))]
    boxes = flow_boxes([*_spoiled(tasks.flow_chart(exercise), key, spoil)], set())
    with pytest.raises(AssertionError):
        walk(exercise, givens, boxes)


def _tangled():
    """Its variants have small x and y only, so none of them takes the other ways."""
    return files.built(
        [
            files.given("x", (1, 4, 1)),
            files.given("y", (1, 4, 1)),
            files.given("вид", ["первый", "второй"]),
        ],
        [
            files.step("a", "ЕСЛИ(x > 5; 2*x; x + 1)"),
            files.step("b", 'ЕСЛИ(y > 5; y^2; ЕСЛИ(вид = "первый"; y/2; 3*y))'),
            files.step("c", "ЕСЛИ(И(x > 5; y > 5); a - b; a*b) + 100"),
            files.step("d", "2*МИН(МАКС(a*b/2; 3); 20)", when="x < 8"),
            files.step("e", "a/3", within=0.1),
            files.step("ok", "ИЛИ(c > 110; a < 3)"),
        ],
    )


def test_an_instructors_chart_is_true_where_no_variant_goes():
    exercise = _tangled()
    values = (1, 4, 6, 9)
    walk(
        exercise,
        [{"x": x, "y": y, "вид": v} for x in values for y in values for v in ("первый", "второй")],
    )
    (latex,) = {box.node.latex for box in every_box(drawn(exercise)) if box.keys == ("d",)}
    assert latex == (
        r"d = 2\,\left(\frac{a\,b}{2},\quad \text{но не менее}\ 3"
        r"\quad \text{и не более}\ 20\right)"
    )


def test_the_example_files_arrive_at_the_reference():
    paths = [*Path(tasks.__file__).parent.glob("authoring/examples/*.toml"), files.RECT_DESIGN]
    assert len(paths) > 3
    for exercise in (exercise_at(str(path)) for path in paths):
        walk(exercise, [tasks.variant(exercise, number) for number in range(1, 31)])


def test_a_way_that_cannot_be_worked_ends_outside_the_method():
    steps = [files.step("y", "ЕСЛИ(x < 9; x + 1; КОРЕНЬ(x - 9))")]
    exercise = files.built([files.given("x", (1, 4, 1))], steps)
    decision, _ = tasks.flow_chart(exercise)
    assert [node.is_end for node in decision.no] == [True]
    assert "Вне метода" in chart_html(exercise, False)


@pytest.mark.parametrize(
    ("exercise_id", "columns", "keys"),
    [
        ("deflection", [["$M$"], ["$M_l$"], ["$M_l$"]], ("k1", "k2", "k3")),
        (
            "crack-width",
            [
                ["$1{,}4$", r"$\psi_{s,l}$", r"$\sigma_{s,l}$"],
                ["$1$", r"$\psi_s$", r"$\sigma_s$"],
                ["$1$", r"$\psi_{s,l}$", r"$\sigma_{s,l}$"],
            ],
            ("a_crc_long", "a_crc_2", "a_crc_3"),
        ),
    ],
)
def test_a_block_that_repeats_is_drawn_once_and_keeps_its_anchors(exercise_id, columns, keys):
    exercise = tasks.exercise(exercise_id)
    (repeat,) = (box for box in every_box(drawn(exercise)) if box.body)
    assert [list(row[2:]) for row in repeat.node.table.rows] == columns
    assert repeat.body[-1].keys == keys
    html = chart_html(exercise, False)
    assert {html.count(f' id="{anchor}"') for anchor in step_anchors(exercise)} == {1}


def test_the_factor_of_duration_has_the_name_that_the_lesson_gives_it():
    (repeat,) = (box for box in every_box(drawn(tasks.exercise("crack-width"))) if box.body)
    assert repeat.node.table.head[2] == r"$\varphi_1$"


def _protocol_with_wrong(exercise, given, key):
    protocol = tasks.mark(exercise, given, tasks.solve(exercise, given).printed | {key: "777,7"})
    return protocol_report(exercise, protocol)


@pytest.mark.parametrize(
    ("exercise_id", "key", "branch", "answer", "in_formula"),
    [
        ("deflection", "k3", "cracked", False, r"E_{b,\tau}"),
        ("deflection", "k3", "cracked", True, "E_{red,i}"),
        ("prestress-shear", "Q_ult", "dense", False, r"\max"),
        ("prestress-shear", "Q_ult", "dense", True, r"\min"),
    ],
)
def test_a_protocol_links_to_the_box_on_the_students_own_way(
    exercise_id, key, branch, answer, in_formula
):
    exercise = tasks.exercise(exercise_id)
    runs = (exercise.run(tasks.variant(exercise, number)) for number in range(26, 60))
    run = next(r for r in runs if branch in r.branches and r.branches[branch].outcome == answer)
    anchor = _protocol_with_wrong(exercise, run.inputs, key).lesson_link
    name = anchor.partition(f"#step-{exercise_id}-")[2]
    (box,) = (box for box in every_box(drawn(exercise)) if name in box.anchors)
    assert in_formula in box.node.latex


@EVERY_EXERCISE
def test_every_formula_that_a_protocol_prints_has_its_box(exercise):
    html = chart_html(exercise, False)
    working = Working(exercise.trace(tasks.variant(exercise, 26)))
    # A box with a table has no formula, and the page falls back on the step's own anchor.
    tabled = {step.key for step in steps_in(tasks.flow_chart(exercise)) if step.rules or step.cases}
    for field in exercise.talon:
        formula, _ = working.formula(field.key)
        is_bare = formula == field.symbol or field.key in tabled
        anchor = step_anchor(exercise.id, field.key, "" if is_bare else formula)
        assert html.count(f' id="{anchor}"') == 1, formula


def test_a_protocol_neither_prints_nor_links_to_a_formula_that_is_only_a_symbol():
    exercise = tasks.exercise("beam-detailing")
    report = _protocol_with_wrong(exercise, exercise.example, "d_w")
    assert (report.first_wrong.formula, report.lesson_link) == ("", "#step-beam-detailing-d_w")


def test_students_are_warned_only_of_the_formulas_in_doubt():
    doubted = {
        f"{exercise.id}/{step.key}"
        for exercise in tasks.exercises()
        for step in steps_in(tasks.flow_chart(exercise))
        if step.doubt
    }
    assert doubted == {
        "prestress-losses/loss1", "prestress-losses/loss6", "prestress-deflection/k2",
        "prestress-deflection/k3", "ferro-compression/N_ult", "ferro-cracks/a_crc_long",
        "ferro-cracks/a_crc", "ferro-deflection/rho2",
    }  # fmt: skip
    losses = tasks.exercise("prestress-losses")
    assert chart_html(losses, False).count("Формула под вопросом") == 2
    assert [line.key for line in tasks.solve(losses, losses.example).lines if line.doubt] == [
        "loss1",
        "loss6",
    ]


def test_an_instructors_repeat_keeps_numbers_apart_from_its_index():
    steps = [files.step(f"R_{n}", f"{n}0*x_{n} + 1") for n in (1, 2, 3)]
    exercise = files.built([files.given(f"x_{n}", (2, 9, 1)) for n in (1, 2, 3)], steps)
    (repeat,) = drawn(exercise)
    assert repeat.body[0].node.latex == r"R_i = k_i\,x_i + 1"
    walk(exercise, [{"x_1": 2, "x_2": 5, "x_3": 7}])


@EVERY_EXERCISE
def test_no_step_takes_the_symbol_of_another_given_value(exercise):
    givens = {each.symbol: each.key for each in exercise.inputs if each.symbol}
    steps = (step for step in steps_in(tasks.flow_chart(exercise)) if not step.title.endswith("?"))
    assert {
        step.key for step in steps if givens.get(symbol_of(step), step.key) != step.key
    } == set()
