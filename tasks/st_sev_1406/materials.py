"""The tables and limits of ST SEV 1406-78, in MPa. Its R_bt is not that of SP 52-101."""

from functools import partial

from tasks.engine.tables import Column
from tasks.st_sev_1406.sources import STANDARD

CLASSES = (
    "B5", "B7.5", "B10", "B12.5", "B15", "B20", "B25", "B30", "B35", "B40", "B45", "B50", "B55",
    "B60",
)  # fmt: skip

_by_class = partial(Column, CLASSES)

GUARANTEED = _by_class("$B$", STANDARD.clause("2.1.1.1"), (float(name[1:]) for name in CLASSES))
CYLINDER = _by_class(
    "Цилиндр 150 × 300 мм", STANDARD.table(1), (4, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55)
)
R_BN = _by_class(
    "$R_{bn}$",
    STANDARD.table(2),
    (3.5, 5.5, 7.5, 9.5, 11, 15, 18.5, 22, 25.5, 29, 32, 36, 39.5, 43),
)
R_BTN = _by_class(
    "$R_{btn}$",
    STANDARD.table(2),
    (0.55, 0.7, 0.85, 1, 1.15, 1.4, 1.6, 1.8, 1.95, 2.1, 2.2, 2.3, 2.4, 2.5),
)
R_B = _by_class(
    "$R_b$", STANDARD.table(3), (2.8, 4.5, 6, 7.5, 8.5, 11.5, 14.5, 17, 19.5, 22, 25, 27.5, 30, 33)
)
R_BT = _by_class(
    "$R_{bt}$",
    STANDARD.table(3),
    (0.37, 0.48, 0.57, 0.66, 0.75, 0.9, 1.05, 1.2, 1.3, 1.4, 1.45, 1.55, 1.6, 1.65),
)
# The scan has 31.5 for B35, below the value for B30.
E_B = _by_class("$E_b$", STANDARD.table(4), (
    13000, 16000, 18000, 21000, 23000, 27000, 30000, 32500, 34500, 36000, 37500, 39000, 39500,
    40000,
))  # fmt: skip

GAMMA_COMPRESSION = 1.3
GAMMA_TENSION = 1.5
CURING_FACTOR = {"natural": 1.0, "heat": 0.9, "autoclave": 0.75}
CURING_LABELS = {
    "natural": "естественное твердение",
    "heat": "тепловая обработка при атмосферном давлении",
    "autoclave": "автоклавная обработка",
}

# Clause 5.4: the least steel at a face, as a share of the concrete, at two slendernesses.
STOCKY, SLENDER = 17, 104
STOCKY_RATIO, SLENDER_RATIO = 0.0005, 0.0025
