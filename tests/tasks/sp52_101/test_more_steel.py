"""More steel never weakens a member, except where `docs/departures.md` says that a method does."""

import random
from itertools import pairwise

import pytest

import tasks
from tasks.drawing.usage import usages


@pytest.fixture(
    params=[range(26, 29), pytest.param(range(29, 49), marks=pytest.mark.slow)], ids=str
)
def ladders(request):
    def of(exercise_id, key, **changes):
        """For each variant, runs with one area rising from 0.3 to 3 times its own."""
        exercise, dice = tasks.exercise(exercise_id), random.Random(f"{exercise_id}/{key}")
        for number in request.param:
            given = tasks.variant(exercise, number) | changes
            areas = sorted((given[key] or 200) * 3 ** dice.uniform(-1.1, 1) for _ in range(12))
            runs = []
            for area in areas:
                try:
                    runs.append(exercise.trace(given | {key: area}))
                except tasks.InputError:
                    continue  # Outside the method's tables.
            assert len(runs) > 1
            yield from pairwise(runs)

    return of


def shares(exercise_id, sheet):
    return [usage.share for usage in usages(tasks.exercise(exercise_id), sheet)]


@pytest.mark.parametrize(
    ("exercise_id", "key"),
    [
        ("crack-moment", "A_s"),
        ("crack-moment", "A_sc"),
        ("crack-width", "A_s"),
        ("deflection", "A_s"),
        ("deflection", "A_sc"),
        ("deflection-tables", "A_s"),
        ("shear-moment", "A_sc"),
        ("punching", "A_sw"),
        ("punching-edge", "A_sw"),
    ],
)
def test_no_share_of_a_limit_grows(ladders, exercise_id, key):
    for less, more in ladders(exercise_id, key):
        for before, after in zip(shares(exercise_id, less), shares(exercise_id, more), strict=True):
            assert after <= before * (1 + 1e-9), more.inputs


@pytest.mark.parametrize("exercise_id", ["rect-check", "tee-check"])
@pytest.mark.parametrize("key", ["A_s", "A_sc"])
def test_the_moment_falls_only_while_the_top_bars_lie_under_the_axis(ladders, exercise_id, key):
    for less, more in ladders(exercise_id, key):
        a_c = more.inputs["a_c"]
        # α_R is tabulated to three places.
        loss = a_c / more["h0"] if min(less["x"], more["x"]) < a_c else 0.001
        assert more["M_ult"] >= less["M_ult"] * (1 - loss), more.inputs


def test_stirrups_never_lower_the_force_that_a_beam_is_found_to_carry(ladders):
    check = tasks.exercise("shear-check")

    def carried(sheet):
        """By the verdict alone: the force at which it turns."""
        low, high = 1, 3000
        for _ in range(16):
            Q = (low + high) / 2
            is_safe = check.run(sheet.inputs | {"Q": Q}).verdicts["ok"].outcome
            low, high = (Q, high) if is_safe else (low, Q)
        return low

    for less, more in list(ladders("shear-check", "A_sw", A_sw=60))[::2]:
        # The closed form for c may overstate the weaker beam by up to 5%.
        overstated = any(check.weaknesses(less))
        assert carried(more) >= carried(less) * (0.95 if overstated else 0.99), more.inputs


def test_the_inclined_moment_grows_within_the_range_of_its_formulas(ladders):
    for less, more in ladders("shear-moment", "A_s"):
        assert more["M_s"] >= less["M_s"] or more["z_s"] < more["h0"] / 2, more.inputs
    for less, more in ladders("shear-moment", "A_sw"):
        is_short = more["c"] < 2 * more["h0"] and more["q_sw"] > more.inputs["q"]
        assert more["M_sw"] >= less["M_sw"] or is_short, more.inputs


@pytest.mark.parametrize("number", range(26, 34))
def test_thicker_bars_strengthen_an_axial_column(number):
    exercise = tasks.exercise("column-axial")
    given = tasks.variant(exercise, number)
    strengths = [exercise.run(given | {"d": d})["N_u"] for d in (12, 16, 20, 25, 32, 40)]
    assert strengths == sorted(strengths)
