"""The tables of SP 63.13330.2018, in MPa and mm. docs/courses/sp63.md says how sure each is."""

from functools import partial

from tasks.engine.tables import Column
from tasks.sp63.sources import LOADS, UNCHECKED, subject

CONCRETE_SOURCE = subject("характеристики бетона")
"""The values are those of SP 52-101."""

STEEL_CLASSES = ("A240", "A400", "A500", "B500")
STEEL_SOURCE = subject("характеристики арматуры")

_steel = partial(Column, STEEL_CLASSES)

R_S = _steel("$R_s$", STEEL_SOURCE, (210, 340, 435, 415))
R_SW = _steel("$R_{sw}$", STEEL_SOURCE, (170, 280, 300, 300))
R_SC = _steel("$R_{sc}$", STEEL_SOURCE, (210, 340, 400, 380))
"""Under short-term loads, which the exercises always take."""
R_S_SER = _steel("$R_{s,ser}$", STEEL_SOURCE, (240, 390, 500, 500))

EARLIER_VALUES = {"A400 R_s": 350, "A400 R_sc": 350, "B500 R_s": 435}
"""Still met in books. The 355 of other printings is the value of SP 52-101."""

UPRIGHT_GAMMA = 0.85
FACTORS_SOURCE = subject("коэффициенты условий работы бетона")

SPANS, SPAN_DIVISORS = (1000, 3000, 6000, 24_000), (120, 150, 200, 250)
"""The deflection limit is the span over its divisor."""
SPAN_SOURCE = LOADS.at("табл. Д.1").repaired(UNCHECKED)

SHORT_TERM_SLENDERNESS, SHORT_TERM_PHI = (10, 20), (0.90, 0.85)
LONG_TERM_SLENDERNESS, LONG_TERM_PHI = (6, 10, 15, 20), (0.92, 0.90, 0.83, 0.70)
AXIAL_CONCRETES = ("B20", "B25", "B30", "B35", "B40", "B45", "B50", "B55")
