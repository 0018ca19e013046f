"""Each table and limit, as the reference page shows it and the exercises use it."""

from pytest import approx

from tests.support.changed_example import Example
from tests.support.printed import shown, shown_grid, side_by_side
from tests.tasks.st_sev_1406 import printed as code

COURSE = "st-sev-1406"
strength, steel = Example("concrete-strength"), Example("least-steel")


def with_points(rows):
    return {name.replace(",", "."): row for name, row in rows.items()}


def test_concrete():
    table = side_by_side(code.R_BN, code.R_BTN, code.R_B, code.R_BT, code.E_B)
    assert with_points(shown(COURSE, "сопротивления")) == table
    assert with_points(shown(COURSE, "цилиндрам")) == side_by_side(code.CYLINDER)
    for name, (_, R_btn, _, R_bt, E_b) in table.items():
        assert strength.steps("R_btn E_b", concrete=name, curing="natural") == [R_btn, E_b]
        assert Example("plain-bending").steps("R_bt", concrete=name) == [R_bt]


def test_safety_factors():
    """Appendix, item 4. The scan has 0 for the second group."""
    assert shown_grid(COURSE, "надёжности") == [[1.3, 1.5], [1, 1]]
    assert strength.steps("gamma_bc gamma_bt") == [1.3, 1.5]


def test_curing_factors():
    """Appendix, item 6."""
    assert shown_grid(COURSE, "Множитель") == [[1], [0.9], [0.75]]
    used = [strength.sheet(curing=each)["k_E"] for each in ("natural", "heat", "autoclave")]
    assert used == [1, 0.9, 0.75]


def test_least_steel():
    """5.4.1 to 5.4.3."""
    assert shown_grid(COURSE, "Наименьшее") == [[0.05, 0.05], [0.05, 0.25], [0.1, 0.5]]
    metres = 0.5 / 12**0.5
    assert steel.turns("stocky", "l", 16.99 * metres, 17.01 * metres)
    assert steel.turns("slender", "l", 103.99 * metres, 104.01 * metres)
    assert steel.reference(member="beam", l=0)["mu_min"] == approx(0.05)
