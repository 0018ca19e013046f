"""Each table and limit of SNiP 2.03.03-85, as the page shows it and the exercises use it."""

import pytest
from pytest import approx

from tests.support.changed_example import Example
from tests.support.printed import shown, shown_grid, shown_table
from tests.tasks.ferrocement.printed import MESHES
from tests.tasks.st_sev_1406 import printed as concrete

COURSE = "ferrocement"
bending, cracks = Example("ferro-bending"), Example("ferro-cracks")
RIB = {"b": 30, "h": 300, "layers": 3, "A_s": 314, "a": 20, "A_sc": 20, "a_c": 20}


def test_concrete_is_that_of_st_sev_1406():
    table = {name: [concrete.R_B[name], concrete.R_BTN[name]] for name in concrete.CLASSES[5:]}
    assert shown(COURSE, "Сопротивления бетона") == table
    for name, row in table.items():
        used = Example("ferro-deflection").steps("R_bt_ser", concrete=name, M_sh=0.01, M_l=0.1)
        assert bending.steps("R_b", concrete=name) + used == row


def test_meshes():
    assert shown_grid(COURSE, "Сортамент") == [list(row) for row in MESHES.values()]
    for name, (cell, _, ratio) in MESHES.items():
        assert cracks.steps("S_m mu_1", mesh=name, layers=2, N=90) == approx([cell, ratio])


def test_strength_and_modulus_of_meshes():
    """Table 5 and 2.22. Table 4 is lost in the scan: 245 MPa is printed only for R_m,ser."""
    R_m, _, sparse, dense, E_m = shown_grid(COURSE, "Характеристики сеток")
    assert (R_m, sparse, dense, E_m) == ([245], [1], [0.75], [150_000])
    assert bending.steps("R_m") + cracks.steps("E_m") == [245, 150_000]
    # Four meshes 10-1.0 give μ = 0.015 in 18.93 mm, and five 8-1.2 give 0.025 in 24.6 mm.
    assert [bending.sheet(layers=4, h=h)["gamma_m2"] for h in (19, 18.9)] == [1, 0.75]
    assert bending.given(mesh="8-1.2", layers=5, h=24.7)
    assert bending.refused_key(mesh="8-1.2", layers=5, h=24.5) == "layers"


def test_bars_in_compression_give_at_most_390_mpa():
    """Section 2, before table 4."""
    assert [bending.sheet(**RIB, R_s=R_s)["R_sc"] for R_s in (365, 410)] == [365, 390]


def test_rods_are_smeared_up_to_ten_thicknesses_apart():
    """3.2."""
    assert bending.accepts("s", 200, 201, d_s=4, R_s=360)


def test_factors_of_eccentric_tension():
    """Formulas (40) and (41)."""
    assert shown_grid(COURSE, "при растяжении") == [[1], [0.8], [0.6]]


def test_crack_limits():
    """Table 1, the column for meshes alone: the category, then short-term and long-term."""
    assert shown_grid(COURSE, "Допустимое") == [[1], [1], [2, 0.07, 0.05], [2, 0.15, 0.1]]
    assert cracks.limits(exposure="humid") == [0.05, 0.07]
    assert cracks.limits(exposure="dry") == [0.1, 0.15]


def test_factors_of_crack_width():
    """4.3."""
    table = shown_table(COURSE, "к ширине")
    assert [row[-1] for row in table.rows] == ["3,5", "3", "1", "1,5", "1,7", "1,65"]


@pytest.mark.parametrize(("group", "best", "beyond"), [("coarse", 40, 45), ("fine", 30, 35)])
def test_strongest_class_of_a_group(group, best, beyond):
    """Section 2: group А goes up to B40, and group Б to B30."""
    assert cracks.accepts("concrete", f"B{best}", f"B{beyond}", group=group)


def test_creep_factors():
    """To formula (66)."""
    assert shown_grid(COURSE, "ползучести") == [[2.6, 3], [3.9, 4.5]]


def test_walls_are_from_15_to_30_mm_with_at_most_four_meshes_in_a_centimetre():
    """Section 5."""
    assert bending.warns("15 мм", "h", 15, 14.9)
    assert bending.accepts("h", 30, 30.1)
    assert bending.given(mesh="12.5-0.5", layers=8, h=20)
    assert bending.refused_key(mesh="12.5-0.5", layers=8, h=19.9) == "layers"


@pytest.mark.parametrize(
    ("word", "h", "changes"),
    [
        ("не помещаются", 4 * 2 + 2 * 4, {"layers": 4}),
        ("Защитный слой стержней", 5 + 2 * 8, {"d_s": 5, "s": 100, "R_s": 360}),
    ],
)
def test_cover_is_4_mm_for_meshes_and_8_for_bars(word, h, changes):
    """5.4."""
    assert bending.warns(word, "h", h, h - 0.1, **changes)
