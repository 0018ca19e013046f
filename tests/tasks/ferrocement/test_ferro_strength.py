"""The rebuilt formulas of strength against strips that only know the premises of the method."""

import math

import pytest
from pytest import approx

import tasks
from tests.support.changed_example import Example
from tests.support.fibres import PlasticSection, root
from tests.tasks.ferrocement.printed import mesh_ratio
from tests.tasks.st_sev_1406.printed import R_B

bending, flanged = Example("ferro-bending"), Example("ferro-flanged")
compression, tension = Example("ferro-compression"), Example("ferro-tension")


def material(given, layers, t):
    mu = mesh_ratio(given["mesh"], layers, t)
    rods = math.pi * given["d_s"] ** 2 / 4 / given["s"] / t if given.get("d_s") else 0
    meshes = 245 * mu * (1 if mu < 0.015 else 0.75)
    compressive = R_B[given["concrete"]] + meshes + rods * min(given["R_s"], 390)
    return compressive, 245 * mu + rods * given["R_s"]


def rectangle(given):
    b, h = given["b"], given["h"]
    bars = (
        (h - given.get("a", 0), -given["R_s"] * given.get("A_s", 0)),
        (given.get("a_c", 0), min(given["R_s"], 390) * given.get("A_sc", 0)),
    )
    return PlasticSection([(0, h, b, material(given, given["layers"], min(b, h)))], bars)


def with_rare(example, count):
    rare = [tasks.read_given(example.exercise, each) for each in example.exercise.rare]
    return [
        *example.variants(count),
        *((g, tasks.solve(example.exercise, g).reference) for g in rare),
    ]


def under_force(section, h, depth_of_force):
    """The axis at which the internal forces act along the given line, and their sum."""
    sign = 1 if depth_of_force > h / 2 else -1
    axis = section.axis_in_bending()
    low, high = (0, axis) if sign > 0 else (axis, h)
    x = root(lambda x: sign * section.moment_about(depth_of_force, x), low, high)
    return x, abs(section.forces(x)[0])


def test_two_meshes_in_20_mm_of_b30():
    reference = bending.reference(b=1000, h=20, concrete="B30", mesh="10-1.0", layers=2)
    assert reference["mu_m"] / 100 == approx(0.0071)
    assert reference["x"] == approx(1.70, abs=0.005)
    assert reference["M_ult"] == approx(0.318, abs=0.0005)


def test_rectangles_in_bending():
    for given, reference in with_rare(bending, 12):
        section, h = rectangle(given), given["h"]
        x = section.axis_in_bending()
        used = min(x, given["xi_R"] * h)
        centre = h - given["a"] if given["A_s"] else (h + used) / 2
        assert reference["x"] == approx(x)
        assert reference["M_ult"] * 1e6 == approx(section.moment_about(centre, used))
        assert reference["M_ult"] * 1e6 <= section.moment_about(0, x) * (1 + 1e-9)


def test_tees_and_i_sections():
    for given, reference in flanged.variants():
        h, top, bottom = given["h"], given["t_fc"], given["t_ft"]
        parts = [
            (0, top, given["b_fc"], material(given, given["layers_fc"], top)),
            (top, h - bottom, given["t_w"], material(given, given["layers_w"], given["t_w"])),
        ]
        if bottom:
            parts.append(
                (h - bottom, h, given["b_ft"], material(given, given["layers_ft"], bottom))
            )
        chord = h - (bottom / 2 or given["a"])
        section = PlasticSection(parts, ((chord, -given["R_s"] * given["A_s"]),))
        x = section.axis_in_bending()
        assert reference["x"] == approx(x)
        assert reference["M_ult"] * 1e6 == approx(
            section.moment_about(chord, min(x, given["xi_R"] * h))
        )


@pytest.mark.parametrize("A_s", [0, 50.3, 226])
def test_a_tee_with_no_overhang_is_a_rectangle(A_s):
    shared = {"h": 300, "concrete": "B25", "A_s": A_s, "a": 35, "R_s": 365, "xi_R": 0.41}
    tee = flanged.reference(**shared, t_w=30, b_fc=30, t_fc=30, layers_fc=3, layers_w=3)
    rib = bending.reference(**shared, b=30, layers=3)
    assert (tee["x"], tee["M_ult"]) == approx((rib["x"], rib["M_ult"]))


def test_the_lever_to_mid_flange_passes_too():
    changes = {"b_fc": 900, "A_s": 78.5, "a": 20, "M": 5}
    simple = (365 * 78.5 * (280 - 10) + 245 * 0.0071 * 30 * 280 * 150) / 1e6
    assert simple < 0.98 * flanged.reference(**changes)["M_ult"]
    assert flanged.mark({"x": "-", "M_ult": simple}, **changes).status == "passed"


