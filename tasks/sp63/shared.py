"""The 21 exercises whose calculation is the textbook's. Their rules come from `editions`."""

from collections.abc import Iterator
from dataclasses import replace

from tasks.engine.exercise import Exercise
from tasks.engine.sheet import Sheet
from tasks.sp52_101.bending import rectangles, sizing, tee_sizing, tees
from tasks.sp52_101.columns import asymmetric, symmetric, tension
from tasks.sp52_101.detailing import beam, column
from tasks.sp52_101.punching import edge, interior
from tasks.sp52_101.serviceability import crack_moment, crack_width, deflection, deflection_tables
from tasks.sp52_101.serviceability.span import LIMIT
from tasks.sp52_101.shear import force_check, moment_check, stirrup_design, strip
from tasks.sp52_101.shear.weakest_section import Web
from tasks.sp63.adapting import adapted
from tasks.variants.generation import CLEARANCE

_SPAN_LIMIT = "пределом из справочника, который зависит от пролёта (для консоли — от двух вылетов)"
_STEEP_CRACK = force_check.EXAMPLE | {"Q": 400, "A_sw": 283, "s_w": 100}


def _steep_crack(s: Sheet) -> Iterator[str]:
    """The editions part where c < h0, and what SP 63 does there we know only in outline."""
    c = s["c"] if "c" in s.steps else Web.of(s.inputs).weakest(s["q_sw"])
    if c < (1 + CLEARANCE) * s["h0"]:
        yield "the inclined section is shorter than h0"


def _limited_by_span(original: Exercise) -> Exercise:
    return replace(adapted(original), statement=original.statement.replace(LIMIT, _SPAN_LIMIT))


def _shear_check(original: Exercise) -> Exercise:
    """Stirrups twice as strong as the concrete always give c < h0."""
    return replace(
        adapted(original, flaws=_steep_crack),
        cases=tuple(case for case in original.cases if "strong" not in case),
        rare=(*original.rare, _STEEP_CRACK),
    )


def _column(original: Exercise) -> Exercise:
    far_force = {**original.cases[0], "delta_e:max": True}
    return replace(adapted(original, reads_R_sc=True), cases=(far_force, *original.cases[1:]))


RECT_DESIGN = adapted(rectangles.RECT_DESIGN, reads_R_sc=True)
RECT_CHECK = adapted(rectangles.RECT_CHECK, reads_R_sc=True)
RECT_SIZE = adapted(sizing.RECT_SIZE)
BEAM_DETAILING = adapted(beam.BEAM_DETAILING)
TEE_DESIGN = adapted(tees.TEE_DESIGN, reads_R_sc=True)
TEE_CHECK = adapted(tees.TEE_CHECK, reads_R_sc=True)
TEE_SIZE = adapted(tee_sizing.TEE_SIZE)
STIRRUP_DESIGN = adapted(stirrup_design.STIRRUP_DESIGN, flaws=_steep_crack)
SHEAR_STRIP = adapted(strip.SHEAR_STRIP)
SHEAR_CHECK = _shear_check(force_check.SHEAR_CHECK)
SHEAR_MOMENT = adapted(moment_check.SHEAR_MOMENT, flaws=_steep_crack)
CRACK_MOMENT = adapted(crack_moment.CRACK_MOMENT)
CRACK_WIDTH = adapted(crack_width.CRACK_WIDTH)
DEFLECTION = _limited_by_span(deflection.DEFLECTION)
DEFLECTION_TABLES = _limited_by_span(deflection_tables.DEFLECTION_TABLES)
COLUMN_DESIGN = _column(symmetric.COLUMN_DESIGN)
COLUMN_ASYMMETRIC = adapted(asymmetric.COLUMN_ASYMMETRIC, reads_R_sc=True)
COLUMN_DETAILING = adapted(column.COLUMN_DETAILING)
TENSION_DESIGN = adapted(tension.TENSION_DESIGN, reads_R_sc=True)
PUNCHING = adapted(interior.PUNCHING)
PUNCHING_EDGE = adapted(edge.PUNCHING_EDGE)
