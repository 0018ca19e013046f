"""The tables and limits of SP 52-102-2004, in MPa and mm."""

from functools import partial

from tasks.engine.quantity import Quantity
from tasks.engine.tables import Column, interpolate
from tasks.sp52_102.sources import CODE, ORDINARY_CODE

GRADES = (15, 20, 25, 30, 35, 40, 45, 50, 55, 60)
CONCRETE_CLASSES = tuple(f"B{grade}" for grade in GRADES[1:])
"""B15 is in the tables only as the least strength at transfer."""

GRADE = {f"B{grade}": grade for grade in GRADES}
_concrete = partial(Column, GRADE)

R_B_SER = _concrete(
    "$R_{b,ser}$", CODE.table(1), (11.0, 15.0, 18.5, 22.0, 25.5, 29.0, 32.0, 36.0, 39.5, 43.0)
)
R_BT_SER = _concrete(
    "$R_{bt,ser}$", CODE.table(1), (1.10, 1.35, 1.55, 1.75, 1.95, 2.10, 2.25, 2.45, 2.60, 2.75)
)
R_B = _concrete("$R_b$", CODE.table(2), (8.5, 11.5, 14.5, 17.0, 19.5, 22.0, 25.0, 27.5, 30.0, 33.0))
R_BT = _concrete(
    "$R_{bt}$", CODE.table(2), (0.75, 0.90, 1.05, 1.15, 1.30, 1.40, 1.50, 1.60, 1.70, 1.80)
)
E_B = _concrete(
    "$E_b$", CODE.table(4), (24000, 27500, 30000, 32500, 34500, 36000, 37000, 38000, 39000, 39500)
)
SHRINKAGE = _concrete(
    r"$\varepsilon_{b,sh}$",
    CODE.clause("2.2.3.7"),
    (2e-4, 2e-4, 2e-4, 2e-4, 2e-4, 2.5e-4, 3e-4, 3e-4, 3e-4, 3e-4),
)

HUMID, NORMAL, DRY = "выше 75", "40–75", "ниже 40"
_CREEP = {
    HUMID: (2.4, 2.0, 1.8, 1.6, 1.5, 1.4, 1.3, 1.2, 1.1, 1.0),
    NORMAL: (3.4, 2.8, 2.5, 2.3, 2.1, 1.9, 1.8, 1.6, 1.5, 1.4),
    DRY: (4.8, 4.0, 3.6, 3.2, 3.0, 2.8, 2.6, 2.4, 2.2, 2.0),
}
CREEP = {
    row: _concrete(rf"$\varphi_{{b,cr}}$, {row} %", CODE.table(5), values)
    for row, values in _CREEP.items()
}
EPS_B1_RED_LONG = {HUMID: 0.0024, NORMAL: 0.0028, DRY: 0.0034}
EPS_B1_RED = 0.0015
EPS_B0 = 0.002
EPS_B2 = 0.0035

BAR_CLASSES = ("A600", "A800", "A1000")
TENDON_CLASSES = (*BAR_CLASSES, "Bp1200", "Bp1300", "Bp1400", "Bp1500", "K1400", "K1500")
PLAIN_CLASSES = ("A240", "A300", "A400", "A500", "B500")

_steel = partial(Column, PLAIN_CLASSES + TENDON_CLASSES)

R_S_N = _steel(
    "$R_{s,n} = R_{s,ser}$",
    CODE.table(7),
    (240, 300, 400, 500, 500, 600, 800, 1000, 1200, 1300, 1400, 1500, 1400, 1500),
)
R_S = _steel(
    "$R_s$",
    CODE.table(8),
    (215, 270, 355, 435, 415, 520, 695, 830, 1000, 1070, 1170, 1250, 1170, 1250),
)
R_SC_LONG = _steel(
    r"$R_{sc}$ при $\gamma_{b1} = 0{,}9$", CODE.table(8), (215, 270, 355, 435, 415, 470, *[500] * 8)
)
R_SC_SHORT = _steel(
    r"$R_{sc}$ при $\gamma_{b1} = 1$", CODE.table(8), (215, 270, 355, 400, 360, *[400] * 9)
)
E_S = _steel("$E_s$", CODE.clause("2.2.2.6"), (*[200_000] * 12, 180_000, 180_000))
R_SW = Column(PLAIN_CLASSES, "$R_{sw}$", ORDINARY_CODE.appendix(1, 2), (170, 215, 285, 300, 300))
"""From SP 52-101, to which clause 2.2.2.3 refers."""

EPS_S2_PLAIN = 0.025
EPS_S2_TENDON = 0.015

_BARS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32)
DIAMETERS = {
    "A600": (*_BARS, 36, 40),
    "A800": _BARS,
    "A1000": _BARS,
    "Bp1200": (8,),
    "Bp1300": (7,),
    "Bp1400": (4, 5, 6),
    "Bp1500": (3,),
    "K1400": (15,),
    "K1500": (6, 9, 12, 14),
}


def is_strand(steel: str) -> bool:
    return steel.startswith("K")


def humidity_row(percent: float) -> str:
    return HUMID if percent > 75 else DRY if percent < 40 else NORMAL


def at_transfer(by_class: Column, R_bp: float, argument: Quantity) -> float:
    """A strength for the class that equals the strength at transfer (clause 3.1.3.2)."""
    return interpolate(R_bp, GRADES, list(by_class.values()), argument)


def prestress_share(steel: str) -> float:
    """The most of R_s,n that a tendon may be stressed to (clause 2.2.3.1)."""
    return 0.9 if steel in BAR_CLASSES else 0.8


def bond_factor(steel: str, d: float) -> float:
    """η of clause 5.3.2."""
    if steel in BAR_CLASSES:
        return 2.5
    if is_strand(steel):
        return 2.2 if d >= 9 else 1.7
    return 1.8 if d >= 4 else 1.7


def crack_limits(steel: str, d: float) -> tuple[float, float]:
    """The long-term and the short-term width in mm that keep the steel safe (clause 4.2.1.3)."""
    if steel == "A600":
        return 0.3, 0.4
    if steel == "Bp1500" or (steel == "K1500" and d <= 9):
        return 0.1, 0.2
    return 0.2, 0.3
