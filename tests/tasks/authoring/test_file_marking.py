import math
from dataclasses import replace

import pytest

import tasks
from benchmarks.fairness import simulate
from tasks.authoring.opening import exercise_at
from tests.support.exercise_files import RECT_DESIGN, built, given, marked, step

PASSED = ("passed", None, None)


@pytest.mark.parametrize("count", [14, pytest.param(200, marks=pytest.mark.slow)])
def test_rect_design_as_a_file_is_marked_as_the_built_in_one(count):
    own, built_in = exercise_at(str(RECT_DESIGN)), tasks.exercise("rect-design")
    for number in range(1, count + 1):
        values = tasks.variant(built_in, number)
        solution = tasks.solve(built_in, values)
        assert tasks.solve(own, values).reference == pytest.approx(solution.reference, rel=1e-11)
        key, value = list(solution.reference.items())[number % 7]
        for text in (f"{value * (1.08 if number % 2 else 0.8):.4g}", "-"):
            typed = solution.printed | {key: text}
            ours, theirs = (tasks.mark(each, values, typed) for each in (own, built_in))
            assert (ours.status, ours.first_wrong) == (theirs.status, theirs.first_wrong)


def test_honest_students_pass_the_examples_and_each_feature_serves_them():
    exercises = [tasks.build_exercise(f, k) for k, f in tasks.example_exercise_files().items()]
    tally = simulate(exercises, range(1, 5), errors_every=0)
    assert tally.tried["honest"] > 200
    assert tally.amiss("honest") == tally.amiss("three digits") == []
    for exercise in exercises:
        first, second = tasks.variant(exercise, 1), tasks.variant(exercise, 2)
        copied = tasks.solve(exercise, second).printed
        assert tasks.copied_from(exercise, first, copied, {"сосед": second}) == "сосед"
        assert tasks.review_variant(exercise, first) == tasks.Review()
        assert tasks.fresh_question(exercise, "осень").answer > 0
        assert tasks.main_branches(exercise)


def example(name, **values):
    exercise = tasks.build_exercise(tasks.example_exercise_files()[name], name)
    return tasks.solve(exercise, values).reference


def test_the_examples_agree_with_calculations_in_si_units():
    beam = example("timber-beam", l=4, q=5, b=150, **{"σ_adm": 10})
    inertia = 0.15 * 0.2**3 / 12
    assert (beam["M"], beam["h"], beam["жёсткость"]) == (10, 200, False)
    assert beam["σ"] == pytest.approx(10e3 * 0.1 / inertia / 1e6)
    assert beam["f"] == pytest.approx(5 / 48 * 10e3 * 4**2 / (1e10 * inertia) * 1e3)
    # Poiseuille's law, with no friction factor.
    slow = example("pipe-head-loss", d=20, L=100, Q=1.2, t=20, труба="полиэтилен")
    assert slow["h_l"] == pytest.approx(128 * 1e-6 * 100 * 2e-5 / (math.pi * 9.81 * 0.02**4))
    fast = example("pipe-head-loss", d=20, L=100, Q=12, t=25, труба="новая сталь")
    speed = 2e-4 / (math.pi * 0.01**2)
    friction = 0.11 * (6e-5 / 0.02 + 68 * 0.9e-6 / (speed * 0.02)) ** 0.25
    assert fast["h_l"] == pytest.approx(friction * 100 / 0.02 * speed**2 / 19.62)
    layers = {"δ_1": 380, "λ_1": 0.7, "δ_2": 90, "утеплитель": "минеральная вата"}
    wall = example("wall-heat-loss", **layers, t_в=20, t_н=-30, R_тр=3)
    # The same flow passes from the inner surface outwards.
    assert wall["q"] == pytest.approx((wall["τ_в"] + 30) / (0.38 / 0.7 + 2 + 1 / 23))
    assert wall["q"] == pytest.approx(8.7 * (20 - wall["τ_в"]))
    assert wall["вывод"] is False


@pytest.fixture(scope="module")
def chain():
    slip = {"formula": "k*x/7", "title": "Забыт корень", "hint": "Извлеките корень."}
    return built(
        [given("x", (100, 900, 10), unit="мм"), given("марка", ["А", "Б", "В"])],
        [
            step("k", "ТАБЛИЦА(T; марка)"),
            step("h0", "x - 50", unit="мм"),
            step("r", "КОРЕНЬ(k*x*10^3)/7", talon=False),
            step("v", "r*1,7", unit="м/с", slips=[slip]),
            step("c", "МИН(3,3*x; 1500)"),
            step("z", "ЕСЛИ(x > 500; x/3; x/7)"),
            step("w", "z*1,3", when="x <= 500"),
        ],
        tables={"T": {"А": 2.2, "Б": 3.1, "В": 4.7}},
    )


