"""Each table and limit of the manual, as the reference page shows it and the exercises use it."""

from functools import partial

import pytest
from pytest import approx

from tests.support.changed_example import Example
from tests.support.printed import shown, shown_grid, side_by_side
from tests.tasks.marine import printed as manual

page, page_grid = partial(shown, "marine"), partial(shown_grid, "marine")
beam, pile, tie = Example("marine-beam"), Example("marine-pile"), Example("marine-tie")
cracking = Example("marine-cracking")


def test_concrete():
    strengths = manual.R_PRISM, manual.R_BENDING, manual.R_TENSION
    assert page("Таблицы 1 и 3") == side_by_side(*strengths, manual.R_CATEGORY_1, manual.E_B)
    for grade, (prism, bending, tension) in side_by_side(*strengths).items():
        assert pile.steps("R_prism", concrete=grade) == [prism]
        assert Example("marine-plain-tee").steps("R_tension", concrete=grade) == [tension]
        if grade != "600":
            assert beam.steps("R_bending", concrete=grade) == [bending]


def test_steel():
    assert page("Таблицы 4 и 5") == manual.STEELS


def test_buckling():
    table = side_by_side(manual.PHI, manual.M_LONG)
    assert page_grid("Таблица 10") == list(table.values())
    for slenderness, row in table.items():
        assert pile.steps("phi m_l", l0=40 * slenderness) == row


def test_the_pages_of_safety_factors():
    plain = [manual.PLAIN_COMPRESSION, manual.PLAIN_TENSION, [1.7, 1.7, 1.7], [2.5, 2.3, 2.3]]
    assert page_grid("Таблица 9") == plain
    reinforced = [manual.AXIAL_COMPRESSION, manual.OTHER_MEMBERS, *[[1.6, 1.6, 1.6]] * 4]
    assert page_grid("Таблица 12") == reinforced
    assert page_grid("Таблица 18") == [manual.CRACKS_IN_TENSION, manual.CRACKS_IN_BENDING]


@pytest.mark.parametrize(
    ("name", "key", "factors"),
    [
        ("beam", "k", manual.OTHER_MEMBERS),
        ("pile", "k", manual.AXIAL_COMPRESSION),
        ("column", "k", manual.OTHER_MEMBERS),
        ("plain-tee", "k", manual.PLAIN_TENSION),
        ("cracking", "k_crc", manual.CRACKS_IN_BENDING),
        ("tie", "k_crc", manual.CRACKS_IN_TENSION),
        ("tie", "k", manual.OTHER_MEMBERS),
    ],
)
def test_each_member_takes_its_own_safety_factor(name, key, factors):
    member = Example(f"marine-{name}")
    assert [member.sheet(structure_class=each)[key] for each in manual.CLASSES] == factors


def test_limit_of_the_compressed_zone():
    """Table 11."""
    assert page_grid("Таблица 11") == [[0.8], [0.7]]
    used = [beam.sheet(concrete=grade, A_sc=0, a_c=0)["zeta"] for grade in manual.GRADES[:7]]
    assert used == [0.8] * 6 + [0.7]


def test_losses():
    """Table 8, 5.3 and 5.10."""
    assert page_grid("Таблица 8") == [[], [20], [0], [400], [], [0.5], [0.75], [1000]]
    later = [tie.sheet(exposure=each)["loss_later"] for each in ("wet", "deck", "normal")]
    assert later == approx([share * (400 + 560) for share in (0.5, 0.75, 1)])
    assert tie.steps("loss_total", delta_t=0) == [1000]
    assert tie.accepts("sigma_sp", 0.9 * 5500, 0.9 * 5500 + 1)


def test_cover():
    """12.2."""
    assert page_grid("Защитный слой") == [[7], [5], [4], [3]]
    assert beam.warns("защитный слой", "a", 5.1, 5)
    assert beam.warns("защитный слой", "a_c", 4.1, 4)


def test_steel_displaces_concrete_past_3_percent():
    """7.33 for a pile; 7.3 for the compressed zone, which here is 40 × 20 cm."""
    assert pile.turns("light", "A_s", 47.9, 48.1)
    balance = 260 * 40 * 20 / 3650
    assert beam.given(A_sc=23.9, A_s=balance + 23.9)
    assert beam.refused_key(A_sc=24.1, A_s=balance + 24.1) == "A_sc"


def test_steel_joins_the_section_past_0_8_percent():
    """19.2 cm² in 40 × 60 cm. The figure is from the reading of 5.2 and 8.4, not the scan."""
    assert cracking.turns("steel_counts", "A_sp", 11.5, 11.7)


def test_plain_concrete_is_covered_up_to_60_cm():
    """Past 60 cm the appendix asks for a size factor, which the exercise lacks."""
    assert Example("marine-plain-tee").accepts("h", 60, 60.1)
