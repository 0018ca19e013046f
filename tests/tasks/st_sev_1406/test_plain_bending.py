import pytest
from pytest import approx

from tests.support.changed_example import Example
from tests.support.fibres import at_first_crack
from tests.tasks.st_sev_1406.printed import R_BT

plain = Example("plain-bending")
RECTANGLE = {"b_f": 0, "h_f": 0}


def assert_agrees_with_strips(given, reference):
    b, h, h_f = given["b"], given["h"], given["h_f"]
    if given["tension_face"] == "flange":
        parts = [(0, h - h_f, b, 0), (h - h_f, h, given["b_f"], 0)]
    else:
        parts = [(0, h_f, given["b_f"], 0), (h_f, h, b, 0)]
    strength = R_BT[given["concrete"]] * given["m_b2"] * given["m_b8"] * given["m_b12"]
    x, moment, stress = at_first_crack(parts, strength)
    found = [reference[key] for key in ("y_t", "M_ult", "sigma_b")]
    assert found == approx([h - x, moment / 1e6, stress], rel=1e-4)


def test_variants_agree_with_integration_of_the_premises():
    for given, reference in plain.variants():
        assert_agrees_with_strips(given, reference)


@pytest.mark.parametrize("face", ["web", "flange"])
@pytest.mark.parametrize("h_f", [100, 400])
def test_each_place_of_the_axis_agrees_with_integration(face, h_f):
    changes = {"tension_face": face, "h_f": h_f}
    assert_agrees_with_strips(plain.given(**changes), plain.reference(**changes))


def test_a_rectangle_has_the_classical_modulus():
    reference = plain.reference(**RECTANGLE)
    assert reference["W_pl"] == approx(1.75 * 30 * 60**2 / 6)
    assert reference["M_ult"] == approx(0.81 * 0.9 * 31.5)


def test_a_flange_so_wide_that_the_web_is_crushed_is_refused():
    assert plain.refused_key(concrete="B5", b=100, b_f=6000, h_f=60) == "b_f"


@pytest.mark.parametrize(
    ("key", "value", "slip"),
    [
        ("R_bt", 1.4, "normative-for-design"),
        ("I_bc", 67500, "sev-own-axis"),
        ("W_pl", 30857, "sev-rounded-modulus"),
        ("W_pl", 22500, "sev-strain-not-doubled"),
    ],
)
def test_slips_are_named(key, value, slip):
    assert plain.diagnosis(key, value, **RECTANGLE) == (key, slip)


def test_the_elastic_modulus_is_flagged():
    assert plain.diagnosis("W_pl", 18000, **RECTANGLE)[0] == "W_pl"


def test_measuring_from_the_wrong_face_is_named():
    centroid = (700 * 150 * 525 + 300 * 450 * 225) / 240_000
    assert plain.diagnosis("y_t", centroid) == ("y_t", "sev-faces-swapped")
