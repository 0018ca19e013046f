"""Generated members of the further courses could be built. Prestressed ones are in sp52_102."""

import json
import math
from itertools import compress

import pytest

import tasks
from tasks.engine.sheet import Setup
from tests.support.fibres import PlasticSection
from tests.tasks.ferrocement.printed import MESHES, mesh_ratio
from tests.tasks.marine import printed as manual
from tests.tasks.st_sev_1406.printed import R_B

COURSES = ("sp52-102", "ferrocement", "st-sev-1406", "marine")
FURTHER = [each.id for course in COURSES for each in tasks.exercises(course)]


def numbered(exercise_id, count=200):
    exercise = tasks.exercise(exercise_id)
    givens = (tasks.variant(exercise, number) for number in range(1, count + 1))
    return [(given, exercise.run(given)) for given in givens]


@pytest.fixture(params=[25, pytest.param(200, marks=pytest.mark.slow)])
def members(request):
    return lambda exercise_id: numbered(exercise_id, request.param)


def verdicts(sheet):
    return {key: verdict.outcome for key, verdict in sheet.verdicts.items()}


@pytest.mark.parametrize("exercise_id", FURTHER)
def test_numbers_differ_and_no_verdict_hangs_on_a_second_route(members, exercise_id):
    exercise, group = tasks.exercise(exercise_id), members(exercise_id)
    assert len({json.dumps(given) for given, _ in group}) == len(group)
    for given, sheet in group:
        for route in sheet.routes:
            other = exercise.run(given, Setup(switches=frozenset({route})))
            assert verdicts(other) == verdicts(sheet), (route, given)


def walls(given):
    """The thickness of each wall, its meshes, and the least diameter of the bars in it."""

    def of(area, most):
        return math.sqrt(4 * area / math.pi / most) - 0.05

    stacked = of(given.get("A_s", 0), 2 if given.get("a", 0) > 20 else 1)
    if "t_w" not in given:
        bars = max(given.get("d_s", 0), stacked, of(given.get("A_sc", 0), 1))
        return [(min(given["b"], given["h"]), given["layers"], bars)]
    top, web = (given["t_fc"], given["layers_fc"], 0), (given["t_w"], given["layers_w"])
    if given["b_ft"]:
        return [top, (*web, 0), (given["t_ft"], given["layers_ft"], of(given["A_s"], 5))]
    return [top, (*web, stacked)]


@pytest.mark.parametrize("exercise_id", [each for each in FURTHER if each.startswith("ferro")])
def test_meshes_and_bars_fit_their_wall(members, exercise_id):
    for given, _ in members(exercise_id):
        for t, layers, d in walls(given):
            assert 15 <= t <= 30 and 2 <= layers <= 0.4 * t, given
            assert 4 + layers * 2 * MESHES[given["mesh"]][1] + d + 4 <= t + 1e-9, given
            assert not d or d + 16 <= t, given


def test_a_compressed_rib_keeps_the_limits_of_its_lesson(members):
    for given, _ in members("ferro-compression"):
        assert mesh_ratio(given["mesh"], given["layers"], given["b"]) <= 0.015, given
        assert given["d_s"] <= min(given["b"] / 2, 8)


def test_a_wall_in_tension_holds_and_has_a_concrete_that_the_tables_cover(members):
    for given, _ in members("ferro-cracks"):
        steel = mesh_ratio(given["mesh"], given["layers"], given["h"]) * given["b"] * given["h"]
        assert given["gamma_f"] * given["N"] * 1e3 <= 245 * steel
        assert given["group"] != "fine"


def test_a_plate_carries_itself_is_strong_enough_and_has_the_limit_of_its_scheme(members):
    for given, _ in members("ferro-deflection"):
        b, h, span = given["b"], given["h"], given["l"] * 1e3
        # A cantilever counts as a span of twice its reach.
        span *= 2 if given["scheme"].startswith("cantilever") else 1
        assert given["f_ult"] == pytest.approx(span / 200, abs=0.26)
        assert 24e-6 * b * h * span**2 / 8 <= given["M_l"] * 1e6 + 1
        mu = mesh_ratio(given["mesh"], given["layers"], h)
        assert mu <= 0.025
        pushed = R_B[given["concrete"]] + 245 * mu * (1 if mu < 0.015 else 0.75)
        x = 245 * mu * h / (pushed + 245 * mu)
        capacity = PlasticSection([(0, h, b, (pushed, 245 * mu))]).moment_about(0, x)
        assert 1.1e6 * (given["M_l"] + given["M_sh"]) <= capacity, given


def test_least_steel_has_bars_that_a_builder_would_place(members):
    for given, _ in members("least-steel"):
        assert given["member"] == "beam" or given["d"] >= 12, given
        if given["member"] == "contour":
            assert 2 * (given["b"] + given["h"] - 180) / given["n"] <= 400, given
        else:
            assert (given["b"] - 90) / (given["n"] - 1) <= 400, given


def fits_in_a_row(area, width, a, cover):
    return any(
        abs(n * math.pi * d**2 / 4 - area) < 0.011
        and a - d / 2 >= cover - 1e-9
        and n * d + (n - 1) * max(d, 3) <= width - 10 + 1e-9
        for n in range(2, 9)
        for d in (1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3.2, 3.6, 4)
    )


@pytest.mark.parametrize(
    ("name", "bottom", "top"),
    [("beam", "A_s", "A_sc"), ("column", "A_s", "A_sc"), ("cracking", "A_sp", "A_spc")],
)
def test_marine_bars_fit_in_one_row_under_their_cover(members, name, bottom, top):
    for given, _ in members(f"marine-{name}"):
        assert fits_in_a_row(given[bottom], given["b"], given["a"], 5), given
        assert not given[top] or fits_in_a_row(given[top], given["b"], given["a_c"], 4), given


def test_a_marine_beam_checked_for_cracks_does_not_break_first(members):
    for given, sheet in members("marine-cracking"):
        pull = manual.STEELS["А-IV"][1] * given["A_sp"]
        x = pull / manual.R_BENDING[given["concrete"]] / given["b"]
        breaking = pull * (given["h"] - given["a"] - x / 2)
        assert breaking > max(
            sheet["M_crc"], 1.8e5 * given["M"] * sheet.verdicts["crack_ok"].outcome
        )


@pytest.mark.parametrize(
    ("name", "branch"),
    [("beam", "steel_yields"), ("column", "steel_yields"), ("column", "large"), ("pile", "light")],
)
def test_any_group_of_25_meets_the_marine_cases_that_the_lessons_teach(name, branch):
    group = [sheet for _, sheet in numbered(f"marine-{name}")]
    rare = [branch in sheet.branches and not sheet.branches[branch].outcome for sheet in group]
    assert all(any(rare[first : first + 25]) for first in range(176))
    seen = {sheet.verdicts["ok"].outcome for sheet in compress(group, rare)}
    assert seen == {True, False}


@pytest.mark.parametrize("name", ["prestress-losses", "prestress-deflection", "prestress-shear"])
def test_a_worked_example_is_a_member_that_could_exist(name):
    exercise = tasks.exercise(name)
    assert [*exercise.flaws(exercise.run(tasks.read_given(exercise, exercise.example)))] == []
