"""A column for the task sheet, and its section at failure for the solution."""

from collections.abc import Callable, Iterator

from tasks.drawing.canvas import STEEL, Canvas
from tasks.drawing.section import Layer, sized
from tasks.drawing.stresses import Force, block, stressed_section
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import drawings
from tasks.sp52_101.columns import designed, members

_Place = Callable[[float, float], tuple[float, float]]


def _draw_support(canvas: Canvas, y: float, way: int, half: float, *, pinned: bool) -> None:
    px = canvas.px
    if pinned:
        base = y + way * px(12)
        canvas.polygon([(0, y), (-px(7), base), (px(7), base)], "void")
        canvas.circle((0, y), px(6), "void")
        y = base
    reach = half + px(10)
    canvas.line([(-reach, y), (reach, y)], "outline")
    for place in range(6):
        x = reach * (place / 2.5 - 1)
        canvas.line([(x, y), (x - px(4), y + way * px(5))])


def _column_canvas(given: Given) -> tuple[Canvas, _Place, float]:
    """The column from the side and, larger, its section.

    Also the point of the section for coordinates from −1 to 1 between the corner bars, and the
    model length of one of its mm.
    """
    b, h, length = float(given["b"]), float(given["h"]), float(given["l"]) * 1e3
    canvas = Canvas("Колонна и её сечение (крупнее), размеры в мм", h, length, fit=(60, 200))
    px, pinned = canvas.px, given["ends"] == "pinned"
    canvas.rect(-h / 2, 0, h, length)
    _draw_support(canvas, 0, -1, h / 2, pinned=pinned)
    _draw_support(canvas, length, 1, h / 2, pinned=pinned)
    canvas.height_mark(0, length, -h / 2, -22, sized("l", length))
    canvas.arrow((0, length + px(66)), (0, length + px(19)))
    canvas.text((0, length + px(60)), "N", dx=-7, anchor="end")
    canvas.moment((0, length + px(16)), "M", clockwise=True, facing=90)
    zoom = px(130) / max(b, h)
    x, y = h / 2 + px(118), length / 2
    wide, high, a = b * zoom / 2, h * zoom / 2, float(given["a"]) * zoom
    canvas.rect(x - wide, y - high, 2 * wide, 2 * high)
    canvas.width_mark(x - wide, x + wide, y - high, -14, sized("b", b))
    canvas.height_mark(y - high, y + high, x - wide, -12, sized("h", h))
    for face, way, symbol in ((y - high, 1, "a"), (y + high, -1, "a′")):
        canvas.height_mark(face, face + way * a, x + wide, 10, sized(symbol, float(given["a"])))

    def place(across: float, up: float) -> tuple[float, float]:
        return x + across * max(wide - a, 0), y + up * (high - a)

    ties = [place(across, up) for across, up in ((-1, -1), (1, 1))]
    (left, low), (right, top), gap = *ties, px(5)
    canvas.rect(left - gap, low - gap, right - left + 2 * gap, top - low + 2 * gap, "stirrup")
    return canvas, place, zoom


def draw_column(given: Given) -> Figure:
    canvas, place, _ = _column_canvas(given)
    for up, label in ((-1, "A_s"), (1, "A′_s")):
        for across in (-1, 0, 1):
            canvas.circle(place(across, up), canvas.px(7), "sought")
        label = label if "A_s" in given else f"{label} = ?"
        canvas.text(place(0, up), label, dy=-15 * up, colour=STEEL)
    return canvas.figure()


def draw_reinforced(given: Given) -> Figure:
    canvas, place, zoom = _column_canvas(given)
    (at_face, d), (at_side, _) = members.perimeter_bars(given)
    for way in (-1, 1):
        for k in range(at_face):
            canvas.circle(place(2 * k / (at_face - 1) - 1, way), d * zoom)
        for k in range(1, at_side - 1):
            canvas.circle(place(way, 2 * k / (at_side - 1) - 1), d * zoom)
    canvas.text(place(0, 0), str(Bars(int(given["n"]), d)), colour=STEEL)
    return canvas.figure()


def face_layer(a: float, bars: Bars | None, *, top: bool) -> Layer:
    return Layer(a, str(bars), "", top, *bars, inset=a) if bars else Layer(a, at_top=top)


def at_failure(s: Sheet) -> Iterator[Figure]:
    far, near = designed.areas(s)
    layers = [
        face_layer(s.given(members.A), members.face_bars(s, area), top=top)
        for area, top in ((far, False), (near, True))
    ]
    # The symmetric design has no x of its own, and takes R_s for both faces.
    x, strength = (s["x"], s["R_sc"]) if "x" in s.steps else (s["xi"] * s["h0"], s["R_s"])
    yield drawings.at_failure(s.inputs, layers, x, strength * near, s.given(members.N))


def under_axial_force(s: Sheet) -> Iterator[Figure]:
    b, h, a = (float(s.inputs[key]) for key in "bha")
    face, (at_side, d) = members.perimeter_bars(s.inputs)
    layers = [face_layer(a, face, top=top) for top in (False, True)]
    pitch = (h - 2 * a) / (at_side - 1)
    layers += [Layer(a + k * pitch, count=2, diameter=d, inset=a) for k in range(1, at_side - 1)]
    half = s["R_sc"] * s["A_s_tot"] / 2
    forces = Force("N′_s", half, a), Force("N_b", s["N_b"], h / 2), Force("N_s", half, h - a)
    note = f"их сумму умножают на φ = {number_text(s['phi'], 3)}"
    yield stressed_section(b, h, layers, block(h), forces, note=note)
