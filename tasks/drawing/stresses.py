"""A section at work, for the solution: its compressed zone, stresses and inner forces."""

from collections.abc import Sequence
from typing import NamedTuple

from tasks.drawing.canvas import COMPRESSION, STEEL, Canvas
from tasks.drawing.section import Flange, Layer, section_canvas
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.units import KN, Unit

Stresses = Sequence[tuple[float, float]]
"""Depths from the top, each with the concrete's stress to any scale, compression positive.
Where the sign changes, a point holds the zero."""

_DIAGRAM, _ARROW, _LINE = 22, 50, 17


class Force(NamedTuple):
    symbol: str
    value: float
    """In the formulas' units, compression positive. A zero is not drawn."""
    depth: float
    """From the top."""


def block(x: float) -> Stresses:
    """The uniform stress of a section at failure."""
    return ((0, 1), (x, 1)) if x > 0 else ()


def triangle(x: float, h: float | None = None) -> Stresses:
    """Elastic stresses: above a crack, or with `h` over the whole uncracked section."""
    return ((0, x), (x, 0)) if h is None else ((0, x), (x, 0), (h, x - h))


def _extent(stresses: Stresses, sign: int) -> list[tuple[float, float]]:
    """The points of one sign, with the zeros next to them."""
    values = [sign * value for _, value in stresses]
    return [
        point
        for place, point in enumerate(stresses)
        if values[place] >= 0 and max(values[max(place - 1, 0) : place + 2]) > 0
    ]


def _draw_stresses(canvas: Canvas, axis: float, h: float, stresses: Stresses) -> None:
    for sign, pen in ((1, "compressed"), (-1, "stretched")):
        if part := _extent(stresses, sign):
            scale = canvas.px(_DIAGRAM) / max(abs(value) for _, value in stresses)
            edge = [(axis + value * scale, h - depth) for depth, value in part]
            canvas.polygon([(axis, edge[0][1]), *edge, (axis, edge[-1][1])], pen)
    canvas.line([(axis, 0), (axis, h)], "outline")


def _draw_forces(
    canvas: Canvas, axis: float, h: float, forces: Sequence[Force], unit: Unit
) -> None:
    px, end = canvas.px, axis + canvas.px(_ARROW)
    label_level = h + px(_LINE)
    for symbol, value, depth in sorted(forces, key=lambda force: force.depth):
        if not value:
            continue
        y, colour = h - depth, COMPRESSION if value > 0 else STEEL
        canvas.arrow(*(((end, y), (axis, y)) if value > 0 else ((axis, y), (end, y))), colour)
        # Forces may lie closer together than their labels can.
        label_level = min(y, label_level - px(_LINE))
        if label_level < y:
            canvas.line([(end, y), (end + px(6), label_level)])
        label = f"{symbol} = {number_text(abs(value) / unit.scale, 3)} {unit.label}"
        canvas.text((end, label_level), label, dx=8, anchor="start", colour=colour)


def stressed_section(
    b: float,
    h: float,
    layers: Sequence[Layer],
    stresses: Stresses,
    forces: Sequence[Force],
    *,
    top: Flange | None = None,
    bottom: Flange | None = None,
    unit: Unit = KN,
    title: str = "Сечение в предельном состоянии: сжатая зона и внутренние усилия, размеры в мм",
    note: str = "",
) -> Figure:
    """The compressed zone is where `stresses` are positive. `note` is a short line underneath."""
    stresses = [(min(max(depth, 0), h), value) for depth, value in stresses]
    depths = [depth for depth, _ in _extent(stresses, 1)]
    zone = (h - depths[-1], h - depths[0]) if depths and depths[-1] > depths[0] else None
    canvas = section_canvas(
        b, h, layers, top=top, bottom=bottom, title=title, fit=(115, 180), compressed=zone,
        shorten=True,
    )  # fmt: skip
    edge = canvas.right
    axis = edge + canvas.px(30)
    if zone:
        canvas.height_mark(*zone, edge, 6, "")
        label = f"x = {number_text(zone[1] - zone[0], 3)}"
        canvas.text((edge, h), label, dx=4, dy=14, anchor="start", colour=COMPRESSION)
        for level in zone:
            if 0 < level < h:
                canvas.line([(-b / 2, level), (axis, level)], "axis")
    _draw_stresses(canvas, axis, h, stresses)
    _draw_forces(canvas, axis, h, forces, unit)
    if note:
        canvas.text((axis, canvas.bottom), note, dy=-12)
    return canvas.figure()
