import numpy as np
import pytest

from tests.tasks.sp52_102 import printed as code
from tests.tasks.sp52_102.prestressed import elastic_stresses, fibres, group, run

ID = "prestress-losses"
STRANDS = {"steel": "K1500", "A_sp": 362, "sigma_sp": 1200}


@pytest.mark.parametrize(
    ("changes", "loss"),
    [
        ({"sigma_sp": 700}, 50),
        ({"method": "electrothermal"}, 21),
        (STRANDS, 91.2),
        (STRANDS | {"method": "electrothermal"}, 60),
        (STRANDS | {"sigma_sp": 600}, 0),
    ],
)
def test_relaxation_by_hand(changes, loss):
    assert run(ID, **changes)["loss1"] == pytest.approx(loss)


def test_a_negative_relaxation_loss_of_bars_is_zero():
    sheet = run(ID, sigma_sp=190, dt=0, M_w=0)
    assert (sheet.steps["loss1"].raw, sheet["loss1"]) == (pytest.approx(-1), 0)


def test_first_losses_by_hand():
    sheet = run(ID)
    assert sheet["loss_first"] == pytest.approx(50 + 81.25 + 30 + 20)
    assert sheet["P1"] == pytest.approx(509 * 518.75)
    assert run(ID, method="electrothermal", dt=0)["loss_first"] == pytest.approx(21)


@pytest.mark.parametrize("n", [1, 2, 5])
def test_form_loss_is_the_mean_over_groups_tensioned_in_turn(n):
    shortening_by_each = 3 / n / 20_000
    lost = [(n - turn) * shortening_by_each * 200_000 for turn in range(1, n + 1)]
    assert run(ID, n=n, dl_form=3)["loss3"] == pytest.approx(np.mean(lost))


def test_stresses_agree_with_equilibrium_of_fibres():
    for given, sheet in group(ID):
        alpha = code.E_S[given["steel"]] / code.E_B[given["concrete"]]
        P, h = sheet["P1"], given["h"]
        midspan = elastic_stresses(given, alpha, P, given["M_w"] * 1e6)
        at_end = elastic_stresses(given, alpha, P, 0)(h)
        assert sheet["sigma_bp"] == pytest.approx(midspan(h - given["a"]), rel=1e-3)
        assert sheet["sigma_edge"] == pytest.approx(at_end, rel=1e-3)
        assert sheet.verdicts["ok"].outcome == (at_end <= 0.9 * given["R_bp"])


def test_creep_loss_follows_the_age_adjusted_solution():
    """The tendon shortens with the concrete, which its own loss unloads (ageing factor 0.8)."""
    for given, sheet in group(ID):
        phi, E_b, E_s = code.creep(given), code.E_B[given["concrete"]], code.E_S[given["steel"]]
        per_newton = elastic_stresses(given, 0, 1, 0)(given["h"] - given["a"])
        free = phi * sheet["sigma_bp"] / E_b
        loss = free / (1 / E_s + given["A_sp"] * per_newton * (1 + 0.8 * phi) / E_b)
        # Formula (25) takes the eccentricity in the reduced section, which adds a little.
        assert 0.8 <= sheet["loss6"] / loss <= 0.88
        assert sheet["A"] == pytest.approx(fibres(given)[1].sum(), rel=1e-3)


def test_total_losses_are_at_least_100():
    sheet = run(ID, method="electrothermal", dt=0, A_sp=157, M_w=5)
    assert sheet["loss_first"] + sheet["loss5"] + sheet["loss6"] < 100
    assert sheet["P2"] == pytest.approx(157 * 600)


@pytest.mark.parametrize(("concrete", "loss"), [("B35", 40), ("B40", 50), ("B45", 60)])
def test_shrinkage_by_class(concrete, loss):
    assert run(ID, concrete=concrete, R_bp=30)["loss5"] == pytest.approx(loss)
