"""The tables and limits of SP 52-101-2003, in MPa and mm, from the book's appendices.

The creep factors are those of SP 52-102.
"""

from functools import partial

from tasks.engine.tables import Column, Grid
from tasks.sp52_101.sources import BOOK
from tasks.sp52_102 import materials as prestressed

CONCRETE_CLASSES = ("B10", "B15", "B20", "B25", "B30", "B35", "B40", "B45", "B50", "B55", "B60")
STEEL_CLASSES = ("A240", "A300", "A400", "A500", "B500")

_concrete = partial(Column, CONCRETE_CLASSES)
_steel = partial(Column, STEEL_CLASSES)

R_B = _concrete(
    "$R_b$", BOOK.appendix(1, 1), (6.0, 8.5, 11.5, 14.5, 17.0, 19.5, 22.0, 25.0, 27.5, 30.0, 33.0)
)
R_BT = _concrete(
    "$R_{bt}$",
    BOOK.appendix(1, 1),
    (0.56, 0.75, 0.90, 1.05, 1.15, 1.30, 1.40, 1.50, 1.60, 1.70, 1.80),
)
R_B_SER = _concrete(
    "$R_{b,ser}$",
    BOOK.appendix(2, 1),
    (7.5, 11.0, 15.0, 18.5, 22.0, 25.5, 29.0, 32.0, 36.0, 39.5, 43.0),
)
R_BT_SER = _concrete(
    "$R_{bt,ser}$",
    BOOK.appendix(2, 1),
    (0.85, 1.10, 1.35, 1.55, 1.75, 1.95, 2.10, 2.25, 2.45, 2.60, 2.75),
)
E_B = _concrete(
    "$E_b$",
    BOOK.appendix(2, 3),
    (19000, 24000, 27500, 30000, 32500, 34500, 36000, 37000, 38000, 39000, 39500),
)

REDUCED_GAMMA = 0.9
"""Each of the working factors γ_b1, γ_b2 and γ_b3, where it applies."""

R_S = _steel("$R_s$", BOOK.appendix(1, 2), (215, 270, 355, 435, 415))
R_SW = _steel("$R_{sw}$", BOOK.appendix(1, 2), (170, 215, 285, 300, 300))
R_SC = _steel("$R_{sc}$", BOOK.appendix(1, 2), (215, 270, 355, 400, 360))
R_S_SER = _steel("$R_{s,ser}$", BOOK.appendix(2, 2), (240, 300, 400, 500, 500))
XI_R = _steel(r"$\xi_R$", BOOK.appendix(1, 3), (0.612, 0.577, 0.531, 0.493, 0.502))
ALPHA_R = _steel(r"$\alpha_R$", BOOK.appendix(1, 3), (0.425, 0.411, 0.390, 0.372, 0.376))
E_S = 200_000.0

LEAST_STEEL_RATIO = 0.001
"""Of b·h0, for the tension steel of a beam."""
MOST_STEEL_RATIO = 0.03
"""Of the section, for all the longitudinal steel."""

MASS_PER_METRE = {
    3: 0.052, 4: 0.092, 5: 0.144, 6: 0.222, 8: 0.395, 10: 0.617, 12: 0.888, 14: 1.208, 16: 1.578,
    18: 1.998, 20: 2.466, 22: 2.984, 25: 3.84, 28: 4.83, 32: 6.31, 36: 7.99, 40: 9.865,
}  # fmt: skip
"""In kg, by diameter. Areas are computed from the diameter: the printed ones have misprints."""

DIAMETER_RANGES = {
    "A240": (6, 40),
    "A300": (10, 40),
    "A400": (6, 40),
    "A500": (6, 40),
    "B500": (3, 12),
}

# By diameter: the thinnest cross bar, the least distance between the axes of parallel bars, and
# the same between two rows of a cage.
WELDING = {
    3: (3, 50, None), 6: (3, 50, 40), 8: (3, 75, 40), 10: (3, 75, 40), 12: (3, 75, 50),
    14: (4, 75, 50), 16: (4, 75, 50), 18: (5, 100, 50), 20: (5, 100, 60), 22: (6, 100, 60),
    25: (8, 150, 60), 28: (8, 150, 70), 32: (8, 150, 70),
}  # fmt: skip

THINNEST_CROSS_BAR = {d: row[0] for d, row in WELDING.items()}
LEAST_PITCH = {d: row[1] for d, row in WELDING.items()}
ROW_PITCH = {d: row[2] for d, row in WELDING.items() if row[2]}

LONG_CRACK_LIMIT, SHORT_CRACK_LIMIT = 0.3, 0.4

HUMIDITY_BANDS = ("выше 75 %", "от 40 до 75 %", "ниже 40 %")
SHORT_STRAIN = 0.0015
LONG_STRAINS = (0.0024, 0.0028, 0.0034)
CREEP = tuple(
    column.headed(band)
    for band, column in zip(HUMIDITY_BANDS, prestressed.CREEP.values(), strict=True)
)