def test_compression():
    for given, reference in compression.variants():
        section, h = rectangle(given), given["h"]
        e = given["eta"] * given["M"] / given["N"] * 1000
        x, force = under_force(section, h, h / 2 - e)
        assert reference["x"] == approx(x)
        if x <= given["xi_R"] * h:
            assert (reference["N_ult"] * 1000, reference["N_c"]) == (approx(force), None)
            continue
        N_in = section.forces(given["xi_R"] * h)[0]
        e_in = section.moment_about(h / 2, given["xi_R"] * h) / N_in
        found = [reference["N_c"] * 1000, reference["N_in"] * 1000, reference["e_in"]]
        assert found == approx([section.forces(h)[0], N_in, e_in])
        assert 1 <= reference["N_ult"] * 1000 / force <= 1.15


def test_formula_26_meets_both_of_its_ends():
    axial = compression.reference(M=0)
    assert axial["N_ult"] == approx((17 + 245 * 4 * 0.071 / 30) * 30 * 300 / 1000)
    moment = axial["e_in"] * 95 / 1.2 / 1000
    before, after = (compression.reference(M=moment * share) for share in (0.9999, 1.0001))
    assert (before["N_c"] is None, after["N_c"] is None) == (False, True)
    assert before["N_ult"] == approx(after["N_ult"], rel=1e-3)


def test_formula_26_tends_to_the_stress_block_of_plain_concrete():
    reference = compression.reference(mesh="12.5-0.5", layers=1, eta=1, N=100, M=4)
    assert reference["N_ult"] * 1000 == approx((17 + 245 * 0.014 / 30) * 30 * 220, rel=0.005)


def test_tension():
    for given, reference in with_rare(tension, 10):
        section, h = rectangle(given), given["h"]
        e = given["M"] / given["N"] * 1000
        axial = -section.forces(0)[0]
        if e <= h / 2:
            expected = axial * (1 if e == 0 else 0.8 if e <= h / 6 else 0.6)
        else:
            x, expected = under_force(section, h, h / 2 + e)
            if x > (limit := given["xi_R"] * h):
                centre = (h + limit) / 2
                capped = section.moment_about(centre, limit) / (h / 2 + e - centre)
                assert capped < expected
                expected = capped
        assert [reference["N_0"] * 1000, reference["N_ult"] * 1000] == approx([axial, expected])


@pytest.mark.parametrize(("e", "gamma"), [(0, 1), (5, 0.8), (5.1, 0.6), (15, 0.6), (15.1, None)])
def test_the_core_and_the_face_belong_to_the_inner_case(e, gamma):
    assert tension.reference(h=30, N=100, M=e / 10)["gamma"] == gamma


def test_a_distant_force_tends_to_pure_bending():
    plate = {"h": 20, "layers": 2, "d_s": 0, "s": 0, "M": 0.3}
    assert tension.reference(**plate, N=0.001)["N_ult"] * 300 == approx(0.318, abs=0.0005)
    far = compression.reference(**plate, b=1000, N=0.001, eta=1)
    assert far["N_ult"] * 300 == approx(0.318, abs=0.0005)


def test_a_verdict_that_equilibrium_contradicts_is_weak():
    assert "равновесию" in compression.weaknesses(N=120, M=120 * 4 / 95)
    assert "равновесию" in tension.weaknesses(N=80, M=0.98)
    assert "равновесию" not in compression.weaknesses() + tension.weaknesses()


DENSE_WITH_RODS = {"layers": 7, "d_s": 4, "s": 50, "R_s": 365}


def test_rods_are_kept_under_dense_mesh_by_hand():
    """μ_m = 7·0.071/30 = 1.657%, so meshes take 0.75·245; μ_s = 12.566/1500 takes the full 365."""
    reference = compression.reference(**DENSE_WITH_RODS)
    assert reference["R_c1"] == approx(17 + 3.0441 + 3.0578, rel=1e-4)
    assert reference["mu_m1"] == approx(1.6567 + 0.83776 * 365 / 245, rel=1e-4)


@pytest.mark.parametrize("exercise", [bending, compression, tension], ids=lambda e: e.exercise.id)
def test_the_chart_keeps_the_rods_under_dense_mesh(exercise):
    def shown(nodes, outcomes):
        for node in nodes:
            if isinstance(node, tasks.FlowBranch):
                yield from shown(node.yes if outcomes[node.key] else node.no, outcomes)
            else:
                yield node.key

    rib = {"b": 30, "h": 300, **DENSE_WITH_RODS}
    sheet = exercise.sheet(**rib | ({"N": 10, "M": 3} if exercise is tension else {}))
    outcomes = {key: test.outcome for key, test in sheet.branches.items()}
    assert "mu_m1_c" in set(shown(tasks.flow_chart(exercise.exercise), outcomes))
