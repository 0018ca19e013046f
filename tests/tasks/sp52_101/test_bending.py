import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tasks
from tasks.engine.quantity import Bars
from tasks.sp52_101.bars import select_bars
from tests.tasks.sp52_101 import printed as book

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)

beams = st.fixed_dictionaries(
    {
        "b": st.integers(150, 400),
        "h": st.integers(300, 900),
        "a": st.integers(30, 70),
        "a_c": st.integers(25, 45),
        "concrete": st.sampled_from(book.CONCRETES),
        "steel": st.sampled_from(book.STEELS),
        "gamma_b1": st.sampled_from([0.9, 1]),
        "M": st.integers(10, 900),
    }
)
flanges = st.fixed_dictionaries({"b_f": st.integers(400, 1200), "h_f": st.integers(50, 220)})
BEAM = {"b": 200, "h": 400, "a": 50, "a_c": 30, "concrete": "B20", "steel": "A400", "gamma_b1": 1}


def reference(exercise_id, values):
    return tasks.solve(tasks.exercise(exercise_id), values).reference


@seeded
@given(beams, st.none() | flanges)
def test_a_designed_section_passes_its_own_check_with_nothing_to_spare(beam, flange):
    shape, beam = ("tee", beam | flange) if flange else ("rect", beam)
    steel = reference(f"{shape}-design", beam)
    check = reference(f"{shape}-check", beam | {key: steel[key] for key in ("A_s", "A_sc")})
    # The table's ξ_R and α_R are each rounded to three decimals, and so differ a little.
    assert check["M_ult"] == pytest.approx(beam["M"], rel=2e-3 if steel["A_sc"] else 1e-3)


@seeded
@given(beams, flanges, st.integers(100, 8000), st.integers(0, 3000))
def test_capacity_never_exceeds_what_the_steel_can_give(beam, flange, A_s, A_sc):
    bound = book.R_S[beam["steel"]] * A_s * (beam["h"] - beam["a"]) / 1e6
    beam |= {"A_s": A_s, "A_sc": A_sc}
    assert 0 < reference("rect-check", beam)["M_ult"] < bound
    assert 0 < reference("tee-check", beam | flange)["M_ult"] < bound


@pytest.mark.slow  # The library takes seconds to import.
@pytest.mark.parametrize(
    ("b", "h", "concrete", "steel", "A_s", "A_sc"),
    [
        (250, 550, "B20", "A400", 1473, 151),
        (200, 400, "B15", "A300", 603, 0),
        (300, 700, "B35", "A500", 1963, 0),
        (300, 600, "B25", "A240", 3217, 226),
        (250, 500, "B30", "A400", 2281, 0),
    ],
)
def test_capacity_agrees_with_concreteproperties(b, h, concrete, steel, A_s, A_sc):
    from benchmarks.marking_speed import meshed_section

    beam = BEAM | {"b": b, "h": h, "concrete": concrete, "steel": steel, "M": 100}
    ours = reference("rect-check", beam | {"A_s": A_s, "A_sc": A_sc})
    layers = [(A_s, 50), (A_sc, h - 30)] if A_sc else [(A_s, 50)]
    section = meshed_section(b, h, book.R_B[concrete], book.R_S[steel], layers)
    assert ours["xi"] <= book.XI_R[steel]
    assert ours["M_ult"] == pytest.approx(section.ultimate_bending_capacity().m_x / 1e6, rel=5e-3)


def test_an_over_reinforced_section_reports_x_uncapped():
    check = reference("rect-check", BEAM | {"M": 100, "A_s": 1963, "A_sc": 0})
    assert check["x"] == pytest.approx(355 * 1963 / (11.5 * 200))
    assert check["M_ult"] == pytest.approx(0.39 * 11.5 * 200 * 350**2 / 1e6)


@pytest.mark.parametrize(("A_s", "lever"), [(226, 350 - 34.883 / 2), (628, 350 - 30)])
def test_with_more_compression_steel_than_tension_steel(A_s, lever):
    check = reference("rect-check", BEAM | {"M": 10, "A_s": A_s, "A_sc": 760})
    assert check["x"] < 0
    assert check["M_ult"] == pytest.approx(355 * A_s * lever / 1e6, rel=1e-5)


def test_a_tee_with_no_flange_or_a_very_deep_one_is_a_rectangle():
    beam = BEAM | {"M": 290, "A_s": 4000, "A_sc": 0}
    plain = reference("tee-check", beam | {"b_f": 0, "h_f": 0})
    assert plain == reference("rect-check", beam)
    deep = reference("tee-check", beam | {"b_f": 450, "h_f": 240})
    assert deep["M_ult"] == pytest.approx(0.39 * 11.5 * 450 * 350**2 / 1e6)


@pytest.mark.parametrize(
    ("area", "b", "a", "bars"),
    [
        (1265.32, 250, 40, Bars(5, 18)),  # example 2.1
        (1925.8, 250, 65, Bars(4, 25)),  # example 2.2
        (799.31, 300, 38, Bars(4, 16)),  # example 3.2
        (6000, 200, 50, None),
    ],
)
def test_bars_are_those_that_the_book_selects(area, b, a, bars):
    assert select_bars(area, "A400", b, a) == bars


def test_top_bars_stand_30_mm_apart():
    # 20 + 12 + 30 + 12 + 20. The figure is SP 52-101's, which is not at hand.
    assert [select_bars(226, "A400", b, 26, top=True) for b in (94, 93)] == [Bars(2, 12), None]


def test_the_first_variant_is_completed_and_its_check_uses_the_bars_selected_for_m1():
    beam = {"b": 300, "h": 600, "a": 50, "a_c": 30, "concrete": "B20", "steel": "A400"}
    beam |= {"gamma_b1": 0.9}
    assert tasks.variant(tasks.exercise("rect-design"), 1) == beam | {"M": 208.3}
    # α_m = 0.2218 and ξ = 0.254 need 1222 mm², and 2Ø28 give 1232.
    check = tasks.variant(tasks.exercise("rect-check"), 1)
    assert check == beam | {"M": 215, "A_s": 1232, "A_sc": 0}


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"a": 400}, "a"),
        ({"a_c": 350}, "a_c"),
        ({"concrete": "B22"}, "concrete"),
        ({"b_f": 150}, "b_f"),
        ({"h_f": 0}, "h_f"),
        ({"h_f": 380}, "h_f"),
        ({"width": 200}, "width"),
    ],
)
def test_impossible_sections_are_refused_by_name(change, key):
    with pytest.raises(tasks.InputError) as refused:
        reference("tee-design", BEAM | {"M": 100, "b_f": 500, "h_f": 60} | change)
    assert refused.value.key == key
    assert str(refused.value).startswith(key)
