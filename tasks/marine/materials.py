"""The manual's tables, in kgf/cm². docs/courses/marine.md lists the repairs to the scan."""

from functools import partial
from typing import NamedTuple

from tasks.engine.tables import Column
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL

GRADES = ("100", "150", "200", "250", "300", "400", "500", "600")
CLASSES = ("II", "III", "IV")

_by_grade = partial(Column, GRADES)

R_PRISM = _by_grade(
    f"${q.R_PRISM.symbol}$", MANUAL.table(1), (80, 115, 145, 175, 210, 280, 350, 420)
)
R_BENDING = _by_grade(
    f"${q.R_BENDING.symbol}$", MANUAL.table(1), (100, 140, 180, 215, 260, 350, 440, 520)
)
R_TENSION = _by_grade(f"${q.R_TENSION.symbol}$", MANUAL.table(1), (10, 13, 16, 18, 21, 25, 28, 30))
R_CATEGORY_1 = _by_grade(
    r"$R_{\text{т}}$ (1-я категория)", MANUAL.table(1), (6.3, 8, 10, 12, 14.5, 17.5, 19.5, 21)
)

# Row 1 of the table.
E_B = _by_grade(
    r"$E_{\text{б}}$", MANUAL.table(3), (190e3, 240e3, 290e3, 320e3, 340e3, 380e3, 410e3, 430e3)
)

# The table has no value for grade 600.
ZETA = Column(GRADES[:7], r"$\zeta$", MANUAL.table(11), (*[0.8] * 6, 0.7))


class Steel(NamedTuple):
    mean_yield: float
    least_yield: float
    modulus: float


# Tables 4 and 5, for bars up to 40 mm.
STEELS = {
    "А-I": Steel(2850, 2400, 2.1e6),
    "А-II": Steel(3650, 3000, 2.1e6),
    "А-IIв": Steel(4500, 4500, 2.1e6),
    "А-III": Steel(4500, 4000, 2.0e6),
    "А-IIIв": Steel(5500, 5500, 2.0e6),
    "А-IV": Steel(7000, 6000, 2.0e6),
}

# Table 8 and clauses 5.3 and 5.10: the losses of prestress.
KEPT_SHARE = {"wet": 0.5, "deck": 0.75, "normal": 1.0}
SHRINKAGE_ON_BED, SHRINKAGE_ON_CONCRETE = 400, 300
LOSS_PER_DEGREE = 20
LEAST_LOSS = 1000

Factors = dict[str, tuple[float, ...]]
"""By class of structure: for the basic combination of loads, then for the others."""

# Table 9: basic, special.
PLAIN_COMPRESSION: Factors = {"II": (2.2, 1.7), "III": (2.1, 1.7), "IV": (2.0, 1.7)}
PLAIN_TENSION: Factors = {"II": (3.3, 2.5), "III": (3.0, 2.3), "IV": (2.8, 2.3)}
# Table 12, items 1а and 1б: basic, special, erection.
AXIAL_COMPRESSION: Factors = {"II": (2.0, 1.6, 1.6), "III": (1.8, 1.6, 1.6), "IV": (1.7, 1.6, 1.6)}
OTHER_MEMBERS: Factors = {"II": (1.8, 1.6, 1.6), "III": (1.7, 1.6, 1.6), "IV": (1.6, 1.6, 1.6)}
# Table 18, category 2: basic.
CRACKS_IN_TENSION: Factors = {"II": (1.2,), "III": (1.2,), "IV": (1.2,)}
CRACKS_IN_BENDING: Factors = {"II": (1.3,), "III": (1.3,), "IV": (1.2,)}

# Table 10, by l0/b. The first column stands for "8 or less".
SLENDERNESS = tuple(range(8, 41, 2))
PHI = (
    1, 0.98, 0.96, 0.93, 0.89, 0.85, 0.81, 0.77, 0.73, 0.68, 0.64, 0.59, 0.54, 0.49, 0.44, 0.40,
    0.35,
)  # fmt: skip
M_LONG = (
    1, 1, 0.96, 0.93, 0.89, 0.85, 0.81, 0.78, 0.74, 0.70, 0.67, 0.63, 0.59, 0.55, 0.52, 0.48, 0.45,
)  # fmt: skip

# Clause 12.2: the clear cover of main bars, in cm.
SEA_COVER = 5
DECK_COVER = 4
STRAND_COVER = 7
STIRRUP_COVER = 3
