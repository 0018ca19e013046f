"""`beam-detailing` and `column-detailing`, against the book's schedules and their own rules."""

from math import ceil, pi

import pytest
from pytest import approx

import tasks
from tests.tasks.sp52_101.printed import AXES_APART, KG_PER_METRE, ROWS_APART

BEAM, COLUMN = tasks.exercise("beam-detailing"), tasks.exercise("column-detailing")
EXAMPLE_2_2 = BEAM.example | {"h": 500, "a": 65, "stirrup_steel": "A240", "A_s": 1925.8}
EXAMPLE_3_1 = EXAMPLE_2_2 | {"b": 200, "h": 550, "l": 5.1, "A_s": 1929.43}
EXAMPLE_3_2 = BEAM.example | {"b": 300, "a": 38, "A_s": 799.31}
EXAMPLE_7_1 = COLUMN.example | {"l": 3, "ends": "fixed", "A_s": 327}


def per_metre(d):
    return KG_PER_METRE.get(d, 0.00617 * d**2)


def beam_talon(beam, n, d, lower, d_w, s_w):
    b, h, length, area = beam["b"], beam["h"], beam["l"] * 1e3, n * pi * d**2 / 4
    n_w, ties = (ceil((length - 100) / step) + 1 for step in (s_w, 600))
    thin = lower * (length - 20 + n_w * (h - 20)) + 2 * ties * (b - 20)
    m_s, m_w = n * (length - 20) * per_metre(d) / 1e3, thin * per_metre(d_w) / 1e3
    values = {
        "n_1": lower, "A_s_ef": area, "excess": 100 * (area / beam["A_s"] - 1),
        "cover": beam["a"] - d / 2 - (n - lower) * (d + max(30, d)) / n,
        "clear": (b - 2 * beam["c_side"] - lower * d) / (lower - 1), "d_w": d_w, "s_w": s_w,
        "n_w": n_w, "m_s": m_s, "m_w": m_w, "m": m_s + m_w,
    }  # fmt: skip
    return {"bars": f"{n}d{d}"} | {key: f"{value:.5g}" for key, value in values.items()}


def column_talon(column, n, d, d_w, s_w):
    b, h, a, length = column["b"], column["h"], column["a"], column["l"] * 1e3
    l0, sides = length / (2 if column["ends"] == "fixed" else 1), h - 2 * a > 500
    mu = min(max(0.1 + 0.0075 * (l0 / h - 5), 0.1), 0.25)
    n_w = ceil((length - 100) / s_w) + 1
    m_s = 2 * (length + column["l_out"]) * (n * per_metre(d) + sides * 0.888) / 1e3
    m_w = n_w * ((2 + sides) * (b - 30) + 2 * (h - 30)) * per_metre(d_w) / 1e3
    values = {
        "l0": l0, "mu_min": mu, "A_s_min": mu * b * (h - a) / 100, "cover": a - d / 2,
        "clear": (b - 2 * a) / (n - 1) - d, "d_w": d_w, "s_w": s_w, "n_w": n_w, "m_s": m_s,
        "m_w": m_w, "m": m_s + m_w,
    }  # fmt: skip
    return {"bars": f"{n}d{d}"} | {key: f"{value:.5g}" for key, value in values.items()}


def first_wrong(exercise, given, answers):
    """The first wrong key, once it is seen that the task sheet states the rule that was broken."""
    protocol = tasks.mark(exercise, given, answers)
    notes = " ".join(tasks.task_sheet(exercise, given).notes)
    broken = [line.message for line in protocol.lines if line.state == "wrong"]
    assert bool(broken) == (protocol.status != "passed")
    assert all(message and message in notes for message in broken)
    return protocol.first_wrong


def tables(exercise, given, answers=None):
    extras = tasks.solve(exercise, given, answers).extras
    return [extra.rows for extra in extras if isinstance(extra, tasks.Table)]


@pytest.mark.parametrize(
    ("beam", "choice", "printed"),
    [
        (BEAM.example, (5, 18, 5, 5, 250), ("1272", "0,5", "31", "59,74")),
        (EXAMPLE_2_2, (4, 25, 2, 8, 200), ("1963", "1,9", "25", "91,7")),
        (EXAMPLE_3_1, (4, 25, 2, 8, 200), ("1963", "1,7", "25", "78,04")),
        (EXAMPLE_3_2, (4, 16, 4, 4, 250), ("804", "0,6", "30", "37,76")),
    ],
    ids=["2.1", "2.2", "3.1", "3.2"],
)
def test_the_books_beams_pass_with_its_printed_values(beam, choice, printed):
    from_book = dict(zip(("A_s_ef", "excess", "cover", "m_s"), printed, strict=True))
    assert first_wrong(BEAM, beam, beam_talon(beam, *choice) | from_book) is None


