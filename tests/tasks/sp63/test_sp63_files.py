"""The three exercise files, against calculations by hand."""

from importlib.resources import files
from math import pi

import pytest

import tasks

NAMES = ["loads", "anchorage", "footing"]


def reference(name, **changes):
    exercise = tasks.exercise(f"sp63-{name}")
    return tasks.solve(exercise, exercise.example | changes).reference


def mark(name, typed, **changes):
    exercise = tasks.exercise(f"sp63-{name}")
    answers = dict(zip((field.key for field in exercise.talon), typed.split(), strict=True))
    protocol = tasks.mark(exercise, exercise.example | changes, answers)
    return protocol.first_wrong, protocol.slip


def sheets(name):
    exercise = tasks.exercise(f"sp63-{name}")
    return [exercise.run(tasks.variant(exercise, number)) for number in range(1, 201)]


def test_loads():
    # Slab 2.0, screed 0.9 and floor 0.3 kPa; the rib is 0.2 × 0.42 m; the strip is 2.4 m.
    q, q_n, q_l = (3.76 + 3.6) * 2.4 + 2.31, 6.2 * 2.4 + 2.1, 4.25 * 2.4 + 2.1
    expected = {"g_n": 3.2, "g": 3.76, "g_b": 2.1, "q": q, "q_n": q_n, "q_l": q_l}
    expected |= {"M": 4.5 * q, "Q": 3 * q, "M_n": 4.5 * q_n, "M_l": 4.5 * q_l}
    assert reference("loads") == pytest.approx(expected)


def test_a_slab_counted_twice_is_named():
    typed = "3,2 3,76 2,5 20,41 17,38 12,7 91,86 61,24 78,21 57,15"
    assert mark("loads", typed) == ("g_b", "own:Плита над ребром учтена дважды")


@pytest.mark.parametrize(
    ("changes", "R_bond", "l_0an", "l_an"),
    [
        ({}, 2.625, 647.6, 647.6 * 820 / 942.5),
        ({"stress": "compression"}, 2.625, 647.6, 0.75 * 647.6 * 820 / 942.5),
        ({"A_s_cal": 300}, 2.625, 647.6, 15 * 20),
        ({"steel": "A240", "d": 10, "A_s_cal": 100}, 1.575, 333.3, 200),
        ({"steel": "B500", "d": 10, "A_s_cal": 235.6}, 2.1, 494.0, 494.0),
        ({"steel": "A500", "d": 32, "A_s_cal": 2412.7}, 2.625, 1325.7, 1325.7),
        ({"steel": "A500", "d": 36, "concrete": "B15"}, 1.6875, 2320, 0.3 * 2320),
    ],
)
def test_anchorage(changes, R_bond, l_0an, l_an):
    found = reference("anchorage", **changes)
    assert [found[key] for key in ("R_bond", "l_0an", "l_an")] == pytest.approx(
        [R_bond, l_0an, l_an], rel=5e-4
    )
    assert found["ok"] == (l_an <= 600)


def test_anchorage_with_the_former_steel_is_named():
    assert mark("anchorage", "1,05 2,5 1 2,625 355 676,2 942,5 588,3 588,3 да") == (
        "R_s",
        "other-edition",
    )


def test_footing():
    # 1560/(280 − 30) m² asks for 2.7 m. The pyramid's base is 1.38 m, and the overhang 1.15 m.
    p = 1800 / 7.29
    M = p * 2.7 * 1.15**2 / 2
    expected = {"A_req": 6.24, "a_f": 2.7, "p": p, "h0": 490, "F": 1800 - p * 1.9044, "u": 3560}
    expected |= {"F_b": 0.9 * 3.56 * 490, "ok": True, "M": M, "A_s": M * 1e6 / (441 * 340)}
    expected |= {"s": 200, "n": 14, "d": 18, "A_s_ef": 14 * pi * 81}
    assert reference("footing") == pytest.approx(expected)


def test_a_footing_is_marked_on_the_students_own_plan_and_mesh():
    # 3 m: p = 200, F = 1800 − 200·1.9044, M = 200·3·1.3²/2; 2900/150 makes 20 steps.
    own = "6,24 3 200 490 1419 3560 1570 да 507 3381 150 21 16 4222"
    assert mark("footing", own) == (None, None)
    assert mark("footing", own.replace("16 4222", "14 3233"))[0] == "d"
    assert mark("footing", own.replace(" 3 ", " 2,4 "))[0] == "a_f"


def test_the_members_could_be_built():
    for each in sheets("loads"):
        beam, h0 = each.inputs, each.inputs["h"] - 50
        assert 10 <= 1000 * beam["l"] / beam["h"] <= 14.001
        # The rib alone carries both forces in B20, with no compression steel.
        assert each["M"] * 1e6 < 0.39 * 11.5 * beam["b"] * h0**2
        assert each["Q"] * 1e3 < 0.3 * 11.5 * beam["b"] * h0
    for each in sheets("anchorage"):
        assert each.inputs["A_s_cal"] <= each["A_s_ef"]
        assert each.inputs["steel"] != "B500" or each.inputs["d"] <= 12
    for each in sheets("footing"):
        pad = each.inputs
        assert pad["N_n"] / each["a_f"] ** 2 + 20 * pad["d_f"] <= pad["R"] + 1e-9
        assert pad["a"] - each["d"] >= 35
        assert pad["N"] * 1e3 / pad["h_c"] ** 2 <= 17.001
        assert each["A_s"] >= each["a_f"] * each["h0"]  # 0.1% of a_f·h0, with a_f in m.


@pytest.mark.parametrize("name", NAMES)
def test_a_file_checks_clean_and_its_drawing_follows_the_variant(name):
    file = tasks.read_exercise_file((files("tasks.sp63") / "files" / f"{name}.toml").read_bytes())
    assert tasks.read_exercise_file(tasks.write_exercise_file(file)) == file
    check = tasks.check_exercise_file(file)
    assert (check.variants, list(check.warnings)) == (200, [])
    exercise = tasks.exercise(f"sp63-{name}")
    drawings = {tasks.task_sheet(exercise, tasks.variant(exercise, n)).drawing.svg for n in (1, 2)}
    assert len(drawings) == 2
    assert not any("{" in svg for svg in drawings)
