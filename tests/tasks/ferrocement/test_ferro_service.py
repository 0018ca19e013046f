"""Cracks and deflection."""

import pytest
from pytest import approx

from tests.support.changed_example import Example
from tests.support.fibres import at_first_crack, resultants
from tests.tasks.ferrocement.printed import mesh_ratio
from tests.tasks.st_sev_1406.printed import R_BTN

cracks, deflection = Example("ferro-cracks"), Example("ferro-deflection")

WIRE = 4 * 71
"""mm² in four meshes 10-1.0, a metre wide."""


def test_the_cracking_force_follows_from_equal_strains():
    strain = 2 * 1.6 / 24000
    assert cracks.reference()["N_crc"] * 1000 == approx(1.6 * 20_000 + strain * 150_000 * WIRE)


def test_the_width_is_the_stretch_of_wire_between_cracks():
    reference = cracks.reference()
    stretch = [force / WIRE / 150_000 * 3.5 * 10 for force in (36_000, 18_000)]
    assert reference["sigma_m"] == approx(54_000 / WIRE)
    assert reference["a_crc_long"] == approx(1.5 * stretch[0])
    assert reference["a_crc"] == approx(1.5 * stretch[0] + stretch[1])


def test_welded_meshes_and_other_groups_take_their_own_factors():
    reference = cracks.reference(mesh="12.5-0.5", layers=8, group="Б", N=40, N_l=40)
    assert reference["a_crc"] == approx(3 * 1.7 * 40_000 / 112 / 150_000 * 12.5)
    assert cracks.reference(group="В")["phi_l"] == 1.65


@pytest.mark.parametrize(
    ("changes", "ok"),
    [
        ({}, True),
        ({"N_l": 44}, False),
        ({"N": 70}, False),
        ({"N": 70, "N_l": 60, "exposure": "dry"}, True),
        ({"N": 30, "N_l": 20, "exposure": "pressure"}, True),
        ({"N": 35, "N_l": 20, "exposure": "outdoors"}, False),
        ({"N": 35, "N_l": 20}, True),
    ],
)
def test_the_verdict_follows_tables_1_and_2(changes, ok):
    assert cracks.reference(**changes)["ok"] is ok


def test_without_cracks_the_widths_are_zero_or_a_dash():
    assert cracks.reference(N=35, N_l=20)["a_crc"] == 0
    assert cracks.mark({"a_crc": "-", "a_crc_long": "-"}, N=35, N_l=20).status == "passed"


def test_cracking_moment_and_inertia_agree_with_integration():
    for given, reference in deflection.variants(4):
        h = given["h"]
        mu = mesh_ratio(given["mesh"], given["layers"], min(h, given["b"]))
        parts = [(0, h, given["b"], 150_000 / given["E_b"] * mu)]
        moment = at_first_crack(parts, R_BTN[given["concrete"]])[1]
        inertia = resultants(parts, h / 2, lambda steel, y, h=h: (1 + steel) * (y - h / 2))[1]
        assert reference["M_crc"] * 1e6 == approx(moment, rel=1e-4)
        assert reference["I_1"] * 1e4 == approx(inertia, rel=1e-4)


@pytest.mark.parametrize(
    ("scheme", "shape", "unit_moment"),
    [
        ("span-uniform", lambda z: 4 * z * (1 - z), lambda z: min(z, 1 - z) / 2),
        ("span-point", lambda z: 2 * min(z, 1 - z), lambda z: min(z, 1 - z) / 2),
        ("cantilever-uniform", lambda z: z**2, lambda z: z),
        ("cantilever-point", lambda z: z, lambda z: z),
    ],
)
def test_deflection_agrees_with_mohrs_integral(scheme, shape, unit_moment):
    reference = deflection.reference(scheme=scheme)
    elastic = (26_000 + 150_000 * WIRE / 25_000) * 1000 * 25**3 / 12
    curvature = 0.08e6 / (0.85 * elastic) + 2.6 * 0.21e6 / (0.85 * 0.85 * elastic)
    points = [(k + 0.5) / 1000 for k in range(1000)]
    integral = sum(curvature * shape(z) * unit_moment(z) for z in points) / 1000 * 1480**2
    assert reference["f"] == approx(integral, rel=1e-4)


@pytest.mark.parametrize(
    ("humidity", "curing", "phi"),
    [(40, "natural", 2.6), (40, "steamed", 3), (39, "natural", 3.9), (39, "steamed", 4.5)],
)
def test_creep_factors(humidity, curing, phi):
    assert deflection.reference(humidity=humidity, curing=curing)["phi_b2"] == phi
