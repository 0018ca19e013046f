import pytest
from pytest import approx

from tests.support.changed_example import Example
from tests.tasks.st_sev_1406 import printed as code

strength = Example("concrete-strength")


def test_example_by_hand():
    assert strength.reference() == approx(
        {
            "R_bn": 18.625, "R_b": 14.327, "R_btn": 1.6, "R_bt": 1.0667, "m_b": 0.7695,
            "R_b_m": 11.025, "R_bt_m": 0.8208, "E_b": 27000, "ok": True,
        },
        rel=1e-4,
    )  # fmt: skip


@pytest.mark.parametrize("name", code.CLASSES)
def test_formulas_give_the_standards_rounded_tables(name):
    reference = strength.reference(concrete=name)
    assert reference["R_bn"] == approx(code.R_BN[name], abs=0.65)
    assert reference["R_b"] == approx(code.R_B[name], abs=0.5)
    assert reference["R_bt"] == approx(code.R_BT[name], abs=0.035)


def test_the_floor_of_formula_4_takes_over_past_b50():
    found = [strength.reference(concrete=name)["R_bn"] for name in ("B45", "B50", "B55", "B60")]
    assert found == approx([32.625, 36, 39.6, 43.2])


def test_the_misprinted_modulus_of_b35_is_corrected():
    assert strength.reference(concrete="В35", curing="autoclave")["E_b"] == 0.75 * 34500


@pytest.mark.parametrize("stress", [{"sigma_c": 11.5}, {"sigma_t": 0.86}])
def test_either_stress_can_fail_the_check(stress):
    assert strength.reference(**stress)["ok"] is False


@pytest.mark.parametrize(
    ("key", "value", "slip"),
    [
        ("R_bn", "11,00", "sev-table-for-formula"),
        ("R_b", 7.55, "sev-safety-factors-swapped"),
        ("R_b", 14.72, "sev-safety-factor-multiplied"),
        ("m_b", 0.9, "sev-least-factor"),
        ("E_b", 23000, "sev-curing-ignored"),
    ],
)
def test_slips_are_named(key, value, slip):
    assert strength.diagnosis(key, value, concrete="B15") == (key, slip)


def test_the_strength_of_cubes_is_not_the_normative_one():
    assert strength.diagnosis("R_bn", 25) == ("R_bn", "sev-cube-for-prism")