@pytest.mark.parametrize(
    ("change", "choice", "expected"),
    [
        ({}, (3, 25, 3, 8, 280), "bars"),
        ({"A_s": 1290}, (3, 25, 3, 12, 280), None),
        ({"a": 50}, (7, 16, 5, 4, 100), None),
        ({}, (4, 20, 4, 5, 250), "bars"),
        ({}, (3, 24, 3, 8, 250), "bars"),
        ({}, (7, 16, 5, 4, 250), "bars"),
        ({"a": 70, "A_s": 1500}, (2, 32, 2, 8, 250), "bars"),
        ({}, (5, 18, 3, 5, 250), "n_1"),
        ({"a": 50}, (5, 18, 3, 5, 250), None),
        ({"a": 50}, (5, 18, 4, 5, 250), "n_1"),
        ({"a": 50, "b": 240}, (5, 18, 5, 5, 250), "n_1"),
        ({"a": 50, "b": 249}, (5, 18, 5, 5, 250), "n_1"),
        ({}, (5, 18, 5, 4, 250), "d_w"),
        ({"stirrup_steel": "A240"}, (5, 18, 5, 5, 250), "d_w"),
        ({}, (5, 18, 5, 5, 285), "s_w"),
        ({"h": 700}, (5, 18, 5, 5, 300), None),
        ({"h": 700}, (5, 18, 5, 5, 301), "s_w"),
        ({}, (5, 18, 5, 5, 90), "s_w"),
    ],
    ids=str,
)
def test_a_beams_bars_are_judged_by_the_rules(change, choice, expected):
    beam = BEAM.example | change
    assert first_wrong(BEAM, beam, beam_talon(beam, *choice)) == expected


def test_the_excess_may_be_rounded_to_tenths_as_in_the_book():
    beam = BEAM.example | {"A_s": 1254}
    answers = beam_talon(beam, 5, 18, 5, 5, 250)
    assert tasks.mark(BEAM, beam, answers | {"excess": "1,5"}).status == "passed"
    assert tasks.mark(BEAM, beam, answers | {"excess": "1,7"}).first_wrong == "excess"


def test_a_beams_documents_show_the_students_own_bars():
    beam = BEAM.example | {"a": 50}
    answers = beam_talon(beam, 5, 18, 3, 6, 200)
    element, cages, _ = tables(BEAM, beam, answers)
    assert [(row[0], row[3]) for row in element[:3]] == [("КР-1", "2"), ("КР-2", "1"), ("4", "22")]
    assert element[-1][-1] == "0,9 м³"
    assert cages[0][2:5] == ("Ø18 A400, l = 5980", "2", "11,948")
    section = tasks.solve(BEAM, beam, answers).extras[0].svg
    assert section.count("<circle") == 5 + 3
    assert "Ø6, шаг 200" in section


@pytest.mark.parametrize(
    ("column", "choice", "expected"),
    [
        (COLUMN.example, (2, 25, 8, 350), None),
        (COLUMN.example, (4, 18, 6, 270), None),
        (COLUMN.example, (2, 25, 6, 350), "d_w"),
        (COLUMN.example, (2, 25, 8, 380), "s_w"),
        (COLUMN.example, (3, 20, 6, 300), "bars"),
        (COLUMN.example, (2, 28, 8, 350), "bars"),
        (COLUMN.example, (5, 16, 6, 200), "bars"),
        (COLUMN.example | {"b": 280}, (4, 18, 6, 250), "bars"),
        (COLUMN.example | {"b": 480}, (2, 25, 8, 350), None),
        (COLUMN.example | {"b": 481}, (2, 25, 8, 350), "bars"),
        (COLUMN.example | {"a": 35}, (2, 25, 8, 350), "bars"),
        (COLUMN.example | {"a": 45, "A_s": 1200}, (2, 28, 8, 280), None),
        (COLUMN.example | {"a": 45, "A_s": 1200}, (2, 28, 8, 300), "s_w"),
        (COLUMN.example | {"h": 600}, (2, 25, 8, 350), None),
        (EXAMPLE_7_1, (2, 16, 6, 500), "s_w"),
        (EXAMPLE_7_1, (2, 16, 6, 240), None),
        (EXAMPLE_7_1 | {"A_s": 21}, (2, 12, 6, 150), None),
        (EXAMPLE_7_1 | {"A_s": 21}, (3, 12, 6, 150), "bars"),
        (COLUMN.example | {"A_s": 0, "b": 400, "l": 9}, (2, 12, 6, 150), "bars"),
        (COLUMN.example | {"A_s": 0, "b": 400, "l": 9}, (2, 14, 6, 200), None),
    ],
)
def test_a_columns_bars_are_judged_by_the_rules(column, choice, expected):
    assert first_wrong(COLUMN, column, column_talon(column, *choice)) == expected


