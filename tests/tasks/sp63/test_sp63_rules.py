"""Each rule in which SP 63 parts from SP 52-101, calculated by hand. No text of it is at hand."""

import pytest

import tasks
from tasks.engine.sheet import Setup
from tasks.engine.solution import write_solution

TWINS = [each for each in tasks.exercises("sp63") if each.original]


def run(exercise_id, **changes):
    exercise = tasks.exercise(exercise_id)
    return exercise.run(tasks.read_given(exercise, exercise.example | changes))


def near(value):
    return pytest.approx(value, rel=1e-3)


def marked(exercise_id, typed, **changes):
    """The right talon, but for the typed values."""
    exercise = tasks.exercise(exercise_id)
    given = exercise.example | changes
    protocol = tasks.mark(exercise, given, tasks.solve(exercise, given).printed | typed)
    return protocol.first_wrong, protocol.slip


def test_the_course_has_the_textbooks_exercises_with_their_keys():
    book = tasks.exercises("sp52-101")
    own = {"sp63-loads", "sp63-anchorage", "sp63-footing"}
    assert {e.id for e in tasks.exercises("sp63")} == {f"sp63-{e.id}" for e in book} | own
    assert len(TWINS) == 21
    for twin in TWINS:
        original = tasks.exercise(twin.original)
        assert twin.talon == original.talon
        assert "l/200" not in twin.statement
        assert list(tasks.variant(twin, 1)) == [spec.key for spec in original.inputs]
        assert twin.after == (original.after and f"sp63-{original.after}")
    assert tasks.exercises()[0].id == "rect-design"


def test_the_steel_table():
    [steel] = [t for t in tasks.reference_material("sp63") if t.title.startswith("Арматура")]
    # R_s, R_sw, R_sc, R_s,ser, then 0.8/(1 + R_s/700) and ξ_R(1 − ξ_R/2).
    assert [" ".join(row) for row in steel.rows] == [
        "A240 210 170 210 240 0,615 0,426",
        "A400 340 280 340 390 0,538 0,393",
        "A500 435 300 400 500 0,493 0,372",
        "B500 415 300 380 500 0,502 0,376",
    ]


def test_there_is_no_a300_and_nothing_of_sp63_claims_to_be_checked():
    with pytest.raises(tasks.InputError, match=r"^steel"):
        run("sp63-rect-design", steel="A300")
    tables = [each for each in tasks.reference_material("sp63") if isinstance(each, tasks.Table)]
    assert not any("A300" in cell for table in tables for row in table.rows for cell in row)
    lines = [s for e in tasks.exercises("sp63") for s in tasks.solve(e, e.example).lines]
    cited = {each.source for each in (*tables, *lines) if "13330" in each.source}
    assert len(cited) > 8
    assert all("не сверено" in each for each in cited)


def test_bending_with_compression_steel():
    # A′s = (420·10⁶ − 0.393·11.5·250·560²)/(340·530); A_s = 0.538·11.5·250·560/340 + A′s.
    sheet = run("sp63-rect-design", gamma_b1=1, M=420)
    assert (sheet["A_sc"], sheet["A_s"]) == (near(364.4), near(2912.0))


def test_a_column_cast_upright():
    assert run("sp63-column-design", gamma_b=0.85)["R_b"] == near(0.85 * 11.5)
    exercise = tasks.exercise("sp63-column-design")
    assert {tasks.variant(exercise, n)["gamma_b"] for n in range(1, 15)} == {0.85, 1}
    rows = tasks.task_sheet(exercise, exercise.example | {"gamma_b": 0.85}).rows
    assert "в вертикальном положении" in [row.text for row in rows]


def test_punching_counts_the_moment_up_to_half_of_the_force():
    # F_b = 1.05·1920·180 = 362.9 kN and the steel doubles it; k_M = 80/116.1 before its limit.
    k_F = 361.2 / (2 * 362.88)
    assert run("sp63-punching", M=80)["usage"] == near(1.5 * k_F)
    assert run("punching", M=80)["usage"] == near(2 * k_F)
    assert marked("sp63-punching", {"usage": "0,9954"}, M=80) == ("usage", "other-edition-rule")
    assert marked("punching", {"usage": "0,7465"}, M=80) == ("usage", "other-edition-rule")


def test_an_inclined_crack_is_no_shorter_than_h0():
    # q_sw = 170·283/100 = 481.1; c = √(1.5·0.9·250·515²/(0.75·481.1 + 47.33)) = 468.3.
    heavy = {"Q": 400, "A_sw": 283, "s_w": 100}
    sheet = run("sp63-shear-check", **heavy)
    assert (sheet["c"], sheet["c0"], sheet["Q_sw"]) == (near(468.3), 515, near(185_825))
    assert run("shear-check", **heavy)["c0"] == near(468.3)


@pytest.mark.parametrize("exercise_id", ["sp63-shear-check", "sp63-shear-moment"])
def test_no_variant_has_a_section_shorter_than_h0(exercise_id):
    exercise = tasks.exercise(exercise_id)
    sheets = [exercise.run(tasks.variant(exercise, number)) for number in range(1, 21)]
    assert all(sheet["c"] > sheet["h0"] for sheet in sheets)


