"""The plan of a slab around a column."""

from tasks.drawing.canvas import LOAD, Canvas
from tasks.drawing.section import sized
from tasks.engine.inputs import Given
from tasks.engine.material import Figure


def draw_plan(given: Given) -> Figure:
    a, b, h0 = (float(given[key]) for key in ("col_a", "col_b", "h0"))
    edge = float(given["edge"]) if "edge" in given else None
    left = -a / 2 - (1.5 * h0 if edge is None else edge)
    right, side = a / 2 + 1.5 * h0, b / 2 + 1.5 * h0
    canvas = Canvas("План плиты у колонны, размеры в мм", right - left, 2 * side, fit=(240, 240))
    canvas.rect(left, -side, right - left, 2 * side)
    canvas.rect(-a / 2, -b / 2, a, b, "shaded")
    x, y = (a + h0) / 2, (b + h0) / 2
    if -x >= left:
        canvas.rect(-x, -y, 2 * x, 2 * y, "dashed")
    if edge is not None:
        canvas.line([(left, y), (x, y), (x, -y), (left, -y)], "dashed")
        canvas.text((left, 0), "свободный край", dx=-11, upright=True)
        canvas.width_mark(left, -a / 2, side, 12, sized("c", edge))
    canvas.line([(left, 0), (right, 0)], "axis")
    canvas.text((0, 0), "F, M", dy=10, colour=LOAD)
    canvas.text((0, y), "контур", dy=10)
    canvas.width_mark(-a / 2, a / 2, -b / 2, -(side - b / 2) * canvas.scale - 12, sized("a", a))
    canvas.height_mark(-b / 2, b / 2, a / 2, (right - a / 2) * canvas.scale + 12, sized("b", b))
    return canvas.figure()
