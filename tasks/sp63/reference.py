"""The course's reference page. The design manual's tables and charts are the textbook's."""

from functools import partial

from tasks.editions.edition import SP63
from tasks.engine.material import Reference, Table
from tasks.engine.notation import decimal_text
from tasks.engine.tables import exhibit
from tasks.sp52_101 import reference as shared
from tasks.sp63 import axial, span_limit
from tasks.sp63 import materials as m
from tasks.sp63.sources import clause


def _span_limits() -> Table:
    head = (f"${span_limit.TABLE_SPAN.symbol}$, мм", f"${span_limit.DIVISOR.symbol}$")
    title = f"{span_limit.TITLE}: пролёт, делённый на это число"
    return exhibit(title, head, zip(m.SPANS, m.SPAN_DIVISORS, strict=True), m.SPAN_SOURCE)


def _buckling() -> Table:
    points = m.LONG_TERM_SLENDERNESS
    rows = (
        (name, *(decimal_text(axial.read_phi(factor, each), ".3f") for each in points))
        for factor, (name, *_) in axial.ROWS.items()
    )
    head = ("$l_0/h$", *points)
    return exhibit(
        f"{axial.TITLE} φ для бетона B20–B55; при гибкости до 6 — как при 6",
        head,
        rows,
        clause("8.1.16"),
    )


CONCRETE = shared.changeable(10, shared.concrete, SP63)
WORKING_FACTORS = Reference(11, partial(shared.working_factors, SP63, m.FACTORS_SOURCE))
STEEL = shared.changeable(12, shared.steel, SP63)
BAR_TABLE = Reference(13, partial(shared.bar_table, SP63))
WELDING = shared.WELDING
THIN_FLANGE_CHART = shared.THIN_FLANGE_CHART
MEDIUM_FLANGE_CHART = shared.MEDIUM_FLANGE_CHART
THICK_FLANGE_CHART = shared.THICK_FLANGE_CHART
STRAINS = shared.STRAINS
CREEP = shared.CREEP
SCHEMES = shared.SCHEMES
PHI_1 = shared.PHI_1
PHI_2_SHORT = shared.PHI_2_SHORT
PHI_2_LONG = shared.PHI_2_LONG
SPAN_LIMITS = Reference(66, _span_limits)
BUCKLING = Reference(70, _buckling)
