"""Each table, as the reference page shows it and as the exercises use it, against the book."""

from functools import partial

import pytest
from pytest import approx

from tests.support.changed_example import Example
from tests.support.printed import numbers, shown, shown_grid, shown_table, side_by_side
from tests.tasks.sp52_101 import printed as book
from tests.tasks.sp52_102.printed import CREEP

COURSE = "sp52-101"
page, page_grid = partial(shown, COURSE), partial(shown_grid, COURSE)
deflection, by_tables = Example("deflection"), Example("deflection-tables")


def test_concrete():
    table = side_by_side(book.R_B, book.R_BT, book.R_B_SER, book.R_BT_SER, book.E_B)
    assert page("Тяжёлый бетон") == table
    for name, row in table.items():
        used = Example("shear-strip").steps("R_b", concrete=name)
        used += Example("shear-check").steps("R_bt", concrete=name)
        assert used + deflection.steps("R_b_ser R_bt_ser E_b", concrete=name) == row


def test_steel():
    table = side_by_side(book.R_S, book.R_SW, book.R_SC, book.R_S_SER, book.XI_R, book.ALPHA_R)
    assert page("Арматура: сопротивления") == table
    for name, (R_s, R_sw, R_sc, _, xi_R, alpha_R) in table.items():
        doubly = Example("rect-design").steps("R_s R_sc xi_R alpha_R", steel=name, M=400)
        assert doubly == [R_s, R_sc, xi_R, alpha_R]
        assert Example("shear-check").steps("R_sw", stirrup_steel=name) == [R_sw]
    assert deflection.steps("E_s") == [2.0e5]  # appendix 2, under table 3


def test_working_condition_factors_of_appendix_1():
    rows = shown_table(COURSE, "условий работы").rows
    assert [numbers(row[1])[-1] for row in rows] == [0.9, 0.9, 0.9, 1]
    assert Example("shear-strip").steps("R_b", gamma_b1=0.9) == approx([0.9 * 11.5])
    assert Example("shear-check").steps("R_bt", gamma_b1=0.9) == approx([0.9 * 0.9])
    assert Example("column-design").steps("R_b", gamma_b=0.9) == approx([0.9 * 11.5])


def test_reduced_strains_of_appendix_2():
    assert page_grid("Приведённая деформация") == [[15e-4], [24e-4], [28e-4], [34e-4]]
    for humidity, strain in {76: 24e-4, 75: 28e-4, 40: 28e-4, 39: 34e-4}.items():
        assert deflection.steps("eps_1 eps_2 eps_3", humidity=humidity) == [15e-4, 15e-4, strain]


def test_creep_is_that_of_table_5_of_sp_52_102():
    table = side_by_side(*CREEP)
    assert page("ползучести") == table
    for name, row in table.items():
        uncracked = {"concrete": name, "M": 10, "M_l": 5}
        assert [deflection.sheet(**uncracked, humidity=w)["phi_b_cr"] for w in (76, 75, 39)] == row


@pytest.mark.parametrize(
    ("title", "columns", "rows", "cells"),
    [
        ("φ₁", book.PHI_1_COLUMNS, book.MU_F, book.PHI_1),
        ("φ₂, непрод", book.PHI_2_COLUMNS, book.MU_F, book.PHI_2_SHORT),
        ("φ₂, прод", book.PHI_2_COLUMNS, book.MU_F, book.PHI_2_LONG),
        ("для колонн", book.SLENDERNESS, book.LONG_SHARES, book.PHI_B),
        ("часть А", book.SLENDERNESS, book.LONG_SHARES, book.PHI_SB_A),
        ("часть Б", book.SLENDERNESS, book.LONG_SHARES, book.PHI_SB_B),
    ],
    ids=["phi_1", "phi_2-short", "phi_2-long", "phi_b", "phi_sb-A", "phi_sb-B"],
)
def test_two_way_tables_are_shown_whole(title, columns, rows, cells):
    assert [numbers(head)[-1] for head in shown_table(COURSE, title).head[1:]] == columns
    assert [numbers(head)[0] for head in page(title)] == rows
    assert page_grid(title) == cells


@pytest.mark.parametrize("row", range(6))
def test_deflection_reads_tables_5_and_6_of_appendix_2(row):
    # B20 makes α = 300/15 = 20, and b·h0 = 90 000 mm², so μ·α = 0.3.
    flange = {"b_f": 250 + 900 * book.MU_F[row], "h_f": 100} if row else {}
    sheet = by_tables.sheet(concrete="B20", A_s=1350, **flange)
    assert (sheet["alpha_s1"], sheet["alpha_s1_l"]) == approx((300 / 15, 560 / 15))
    at_0_56 = 0.4 * book.PHI_1[row][6] + 0.6 * book.PHI_1[row][7]
    assert [sheet[key] for key in ("phi_1", "phi_1_l", "phi_2", "phi_2_l")] == approx(
        [book.PHI_1[row][4], at_0_56, book.PHI_2_SHORT[row][3], book.PHI_2_LONG[row][3]]
    )


@pytest.mark.parametrize(
    ("a", "phi_sb"), [(44, book.PHI_SB_A), (45, book.PHI_SB_B)], ids=["A", "B"]
)
def test_a_column_reads_every_cell_of_appendix_3(a, phi_sb):
    for row, share in enumerate(book.LONG_SHARES):
        for column, ratio in enumerate(book.SLENDERNESS):
            found = Example("column-axial").steps(
                "phi_b phi_sb", a=a, l=0.3 * ratio, N_l=1670 * share
            )
            assert found == approx([book.PHI_B[row][column], phi_sb[row][column]])


def test_bars():
    rows = shown_table(COURSE, "Сортамент").rows
    assert tuple(int(row[0]) for row in rows) == book.DIAMETERS
    for d, (_, *areas, mass, classes) in zip(book.DIAMETERS, rows, strict=True):
        expected = [count * book.BAR_AREA[d] for count in range(1, 10)]
        assert numbers(" ".join(areas)) == approx(expected, rel=8e-3)
        assert numbers(mass) == [book.KG_PER_METRE[d]]
        rolled = [name for name, (low, high) in book.ROLLED.items() if low <= d <= high]
        assert classes.split(", ") == rolled


def test_welding():
    table = side_by_side(book.CROSS_BAR, book.AXES_APART)
    for d, apart in book.ROWS_APART.items():
        table[d].append(apart)
    assert page("Свариваемость") == {str(d): row for d, row in table.items()}