def test_delta_e_stops_at_one_and_a_half():
    # e0/h = 600/300; φ_l = 1 + (30 + 50·0.11)/(60 + 100·0.11) = 1.5; k_b = 0.0125/(1.5·1.8).
    far = {"N": 100, "M": 60, "N_l": 50, "M_l": 30}
    sheet = run("sp63-column-design", **far)
    assert (sheet["delta_e"], sheet["k_b"]) == (1.5, near(0.004630))
    assert run("column-design", **far)["delta_e"] == 2


def test_the_stretched_concrete_reaches_the_centroid_or_nine_tenths_of_it():
    # α = 7.273: y_t = (250·600²/2 + α·804·40)/(250·600 + α·804) = 290.2.
    plain = {"b_f": 0, "h_f": 0, "A_sc": 0}
    assert run("sp63-crack-width", **plain)["A_bt"] == near(250 * 290.2)
    assert marked("sp63-crack-width", {"A_bt": "65300"}, **plain) == (None, None)
    assert marked("crack-width", {"A_bt": "72560"}, **plain) == ("A_bt", "other-edition-rule")


@pytest.mark.parametrize(
    ("span", "limit"),
    [(0.9, 900 / 120), (3, 20), (4.5, 4500 / 175), (6, 30), (15, 15_000 / 225), (24, 96)],
)
def test_the_deflection_limit_follows_the_span(span, limit):
    assert run("sp63-deflection", l=span)["f_ult"] == near(limit)
    assert run("sp63-deflection", l=span / 2, scheme="cantilever-uniform")["f_ult"] == near(limit)


def test_any_straight_line_through_the_table_of_limits_passes():
    # Between 3 and 6 m: 4500/175; (20 + 30)/2; 4500·(1/150 + 1/200)/2.
    for limit in ("25,7", "25", "26,25"):
        assert marked("sp63-deflection", {"f_ult": limit}, l=4.5) == (None, None)
    assert marked("sp63-deflection", {"f_ult": "22,5"}, l=4.5) == ("f_ult", "other-edition-rule")
    with pytest.raises(tasks.InputError, match=r"^l "):
        run("sp63-deflection", l=25)


def test_the_axial_column_of_the_design_manual():
    column = {"b": 400, "h": 400, "l": 6, "concrete": "B25", "steel": "A400", "N": 2200}
    sheet = run("sp63-column-axial", **column, N_l=1980)
    assert (sheet["phi"], sheet["phi_l"]) == (near(0.875), near(0.83))
    assert [round(sheet[key]) for key in ("A_s_all", "A_s_long", "A_s_tot")] == [571, 875, 875]


def test_a_stocky_axial_column_and_the_range_of_the_method():
    # (2500/0.9 − 2320)/0.34; with φ = 0.92 the concrete alone carries N_l.
    sheet = run("sp63-column-axial", l=4, ends="fixed", N=2500, N_l=1500)
    assert (sheet["phi_l"], sheet["A_s_long"], sheet["A_s_tot"]) == (0.92, 0, near(1346.4))
    for key, value in {"l": 8.4, "M": 30, "concrete": "B15"}.items():
        with pytest.raises(tasks.InputError, match=f"^{key} "):
            run("sp63-column-axial", **{key: value})


@pytest.mark.parametrize(
    ("exercise_id", "R_s", "slip"),
    [
        ("sp63-rect-design", 340, None),
        ("sp63-rect-design", 355, "other-edition"),
        ("sp63-rect-design", 350, "earlier-edition"),
        ("rect-design", 340, "other-edition"),
        ("rect-design", 350, "earlier-edition"),
    ],
)
def test_another_books_steel_is_named_though_it_is_not_on_the_talon(exercise_id, R_s, slip):
    # ξ = 1 − √(1 − 2·213·10⁶/(10.35·250·560²)) = 0.3108.
    typed = {"A_s": f"{0.3108 * 10.35 * 250 * 560 / R_s:.0f}"}
    assert marked(exercise_id, typed) == ("A_s" if slip else None, slip)


def test_the_other_editions_factor_for_upright_casting_is_named():
    assert marked("sp63-column-design", {"R_b": "10,35"}, gamma_b=0.85)[0] == "R_b"
    for exercise_id, own, other in (
        ("sp63-column-design", 0.85, 0.9),
        ("column-design", 0.9, 0.85),
    ):
        exercise = tasks.exercise(exercise_id)
        typed = tasks.solve(exercise, exercise.example | {"gamma_b": other}).printed
        assert marked(exercise_id, typed, gamma_b=own) == ("R_b", "other-edition")


def test_the_books_faulty_methods_are_named_and_can_be_accepted():
    assert tasks.book_methods("sp63") == tasks.book_methods("sp52-101") != ()
    exercise, name = tasks.exercise("sp63-punching"), "book-h0-omitted"
    paper = exercise.trace(exercise.example, Setup(switches=frozenset({name})))
    typed = write_solution(exercise, paper).printed
    assert tasks.mark(exercise, exercise.example, typed).slip == name
    rules = tasks.Rules(accepted_methods=frozenset({name}))
    assert tasks.mark(exercise, exercise.example, typed, rules).status == "passed"
