"""The deflection limit by the span: the number that the span is divided by."""

from tasks.engine.inputs import Number
from tasks.engine.quantity import Quantity, Source
from tasks.engine.sheet import Sheet
from tasks.engine.tables import interpolate
from tasks.engine.units import MM
from tasks.engine.ways import INTERPOLATED, Reading
from tasks.sp63.materials import SPAN_DIVISORS, SPAN_SOURCE, SPANS

TABLE_SPAN = Quantity("l_u", "l_u", "Пролёт для таблицы предельных прогибов", MM)
DIVISOR = Quantity("n_f", "n_f", "Знаменатель предельного прогиба")
TITLE = "Предельный прогиб"

_READING = Reading(TITLE, TABLE_SPAN, f"${DIVISOR.symbol}$", INTERPOLATED)


def span_divisor(s: Sheet, length: float, source: Source, given: Number) -> float:
    """The table does not say which of three lines to draw, so each is a route."""
    span = float(s.step(TABLE_SPAN, length, source, exact=True, at_least=SPANS[0]))
    divisor = interpolate(span, SPANS, SPAN_DIVISORS, given)
    if span not in SPANS:
        if s.route("limits-interpolated", "интерполированы сами предельные прогибы"):
            limits = [each / n for each, n in zip(SPANS, SPAN_DIVISORS, strict=True)]
            divisor = span / interpolate(span, SPANS, limits, given)
        elif s.route("ratios-interpolated", "интерполированы отношения прогиба к пролёту"):
            divisor = 1 / interpolate(span, SPANS, [1 / n for n in SPAN_DIVISORS], given)
    return s.step(DIVISOR, divisor, SPAN_SOURCE, by=_READING)
