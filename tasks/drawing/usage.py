"""How much of each capacity or limit is used, as bars against the mark of 100%."""

import math
from collections.abc import Iterator, Sequence

from tasks.drawing.canvas import COMPRESSION, STEEL, Canvas
from tasks.engine.exercise import Exercise
from tasks.engine.expr import Expr
from tasks.engine.material import Figure, Usage
from tasks.engine.notation import number_text
from tasks.engine.render import TEXT_SYMBOLS
from tasks.engine.trace import TracingSheet
from tasks.engine.units import NONE, Unit

_WIDTH, _FULL, _BAR, _ROW = 320, 230, 14, 72
_LONGEST_NAME = 20
_OVER = 1 + 1e-9


def _name(side: float, otherwise: str) -> str:
    name = TEXT_SYMBOLS.write(side) if isinstance(side, Expr) and side.op != "number" else ""
    return name if 0 < len(name) <= _LONGEST_NAME else otherwise


def _compared(sheet: TracingSheet) -> Iterator[Usage]:
    """A verdict asks whether `demand <= limit`, `limit >= demand` or `demand > limit`."""
    for entry in sheet.entries:
        for left, op, right in entry.conditions if entry.kind == "verdict" else ():
            demand, limit = (right, left) if op == ">=" else (left, right)
            named = [s.quantity for s in (left, right) if isinstance(s, Expr) and s.quantity]
            unit = named[0].unit if named else NONE
            yield Usage(_name(demand, "требуется"), demand, _name(limit, "предел"), limit, unit)


def usages(exercise: Exercise, sheet: TracingSheet) -> list[Usage]:
    """A limit that is not positive has no share."""
    found = exercise.usage(sheet) if exercise.usage else _compared(sheet)
    return [usage for usage in found if usage.limit > 0]


def _amount(name: str, value: float, unit: Unit) -> str:
    return f"{name} = {number_text(float(value) / unit.scale)} {unit.label}".rstrip()


def _percent(share: float) -> str:
    """An excess is never rounded down to 100%."""
    percent = math.ceil(1000 * share) / 10 if _OVER < share < 1.01 else round(100 * share)
    return f"{number_text(percent)}\u00a0%"


def usage_chart(rows: Sequence[Usage]) -> Figure:
    most = _percent(max(row.share for row in rows))
    used = f"до {most} предельных значений" if rows[1:] else f"{most} предельного значения"
    canvas = Canvas(f"Использовано {used}", 1, 1, fit=(1, 1))
    for place, row in enumerate(rows):
        y, is_over = -place * _ROW, row.share > _OVER
        canvas.rect(0, y, _FULL, _BAR, "void")
        length = min(row.share * _FULL, _WIDTH)
        canvas.rect(0, y, length, _BAR, "stretched" if is_over else "compressed")
        canvas.line([(_FULL, y - 5), (_FULL, y + _BAR + 3)], "outline")
        above = y + _BAR + 12
        canvas.text((0, above), _amount(row.demand_name, row.demand, row.unit), anchor="start")
        colour = STEEL if is_over else COMPRESSION
        canvas.text((_WIDTH, above), _percent(row.share), anchor="end", colour=colour)
        canvas.text((_FULL, y - 15), _amount(row.limit_name, row.limit, row.unit), anchor="end")
    return canvas.figure()