def test_the_column_of_example_7_1_has_the_bars_of_table_7_2():
    element, schedule = tables(COLUMN, EXAMPLE_7_1, column_talon(EXAMPLE_7_1, 2, 16, 6, 240))
    assert element[0][2:] == ("Ø16 A400, l = 3800", "4", "5,996 кг")
    assert element[1][2:] == ("Ø6 A240, l = 270", "56", "0,060 кг")
    assert element[2][-1] == "0,27 м³"
    assert ("Итого A400", "", "", "23,99") in schedule


@pytest.mark.parametrize("exercise", [BEAM, COLUMN], ids=lambda each: each.id)
def test_the_schedule_adds_up_to_the_talon(exercise):
    for number in range(1, 26):
        given = tasks.variant(exercise, number)
        total = float(tables(exercise, given)[-1][-1][-1].replace(",", "."))
        assert total == approx(tasks.solve(exercise, given).reference["m"], abs=0.0051)


@pytest.mark.parametrize(
    ("key", "typed", "slip"),
    [
        ("cover", "37,5", "axis-for-cover"),
        ("cover", "52,5", "second-row-ignored"),
        ("clear", "165", "pitch-for-clear"),
        ("n_w", "30", "steps-for-bars"),
        ("m_w", "10,24", "one-cage"),
        ("m_w", "11,76", "only-stirrups"),
    ],
)
def test_slips_are_named(key, typed, slip):
    answers = beam_talon(EXAMPLE_2_2, 4, 25, 2, 8, 200) | {key: typed}
    protocol = tasks.mark(BEAM, EXAMPLE_2_2, answers)
    assert (protocol.first_wrong, protocol.slip) == (key, slip)


@pytest.mark.parametrize(
    ("exercise", "change"),
    [(BEAM, {"A_s": 6000}), (BEAM, {"h": 200}), (COLUMN, {"A_s": 4000}), (COLUMN, {"b": 600})],
)
def test_a_task_that_no_bars_can_meet_is_refused(exercise, change):
    with pytest.raises(tasks.InputError, match=f"^{next(iter(change))} "):
        tasks.read_given(exercise, exercise.example | change)


SWEEP = [(5, 26, 52), pytest.param(range(1, 201), marks=pytest.mark.slow)]


def references(exercise, numbers):
    for number in numbers:
        given = tasks.variant(exercise, number)
        found = tasks.solve(exercise, given).reference
        yield given, found, *map(int, found["bars"].split("Ø"))


@pytest.mark.parametrize("numbers", SWEEP)
def test_a_beams_reference_keeps_its_rules_with_no_allowance(numbers):
    for beam, found, n, d in references(BEAM, numbers):
        cages, b = found["n_1"], beam["b"]
        cover = beam["a"] - d / 2 - (n - cages) / n * ROWS_APART[d]
        assert 1 <= n * pi * d**2 / 4 / beam["A_s"] <= 1.15
        assert found["cover"] == approx(cover)
        assert max(20, d) <= min(cover + 1e-9, beam["c_side"]) <= cover + 1e-9 <= 50.001
        assert b - 2 * beam["c_side"] - cages * d >= (cages - 1) * max(25, d)
        assert n <= 8
        assert cages <= max(3, b / 60)
        assert found["d_w"] >= max(5, d / 4)
        assert 100 <= found["s_w"] <= min(300, (beam["h"] - beam["a"]) / 2)


@pytest.mark.parametrize("numbers", SWEEP)
def test_a_columns_reference_keeps_its_rules_and_can_be_welded(numbers):
    for column, found, n, d in references(COLUMN, numbers):
        b, h, a = (column[key] for key in "bha")
        assert max(column["A_s"], found["A_s_min"]) <= n * pi * d**2 / 4 <= 0.015 * b * h
        assert max(d + 50, AXES_APART[d]) <= (b - 2 * a) / (n - 1) <= 400
        assert a - d / 2 >= max(20, d)
        assert d >= (16 if max(b, h) > 400 else 12)
        assert found["d_w"] >= max(5, d / 4)
        assert found["s_w"] <= 15 * d


def test_two_rows_stand_as_the_welding_table_asks_or_as_in_the_book():
    beam = BEAM.example | {"b": 300, "h": 750, "a": 55, "c_side": 25, "A_s": 1540}
    found = tasks.solve(BEAM, beam).reference
    # 10Ø14 has only 1539.4 mm². Of 5Ø20, two stand 60 mm higher: the cover is 55 − 24 − 10.
    assert (found["bars"], found["n_1"], found["cover"]) == ("5Ø20", 3, 21)
    answers = beam_talon(beam, 5, 20, 3, 5, 300)
    marks = [tasks.mark(BEAM, beam, answers | {"cover": c}).first_wrong for c in ("21", "25", "23")]
    assert marks == [None, None, "cover"]


def test_a_columns_reference_does_not_lean_on_the_rounding_of_the_bar_table():
    # 3Ø12 has 339.3 mm², and 2Ø14 has 308.
    assert tasks.solve(COLUMN, COLUMN.example | {"A_s": 340}).reference["bars"] == "2Ø16"
