"""Refused given values, weak variants and named slips."""

import pytest

from tests.support.changed_example import Example

RIB = {"b": 30, "h": 300, "layers": 3, "A_s": 78.5, "a": 20, "R_s": 365}
RODS = {"d_s": 5, "s": 100, "R_s": 360}
I_SECTION = {"b_ft": 200, "t_ft": 25, "layers_ft": 2, "a": 0, "A_s": 78.5}


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("bending", {"h": 35}, "h"),
        ("bending", {"b": 40, "h": 300}, "b"),
        ("bending", {"mesh": "8-0.7", "layers": 9}, "layers"),
        ("bending", {"mesh": "8-1.2", "layers": 5}, "layers"),
        ("bending", {"concrete": "B15"}, "concrete"),
        ("bending", RODS | {"s": 210}, "s"),
        ("bending", RODS | {"d_s": 0}, "d_s"),
        ("bending", RODS | {"d_s": 20}, "d_s"),
        ("bending", RODS | {"R_s": 0}, "R_s"),
        ("bending", RIB | {"a": 200}, "a"),
        ("bending", RIB | {"A_sc": 20}, "a_c"),
        ("bending", RIB | {"A_sc": 113, "a_c": 20}, "A_sc"),
        ("bending", {"A_sc": 20, "a_c": 8}, "A_sc"),
        ("flanged", {"b_fc": 20}, "b_fc"),
        ("flanged", {"h": 45}, "t_fc"),
        ("flanged", {"t_w": 40}, "t_w"),
        ("flanged", {"a": 0}, "a"),
        ("flanged", {"t_ft": 20}, "b_ft"),
        ("flanged", I_SECTION | {"b_ft": 10}, "b_ft"),
        ("flanged", I_SECTION | {"t_ft": 0}, "t_ft"),
        ("flanged", I_SECTION | {"a": 35}, "a"),
        ("compression", {"xi_R": 0.1}, "xi_R"),
        ("cracks", {"N_l": 60}, "N_l"),
        ("cracks", {"concrete": "B35", "group": "fine"}, "concrete"),
        ("deflection", {"M_l": 0.4}, "M_l"),
    ],
)
def test_errors_name_the_value(name, changes, key):
    assert Example(f"ferro-{name}").refused_key(**changes) == key


@pytest.mark.parametrize(
    ("name", "changes", "word"),
    [
        ("bending", {"h": 12}, "15 мм"),
        ("bending", {"layers": 1}, "одна сетка"),
        ("bending", {"layers": 7}, "не помещаются"),
        ("bending", RODS, "Защитный слой"),
        ("bending", RIB | {"A_sc": 50.3, "a_c": 30}, "нулевой линии"),
        ("bending", RIB | {"A_s": 500}, "намного больше"),
        ("flanged", {"A_s": 600}, "намного больше"),
        ("compression", {"M": 0.1}, "случайного"),
        ("compression", {"N": 5}, "малая разность"),
        ("compression", {"d_s": 6, "s": 50, "R_s": 365, "M": 8}, "15 %"),
        ("cracks", {"N": 65}, "по прочности"),
    ],
)
def test_weak_variants_are_reported(name, changes, word):
    assert word in Example(f"ferro-{name}").weaknesses(**changes)


@pytest.mark.parametrize(
    ("name", "changes", "key", "value", "slip"),
    [
        ("bending", {"h": 25}, "mu_m", 1.42, "ferro-thickness-ignored"),
        ("bending", {}, "mu_m", 0.355, "ferro-layers-ignored"),
        ("bending", {}, "mu_m", 0.0071, "units"),
        ("bending", RODS, "mu_m1", 0.71 + 0.9817, "ferro-rods-not-reduced"),
        ("bending", {"layers": 5}, "R_mc", 245, "wrong-branch"),
        ("bending", {}, "R_c1", 17, "ferro-compressed-mesh-omitted"),
        ("bending", {}, "x", 1.7395 * 20 / 18.7395, "ferro-whole-depth-in-tension"),
        ("bending", {}, "M_ult", 1.7395 * 18.301 * 19.15 / 1000, "ferro-ordinary-lever"),
        ("bending", RIB, "M_ult", 18.7395 * 30 * 72.119 * 243.94e-6, "ferro-mesh-moment-omitted"),
        ("flanged", {}, "N_w", 1.7395 * 30 * 0.3, "ferro-web-whole-depth"),
        ("flanged", {}, "x", 20 + 48383 / (16.2395 * 30), "ferro-web-mesh-kept"),
        ("flanged", I_SECTION, "N_s", 28.65, "ferro-flange-mesh-omitted"),
        ("compression", {}, "e_c", 42.11, "ferro-eta-omitted"),
        ("tension", {}, "N_0", 245 * 0.284, "ferro-rods-omitted"),
        ("tension", {}, "N_0", 140.27 + 1.2 * 25, "ferro-concrete-in-tension"),
        ("cracks", {}, "N_crc", 32, "ferro-cracking-strain"),
        ("cracks", {}, "phi_l", 1.7, "ferro-concrete-group"),
        ("cracks", {}, "a_crc_long", 3 * 1.5 * 126.76 / 15000, "ferro-mesh-kind"),
        ("cracks", {}, "a_crc", 3.5 * 1.5 * 190.14 / 15000, "ferro-all-long-term"),
        ("cracks", {}, "a_crc", 3.5 * 190.14 / 15000, "ferro-all-short-term"),
        ("deflection", {}, "I_1", 130.2, "ferro-inertia-without-mesh"),
        ("deflection", {}, "B_f1", 0.26 * 138.74, "ferro-stiffness-factor"),
        ("deflection", {}, "phi_b2", 3, "ferro-creep-factor"),
        ("deflection", {}, "rho1", 0.29e-3 / 30.662, "ferro-total-for-short-term"),
        ("deflection", {}, "rho2", 0.21e-3 / 26.063, "ferro-creep-omitted"),
        ("deflection", {}, "rho2", 2.6 * 0.21e-3 / 30.662, "ferro-same-stiffness"),
        ("deflection", {}, "f", 2.3558e-5 * 1480**2 / 12, "ferro-wrong-scheme"),
    ],
)
def test_slips_are_named(name, changes, key, value, slip):
    assert Example(f"ferro-{name}").diagnosis(key, f"{value:#.4g}", **changes) == (key, slip)


@pytest.mark.parametrize(
    ("name", "changes", "ratio", "slip"),
    [
        ("compression", {"eta": 1, "N": 20, "M": 3}, 300 / 150, "ferro-e-c-for-e-t"),
        ("tension", {"N": 10, "M": 0.25}, 1.4298, "ferro-lever-from-centre"),
    ],
)
def test_a_wrong_lever_of_the_force_is_named(name, changes, ratio, slip):
    example = Example(f"ferro-{name}")
    wrong = example.reference(**changes)["N_ult"] * ratio
    assert example.diagnosis("N_ult", f"{wrong:.3g}", **changes) == ("N_ult", slip)


def test_a_slip_that_a_later_value_contradicts_is_not_named():
    # Without the meshes in tension x = 2·(150 − 50.526), but then N_in would be wrong as well.
    assert Example("ferro-compression").diagnosis("x", "198.9") == ("x", None)
