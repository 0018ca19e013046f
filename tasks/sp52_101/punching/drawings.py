"""A slab at its column: in section and in plan for the task, and punched for the solution."""

from collections.abc import Iterator

from tasks.drawing.canvas import COMPRESSION, STEEL, Canvas
from tasks.drawing.section import sized
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet

_DEPTH = 1.15
"""The slab is drawn this many times its working depth."""


def _extent(given: Given) -> tuple[float, float]:
    """Where the drawn slab ends, left and right of the column's axis."""
    half, h0 = float(given["col_a"]) / 2, float(given["h0"])
    return -half - float(given.get("edge", 1.5 * h0)), half + 1.5 * h0


def _draw_section(
    canvas: Canvas, given: Given, y: float, force: str, *, cone: bool = False
) -> None:
    """The slab's underside is at y."""
    half, h0, px = float(given["col_a"]) / 2, float(given["h0"]), canvas.px
    left, right = _extent(given)
    canvas.rect(left, y, right - left, _DEPTH * h0)
    canvas.rect(-half, y - px(20), 2 * half, px(20), "shaded")
    if cone:
        reach = min(h0, -half - left)
        outline = [
            (-half, 0),
            (half, 0),
            (half + h0, h0),
            (-half - reach, h0),
            (-half - reach, reach),
        ]
        canvas.polygon([(x, y + up) for x, up in outline], "compressed")
    canvas.line([(left + px(2), y + h0), (right - px(2), y + h0)], "steel")
    for x in (way * (half + share * h0) for way in (-1, 1) for share in (1 / 3, 2 / 3)):
        if given["A_sw"] and x > left:
            canvas.line([(x, y + 0.1 * h0), (x, y + h0)], "stirrup")
    canvas.height_mark(y, y + h0, right, 10, sized("h_0", h0))
    canvas.arrow((0, y - px(64)), (0, y - px(20)))
    canvas.text((0, y - px(60)), force, dx=-8, anchor="end")
    if given["M"]:
        canvas.moment((0, y - px(16)), "M", facing=-90)


def draw_slab(given: Given) -> Figure:
    a, b, h0 = (float(given[key]) for key in ("col_a", "col_b", "h0"))
    (left, right), side = _extent(given), b / 2 + h0
    title = "Плита у колонны: разрез и план, размеры в мм"
    canvas = Canvas(title, right - left, 2 * side, fit=(220, 150))
    canvas.rect(left, -side, right - left, 2 * side)
    canvas.rect(-a / 2, -b / 2, a, b, "shaded")
    x, y = (a + h0) / 2, (b + h0) / 2
    if -x >= left:
        canvas.rect(-x, -y, 2 * x, 2 * y, "dashed")
    if "edge" in given:
        canvas.line([(left, y), (x, y), (x, -y), (left, -y)], "dashed")
        canvas.text((left, 0), "свободный край", dx=-11, upright=True)
        canvas.width_mark(left, -a / 2, -side, -36, sized("c", float(given["edge"])))
    canvas.line([(left, 0), (right, 0)], "axis")
    canvas.text((0, y), "контур", dy=8, halo=True)
    canvas.width_mark(-a / 2, a / 2, -b / 2, -(side - b / 2) * canvas.scale - 10, sized("a", a))
    canvas.height_mark(-b / 2, b / 2, a / 2, (right - a / 2) * canvas.scale + 12, sized("b", b))
    level = side + canvas.px(76)
    _draw_section(canvas, given, level, "F")
    if given["A_sw"]:
        label = f"A_sw с шагом {number_text(float(given['s_w']))}"
        canvas.text((right, level + _DEPTH * h0), label, dy=12, anchor="end", colour=STEEL)
    return canvas.figure()


def punched(s: Sheet) -> Iterator[Figure]:
    """The forces are those of the contour that governs."""
    given, closed = s.inputs, s.branches.get("closed_governs")
    suffix = "" if "edge" not in given else "_closed" if closed and closed.outcome else "_open"
    (left, right), h0 = _extent(given), float(given["h0"])
    contour = "незамкнутому" if suffix == "_open" else "замкнутому"
    title = f"Пирамида продавливания и усилия по {contour} контуру, размеры в мм"
    canvas = Canvas(title, right - left, h0, fit=(250, 70))
    _draw_section(canvas, given, 0, f"F = {number_text(float(given['F']))} кН", cone=True)
    x, top = (float(given["col_a"]) + h0) / 2, _DEPTH * h0
    for place in (x,) if suffix == "_open" else (-x, x):
        canvas.line([(place, 0), (place, top)], "dashed")
        canvas.arrow((place, top + canvas.px(28)), (place, top), COMPRESSION)
    for key, rise, colour in (("F_b", 58, COMPRESSION), ("F_sw", 40, STEEL)):
        label = f"{key} = {number_text(s[key + suffix] / 1e3)} кН"
        canvas.text((x, top), label, dy=rise, colour=colour)
    yield canvas.figure()