SCHEME_FRACTIONS = {
    "uniform": (5, 48),
    "midspan-force": (1, 12),
    "cantilever-uniform": (1, 4),
    "cantilever-end-force": (1, 3),
}
"""The factor S of the deflection formula, for the schemes in which it is a constant."""

_curvature = partial(
    Grid, corner=r"$\mu'_f$ \ $\mu_s\alpha_{s1}$", rows=(0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
)
PHI_1 = _curvature(
    title="Коэффициент φ₁",
    source=BOOK.appendix(2, 5),
    columns=(0.07, 0.10, 0.15, 0.20, 0.30, 0.40, 0.50, 0.60, 0.70, 0.80, 0.90, 1.00),
    cells=(
        (0.60, 0.55, 0.49, 0.45, 0.38, 0.34, 0.30, 0.27, 0.25, 0.23, 0.22, 0.20),
        (0.69, 0.65, 0.59, 0.55, 0.48, 0.43, 0.39, 0.36, 0.33, 0.31, 0.29, 0.27),
        (0.73, 0.69, 0.65, 0.61, 0.55, 0.50, 0.46, 0.42, 0.40, 0.37, 0.35, 0.33),
        (0.75, 0.72, 0.68, 0.65, 0.59, 0.55, 0.51, 0.47, 0.45, 0.42, 0.40, 0.38),
        (0.76, 0.74, 0.71, 0.69, 0.62, 0.58, 0.54, 0.51, 0.48, 0.46, 0.44, 0.42),
        (0.77, 0.75, 0.72, 0.70, 0.65, 0.61, 0.57, 0.54, 0.52, 0.49, 0.47, 0.45),
    ),
)
_phi_2 = partial(
    _curvature,
    source=BOOK.appendix(2, 6),
    columns=(0.07, 0.1, 0.2, 0.4, 0.6, 0.8, 1.0),
    banded=True,
)
PHI_2_SHORT = _phi_2(
    title="Коэффициент φ₂, непродолжительное действие",
    cells=(
        (0.16, 0.16, 0.16, 0.17, 0.17, 0.17, 0.17),
        (0.20, 0.20, 0.20, 0.21, 0.22, 0.23, 0.23),
        (0.22, 0.23, 0.23, 0.24, 0.26, 0.27, 0.28),
        (0.24, 0.25, 0.25, 0.27, 0.29, 0.31, 0.32),
        (0.25, 0.26, 0.27, 0.29, 0.32, 0.34, 0.36),
        (0.26, 0.27, 0.28, 0.30, 0.34, 0.37, 0.39),
    ),
)
PHI_2_LONG = _phi_2(
    title="Коэффициент φ₂, продолжительное действие",
    cells=(
        (0.15, 0.14, 0.14, 0.13, 0.13, 0.12, 0.12),
        (0.18, 0.18, 0.18, 0.17, 0.17, 0.17, 0.16),
        (0.21, 0.21, 0.21, 0.21, 0.21, 0.20, 0.20),
        (0.23, 0.23, 0.23, 0.23, 0.24, 0.24, 0.24),
        (0.24, 0.24, 0.25, 0.25, 0.26, 0.27, 0.27),
        (0.25, 0.26, 0.26, 0.27, 0.28, 0.29, 0.30),
    ),
)

_buckling = partial(
    Grid,
    corner="$N_l/N$",
    rows=(0, 0.5, 1),
    column_symbol="$l_0/h$",
    columns=(6, 8, 10, 12, 14, 16, 18, 20),
)
PHI_B = _buckling(
    title=r"Коэффициент $\varphi_b$ для колонн",
    source=BOOK.appendix(3, 1),
    cells=(
        (0.93, 0.92, 0.91, 0.90, 0.89, 0.88, 0.86, 0.84),
        (0.92, 0.91, 0.90, 0.89, 0.86, 0.82, 0.77, 0.71),
        (0.92, 0.91, 0.89, 0.87, 0.83, 0.76, 0.68, 0.60),
    ),
)
PHI_SB_STEEL_AT_FACES = _buckling(
    title=r"Коэффициент $\varphi_{sb}$, часть А: a < 0,15h и промежуточных стержней меньше трети "
    "всей арматуры",
    source=BOOK.appendix(3, 2),
    cells=(
        (0.93, 0.92, 0.91, 0.90, 0.89, 0.88, 0.86, 0.83),
        (0.92, 0.91, 0.91, 0.90, 0.88, 0.87, 0.83, 0.79),
        (0.92, 0.91, 0.90, 0.90, 0.88, 0.85, 0.80, 0.74),
    ),
)
PHI_SB_STEEL_INSIDE = _buckling(
    title=r"Коэффициент $\varphi_{sb}$, часть Б: 0,15h ≤ a < 0,25h или промежуточных стержней не "
    "меньше трети",
    source=BOOK.appendix(3, 2),
    cells=(
        (0.92, 0.92, 0.91, 0.89, 0.87, 0.85, 0.82, 0.79),
        (0.92, 0.91, 0.90, 0.88, 0.85, 0.81, 0.76, 0.71),
        (0.92, 0.91, 0.89, 0.87, 0.83, 0.77, 0.70, 0.62),
    ),
)