VALUES = {"x": 600, "марка": "Б"}


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        ({"h0": "55 см", "v": "331 м/с"}, PASSED),
        ({"v": "331 кг"}, ("unreadable", "v", None)),
        ({"h0": "555"}, ("wrong", "h0", None)),
        ({"k": "4,7", "v": "407,8"}, ("wrong", "k", "neighbour-class")),
        ({"v": "10,47"}, ("wrong", "v", "units")),
        ({"v": "265,7"}, ("wrong", "v", "own:Забыт корень")),
        ({"c": "1980"}, ("wrong", "c", "limit-not-applied")),
        ({"z": "85,71", "w": "111,4"}, ("wrong", "z", "wrong-branch")),
    ],
)
def test_values_units_and_causes(chain, typed, outcome):
    assert marked(chain, VALUES, **typed) == outcome


def test_the_flow_chart_the_sheet_and_the_search_for_an_error(chain):
    forks = [node for node in tasks.flow_chart(chain) if isinstance(node, tasks.FlowBranch)]
    assert [[n.key for n in arm] for f in forks for arm in (f.yes, f.no)] == [["z"], ["z", "w"]]
    sheet = tasks.task_sheet(chain, VALUES)
    assert (sheet.drawing.svg, sheet.tables[0].rows[1]) == ("", ("Б", "3,1"))
    typed = tasks.solve(chain, VALUES).printed | {"v": "400"}
    (found,) = tasks.find_error(chain, VALUES, typed, {"r": "235"})
    assert (found.key, found.state) == ("r", "wrong")
    assert tasks.slip_title("own:Забыт корень") == "Забыт корень"


def test_later_steps_follow_chosen_bars_and_a_chart_reading():
    rules = ["n >= A", {"formula": "ДИАМЕТР(n) <= 20", "text": "Не толще 20 мм."}]
    steps = [
        step("n", counts=[2, 3, 4], diameters=[16, 20, 25], rules=rules),
        step("ζ", "A/1000", within=0.02),
        step("N", "ζ*n"),
    ]
    exercise = built([given("A", 600)], steps)
    assert tasks.solve(exercise, {}).reference["n"] == "3Ø16"
    assert marked(exercise, {}, n="2d20", **{"ζ": "0,615"}, N="386,4") == PASSED
    for bars in ("2d16", "2d25", "5d16"):
        assert marked(exercise, {}, n=bars)[:2] == ("wrong", "n")


def test_verdicts_in_words_and_with_alternatives():
    steps = [
        step("a", 'ЕСЛИ(x > 100; "не годится"; "годится")'),
        step("b", "ИЛИ(x <= 100; x >= 200)"),
        step("c", 'ЕСЛИ(b; x*2; "не требуется")'),
    ]
    exercise = built([given("x", (50, 250, 10))], steps)
    assert tasks.solve(exercise, {"x": 150}).reference == {"a": False, "b": False, "c": None}
    assert marked(exercise, {"x": 150}, a="Не годится") == PASSED
    assert marked(exercise, {"x": 150}, b="да")[:2] == ("wrong", "b")
    assert marked(exercise, {"x": 199}, a="нет", b="да") == PASSED


def test_a_requirement_binds_the_variant_and_not_the_student():
    exercise = built(
        [given("x", (1, 9, 1))], [step("y", "x*1,1"), step("z", "y*3")], require=["y < 6"]
    )
    with pytest.raises(tasks.InputError, match="y < 6"):
        tasks.read_given(exercise, {"x": 8})
    protocol = tasks.mark(exercise, {"x": 5}, {"y": "7", "z": "21"})
    assert [line.state for line in protocol.lines] == ["wrong", "follows"]


def test_an_authors_title_stays_text_in_a_question():
    file = replace(tasks.example_exercise_files()["pipe-head-loss"], title="![a](b) *$x$*")
    question = tasks.fresh_question(tasks.build_exercise(file, "pipe"), "1")
    assert r"!\[a\](b) \*\$x\$\*" in question.text
