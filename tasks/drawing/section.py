"""Cross-sections to scale: rectangles, tees and I-sections with layers of steel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tasks.drawing.canvas import STEEL, Canvas, Point
from tasks.engine.notation import number_text


@dataclass(frozen=True)
class Layer:
    """Steel at a distance from the bottom or the top face. With no count it is drawn as a band."""

    distance: float
    label: str = ""
    distance_symbol: str = ""
    at_top: bool = False
    count: int = 0
    diameter: float = 0
    """In the units of the section."""
    inner: int = 0
    """How many of the bars stand in a second row. `distance` is to the centre of them all."""
    sought: bool = False
    """The steel is the answer: hollow bars stand for it."""
    inset: float = 0
    """From the side faces to the outer bars, where the task gives it."""

    def level(self, h: float) -> float:
        return h - self.distance if self.at_top else self.distance


@dataclass(frozen=True)
class Flange:
    width: float
    depth: float
    width_symbol: str = "b′_f"
    depth_symbol: str = "h′_f"


def sized(symbol: str, value: float) -> str:
    return f"{symbol} = {number_text(value, 6)}"


def _outline(b: float, h: float, top: Flange | None, bottom: Flange | None) -> list[Point]:
    side = [(b / 2, 0.0)]
    if bottom:
        side = [(bottom.width / 2, 0), (bottom.width / 2, bottom.depth), (b / 2, bottom.depth)]
    if top:
        side += [(b / 2, h - top.depth), (top.width / 2, h - top.depth), (top.width / 2, h)]
    else:
        side.append((b / 2, h))
    return side + [(-x, y) for x, y in reversed(side)]


def _between(outline: Sequence[Point], low: float, high: float) -> list[Point]:
    """The part of the outline between two levels. Its sides are all upright or level."""
    clipped = [(x, min(max(y, low), high)) for x, y in outline]
    sides = zip(clipped[::2], clipped[1::2], strict=True)
    return [end for side in sides if side[0] != side[1] for end in side]


def _draw_bars(canvas: Canvas, layer: Layer, y: float, reach: float) -> None:
    outer, pitch = layer.count - layer.inner, layer.diameter * (-2.2 if layer.at_top else 2.2)
    y -= pitch * layer.inner / layer.count
    xs = [reach * (2 * place / (outer - 1) - 1) if outer > 1 else 0 for place in range(outer)]
    pairs = layer.inner // 2
    upper = xs[:pairs] + xs[outer - pairs :] + [0] * (layer.inner % 2)
    for centre in [(x, y) for x in xs] + [(x, y + pitch) for x in upper]:
        canvas.circle(centre, max(layer.diameter, canvas.px(4)))


def draw_layer(canvas: Canvas, layer: Layer, b: float, h: float, right_edge: float = 0) -> None:
    """In a web round x = 0. The mark of its distance stands at `right_edge`."""
    y = layer.level(h)
    reach = b / 2 - (layer.inset or min(max(layer.distance * 0.7, layer.diameter * 1.5), b / 5))
    if layer.sought:
        for x in (-reach, reach) if layer.at_top else (-reach, 0, reach):
            canvas.circle((x, y), canvas.px(7), "sought")
    elif layer.count:
        _draw_bars(canvas, layer, y, reach)
    else:
        canvas.line([(-reach, y), (reach, y)], "steel")
    if layer.label:
        rise = 13 + layer.diameter * canvas.scale * (2 if layer.inner else 0.5)
        canvas.text(
            (0, y), layer.label, dy=-rise if layer.at_top else rise, colour=STEEL, halo=True
        )
    if layer.distance_symbol:
        label = sized(layer.distance_symbol, layer.distance)
        canvas.height_mark(h if layer.at_top else 0, y, right_edge, 14, label)


def _draw_breaks(canvas: Canvas, b: float, half: float, low: float, high: float) -> None:
    """A slit in each overhang says that it is drawn shorter than it is."""
    px = canvas.px
    for x in ((b / 2 + half) / 2, -(b / 2 + half) / 2):
        slit = [(-3, low - px(3)), (0, low - px(3)), (3, high + px(3)), (0, high + px(3))]
        canvas.polygon([(x + px(dx), y) for dx, y in slit], "void")


def section_canvas(
    b: float,
    h: float,
    layers: Sequence[Layer] = (),
    *,
    top: Flange | None = None,
    bottom: Flange | None = None,
    title: str = "Поперечное сечение, размеры в мм",
    fit: tuple[float, float] = (190, 240),
    compressed: tuple[float, float] | None = None,
    shorten: bool = False,
) -> Canvas:
    """The section with its axis at x = 0 and its bottom at y = 0, ready to be drawn on.

    `compressed` is the lower and the upper level of the compressed zone. `shorten` breaks off
    wide flanges, which would leave the web too small to read.
    """
    widest = max(2.5 * b, h) if shorten else math.inf
    drawn = [each and replace(each, width=min(each.width, widest)) for each in (top, bottom)]
    width = max([b, *(flange.width for flange in drawn if flange)])
    canvas = Canvas(title, width, h, fit)
    outline = _outline(b, h, *drawn)
    canvas.polygon(outline)
    if compressed:
        canvas.polygon(_between(outline, *compressed), "compressed")
    for layer in layers:
        face = drawn[0 if layer.at_top else 1]
        draw_layer(canvas, layer, b, h, (face.width if face else b) / 2)
    canvas.height_mark(0, h, -width / 2, -40 if top or bottom else -16, sized("h", h))
    for flange, y, way in ((top, h, 1), (bottom, 0.0, -1)):
        if flange:
            half, inside = min(flange.width, widest) / 2, y - way * flange.depth
            if flange.width > widest:
                _draw_breaks(canvas, b, half, min(y, inside), max(y, inside))
            canvas.width_mark(-half, half, y, 14 * way, sized(flange.width_symbol, flange.width))
            canvas.height_mark(y, inside, -half, -12, "")
            label = sized(flange.depth_symbol, flange.depth)
            anchor = "end" if way > 0 else "start"
            canvas.text((-half, y), label, dx=-25, dy=-4 * way, anchor=anchor, upright=True)
    if top and bottom:
        canvas.width_mark(-b / 2, b / 2, h / 2, 1, sized("b", b))
    else:
        canvas.width_mark(-b / 2, b / 2, h if bottom else 0, 14 if bottom else -14, sized("b", b))
    return canvas
